import Papa from "papaparse";
import { SEPARATOR_LINE } from "./delimiter";
import type { Field } from "./field";
import { withoutHeadings } from "./headings";
import type { Grid } from "./literal";
import { isNumber, readNumbers } from "./marks";
import { type Source, marksMissing } from "./source";
import { QUOTED } from "./typography";
import { filled, isWord } from "./words";

const COMMENT = /^[ \t]*(?:#|%|\/\/).*/;
/** The line below the header of a Markdown table. */
const MARKDOWN_RULE = /^(?=.*\|)(?=.*(?:--|:))[ |]*:?-+:?(?: *\| *:?-+:?)* *\|? *$/m;
/** It stands for an escaped bar while the cells are split. */
const KEPT_BAR = "\0\0";

/** The text with its comments blanked out, so that a quote in one opens nothing and every offset stays. */
function blankComments(source: Source, delimiter: string): string {
  let warned = false;
  return source.text
    .replace(SEPARATOR_LINE, (line) => `${" ".repeat(line.length - 1)}\n`)
    .replace(new RegExp(`${QUOTED.source}|${COMMENT.source}`, "gm"), (line, at: number) => {
      if (line.startsWith('"')) return line;
      const [first, ...rest] = line.split(delimiter).map((text) => text.trim());
      if (rest.length > 0 && marksMissing(first)) return line;
      if (!warned && rest.length > 0 && rest.every((text) => isNumber({ at, text }))) {
        source.warn(`skipped line ${source.lineOf(at)} as a comment, though it looks like a row`);
        warned = true;
      }
      return " ".repeat(line.length);
    });
}

function unescaped(cell: string): string {
  return cell
    .replaceAll(KEPT_BAR, "\\|")
    .trim()
    .replace(/^(\*\*|__|`)(.*)\1$/, "$2")
    .replace(/\\([!-/:-@[-`{-~])/g, "$1");
}

function splitFields(source: Source, delimiter: string, markdown: boolean): Field[][] {
  // Papa Parse sees a quote only at the very start and end of a field, so blanks around one move inside.
  const bare = blankComments(source, delimiter);
  const text = markdown
    ? bare.replace(/\\[^]/g, (pair) => (pair === "\\|" ? KEPT_BAR : pair))
    : bare.replace(/(?<=^|[,;\t|])( *)"([^"\n]*)"( *)(?=[,;\t|]|$)/gm, '"$1$2$3"');
  const rows: Field[][] = [];
  let at = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    quoteChar: markdown ? "\x01" : '"',
    // Its fast mode miscounts the cursor.
    fastMode: false,
    step({ data, errors, meta }) {
      if (errors.length > 0) throw source.error(at, "a quote in this row is not closed, or has text after it");
      const fields = data.map((cell, k): Field => {
        const quoted = !markdown && text[at] === '"';
        const start = Math.min(at + cell.length - cell.trimStart().length, text.length);
        if (k < data.length - 1) at = text.indexOf(delimiter, at + cell.length + (quoted ? 2 : 0)) + 1;
        const own = k === data.length - 1 && !quoted ? cell.replace(/(?<=\d)\s+(#|\/\/).*|;\s*$/, "") : cell;
        return { at: start, text: (markdown ? unescaped(own) : own).trim(), quoted };
      });
      // A Markdown table has a rule below its header.
      const isRule = delimiter === "|" && MARKDOWN_RULE.test(`${data.join("|")}|`.replace(/\|+ *\|$/, "|"));
      if (!isRule && fields.some((field) => field.text !== "")) rows.push(fields);
      at = meta.cursor;
    },
  });
  return rows;
}

/** Without the columns that no row uses: margins, trailing separators, and tabs that only align. */
function withoutMargins(source: Source, rows: Field[][], delimiter: string): Field[][] {
  const used: boolean[] = [];
  // A title may stand to the left of its table.
  const titles = Math.max(
    rows.findIndex((row) => filled(row).length > 1 || !isWord(row[0])),
    0,
  );
  const skipped = rows.slice(titles).every((row) => row[0].text === "") ? titles : 0;
  for (const row of rows.slice(skipped)) row.forEach(({ text }, j) => (used[j] ||= text !== ""));
  const [first, last] = [used.indexOf(true), used.lastIndexOf(true)];
  if (first > 0 && ",;".includes(delimiter)) {
    if (rows.length === 1) throw source.unexpected(rows[0][0].at, "");
    source.warn("skipped an empty first column");
  }
  if (used.every(Boolean)) return rows;
  return rows.map((row, i) =>
    i < skipped ? row.slice(0, 1) : row.filter((_, j) => j >= first && j <= last && (used[j] || delimiter !== "\t")),
  );
}

/** `1,000` on a line of its own is one number rather than two, but `1,200` could be either. */
function checkUnquotedThousands(source: Source, rows: readonly (readonly Field[])[]): void {
  const padded = rows.find((row) => row.slice(1).some(({ text, quoted }) => !quoted && /^0\d\d(\.|$)/.test(text)));
  const grouped = (row: readonly Field[]): boolean =>
    /^[-+]?\d{1,3}(,\d{3})*(\.\d+)?$/.test(row.map(({ text }) => text).join());
  if (padded && source.options.format === undefined && rows.every(grouped)) {
    const advice = 'set the option format to "csv" for cells, or to "raku" with the option decimal for one number';
    throw source.error(
      padded[0].at,
      `this comma is ambiguous, as it may separate cells or be part of a number: ${advice}`,
    );
  }
}

/** Reads cells that are separated by a comma, semicolon, tab or bar. */
export function readCsv(source: Source, delimiter: string): Grid {
  const rule = delimiter === "|" ? source.text.slice(0, 65_536).search(MARKDOWN_RULE) : -1;
  const rows = splitFields(source, delimiter, rule >= 0);
  if (rows.length === 0) throw source.error(0, "the table is empty");
  const above = rule < 0 ? undefined : rows.filter((row) => row[0].at < rule).length;
  const body = withoutHeadings(source, withoutMargins(source, rows, delimiter), true, above);
  if (delimiter === ",") checkUnquotedThousands(source, body);
  return { rows: readNumbers(source, body, delimiter) };
}
