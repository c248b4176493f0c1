import { checkTolerance } from "../../checks";
import { lazy } from "../../lazy";
import { floatPlanes, wrapFloats } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { choleskyFactor, factorsFromCholesky } from "../../routines/cholesky/cholesky";
import { denseSolver } from "../../routines/lu/dense-solver";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";
import { type FloatFactorization, withFloatMethods } from "./factorization";
import { type SparseCholesky, type SparseOptions, sparseFactorization } from "./sparse";

/** A = L·Lᴴ. */
export interface Cholesky<M extends Matrix | ComplexMatrix> extends FloatFactorization<M> {
  /** Lower triangular, with a real and positive diagonal. */
  readonly L: M;
}

/**
 * The factorization A = L·Lᴴ of a symmetric or Hermitian positive definite matrix, in about ⅓·n³ operations.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 * @throws ShapeError if the matrix is not square.
 * @throws NotPositiveDefiniteError if a pivot is not positive. The error has its index.
 * @example
 * const { L, solve } = cholesky(Matrix.fromFlat(2, 2, [4, 2, 2, 10]));
 * L;
 * // Matrix 2×2
 * //   2  0
 * //   1  3
 * solve([6, 12]); // [ 1, 1 ]
 */
export function cholesky<M extends Matrix | ComplexMatrix>(a: M, options?: SymmetryOptions): Cholesky<M>;
/**
 * For a sparse matrix, L·Lᴴ is not A itself, but A with its rows and columns in an order that keeps L sparse:
 * `a.select(rowOrder, columnOrder)`.
 * @throws LimitError if the factor would fill in past `LIMITS.factorEntries`.
 * @throws NotPositiveDefiniteError if a pivot is not positive. The error has its row in A.
 */
export function cholesky(a: SparseMatrix, options?: SparseOptions & SymmetryOptions): SparseCholesky;
/** The same for a Hermitian one. */
export function cholesky(
  a: ComplexSparseMatrix,
  options?: SparseOptions & SymmetryOptions,
): SparseCholesky<ComplexSparseMatrix>;
/** A matrix that may be dense or sparse. */
export function cholesky(
  a: Matrix | SparseMatrix,
  options?: SparseOptions & SymmetryOptions,
): Cholesky<Matrix> | SparseCholesky;
/** A sparse matrix that may be real or complex. */
export function cholesky(
  a: AnySparseMatrix,
  options?: SparseOptions & SymmetryOptions,
): SparseCholesky | SparseCholesky<ComplexSparseMatrix>;
/** A dense matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function cholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M>;
export function cholesky(
  a: Matrix | ComplexMatrix | AnySparseMatrix,
  options: SparseOptions & SymmetryOptions = {},
): unknown {
  const { symmetryTolerance } = checkOptions(options, "cholesky");
  if (symmetryTolerance !== undefined) checkTolerance(symmetryTolerance);
  if (isSparse(a)) return sparseFactorization(a, { method: "cholesky", symmetryTolerance }, options);
  floatPlanes(a, "cholesky");
  const part = hermitianPart(a, "cholesky", options);
  const [n, planes] = [a.rows, floatPlanes(part, "cholesky")];
  const l = choleskyFactor(n, planes);
  const solver = lazy(() => denseSolver(n, planes, (system) => factorsFromCholesky(system, l)));
  return withFloatMethods({ L: wrapFloats(n, n, l) }, part, solver);
}
