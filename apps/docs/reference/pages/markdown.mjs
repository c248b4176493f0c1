// The pieces of Markdown that the pages are made of.
export const code = (text) => (text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``);
export const link = (text, url) => (url ? `[${text}](${url})` : text);
export const fenced = (text) => `\`\`\`ts\n${text.trim()}\n\`\`\``;
export const blocks = (...parts) => parts.flat(Infinity).filter(Boolean).join("\n\n");
export const sentences = (...parts) => parts.flat().filter(Boolean).join(" ");

export const series = (items, word = "and") =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} ${word} ${items.at(-1)}` : items[0];

/** A table without the columns that are empty, or nothing if it has no rows. */
export function table(headers, rows) {
  if (rows.length === 0) return "";
  const kept = headers.map((_, k) => k).filter((k) => rows.some((row) => row[k]));
  const line = (cells) =>
    `| ${kept.map((k) => (cells[k] ?? "").replace(/\s+/g, " ").replaceAll("|", "\\|")).join(" | ")} |`;
  return [headers, headers.map(() => "---"), ...rows].map(line).join("\n");
}
