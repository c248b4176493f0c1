// What the rest of the site takes from the reference.
import { KINDS } from "../model/types.mjs";
import { TASKS, taskOf } from "../tasks.mjs";
import { hasKinds } from "./entry.mjs";
import { urlOf } from "./linker.mjs";
import { blocks, code, link, table } from "./markdown.mjs";

/** The table of the page kinds.md, by task and then by name. */
export function kindsTable({ entries }) {
  const byName = entries.filter(hasKinds).sort((a, b) => a.name.localeCompare(b.name, "en"));
  const rows = TASKS.flatMap(([task]) => {
    const own = byName.filter((entry) => taskOf(entry) === task);
    const rowOf = ({ name, url, call }) => [
      link(code(name), url),
      ...KINDS.map((kind) => (call.kinds.includes(kind) ? "✓" : "–")),
    ];
    return own.length > 0 ? [[`**${task}**`], ...own.map(rowOf)] : [];
  });
  return `${blocks(table(["Function", ...KINDS.map((kind) => kind.replace(/(?<=[a-z])(?=[A-Z])/g, "<wbr>"))], rows))}\n`;
}

/** For each guide, and each of its cells and paragraphs, where each piece of code in it leads. */
export function guideLinks({ entries, mentions }) {
  const urls = new Map(
    entries.flatMap((entry) => [[entry, entry.url], ...entry.members.map((member) => [member, urlOf(entry, member)])]),
  );
  const links = {};
  for (const { page, place, index, target } of mentions)
    ((links[`${page}.md`] ??= {})[place] ??= {})[index] ??= urls.get(target);
  return links;
}

/**
 * The names under which search finds each entry, by its address. Where entries share a name, the one of higher `rank` comes first:
 * the core's before a facade's, and a function or class before a member, a static member before another, and a type last.
 * The members of `Matrix` and then of `SparseMatrix` come before those of other classes. A method of a result leads to its type, after all those.
 */
export function searchNames({ entries }) {
  const listed = entries.flatMap(({ name, url, module, folder, members, fields = [] }) => {
    const isCore = module === "camelin";
    const rank = /^(interfaces|type-aliases)$/.test(folder) ? 0 : isCore ? 7 : 6;
    const ofMembers = members.map((member) => [
      `${url}.html#${member.anchor}`,
      {
        names: member.names.flatMap((own) => (/^[\d[]/.test(own) ? [] : [own, `${name}.${own}`])),
        rank: ({ Matrix: 4, SparseMatrix: 3 }[name] ?? 1) + (member.isStatic ? 1 : 0),
      },
    ]);
    const methods = fields.filter(({ signatures }) => signatures.length > 0).map((field) => field.name);
    return [[`${url}.html`, { names: [name, ...methods], rank }], ...ofMembers];
  });
  return Object.fromEntries(listed);
}
