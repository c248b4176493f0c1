// What the text writers share: a matrix as a grid of strings, within the limit on the size of a text.
import {
  ArgumentError,
  ComplexMatrix,
  ComplexSparseMatrix,
  LIMITS,
  LimitError,
  Matrix,
  RationalMatrix,
  ShapeError,
  SparseMatrix,
} from "@camelin/core";
import { checkDenseSize, describe, sizeText } from "@camelin/core/internal";
import { sprintf } from "../printf";
import type { MatrixTypes } from "../read/source/options";
import { type Cell, type Notation, cellWriter } from "./numerals";
import type { FormatOptions } from "./options";

export type Writable = MatrixTypes["auto"];

/** Writes a whole matrix in one format. */
export type Writer = (matrix: Writable, options: FormatOptions) => string;

export function checkWritable(matrix: Writable, operation: string): void {
  if (
    ![Matrix, RationalMatrix, ComplexMatrix, SparseMatrix, ComplexSparseMatrix].some((kind) => matrix instanceof kind)
  )
    throw new ArgumentError(`${operation} needs a matrix of the core, got ${describe(matrix)}`);
}

export function checkTextSize(characters: number): void {
  if (characters > LIMITS.textBytes)
    throw new LimitError(`text is limited to ${LIMITS.textBytes} bytes, and this matrix needs more`);
}

/** Refuses at once a printf format whose width or precision alone makes `cells` numbers too long. */
export function checkFormatSize(format: string | undefined, cells: number): void {
  if (format !== undefined) checkTextSize(cells * sprintf(format, 0).length);
}

export function isEmpty({ rows, columns }: Writable): boolean {
  return rows === 0 || columns === 0;
}

/** Every cell as text. `format` is named in the refusal of an empty matrix. */
export function cellTexts(matrix: Writable, notation: Notation, options: FormatOptions, format: string): string[][] {
  if (isEmpty(matrix)) throw new ShapeError(`the ${format} format cannot hold an empty ${sizeText(matrix)} matrix`);
  checkDenseSize(matrix.rows, matrix.columns);
  checkTextSize(3 * matrix.rows * matrix.columns);
  const write = cellWriter(notation, options.format);
  checkFormatSize(options.format, matrix.rows * matrix.columns);
  let characters = 0;
  return Array.from(matrix as Iterable<Cell[]>, (row) => {
    const texts = row.map(write);
    for (const text of texts) characters += text.length + 2;
    checkTextSize(characters);
    return texts;
  });
}

/** Each column aligned to the right. */
export function alignColumns(rows: readonly (readonly string[])[]): string[][] {
  const widths = rows[0].map((_, j) => rows.reduce((width, row) => Math.max(width, row[j].length), 0));
  checkTextSize(rows.length * widths.reduce((total, width) => total + width + 2, 0));
  return rows.map((row) => row.map((text, j) => text.padStart(widths[j])));
}

/** The cells with the options' names above and beside them, each through `escape`. */
export function withNames(
  cells: string[][],
  { rowNames, columnNames }: FormatOptions,
  escape: (name: string) => string,
): string[][] {
  for (const [names, count, what] of [
    [rowNames, cells.length, "row"],
    [columnNames, cells[0].length, "column"],
  ] as const) {
    if (names === undefined) continue;
    if (!Array.isArray(names) || !names.every((name) => typeof name === "string"))
      throw new ArgumentError(`expected the ${what} names as a list of text, got ${describe(names)}`);
    if (names.length !== count) throw new ShapeError(`expected ${count} ${what} names, got ${names.length}`);
  }
  const rows = rowNames ? cells.map((row, i) => [escape(rowNames[i]), ...row]) : cells;
  return columnNames ? [(rowNames ? ["", ...columnNames] : columnNames).map(escape), ...rows] : rows;
}
