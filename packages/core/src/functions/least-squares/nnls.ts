import { checkDenseSize, isList } from "../../checks";
import { ArgumentError } from "../../errors";
import { checkFiniteCells, checkFloat, flatOf, wrapFlat } from "../../matrix/kinds";
import { Matrix } from "../../matrix/matrix";
import { rightHandSide } from "../../matrix/right-hand-side";
import { checkOptions } from "../../options";
import { residualNorm } from "../../routines/least-squares/least-squares";
import { nonnegativeFit } from "../../routines/least-squares/nonnegative/active-set";
import { checkRepresentable } from "../../routines/systems/overflow";

/** What `nnls` found. */
export interface NonnegativeFit<X> {
  /** A best fit with no negative cell. The columns of A at its positive cells are independent. */
  readonly x: X;
  /** ‖b − A·x‖₂, over all columns together. */
  readonly residual: number;
}

/**
 * The x ≥ 0 that makes ‖b − A·x‖₂ least, for a real A of any shape and rank, by the active-set method of Lawson and
 * Hanson. `b` is a list or a matrix, and x has the same form.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError after 30 steps for each unknown.
 * @throws ShapeError if b does not have as many rows as A.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = Matrix.fromFlat(3, 2, [1, 0, 0, 1, 0, 1]);
 * nnls(a, [2, -3, -4]); // { x: [ 2, 0 ], residual: 5 }
 */
export function nnls(a: Matrix, b: ArrayLike<number>): NonnegativeFit<number[]>;
export function nnls(a: Matrix, b: Matrix): NonnegativeFit<Matrix>;
export function nnls(a: Matrix, b: unknown, options: object = {}): NonnegativeFit<unknown> {
  checkFloat(a, "nnls");
  checkOptions(options, "nnls", {
    weights: "scaleRows on A and b, with the roots of the weights",
    maxiter: "none, since its cap is fixed",
  });
  const side = rightHandSide(a, b);
  if (!(side instanceof Matrix)) throw new ArgumentError("nnls needs a real right-hand side, got a complex one");
  for (const matrix of [a, side]) checkFiniteCells(matrix, "nnls");
  checkDenseSize(a.columns, side.columns);
  const [left, right] = [flatOf(a, "nnls"), flatOf(side, "nnls")];
  const found = nonnegativeFit(left, right);
  checkRepresentable(found.planes[0], "nnls");
  const x = wrapFlat(found);
  return { x: isList(b) ? x.toFlat() : x, residual: residualNorm(left, found, right, (r) => r.norm()) };
}
