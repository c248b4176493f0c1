import { withInspection } from "../../inspect";
import { lazy } from "../../lazy";
import { flatOf, kindOf, wrapFlat } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { checkOptions, checkSwitch } from "../../options";
import { qrOf } from "../../routines/qr/qr";
import { qrSolver } from "../../routines/qr/solver";
import { type SolveOptions, type Solver, solveFor } from "../systems/factorization";

/** Options of `qr`. */
export interface QROptions {
  /**
   * Whether Q is m×m. Otherwise it is thin, m×min(m, n).
   * @defaultValue `false`
   */
  readonly full?: boolean;
  /**
   * Whether to exchange columns so that the diagonal of R descends, which reveals the rank.
   * @defaultValue `false`
   */
  readonly pivoting?: boolean;
}

/** A·P = Q·R. */
export interface QR<M extends Matrix | ComplexMatrix = Matrix> {
  /** Has orthonormal columns. */
  readonly Q: M;
  /** Upper triangular, with a real diagonal that has no negative cell. */
  readonly R: M;
  /** The column permutation: the identity without pivoting. */
  readonly P: M;
  /** Column j of Q·R is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
  /**
   * x with A·x = b; for a tall A the least-squares x, and for a wide one the shortest. A must have full rank, where
   * `lstsq` takes any.
   * @throws ShapeError if b does not have as many rows as A.
   * @throws SingularMatrixError unless A has full rank.
   * @throws ConvergenceError if refinement fails.
   * @throws CancelledError once its `signal` is aborted.
   */
  readonly solve: Solver<M>;
}

/**
 * The factorization A·P = Q·R of any real or complex m×n matrix, by blocked Householder reflections, in about 4·m·n² operations.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const { Q, R } = qr(Matrix.fromFlat(2, 2, [3, 1, 4, 2]));
 * Q.toString({ digits: 6 });
 * // Matrix 2×2
 * //   0.6  -0.8
 * //   0.8   0.6
 * R.toString({ digits: 6 });
 * // Matrix 2×2
 * //   5  2.2
 * //   0  0.4
 */
export function qr<M extends Matrix | ComplexMatrix>(a: M, options?: QROptions): QR<M>;
/** A real matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function qr(a: Matrix, options?: QROptions): QR;
export function qr<M extends Matrix | ComplexMatrix>(a: M, options: QROptions = {}): QR<M> {
  const { full = false, pivoting = false } = checkOptions(options, "qr", { full_matrices: "full", mode: "full" });
  const flat = flatOf(a, "qr");
  const factors = qrOf(flat, { full: checkSwitch(full, "full"), pivoting: checkSwitch(pivoting, "pivoting") });
  const [{ columns }, order] = [a, factors.columnOrder];
  const solver = lazy(() => qrSolver(flat, factors));
  const permutation = lazy(() => kindOf(a, "qr").build(columns, columns, (i, j) => Number(order[j] === i)));
  return withInspection({
    Q: wrapFlat(factors.Q) as M,
    R: wrapFlat(factors.R) as M,
    get P() {
      return permutation();
    },
    columnOrder: [...order],
    solve: ((b: unknown, solving: SolveOptions = {}) => solveFor(a, b, solving, solver)) as Solver<M>,
  });
}
