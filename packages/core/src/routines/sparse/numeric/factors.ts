import type { Compressed } from "../../../kernels/compressed";
import { signOf } from "../../../kernels/permutation";
import { ScaledProduct } from "../../../kernels/scaling";
import { type Scaling, totalExponent } from "../../scaling/scaling";
import type { ScaledInverse } from "../../systems/refinement";
import { substituteBack, substituteForward } from "./substitution";
import type { Triangle } from "./triangle";

/** Told the share of the work that is done, after each front. */
export type Watcher = (share: number) => void;

/** The reordered R·A·C is block upper triangular. Its diagonal blocks are L·U, and the rest is kept as it is. */
export interface Factors {
  readonly scaling: Scaling;
  /** R·A·C, in the order of A. */
  readonly matrix: Compressed;
  /** The row and the column of A that make each pivot. */
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  /** One and the same for Cholesky. */
  readonly lower: Triangle;
  readonly upper: Triangle;
  /** The first front of each diagonal block, and last the number of fronts. */
  readonly blocks: Int32Array;
  /** The cells to the right of the diagonal blocks, if there are any. */
  readonly coupling?: Compressed;
}

function solveBlocks({ lower, upper, blocks, coupling }: Factors, y: Float64Array, work: Float64Array): void {
  for (let block = blocks.length - 2; block >= 0; block--) {
    const [from, to] = [blocks[block], blocks[block + 1]];
    if (coupling) {
      const { starts, indices, values } = coupling;
      for (let i = lower.firsts[from]; i < lower.firsts[to]; i++)
        for (let k = starts[i]; k < starts[i + 1]; k++) y[i] -= values[k] * y[indices[k]];
    }
    substituteForward(lower, from, to, y, work);
    substituteBack(upper, from, to, y, work);
  }
}

function solveBlocksTransposed({ lower, upper, blocks, coupling }: Factors, y: Float64Array, work: Float64Array): void {
  for (let block = 0; block < blocks.length - 1; block++) {
    const [from, to] = [blocks[block], blocks[block + 1]];
    substituteForward(upper, from, to, y, work);
    substituteBack(lower, from, to, y, work);
    if (!coupling) continue;
    const { starts, indices, values } = coupling;
    for (let i = lower.firsts[from]; i < lower.firsts[to]; i++)
      for (let k = starts[i]; k < starts[i + 1]; k++) y[indices[k]] -= values[k] * y[i];
  }
}

export function inverseOf(factors: Factors): ScaledInverse {
  const { scaling, matrix, rowOrder, columnOrder, upper } = factors;
  const [y, work] = [new Float64Array(matrix.rows), new Float64Array(matrix.rows)];
  const permuted =
    (before: Int32Array, solve: typeof solveBlocks, after: Int32Array) =>
    (x: Float64Array): void => {
      for (let k = 0; k < y.length; k++) y[k] = x[before[k]];
      solve(factors, y, work);
      for (let k = 0; k < y.length; k++) x[after[k]] = y[k];
    };
  let hasZeroPivot = false;
  upper.forEachLine((_, at) => (hasZeroPivot ||= upper.values[at] === 0));
  return {
    scaling,
    matrix,
    hasZeroPivot,
    apply: permuted(rowOrder, solveBlocks, columnOrder),
    applyTransposed: permuted(columnOrder, solveBlocksTransposed, rowOrder),
  };
}

export function determinantOf({ scaling, rowOrder, columnOrder, lower, upper }: Factors): ScaledProduct {
  const determinant = new ScaledProduct(signOf(rowOrder) * signOf(columnOrder), -totalExponent(scaling));
  for (const triangle of [lower, upper]) {
    triangle.forEachLine((_, at) => {
      determinant.times(triangle.values[at]);
    });
  }
  return determinant;
}
