import { NotPositiveDefiniteError } from "../../errors";
import { ComplexMatrix } from "../../matrix/complex-matrix";
import { lazy } from "../../lazy";
import { type AnyMatrix, type Solver, floatPlanes, generic, kindOf, solverFor } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { type SparseCholesky, type SparseOptions, sparseFactorization } from "../sparse/factorize";
import { choleskyCondition, choleskyFactor, choleskySolve } from "../../routines/cholesky/cholesky";
import { checkCondition } from "../../routines/systems/condition";
import { Complex } from "../../scalar/complex";
import { checkHermitian } from "../structure/hermitian";
import { keptSolver, lu } from "./lu";

/** A = L·Lᴴ. */
export interface Cholesky<M extends Matrix | ComplexMatrix> {
  /** Lower triangular, with a real and positive diagonal. */
  readonly L: M;
  /** x with A·x = b. Throws `SingularMatrixError` as `solve` does. */
  readonly solve: Solver<M>;
}

/** A = L·D·Lᴴ. */
export interface LDL<M extends AnyMatrix> {
  /** Lower triangular, with a unit diagonal. */
  readonly L: M;
  /** Diagonal and real. */
  readonly D: M;
  /** x with A·x = b. It pivots, since these factors can lose digits on an indefinite matrix. */
  readonly solve: Solver<M>;
}

/** With each cell as a 2×2 block, a Hermitian matrix is real symmetric, and its real factor is the complex one. */
function complexFactor(a: ComplexMatrix): ComplexMatrix {
  const size = 2 * a.rows;
  const [re, im] = floatPlanes(a, "cholesky");
  const blocks = Matrix.fromFunction(size, size, (i, j) => {
    const at = (i >> 1) * a.rows + (j >> 1);
    return i % 2 === j % 2 ? re[at] : i % 2 === 1 ? im[at] : -im[at];
  });
  try {
    const l = choleskyFactor(size, cellsOf(blocks));
    return a.map((_, i, j) => new Complex(l[2 * i * size + 2 * j], i === j ? 0 : l[(2 * i + 1) * size + 2 * j]));
  } catch (error) {
    throw error instanceof NotPositiveDefiniteError ? new NotPositiveDefiniteError(error.pivot >> 1) : error;
  }
}

/**
 * The factorization A = L·Lᴴ of a symmetric or Hermitian positive definite matrix, in about ⅓·n³ operations.
 * @throws NotPositiveDefiniteError with the pivot at which it fails.
 * @throws ArgumentError if the matrix is not Hermitian to within rounding, or holds NaN or Infinity.
 */
export function cholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M>;
/**
 * The factorization of a sparse symmetric positive definite matrix, in an order that keeps L sparse.
 * @throws NotPositiveDefiniteError with the row of A at which it fails.
 * @throws LimitError if the factor would fill in past `LIMITS.factorEntries`.
 */
export function cholesky(a: SparseMatrix, options?: SparseOptions): SparseCholesky;
/** A dense matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function cholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M>;
export function cholesky(a: Matrix | ComplexMatrix | SparseMatrix, options: SparseOptions = {}): unknown {
  return isSparse(a) ? sparseFactorization(a, { method: "cholesky" }, options) : denseCholesky(a);
}

function denseCholesky<M extends Matrix | ComplexMatrix>(a: M): Cholesky<M> {
  const [cells] = floatPlanes(a, "cholesky");
  checkHermitian(a, "cholesky");
  if (a instanceof ComplexMatrix) return { L: complexFactor(a) as M, solve: keptSolver<M>(a) };
  const n = a.rows;
  const l = choleskyFactor(n, cells);
  const rcond = lazy(() => choleskyCondition(n, cells, l));
  const solve = solverFor<M>(a, (b) => {
    checkCondition(rcond());
    return wrapMatrix(n, b.columns, choleskySolve(n, l, cellsOf(b as Matrix), b.columns)) as M;
  });
  return { L: wrapMatrix(n, n, l) as M, solve };
}

/**
 * The factorization A = L·D·Lᴴ of a symmetric or Hermitian matrix, without pivoting and without roots: exact for
 * rationals. The matrix may be indefinite or singular, as long as its rows need no exchange.
 * @throws SingularMatrixError at a pivot that is zero, or for floats too small, above a cell that is not.
 */
export function ldl<M extends AnyMatrix>(a: M): LDL<M> {
  checkHermitian(a, "ldl");
  const { build, field } = kindOf(a, "ldl");
  const { L, U } = lu(a, { pivoting: "none" });
  const pivots = generic(U)
    .diagonal()
    .map((cell) => (cell instanceof Complex ? cell.re : cell));
  return { L, D: build(a.rows, a.rows, (i, j) => (i === j ? pivots[i] : field.zero)), solve: keptSolver(a) };
}
