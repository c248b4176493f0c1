import { checkFinite, describe, isList } from "../checks";
import { ArgumentError } from "../errors";
import { FlatMatrix } from "../routines/arithmetic/flat-matrix";
import type { Complex, ComplexLike } from "../scalar/complex";
import { COMPLEXES, FLOATS, type Field } from "../scalar/field";
import type { Rational, RationalLike } from "../scalar/rational";
import { DenseMatrix, type Kind, ownKind } from "./dense";
import { ComplexMatrix, Matrix, cellsOf, planesOf, wrapMatrix, wrapPlanes } from "./matrix";
import { RationalMatrix } from "./rational-matrix";
import { engineOf, isComplexSparse, isSparse } from "./sparse-base";
import type { AnySparseMatrix, SparseMatrix } from "./sparse-matrix";

/** A dense matrix of any kind. */
export type AnyMatrix = Matrix | RationalMatrix | ComplexMatrix;
/** What a kind of matrix holds. */
export type CellOf<M extends AnyMatrix | AnySparseMatrix> = M extends Matrix | SparseMatrix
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

/** M, for an argument that must not widen what another one infers. It stands for `NoInfer`, which needs TypeScript 5.4. */
export type SameKind<M extends AnyMatrix> = M & {};

/** A dense matrix as generic code sees it. */
export type Generic = DenseMatrix<unknown, unknown, Generic>;

export function generic(a: AnyMatrix): Generic {
  return a as unknown as Generic;
}

/** What came in place of a matrix, and what to do about it if that is known. */
function describeKind(a: unknown, operation: string): string {
  if (isSparse(a)) return `${describe(a)}: ${engineOf(a).advice(a, operation)}`;
  const conversion = a instanceof DenseMatrix && "toFloat" in a ? "toFloat()" : Array.isArray(a) && "Matrix.from";
  return conversion ? `${describe(a)}: convert it with ${conversion}` : describe(a);
}

export function kindOf<M extends AnyMatrix>(a: M, operation: string): Kind<M> {
  if (!((a as unknown) instanceof DenseMatrix)) {
    throw new ArgumentError(
      `${operation} needs a Matrix, RationalMatrix or ComplexMatrix, got ${describeKind(a, operation)}`,
    );
  }
  return ownKind(a);
}

/** The arithmetic of the cells of any matrix, dense or sparse. */
export function fieldOf(a: AnyMatrix | AnySparseMatrix, operation: string): Field<unknown> {
  return isSparse(a) ? ((isComplexSparse(a) ? COMPLEXES : FLOATS) as Field<unknown>) : kindOf(a, operation).field;
}

/** Whether a value is a matrix or a list, where options might also stand. */
export function isMatrixLike(value: unknown): boolean {
  return value instanceof DenseMatrix || isSparse(value) || isList(value);
}

export function checkFloat(a: Matrix, operation: string): void {
  if (!(a instanceof Matrix)) throw new ArgumentError(`${operation} needs a Matrix, got ${describeKind(a, operation)}`);
}

/** The one plane of a real matrix, or the two of a complex one. */
export function floatPlanes(a: Matrix | ComplexMatrix, operation: string): Float64Array[] {
  if (a instanceof ComplexMatrix) return [planesOf(a).re, planesOf(a).im];
  if (!(a instanceof Matrix))
    throw new ArgumentError(`${operation} needs a Matrix or ComplexMatrix, got ${describeKind(a, operation)}`);
  return [cellsOf(a)];
}

/** The real or complex matrix over one plane or two. */
export function wrapFloats(rows: number, columns: number, planes: readonly Float64Array[]): Matrix | ComplexMatrix {
  const [re, im] = planes;
  return planes.length === 1 ? wrapMatrix(rows, columns, re) : wrapPlanes(rows, columns, { re, im });
}

/** A real or complex matrix as the routines take it, without a copy. */
export function flatOf(a: Matrix | ComplexMatrix, operation: string): FlatMatrix {
  const planes = floatPlanes(a, operation);
  return new FlatMatrix(a.rows, a.columns, planes);
}

export function wrapFlat({ rows, columns, planes }: FlatMatrix): Matrix | ComplexMatrix {
  return wrapFloats(rows, columns, planes);
}

export function checkFiniteCells(a: AnyMatrix, operation: string): void {
  if (!(a instanceof RationalMatrix)) for (const plane of floatPlanes(a, operation)) checkFinite(plane, operation);
}
