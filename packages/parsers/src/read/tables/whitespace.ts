// Tables whose fields are separated by spaces or tabs. The grammar is in grammar/table.peggy.
import * as grammar from "../../generated/grammar.js";
import { barsBetween } from "../numbers/bar";
import type { Field } from "../numbers/field";
import { withoutHeadings } from "./headings";
import { type Grid, checkedWidth } from "../numbers/literal";
import { readNumbers } from "./decimal-mark";
import type { Source } from "../source/source";
import { runParser } from "../source/run-parser";
import { type Row, isWord } from "./words";

/** The blank-separated fields of each line that has any. */
export function readFields(source: Source): Row[] {
  const rows = (runParser(grammar, source, "Table") as Field[][]).filter((row) => row.length > 0);
  if (rows.length === 0) throw source.error(0, "the text is empty but for comments");
  return rows;
}

/** Joins blocks of columns side by side. */
export function joinBlocks<Cell extends { readonly at: number }>(
  source: Source,
  blocks: readonly (readonly (readonly Cell[])[])[],
): Cell[][] {
  for (const block of blocks) {
    checkedWidth(source, block);
    if (block.length !== blocks[0].length)
      throw source.error(block[0][0].at, `expected ${blocks[0].length} rows in this block, got ${block.length}`);
  }
  return blocks[0].map((_, i) => blocks.flatMap((block) => block[i]));
}

/** R and pandas print a wide table in blocks of columns, each under an indented header, and with the same labels. */
function labelledBlocks(source: Source, rows: readonly Row[]): Row[][] | undefined {
  const isHeader = (row: Row, k: number): boolean =>
    source.text[row[0].at - 1] === " " &&
    k + 1 < rows.length &&
    source.text[rows[k + 1][0].at - 1] === "\n" &&
    rows[k + 1][0].text === rows[1][0].text;
  if (rows.length < 4 || !isHeader(rows[0], 0) || !(isWord(rows[0][0]) || rows[0].length < rows[1].length))
    return undefined;
  const height = rows.findIndex((row, k) => k > 1 && isHeader(row, k));
  const repeats = (row: Row, k: number): boolean =>
    k % height === 0 ? isHeader(row, k) : row[0].text === rows[k % height][0].text;
  if (height < 0 || rows.length % height !== 0 || !rows.every(repeats)) return undefined;
  return Array.from({ length: rows.length / height }, (_, k) => rows.slice(k * height, (k + 1) * height));
}

/** Reads rows of blank-separated numbers. */
export function readWhitespaceTable(source: Source): Grid {
  const rows = readFields(source);
  const titles = Math.max(
    rows.slice(0, 10).findIndex((row) => source.text[row[0].at - 1] === " "),
    0,
  );
  const isTitled = rows.slice(0, titles).every((row) => isWord(row[0]));
  const blocks = source.options.header === false || !isTitled ? undefined : labelledBlocks(source, rows.slice(titles));
  if (!blocks) {
    const body = withoutHeadings(source, rows, false);
    return { rows: readNumbers(source, body), bars: barsBetween(source.text, body) };
  }
  const headings: string[] = [];
  const parts = blocks.map((block, k) => {
    const part = source.with(source.text, { labels: true, ...(k > 0 && { onWarning: undefined }) });
    const cells =
      k > 0
        ? withoutHeadings(part, block, false, 1)
        : withoutHeadings(part, rows.slice(0, titles + block.length), false, titles + 1);
    for (const name of source.names?.columnNames ?? []) headings.push(name);
    return cells;
  });
  const cells = joinBlocks(source, parts);
  source.hadHeader = true;
  if (source.names) source.names.columnNames = headings.length === cells[0].length ? headings : undefined;
  return { rows: readNumbers(source, cells) };
}
