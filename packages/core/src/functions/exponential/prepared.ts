import { checkSquare } from "../../checks";
import { positionsIn } from "../../kernels/permutation";
import type { ComplexMatrix } from "../../matrix/complex-matrix";
import { checkFiniteCells, floatPlanes, wrapFloats } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { balance, levelCouplings } from "../../routines/eigen/balance";
import { scaledCells } from "../../routines/scaling/scaling";
import { norm } from "../norms/norm";

/** A matrix that is similar to A, and upper triangular but for the block from `low` to `high`. */
export interface Prepared<M> {
  readonly matrix: M;
  readonly low: number;
  readonly high: number;
  /** f(A) from f(`matrix`). */
  readonly restore: (value: M) => M;
}

export function checkArgument(a: Matrix | ComplexMatrix, operation: string): void {
  floatPlanes(a, operation);
  checkSquare(a, operation);
  checkFiniteCells(a, operation);
}

/**
 * In block triangular order, and balanced too if that halves a norm that is past `harmless`. Cells above
 * the diagonal blocks are scaled down where they are `towering` binary digits larger than those within.
 */
export function prepared<M extends Matrix | ComplexMatrix>(a: M, harmless = 0, towering = 8): Prepared<M> {
  const n = a.rows;
  const scaled = (matrix: Matrix | ComplexMatrix, rows: Int32Array, columns: Int32Array): M =>
    wrapFloats(
      n,
      n,
      floatPlanes(matrix, "").map((plane) => scaledCells(plane, { rows, columns })),
    ) as M;
  const version = (scaling: boolean): Prepared<M> => {
    const { order, exponents, low, high } = levelCouplings(
      balance(n, floatPlanes(a, ""), scaling),
      scaling ? towering : Infinity,
    );
    const [negated, back] = [exponents.map((exponent) => -exponent), positionsIn(Int32Array.from(order))];
    const restore = (value: M): M => scaled(value, exponents, negated).select(back, back) as M;
    return { matrix: scaled(a.select(order, order), negated, exponents), low, high, restore };
  };
  const size = norm(a, "one");
  const even = size > harmless && version(true);
  return even && norm(even.matrix, "one") < size / 2 ? even : version(false);
}
