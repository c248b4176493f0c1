import { checkChoice, checkSquare } from "../../checks";
import { ArgumentError } from "../../errors";
import { withInspection } from "../../inspect";
import { lazy } from "../../lazy";
import { type AnyMatrix, checkFiniteCells, floatPlanes, kindOf, wrapFloats } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf } from "../../matrix/rational-matrix";
import { solvingOf } from "../../matrix/solvable";
import { isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { determinantOfFactors, exactFactors } from "../../routines/exact/lu";
import { denseSolver } from "../../routines/lu/dense-solver";
import { explicitFactors, lowerTriangle, upperTriangle } from "../../routines/lu/explicit";
import type { Pivoting, Pivots } from "../../routines/lu/lu";
import { type CompactLU, factorsFromLU } from "../../routines/lu/scaled-factors";
import type { Rational } from "../../scalar/rational";
import { type Factorization, type FloatFactorization, factorizationMethods, withFloatMethods } from "./factorization";
import { type SparseLU, type SparseOptions, sparseFactorization } from "./sparse";
import { inverse } from "./square";

/** Options of `lu`. */
export interface LUOptions {
  /**
   * `"partial"` exchanges rows, `"complete"` also columns, and `"none"` neither.
   * @defaultValue Partial, but complete for the rare matrix on which partial pivoting gives wrong factors.
   */
  readonly pivoting?: Pivoting;
}

/** P·A·Q = L·U. The methods need a square matrix. */
export interface LU<M extends AnyMatrix> extends Factorization<M> {
  /** Lower triangular with a unit diagonal, m×min(m, n). */
  readonly L: M;
  /** Upper triangular, min(m, n)×n. */
  readonly U: M;
  /** The row permutation. */
  readonly P: M;
  /** The column permutation: the identity unless pivoting is complete. */
  readonly Q: M;
  /** Row i of L·U is row `rowOrder[i]` of A. */
  readonly rowOrder: number[];
  /** Column j of L·U is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
  /** A⁻¹, as from `inverse`. */
  inverse(): M;
}

/** What `lu` adds for floats, real or complex. */
export interface FloatLU<M extends Matrix | ComplexMatrix = Matrix> extends LU<M>, FloatFactorization<M> {}

/** The matrices of an LU, each made when it is first read. */
function lazyFactors(a: AnyMatrix, pivots: () => Pivots, lower: () => AnyMatrix, upper: () => AnyMatrix): object {
  const { build } = kindOf(a, "lu");
  const [l, u] = [lazy(lower), lazy(upper)];
  const p = lazy(() => build(a.rows, a.rows, (i, j) => Number(pivots().rows[i] === j)));
  const q = lazy(() => build(a.columns, a.columns, (i, j) => Number(pivots().columns[j] === i)));
  return {
    get L() {
      return l();
    },
    get U() {
      return u();
    },
    get P() {
      return p();
    },
    get Q() {
      return q();
    },
    get rowOrder() {
      return [...pivots().rows];
    },
    get columnOrder() {
      return [...pivots().columns];
    },
  };
}

function exactLU(a: RationalMatrix, pivoting: Pivoting = "partial"): unknown {
  const { rows: m, columns: n } = a;
  const { cells, pivots } = exactFactors(m, n, rationalsOf(a), pivoting);
  const parts = lazyFactors(
    a,
    () => pivots,
    () => RationalMatrix.fromFunction(m, Math.min(m, n), (i, j) => (i > j ? cells[i * n + j] : Number(i === j))),
    () => RationalMatrix.fromFunction(Math.min(m, n), n, (i, j) => (i <= j ? cells[i * n + j] : 0)),
  );
  const det = (): Rational => determinantOfFactors(n, cells, pivots);
  const methods = factorizationMethods(a, () => ({ ...solvingOf(a), det }));
  return withInspection(Object.assign(parts, methods, { inverse: () => inverse(a) }));
}

function floatLU(a: Matrix | ComplexMatrix, pivoting?: Pivoting): unknown {
  const [{ rows: m, columns: n }, planes] = [a, floatPlanes(a, "lu")];
  // A square matrix with partial pivoting is usually factored once: the solver's factors are L and U but for their
  // scaling.
  const reusesSolverFactors = m === n && (pivoting ?? "partial") === "partial";
  const solver = lazy(() =>
    denseSolver(n, planes, reusesSolverFactors ? undefined : (system) => factorsFromLU(system, compact())),
  );
  const compact: () => CompactLU = lazy(() => {
    const found =
      (reusesSolverFactors && solver().factors().unscaled?.()) || explicitFactors(m, n, planes, pivoting ?? "partial");
    if (!found && pivoting)
      throw new ArgumentError(
        'partial pivoting is unstable on this matrix: use the pivoting "complete", or the default',
      );
    return found ?? (explicitFactors(m, n, planes, "complete") as CompactLU);
  });
  if (reusesSolverFactors) solver().factors();
  else {
    checkFiniteCells(a, "lu");
    compact();
  }
  const parts = lazyFactors(
    a,
    () => compact().pivots,
    () => wrapFloats(m, Math.min(m, n), lowerTriangle(m, n, compact())),
    () => wrapFloats(Math.min(m, n), n, upperTriangle(m, n, compact())),
  );
  const invert = (): unknown => {
    checkSquare(a, "inverse");
    return wrapFloats(n, n, solver().inverse());
  };
  return withFloatMethods(Object.assign(parts, { inverse: invert }), a, solver);
}

/**
 * The factorization P·A·Q = L·U of any m×n matrix, singular ones included, in about ⅔·n³ operations.
 * Floats take the largest pivot; rationals exchange only at a zero.
 * @throws ArgumentError for NaN or Infinity, or on reading the factors if `"partial"` is asked for and is unstable.
 * @throws SingularMatrixError if `pivoting` is `"none"` and an exchange is needed.
 * @throws ConvergenceError if elimination is unstable in every order that is tried.
 * @example
 * const factors = lu(Matrix.fromFlat(2, 2, [1, 2, 4, 4]));
 * factors.U;
 * // Matrix 2×2
 * //   4  4
 * //   0  1
 * factors.solve([5, 12]); // [ 1, 2 ]
 */
export function lu(a: Matrix, options?: LUOptions): FloatLU;
/**
 * The factorization of a square sparse matrix, singular ones included, in an order that keeps L and U sparse.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 * @throws ShapeError if it is not square.
 */
export function lu(a: SparseMatrix, options?: SparseOptions): SparseLU;
/** The same for a complex one. */
export function lu(a: ComplexSparseMatrix, options?: SparseOptions): SparseLU<ComplexSparseMatrix>;
/** The factorization of a complex or rational matrix, as for floats. */
export function lu<M extends Matrix | ComplexMatrix>(a: M, options?: LUOptions): FloatLU<M>;
export function lu<M extends AnyMatrix>(a: M, options?: LUOptions): LU<M>;
/** A matrix that may be dense or sparse. */
export function lu(a: Matrix | SparseMatrix, options?: LUOptions & SparseOptions): FloatLU | SparseLU;
/** A sparse matrix that may be real or complex. */
export function lu(a: AnySparseMatrix, options?: SparseOptions): SparseLU | SparseLU<ComplexSparseMatrix>;
/** A dense matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function lu<M extends AnyMatrix>(a: M, options?: LUOptions): LU<M>;
export function lu(a: AnyMatrix | AnySparseMatrix, options: LUOptions & SparseOptions = {}): unknown {
  const { pivoting } = checkOptions(options, "lu");
  if (isSparse(a)) {
    if (pivoting !== undefined) checkChoice(pivoting, ["partial"], "the pivoting of a sparse matrix");
    return sparseFactorization(a, { method: "lu" }, options);
  }
  kindOf(a, "lu");
  if (pivoting !== undefined) checkChoice(pivoting, ["partial", "complete", "none"], "pivoting");
  return a instanceof RationalMatrix ? exactLU(a, pivoting) : floatLU(a, pivoting);
}
