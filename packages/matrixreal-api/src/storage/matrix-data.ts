// The plain record that the facade's operations take and return, and checks of its shape with Perl's messages.
import { IndexError, type Matrix, ShapeError } from "@camelin/core";
import { cellsOf, checkDenseSize, describe, newCells, sizeText, wrapMatrix } from "@camelin/core/internal";
import { noteFloatZeros } from "@camelin/parsers/internal";
import { type Numeric, perlMessage, uncheckedInteger } from "../arguments";

/** The size and row-major cells of a matrix. */
export interface MatrixData {
  readonly rows: number;
  readonly columns: number;
  readonly cells: Float64Array;
}

export function checkSize(rows: number, columns: number, method = "new"): void {
  if (!(Number.isInteger(rows) && rows > 0))
    throw new ShapeError(perlMessage(method, `number of rows must be integer > 0, got ${describe(rows)}`));
  if (!(Number.isInteger(columns) && columns > 0))
    throw new ShapeError(perlMessage(method, `number of columns must be integer > 0, got ${describe(columns)}`));
  checkDenseSize(rows, columns);
}

export function zeros(rowCount: Numeric, columnCount: Numeric): MatrixData {
  const rows = uncheckedInteger(rowCount);
  const columns = uncheckedInteger(columnCount);
  checkSize(rows, columns);
  return { rows, columns, cells: newCells(rows * columns) };
}

/** See `noteFloatZeros`. */
export function withFloatZeros(a: MatrixData): MatrixData {
  noteFloatZeros(a.cells);
  return a;
}

/** A matrix with `cellAt(i, j)` in each cell, where i and j count from 0. */
export function fromFunction(rows: number, columns: number, cellAt: (i: number, j: number) => number): MatrixData {
  const result = zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result.cells[i * columns + j] = cellAt(i, j);
  return result;
}

export function squareMatrix(n: number, cells: Float64Array): MatrixData {
  return { rows: n, columns: n, cells };
}

export function columnVector(cells: Float64Array): MatrixData {
  return { rows: cells.length, columns: 1, cells };
}

/**
 * The core's `Matrix` on the same cells, without a copy. They may change later, so it must not outlive the current
 * method call.
 */
export function asCore({ rows, columns, cells }: MatrixData): Matrix {
  return wrapMatrix(rows, columns, cells);
}

/** Takes over the cells of a result that the core has just made. */
export function fromCore(matrix: Matrix): MatrixData {
  return { rows: matrix.rows, columns: matrix.columns, cells: cellsOf(matrix) };
}

export function isIndex(index: unknown, count: number): index is number {
  return Number.isInteger(index) && (index as number) >= 1 && (index as number) <= count;
}

export function indexError(method: string, problem: string, index: number, count: number): IndexError {
  return new IndexError(perlMessage(method, `${problem}: expected 1 to ${count}, got ${describe(index)}`));
}

/** Perl's message, followed by the sizes that caused it. */
export function shapeError(message: string, ...matrices: readonly MatrixData[]): ShapeError {
  return new ShapeError(`${message} (${matrices.map(sizeText).join(" and ")})`);
}

/** Returns the order. "Quadratic" is the Perl module's word for square. */
export function checkSquare(a: MatrixData, method: string): number {
  if (a.rows !== a.columns) throw shapeError(perlMessage(method, "matrix is not quadratic"), a);
  return a.rows;
}

/** As `checkSquare`, for the methods whose message in Perl starts with a capital. Most of those do not name the method. */
export function checkSquareCapitalized(a: MatrixData, method?: string): number {
  if (a.rows !== a.columns)
    throw shapeError(method ? perlMessage(method, "Matrix is not quadratic") : "Matrix is not quadratic", a);
  return a.rows;
}

export function checkSameSize(a: MatrixData, b: MatrixData, method: string): void {
  if (a.rows !== b.rows || a.columns !== b.columns) throw shapeError(perlMessage(method, "matrix size mismatch"), a, b);
}

export function checkColumnVectors(x: MatrixData, y: MatrixData, method: string): void {
  if (x.columns !== 1) throw shapeError(perlMessage(method, "1st vector is not a column vector"), x);
  if (y.columns !== 1) throw shapeError(perlMessage(method, "2nd vector is not a column vector"), y);
  if (x.rows !== y.rows) throw shapeError(perlMessage(method, "vector size mismatch"), x, y);
}

export function checkRightHandSide(a: MatrixData, b: MatrixData, method: string): void {
  if (b.columns !== 1) throw shapeError(perlMessage(method, "vector is not a column vector"), b);
  if (b.rows !== a.rows) throw shapeError(perlMessage(method, "matrix and vector size mismatch"), a, b);
}
