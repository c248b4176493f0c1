// Prepares each table for a narrow screen, where theme/tables.css lays it out by its class.
import type { MarkdownRenderer } from "vitepress";

type Token = ReturnType<MarkdownRenderer["parse"]>[number];

/** About as many characters as a phone shows in a line of a table, and as many as the padding of a cell takes. */
const [PHONE_LINE, PADDING] = [36, 3];
/** About as many characters of code as a desktop shows in a line of a table. */
const DESKTOP_LINE = 76;
/** A cell of up to this many characters fits beside its label. */
const SHORT_CELL = 22;

const textOf = ({ children }: Token): string =>
  (children ?? []).map(({ type, content }) => (type === "html_inline" ? "" : content)).join("");

function layoutOf([headers, ...rows]: string[][]): string | undefined {
  if (headers.length > 2 && rows.every((row) => row.slice(1).every(({ length }) => length <= 1))) return "ticks";
  const widthOf = (k: number): number => Math.max(...[headers, ...rows].map((row) => row[k].length)) + PADDING;
  return headers.reduce((sum, _, k) => sum + widthOf(k), 0) > PHONE_LINE ? "stacked" : undefined;
}

/** Whether the columns' longest words do not fit side by side even on a desktop. */
function isCrowded(rows: string[][]): boolean {
  const longestWord = (k: number): number =>
    Math.max(...rows.flatMap((row) => row[k].split(" ").map(({ length }) => length)));
  return rows[0].reduce((sum, _, k) => sum + longestWord(k) + PADDING, 0) > DESKTOP_LINE;
}

/** Gives a table its class, and each cell of a stacked one the heading of its column. */
function mark(tokens: Token[]): void {
  const rows: { cell: Token; text: string }[][] = [];
  tokens.forEach((token, k) => {
    if (token.type === "tr_open") rows.push([]);
    if (/^t[hd]_open$/.test(token.type)) rows[rows.length - 1].push({ cell: token, text: textOf(tokens[k + 1]) });
  });
  const texts = rows.map((row) => row.map(({ text }) => text));
  const layout = layoutOf(texts);
  if (layout) tokens[0].attrSet("class", layout);
  if (layout !== "stacked") return;
  if (isCrowded(texts)) tokens[0].attrJoin("class", "crowded");
  for (const row of rows.slice(1))
    row.forEach(({ cell, text }, k) => {
      cell.attrSet("data-label", rows[0][k].text);
      if (text.length > SHORT_CELL) cell.attrSet("class", "long");
    });
}

export function tablesForPhones(md: MarkdownRenderer): void {
  md.core.ruler.push("tables-for-phones", ({ tokens }) => {
    let start = 0;
    tokens.forEach(({ type }, k) => {
      if (type === "table_open") start = k;
      if (type === "table_close") mark(tokens.slice(start, k));
    });
  });
  // VitePress's own rule drops the attributes.
  md.renderer.rules.table_open = (tokens, k, _options, _env, renderer) =>
    `<table tabindex="0"${renderer.renderAttrs(tokens[k])}>\n`;
}
