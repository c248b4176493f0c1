// Writes the tabular formats: whitespace-separated tables, CSV, Markdown and Math::MatrixReal's layout.
import { ArgumentError, RationalMatrix } from "@camelin/core";
import { checkChoice, isComplexKind } from "@camelin/core/internal";
import { sprintf } from "../printf";
import { type Writer, alignColumns, cellTexts, withNames } from "./grid";
import { type Notation, joinComplex } from "./numerals";
import { complexText } from "./raku-numbers";

const TABLE: Notation = { infinity: "Inf", nan: "NaN", complex: complexText };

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

export const writeMarkdown: Writer = (matrix, options) => {
  const cells = cellTexts(matrix, { ...TABLE, complex: (re, im) => joinComplex(re, im, "i") }, options, "markdown");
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
  alignColumns(withNames(cellTexts(matrix, TABLE, options, "raku"), options, escapeTableName))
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
  checkChoice(decimal, [".", ","], "the decimal mark");
  checkChoice(delimiter, [",", ";", "\t"], "the delimiter");
  if (delimiter === decimal) throw new ArgumentError("a comma cannot be both the delimiter and the decimal mark");
  // With a fourth decimal, 1.234 cannot be taken for a thousand.
  const unambiguous = (digits: string): string =>
    delimiter !== "," && /^-?[1-9]\d{0,2}\.\d{3}$/.test(digits) ? `${digits}0` : digits;
  const notation: Notation = { ...TABLE, float: unambiguous, complex: (re, im) => joinComplex(re, im, "i") };
  const rows = cellTexts(matrix, notation, options, "csv").map((row) =>
    row.map((text) => text.trim().replaceAll(".", decimal)),
  );
  // Alone on its line, a decimal comma would look like a delimiter.
  const quote = decimal === "," && matrix.columns === 1 ? '"' : "";
  const quoted = quote ? rows.map(([text]) => [quote + text + quote]) : rows;
  return withNames(quoted, options, escapeCsvName)
    .map((row) => `${row.join(delimiter)}\n`)
    .join("");
};
