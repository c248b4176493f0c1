import { checkOptions } from "../../options";
import { indices, pickRows, transposed } from "../../kernels/cells";
import { ComplexMatrix, wrapPlanes } from "../../matrix/complex-matrix";
import { floatPlanes } from "../../matrix/kinds";
import { type Matrix, wrapMatrix } from "../../matrix/matrix";
import { normalizeVector } from "../../routines/eigen/eigenvectors";
import { hermitianEigen } from "../../routines/eigen/general-eigen";
import { diagonalize, tridiagonalize } from "../../routines/eigen/symmetric-eigen";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";

/** A·V = V·diag(values). */
export interface HermitianEigen<M extends Matrix | ComplexMatrix> {
  /** Real and ascending. */
  readonly values: number[];
  /** Orthonormal columns, each with its largest cell real and positive. */
  readonly vectors: M;
}

/** Vectors stored one a row, as the columns of a matrix, in the order given. */
export function asColumns(n: number, vectors: Float64Array, order: readonly number[]): Float64Array {
  return transposed(n, n, pickRows(vectors, n, order));
}

function realEigen(n: number, cells: Float64Array, wantVectors: boolean): ReturnType<typeof hermitianEigen> {
  const { values, vectors } = diagonalize(tridiagonalize(n, cells, wantVectors));
  return { values, vectors: vectors && { re: vectors, im: new Float64Array(n * n) } };
}

/**
 * The eigenvalues and vectors of a symmetric or Hermitian matrix, by Householder reduction and implicit QL:
 * about 9·n³ operations, or 4/3·n³ with `vectors: false`.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 */
export function eigh(
  a: Matrix | ComplexMatrix,
  options: SymmetryOptions & { readonly vectors: false },
): { readonly values: number[] };
export function eigh<M extends Matrix | ComplexMatrix>(
  a: M,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<M>;
export function eigh(
  a: Matrix | ComplexMatrix,
  options: SymmetryOptions & { readonly vectors?: boolean } = {},
): { readonly values: number[]; readonly vectors?: Matrix | ComplexMatrix } {
  const { vectors: wantVectors = true } = checkOptions(options, "eigh", { eigvals_only: "vectors: false" });
  floatPlanes(a, "eigh");
  const [re, im] = floatPlanes(hermitianPart(a, "eigh", options), "eigh");
  const n = a.rows;
  const complex = a instanceof ComplexMatrix;
  const found = complex ? hermitianEigen(n, { re, im }, wantVectors) : realEigen(n, re, wantVectors);
  const order = indices(n).sort((i, j) => found.values[i] - found.values[j]);
  const values = order.map((i) => found.values[i] + 0);
  if (!found.vectors) return { values };
  for (let k = 0; k < n; k++) normalizeVector(found.vectors, k * n, n, !complex);
  const real = asColumns(n, found.vectors.re, order);
  return {
    values,
    vectors: complex
      ? wrapPlanes(n, n, { re: real, im: asColumns(n, found.vectors.im, order) })
      : wrapMatrix(n, n, real),
  };
}
