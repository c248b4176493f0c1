import type { Field } from "./field";
import { isNumber } from "./marks";
import { type Source, marksCut, marksMissing, quote } from "./source";

type Row = readonly Field[];

const LIKE_A_NUMBER = /^[-+(]?[$€£¥]? ?[-+.,]?\d/;
const DATE_OR_TIME = /^\d{1,4}([-/.])\d\d?\1\d{1,4}|^\d{4}-(\d\d|Q\d)$|^\d\d?:\d\d|^\d+(st|nd|rd|th)$/;
const INDEX_HEADER = /^(|#|index|unnamed: 0|row\.?names?|\.\.\.1)$/i;

/** Whether a field is surely meant as text. A mistyped number or a missing value is not. */
function isWord(field: Field): boolean {
  const { text } = field;
  if (text === "" || marksMissing(text) || marksCut(text) || /^[-+*/]$/.test(text) || isNumber(field)) return false;
  return !LIKE_A_NUMBER.test(text) || DATE_OR_TIME.test(text);
}

function filled(row: Row): Field[] {
  return row.filter(({ text }) => text !== "");
}

function countsFrom(start: number, fields: Row): boolean {
  return fields.every(({ text }, k) => text === String(start + k));
}

function isHeading(row: Row, last: Row, delimited: boolean): boolean {
  const fields = filled(row);
  const words = fields.filter(isWord).length;
  const numbers = fields.filter(isNumber).length;
  if (words === 0 || (words === 1 && fields.length > 1 && isWord(row[0]) && isWord(last[0]))) return false;
  if (numbers === 0) return true;
  // A title such as "Run 3 of 5" has numbers, but is not shaped like the rows below it.
  const sameShape = fields.length === filled(last).length || (!delimited && numbers === last.filter(isNumber).length);
  return isWord(fields[0]) && words >= numbers && !sameShape;
}

/** Whether the first row numbers the columns above a column of labels, as pandas writes it. */
function isNumberedHeader([first, ...rest]: readonly Row[], delimited: boolean): boolean {
  if (rest.length === 0) return false;
  const labels = rest.map((row) => row[0]);
  if (!delimited)
    return (
      first.length + 1 === rest[0].length && countsFrom(0, first) && (countsFrom(0, labels) || labels.every(isWord))
    );
  if (first[0].text !== "" || first.length < 2) return false;
  return labels.every(isWord) || [0, 1].some((start) => countsFrom(start, first.slice(1)) && countsFrom(start, labels));
}

/** How many rows at the top are titles and headers. */
function countHeadings(source: Source, rows: readonly Row[], delimited: boolean): number {
  const { header } = source.options;
  const last = rows[rows.length - 1];
  let count = 0;
  while (header !== false && count < rows.length - 1 && isHeading(rows[count], last, delimited)) count++;
  const lastIsTitle = count === 0 || filled(rows[count - 1]).length === 1;
  if (header !== false && lastIsTitle && isNumberedHeader(rows.slice(count), delimited)) return count + 1;
  if (header === true && (count === 0 || (lastIsTitle && last.length > 1))) return count + 1;
  // Below a header, a lone label is a row whose cells are empty.
  if (delimited && count > 1 && lastIsTitle && isWord(last[0]) && filled(rows[count - 2]).length > 1) return count - 1;
  return count;
}

/** Whether the header shows that a first column of numbers is an index. */
function marksIndex(source: Source, header: Row, rows: readonly Row[], delimited: boolean): boolean {
  const width = rows[0].length;
  if (header.length === width)
    return width > 1 && INDEX_HEADER.test(header[0].text) && filled(header).length >= width - 1;
  if (header.length !== width - 1) return false;
  // R leaves out the corner. So does a title of the right length, which is why more is asked for.
  const labels = rows.map((row) => row[0]);
  if (labels.every(({ quoted }) => quoted) && !rows[0][1].quoted) return true;
  const indented = header[0].at > source.lineStart(header[0].at);
  return (delimited ? header.length > 1 : indented) && (countsFrom(0, labels) || countsFrom(1, labels));
}

/** How many fields at the start of each row are labels. */
function countLabels(source: Source, header: Row | undefined, rows: readonly Row[], delimited: boolean): number[] {
  const { labels } = source.options;
  if (labels === false) return rows.map(() => 0);
  const index = labels === true || (header !== undefined && marksIndex(source, header, rows, delimited)) ? 1 : 0;
  const counts = rows.map((row) => row.findIndex((field, k) => k >= index && !isWord(field)));
  const fewest = counts.reduce((a, b) => Math.min(a, b < 0 ? a : b), Infinity);
  if (fewest === Infinity) return rows.map(() => 0);
  // Between blanks, a label can be several words.
  const width = rows[0].length - counts[0];
  const even = !delimited && fewest > 0 && counts.every((count, i) => count > 0 && rows[i].length - count === width);
  return even ? counts : rows.map((row) => Math.min(fewest, row.length - 1));
}

/** Under a header, a column of nothing but words is labels or notes, wherever it stands. */
function withoutTextColumns(source: Source, rows: Row[]): Row[] {
  if (source.options.labels === false || rows.length < 2) return rows;
  const firstWord = (j: number): Field | undefined => rows.find((row) => row[j].text !== "")?.[j];
  if (rows.some((row) => row.length !== rows[0].length)) return rows;
  const isText = rows[0].map(
    (_, j) => firstWord(j) !== undefined && rows.every((row) => row[j].text === "" || isWord(row[j])),
  );
  if (!isText.includes(true) || !isText.includes(false)) return rows;
  source.warn(
    `skipped each column of text, such as the one that holds ${quote(firstWord(isText.indexOf(true))?.text ?? "")}`,
  );
  return rows.map((row) => row.filter((_, j) => !isText[j]));
}

/** The rows of a table without its titles, header and labels, each of which is reported. */
export function withoutHeadings(source: Source, rows: readonly Row[], delimited: boolean): Row[] {
  const count = countHeadings(source, rows, delimited);
  if (count === rows.length) throw source.error(rows[0][0].at, "the table is empty below its header");
  const [headings, body] = [rows.slice(0, count), rows.slice(count)];
  const header = headings.at(-1);
  const labels = countLabels(source, header, body, delimited);
  if (delimited && header && filled(header).length > body[0].length && header.length === headings[0].length) {
    throw source.error(
      body[0][0].at,
      `expected ${header.length} cells in this row, as in the header, got ${body[0].length}: a cell is missing`,
    );
  }
  for (const row of headings.slice(-10)) {
    const text = filled(row).map((field) => field.text);
    source.warn(`skipped line ${source.lineOf(row[0].at)} as a title or header: ${quote(text.join(" "))}`);
  }
  if (count > 10) source.warn(`skipped ${count - 10} more lines of text above them`);
  if (labels[0] > 0) source.warn(`skipped a column of labels, the first being ${quote(body[0][0].text)}`);
  const total =
    labels[0] > 0 ? body.find(([label]) => /^(grand |sub)?(total|sum|mean|average)s?:?$/i.test(label.text)) : undefined;
  if (total)
    source.warn(
      `kept line ${source.lineOf(total[0].at)} as a row of the matrix, though its label is ${quote(total[0].text)}`,
    );
  const cells = body.map((row, i) => (labels[i] > 0 ? row.slice(labels[i]) : row));
  return delimited && header?.length === body[0].length ? withoutTextColumns(source, cells) : cells;
}
