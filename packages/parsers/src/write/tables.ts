// Writes the tabular formats: whitespace-separated tables, CSV, Markdown and Math::MatrixReal's layout.
import { ArgumentError, RationalMatrix } from "@camelin/core";
import { checkChoice, isComplexKind } from "@camelin/core/internal";
import { sprintf } from "../printf";
import { type Writable, type Writer, alignColumns, cellTexts, withNames } from "./grid";
import { type Notation, joinComplex } from "./numerals";
import type { FormatOptions } from "./options";
import { complexText } from "./raku-numbers";

const TABLE: Notation = { infinity: "Inf", nan: "NaN", complex: complexText };
const SPREADSHEET: Notation = { ...TABLE, complex: (re, im) => joinComplex(re, im, "i") };

/** The format of a cell in Math::MatrixReal's own layout. */
export const MATRIXREAL_CELL = "% #-19.12E";

/** One row of Math::MatrixReal's layout. */
export function matrixRealRow(cells: readonly string[]): string {
  return `[ ${cells.join(" ")} ]\n`;
}

const oneLine = (name: string): string => name.replace(/[\p{Cc}\p{Bidi_C}\u2028\u2029]+/gu, " ");

/** In a whitespace-separated table, any name but a plain word is quoted. */
function escapeTableName(name: string): string {
  return /^\p{L}[\p{L}\w]*$/u.test(name) ? name : `"${oneLine(name).replaceAll('"', "'")}"`;
}

/**
 * Guards against formula injection: a spreadsheet would run a name that starts as a formula does, unless an apostrophe
 * comes first.
 */
function escapeCsvName(name: string): string {
  const text = /^\s*[-+=@]/.test(name) && !/^-?\d+(\.\d+)?$/.test(name) ? `'${name}` : name;
  return /^[\p{L}\w.]*$/u.test(text) ? text : `"${text.replace(/(?!\n)\p{Cc}/gu, " ").replaceAll('"', '""')}"`;
}

function escapeMarkdownName(name: string): string {
  return oneLine(name).replace(/[\\`*_{}[\]<>()#!|&~$:@]|(?<=www)\./gi, "\\$&");
}

/** With a fourth decimal, 1.234 cannot be taken for a thousand. */
function unambiguous(digits: string): string {
  return /^-?[1-9]\d{0,2}\.\d{3}$/.test(digits) ? `${digits}0` : digits;
}

/** The cells with the decimal mark of the options. */
function markedCells(
  matrix: Writable,
  notation: Notation,
  options: FormatOptions,
  format: "csv" | "markdown" | "table",
): string[][] {
  if (checkChoice(options.decimal ?? ".", [".", ","], "the decimal mark") === ".")
    return cellTexts(matrix, notation, options, format);
  // Alone on its line, a decimal comma would look like a delimiter.
  const isQuoted = matrix.columns === 1 && format !== "markdown";
  return cellTexts(matrix, { ...notation, float: unambiguous }, options, format).map((row) =>
    row.map((text) => (isQuoted ? `"${text.trim()}"` : text).replaceAll(".", ",")),
  );
}

export const writeMarkdown: Writer = (matrix, options) => {
  const cells = markedCells(matrix, SPREADSHEET, options, "markdown");
  const columnNames = options.columnNames ?? cells[0].map(() => "");
  const [header, ...rows] = alignColumns(
    withNames(cells, { ...options, columnNames }, (name) => escapeMarkdownName(name).padStart(3)),
  );
  const rule = header.map(({ length }, j) =>
    j === 0 && options.rowNames ? "-".repeat(length) : `${"-".repeat(length - 1)}:`,
  );
  return [header, rule, ...rows].map((row) => `| ${row.join(" | ")} |\n`).join("");
};

export const writeTable: Writer = (matrix, options) =>
  alignColumns(withNames(markedCells(matrix, TABLE, options, "table"), options, escapeTableName))
    .map((row) => `${row.join(" ")}\n`)
    .join("");

export const writeMatrixReal: Writer = (matrix, { format = MATRIXREAL_CELL }) => {
  if (isComplexKind(matrix)) throw new ArgumentError("the matrixreal format cannot hold complex cells");
  if (matrix instanceof RationalMatrix && !matrix.toFloat().toFlat().every(Number.isFinite)) {
    throw new ArgumentError("the matrixreal format cannot hold a number past the range of a float");
  }
  const unsigned = matrix instanceof RationalMatrix ? matrix : matrix.map((cell) => cell + 0);
  const padded = (text: string): string =>
    /^-?(Inf|NaN)$/.test(text) ? sprintf(format, Number(text.replace("Inf", "Infinity"))) : text;
  return cellTexts(unsigned, TABLE, { format }, "matrixreal")
    .map((row) => matrixRealRow(row.map(padded)))
    .join("");
};

export const writeCsv: Writer = (matrix, options) => {
  const { decimal = ".", delimiter = decimal === "," ? ";" : "," } = options;
  checkChoice(delimiter, [",", ";", "\t"], "the delimiter");
  if (delimiter === decimal) throw new ArgumentError("a comma cannot be both the delimiter and the decimal mark");
  const notation: Notation = { ...SPREADSHEET, ...(delimiter !== "," && { float: unambiguous }) };
  const rows = markedCells(matrix, notation, options, "csv").map((row) => row.map((text) => text.trim()));
  return withNames(rows, options, escapeCsvName)
    .map((row) => `${row.join(delimiter)}\n`)
    .join("");
};
