import { checkTolerance } from "../../checks";
import { ComplexMatrix, planesOf, wrapPlanes } from "../../matrix/complex-matrix";
import { lazy } from "../../lazy";
import { type Solver, floatPlanes, solverFor } from "../../matrix/kinds";
import { type Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { type SparseCholesky, type SparseOptions, sparseFactorization } from "../sparse/factorize";
import { choleskyCondition, choleskyFactor, choleskySolve } from "../../routines/cholesky/cholesky";
import { checkCondition } from "../../routines/systems/condition";
import { complexCholeskyFactor } from "../../routines/cholesky/complex";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";
import { keptSolver } from "./lu";

/** A = L·Lᴴ. */
export interface Cholesky<M extends Matrix | ComplexMatrix> {
  /** Lower triangular, with a real and positive diagonal. */
  readonly L: M;
  /** x with A·x = b. Throws `SingularMatrixError` as `solve` does. */
  readonly solve: Solver<M>;
}

/**
 * The factorization A = L·Lᴴ of a symmetric or Hermitian positive definite matrix, in about ⅓·n³ operations.
 * @throws NotPositiveDefiniteError with the pivot at which it fails.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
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
 * The factorization of a sparse symmetric positive definite matrix, in an order that keeps L sparse.
 * @throws NotPositiveDefiniteError with the row of A at which it fails.
 * @throws LimitError if the factor would fill in past `LIMITS.factorEntries`.
 */
export function cholesky(a: SparseMatrix, options?: SparseOptions & SymmetryOptions): SparseCholesky;
/** A dense matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function cholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M>;
export function cholesky(
  a: Matrix | ComplexMatrix | SparseMatrix,
  options: SparseOptions & SymmetryOptions = {},
): unknown {
  const { symmetryTolerance } = options;
  if (symmetryTolerance !== undefined) checkTolerance(symmetryTolerance);
  if (isSparse(a)) return sparseFactorization(a, { method: "cholesky", symmetryTolerance }, options);
  floatPlanes(a, "cholesky");
  return denseCholesky(hermitianPart(a, "cholesky", options));
}

function denseCholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M> {
  const [cells] = floatPlanes(a, "cholesky");
  if (a instanceof ComplexMatrix)
    return { L: wrapPlanes(a.rows, a.rows, complexCholeskyFactor(a.rows, planesOf(a))) as M, solve: keptSolver<M>(a) };
  const n = a.rows;
  const l = choleskyFactor(n, cells);
  const rcond = lazy(() => choleskyCondition(n, cells, l));
  const solve = solverFor<M>(a, (b) => {
    checkCondition(rcond());
    return wrapMatrix(n, b.columns, choleskySolve(n, l, cellsOf(b as Matrix), b.columns)) as M;
  });
  return { L: wrapMatrix(n, n, l) as M, solve };
}
