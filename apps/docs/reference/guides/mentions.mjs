// Finds the entry that each piece of code in a porting guide names.
import { readFileSync } from "node:fs";
import { GUIDES } from "./guides.mjs";

const METHOD = /(?<=->|\.|::)[\w-]*\w(?![\w:]|->new)|^\w+(?=\()/;
const CALLED = /^(?:if \(!?|.*? = )?(?:(\w*)\.)?([A-Za-z][\w-]*)(?=$|[(<`])/;

const INDEXED = /^(\w+)\[(\d)\]/;

const spansIn = (text) =>
  [...text.matchAll(/`` ?(.*?) ?``(?!`)|`(.*?)`/gs)].map(([, double, single]) => double ?? single);

/** In a cell, a bare name stands for the call before it, with that name in the place of its own. */
function callsIn(cell) {
  let last;
  return spansIn(cell).map((span) =>
    last && /^[\w-]+$/.test(span) && METHOD.test(last) ? last.replace(METHOD, span) : (last = span),
  );
}

const cellsOf = (line) =>
  line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll("\\|", "|"));

/** The entries and members that some code calls. A constructor is called on the class and on its instances alike. */
function targetsOf(code, entries, { matrix }, { vectors }) {
  const [, receiver, name] =
    CALLED.exec(code.replace(/^String\((\w+)\)$/, "$1.toString()")) ?? INDEXED.exec(code) ?? [];
  const top = entries.find((entry) => entry.name === name && entry.folder !== "type-aliases");
  if (receiver === undefined && top) return [top];
  const named = (owner) =>
    entries.find((entry) => entry.name === owner)?.members.filter(({ names }) => names.includes(name)) ?? [];
  if (receiver === undefined) return [...named(matrix), ...named("VectorReal")].slice(0, 1);
  if (receiver === "") return named(matrix).some(({ isStatic }) => isStatic) ? named(matrix) : [];
  if (named(receiver).length > 0) return named(receiver).filter(({ isStatic }) => isStatic);
  return named(vectors && /^[uvw]$/.test(receiver) ? "VectorReal" : matrix).filter(({ isStatic }) => !isStatic);
}

/**
 * One mention for each piece of code that names an entry. `place` is the text of its cell or paragraph, and `index` counts the
 * pieces of code in that. A mention in a table of ports also has a `module`, and the `original` that it ports.
 */
export function mentionsOf(api) {
  return Object.entries(GUIDES).flatMap(([page, guide]) => {
    const entries = api.entries.filter(({ module }) => guide.modules.includes(module));
    const text = readFileSync(new URL(`../../${page}.md`, import.meta.url), "utf8").replace(/^```[^]*?^```/gm, "");
    const sections = text
      .split("\n## ")
      .slice(1)
      .map((section) => [section.split("\n")[0], section]);
    const found = (heading, place, codes, more = () => ({})) =>
      codes.flatMap((code, index) =>
        targetsOf(code, entries, guide, guide.tables[heading] ?? {}).map((target) => {
          return { page, language: guide.language, heading, place, index, code, target, ...more(index) };
        }),
      );
    const inTables = Object.entries(guide.tables).flatMap(([heading, { column, module }]) => {
      const rows = new Map(sections).get(heading)?.match(/^\|.*/gm);
      if (!rows) throw new Error(`${page} has no table under "${heading}": mend reference/guides/guides.mjs`);
      return rows
        .slice(2)
        .map(cellsOf)
        .flatMap((cells) =>
          module
            ? found(heading, cells[column], callsIn(cells[column]), (k) => ({ module, original: callsIn(cells[0])[k] }))
            : cells.filter((_, k) => k === (column ?? k)).flatMap((cell) => found(heading, cell, spansIn(cell))),
        );
    });
    const inProse = sections.flatMap(([heading, section]) =>
      section
        .split(/\n\n|\n- /)
        .map((paragraph) => paragraph.trim().replace(/^- /, "").replace(/\s+/g, " "))
        .filter((paragraph) => !paragraph.startsWith("|"))
        .flatMap((paragraph) =>
          found(
            heading,
            paragraph,
            spansIn(paragraph).map((span) => span.replace(/^\..*/, "")),
          ),
        ),
    );
    return [...inTables, ...inProse];
  });
}
