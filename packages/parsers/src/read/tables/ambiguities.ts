// Warnings for tables that were read successfully, but could have been meant another way.
import { Matrix } from "@camelin/core";
import type { ParsedMatrix } from "../numbers/build-matrix";
import { type Source, quote } from "../source/source";
import { mayGroupThousands } from "./decimal-mark";
import { findDelimiter } from "./delimiter";

const SAMPLE_ROWS = 50;

function realRows(matrix: ParsedMatrix, count: number): number[][] {
  return Array.from({ length: Math.min(matrix.rows, count) }, (_, i) => matrix.row(i).map(Number));
}

/** Whether the first row counts from 0, or is a run of years, while the rows below do not continue the pattern. */
function looksLikeHeader([first, ...rest]: readonly number[][]): boolean {
  const [start, step] = [first[0], first[1] - first[0]];
  if (!first.every((cell, j) => Number.isInteger(cell) && cell === start + j * step)) return false;
  if (start >= 1900 && start <= 2100)
    return [1, 5, 10].includes(step) && rest.flat().some((cell) => !(cell >= 1900 && cell <= 2100));
  return (
    start === 0 &&
    step === 1 &&
    (!rest.flat().every(Number.isInteger) || (first.length > 2 && rest[0][0] !== first.length))
  );
}

/** Whether the table looks like a Matrix Market size line, followed by coordinate entries. */
function looksLikeCoordinates(
  matrix: ParsedMatrix,
  [[rows, columns, count], ...entries]: readonly number[][],
): boolean {
  const isIndex = (cell: number, size: number): boolean => Number.isInteger(cell) && cell >= 1 && cell <= size;
  return (
    matrix.columns === 3 &&
    count === matrix.rows - 1 &&
    entries.every(([i, j]) => isIndex(i, rows) && isIndex(j, columns))
  );
}

/** Warns if the first row was read as data, though it looks like a header or a size line. */
export function warnOfAmbiguousFirstRow(source: Source, matrix: ParsedMatrix, delimited: boolean): void {
  const { header, onWarning } = source.options;
  if (!onWarning || header !== undefined || source.hadHeader || matrix.rows < 2 || matrix.columns < 2) return;
  const rows = realRows(matrix, matrix instanceof Matrix && matrix.columns > 1000 ? 2 : SAMPLE_ROWS);
  if (!delimited && looksLikeCoordinates(matrix, rows))
    source.warn(
      'read this as a table; if it is Matrix Market coordinates without their banner, set the option format to "mtx"',
    );
  else if (!delimited && matrix.columns === 2 && matrix.rows > 2 && rows[0].join() === `${matrix.rows - 1},2`)
    source.warn("read the first line as cells; if it gives the size, set the option header");
  else if ((delimited || rows[0][0] !== 0) && looksLikeHeader(rows))
    source.warn("read the first row as cells; if it is a header, set the option header");
}

/**
 * Warns if every point in the `cells` could be a thousands separator, and small integers beside them make that likely.
 */
export function warnOfAmbiguousPoints(source: Source, cells: () => readonly string[]): void {
  if (!source.options.onWarning || source.options.decimal) return;
  const numbers = cells().filter((text) => /^[-+]?[\d.]*\d([eE][-+]?\d+)?$/.test(text));
  const withPoint = numbers.filter((text) => text.includes("."));
  if (withPoint.length > 0 && withPoint.every(mayGroupThousands) && numbers.some((text) => /^[-+]?\d{1,3}$/.test(text)))
    source.warn(
      `took the point in ${quote(withPoint[0])} as a decimal mark; if it groups thousands, set the option decimal to ","`,
    );
}

/** Warns where the only commas of a text stand between two integers, and so may be decimal marks. */
export function warnOfAmbiguousCommas(source: Source): void {
  const { onWarning, decimal, format } = source.options;
  if (onWarning && !decimal && !format && !/^(?![ \t]*[-+]?\d+,\d+[ \t]*$)[^#%,\n]*,/m.test(source.text))
    source.warn(
      'read two columns of integers; if they are one column with decimal commas, set the option decimal to ","',
    );
}

/** Warns where rows such as `1 200 | 3` were read as an augmented matrix, though their spaces may group thousands. */
export function warnOfAmbiguousSpaces(source: Source): void {
  const { onWarning, format } = source.options;
  if (
    onWarning &&
    !format &&
    source.text.includes("|") &&
    findDelimiter(source.with(source.text, { format: "csv" })) === "|"
  )
    source.warn('took the spaces to separate cells; if they group thousands, set the option format to "csv"');
}

/** Warns where `1,2 | 3` was read as two numbers. */
export function warnOfCommasBesideBar(source: Source): void {
  if (!source.options.decimal && /\d,\d/.test(source.text))
    source.warn("took the commas as part of the numbers; if they separate cells, put a space after each");
}
