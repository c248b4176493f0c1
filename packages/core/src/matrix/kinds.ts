import { type Shape, checkFinite, describe, isList, sizeText } from "../checks";
import { ArgumentError, ShapeError } from "../errors";
import type { Complex, ComplexLike } from "../scalar/complex";
import type { Rational, RationalLike } from "../scalar/rational";
import { ComplexMatrix, planesOf, wrapPlanes } from "./complex-matrix";
import { DenseMatrix, type Kind, ownKind } from "./dense";
import { Matrix, cellsOf, wrapMatrix } from "./matrix";
import { RationalMatrix } from "./rational-matrix";
import { isSparse } from "./sparse-base";
import type { SparseMatrix } from "./sparse-matrix";

/** A dense matrix of any kind. */
export type AnyMatrix = Matrix | RationalMatrix | ComplexMatrix;
/** What a kind of matrix holds. */
export type CellOf<M extends AnyMatrix | SparseMatrix> = M extends Matrix | SparseMatrix
  ? number
  : M extends RationalMatrix
    ? Rational
    : Complex;
/** What a kind of matrix accepts as a cell. */
export type InputOf<M extends AnyMatrix> = M extends Matrix
  ? number
  : M extends RationalMatrix
    ? RationalLike
    : ComplexLike;

/** A dense matrix as generic code sees it. */
export type Generic = DenseMatrix<unknown, unknown, Generic>;

export function generic(a: AnyMatrix): Generic {
  return a as unknown as Generic;
}

/** What came in place of a matrix, and how to convert it if that is known. */
function describeKind(a: unknown): string {
  const advice = isSparse(a)
    ? "toDense()"
    : a instanceof DenseMatrix && "toFloat" in a
      ? "toFloat()"
      : Array.isArray(a) && "Matrix.from";
  return advice ? `${describe(a)}: convert it with ${advice}` : describe(a);
}

export function kindOf<M extends AnyMatrix>(a: M, operation: string): Kind<M> {
  if (!((a as unknown) instanceof DenseMatrix)) {
    throw new ArgumentError(`${operation} needs a Matrix, RationalMatrix or ComplexMatrix, got ${describeKind(a)}`);
  }
  return ownKind(a);
}

/** Whether a value is a matrix or a list, where options might also stand. */
export function isMatrixLike(value: unknown): boolean {
  return value instanceof DenseMatrix || isSparse(value) || isList(value);
}

export function checkFloat(a: Matrix, operation: string): void {
  if (!(a instanceof Matrix)) throw new ArgumentError(`${operation} needs a Matrix, got ${describeKind(a)}`);
}

/** The one plane of a real matrix, or the two of a complex one. */
export function floatPlanes(a: Matrix | ComplexMatrix, operation: string): Float64Array[] {
  if (a instanceof ComplexMatrix) return [planesOf(a).re, planesOf(a).im];
  if (!(a instanceof Matrix))
    throw new ArgumentError(`${operation} needs a Matrix or ComplexMatrix, got ${describeKind(a)}`);
  return [cellsOf(a)];
}

/** The real or complex matrix over one plane or two. */
export function wrapFloats(rows: number, columns: number, planes: readonly Float64Array[]): Matrix | ComplexMatrix {
  const [re, im] = planes;
  return planes.length === 1 ? wrapMatrix(rows, columns, re) : wrapPlanes(rows, columns, { re, im });
}

/** Aᴴ, which is Aᵀ for a real A. */
export function adjoint<M extends Matrix | ComplexMatrix>(a: M): M {
  return (a instanceof ComplexMatrix ? a.conjugateTranspose() : a.transpose()) as M;
}

/** The product of real or of complex matrices, from left to right. */
export function times<M extends Matrix | ComplexMatrix>(...factors: M[]): M {
  return factors.reduce((left, right) => (left as Matrix).multiply(right as Matrix) as M);
}

export function checkFiniteCells(a: AnyMatrix, operation: string): void {
  if (!(a instanceof RationalMatrix)) for (const plane of floatPlanes(a, operation)) checkFinite(plane, operation);
}

/** Solves for a right-hand side that is a matrix or a list, and gives the solution the same form. */
export interface Solver<M extends AnyMatrix> {
  (b: M): M;
  (b: ArrayLike<InputOf<M>>): CellOf<M>[];
}

/** A right-hand side for `a`, checked, as a matrix of its kind. */
export function rightHandSide<M extends AnyMatrix>(a: M, b: M | ArrayLike<unknown>): M {
  const side = isList(b) ? kindOf(a, "solve").build(b.length, 1, (i) => b[i]) : b;
  if (!((side as unknown) instanceof a.constructor)) {
    throw new ArgumentError(`expected a list or ${describe(a)} as the right-hand side, got ${describe(b)}`);
  }
  return fitting(a, side);
}

/** The same, as floats, for a float matrix that may be sparse. */
export function floatSide(a: Shape, b: Matrix | ArrayLike<number>): Matrix {
  if (!isList(b) && !(b instanceof Matrix))
    throw new ArgumentError(`expected a list or a Matrix as the right-hand side, got ${describe(b)}`);
  return fitting(a, b instanceof Matrix ? b : Matrix.fromFlat(b.length, 1, b));
}

function fitting<M extends Shape>(a: Shape, side: M): M {
  if (side.rows !== a.rows) {
    throw new ShapeError(`expected ${a.rows} rows in the right-hand side of a ${sizeText(a)} matrix, got ${side.rows}`);
  }
  return side;
}

export function solverFor<M extends AnyMatrix>(a: M, solveMatrix: (b: M) => M): Solver<M> {
  return ((b: M | ArrayLike<unknown>) => {
    const x = solveMatrix(rightHandSide(a, b));
    return isList(b) ? x.toFlat() : x;
  }) as Solver<M>;
}
