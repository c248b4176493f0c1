// The result of a multifrontal factorization, and the solve phase: permute, substitute block by block through the block
// triangular form, and permute back. As in KLU, only the diagonal blocks are factored.
import { checkCancelled } from "../../../cancellation";
import { type TriangularSolves, triangularSolver } from "../../../kernels/frontal/solves";
import { maxAbs, sumAbs } from "../../../kernels/reductions";
import type { FloatCompressed } from "../../../storage/float-compressed";
import { permutationSign } from "../../../storage/permutation";
import type { Scaling } from "../../scaling/scaling";
import type { Factors } from "../../systems/factors";
import type { LUPlan } from "../symbolic/lu-plan";
import type { TriangularFactor } from "./triangular-factor";

const [LOWER, UPPER] = [0, 1] as const;

/** Called after each front with the fraction of the work that is done. */
export type ProgressCallback = (fraction: number) => void;

/** The factors of R·A·C, the scaled matrix. Permuted, it is block upper triangular, and each diagonal block is L·U. */
export interface MultifrontalFactors {
  readonly scaling: Scaling;
  /** ‖R·A·C‖₁. */
  readonly oneNorm: number;
  readonly growth: number;
  /** The row and the column of A that make each pivot. */
  readonly rowOrder: Int32Array;
  readonly columnOrder: Int32Array;
  /** For Cholesky these are the same object, which holds the rows of Lᴴ. */
  readonly lower: TriangularFactor;
  readonly upper: TriangularFactor;
  /** The first front of each diagonal block, and last the number of fronts. */
  readonly blocks: Int32Array;
  /** The off-diagonal blocks, unfactored and in pivot order, if there are any. */
  readonly offDiagonal?: FloatCompressed;
}

export interface SparseFactors extends Factors, MultifrontalFactors {
  /** The plan of an LU, to use again. */
  readonly plan?: LUPlan;
}

/** Subtracts from y the product of some rows of the off-diagonal blocks with y, or that of their transpose. */
function subtractOffDiagonal(
  a: FloatCompressed,
  first: number,
  end: number,
  y: Float64Array,
  transposed: boolean,
): void {
  const { starts, indices, values, imaginary } = a;
  for (let i = first; i < end; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      const to = transposed ? indices[k] : i;
      const from = transposed ? i : indices[k];
      if (imaginary) {
        y[2 * to] -= values[k] * y[2 * from] - imaginary[k] * y[2 * from + 1];
        y[2 * to + 1] -= values[k] * y[2 * from + 1] + imaginary[k] * y[2 * from];
      } else y[to] -= values[k] * y[from];
    }
  }
}

/** Conjugates a vector of n cells, if it is complex. */
function conjugate(y: Float64Array, n: number): void {
  if (y.length > n) for (let k = 1; k < y.length; k += 2) y[k] = -y[k];
}

/** Block back substitution, in place in `y`. */
function solveBlocks(
  { lower, blocks, offDiagonal }: MultifrontalFactors,
  { y, forward, back }: TriangularSolves,
): void {
  for (let block = blocks.length - 2; block >= 0; block--) {
    const [from, to] = [blocks[block], blocks[block + 1]];
    if (offDiagonal) subtractOffDiagonal(offDiagonal, lower.firsts[from], lower.firsts[to], y, false);
    forward(LOWER, from, to);
    back(UPPER, from, to);
  }
}

/** Block forward substitution with the adjoint, in place in `y`. */
function solveBlocksTransposed(
  { lower, blocks, offDiagonal, rowOrder }: MultifrontalFactors,
  { y, forward, back }: TriangularSolves,
): void {
  conjugate(y, rowOrder.length);
  for (let block = 0; block < blocks.length - 1; block++) {
    const [from, to] = [blocks[block], blocks[block + 1]];
    forward(UPPER, from, to);
    back(LOWER, from, to);
    if (offDiagonal) subtractOffDiagonal(offDiagonal, lower.firsts[from], lower.firsts[to], y, true);
  }
  conjugate(y, rowOrder.length);
}

/** Substitution with L and Lᴴ, of which the second is stored. */
function solveCholesky({ blocks, rowOrder }: MultifrontalFactors, { y, forward, back }: TriangularSolves): void {
  conjugate(y, rowOrder.length);
  forward(LOWER, 0, blocks[1]);
  conjugate(y, rowOrder.length);
  back(UPPER, 0, blocks[1]);
}

// A block has all its rows of real parts, and then any imaginary ones, while y is interleaved.
function gatherColumn(block: Float64Array, width: number, j: number, order: Int32Array, y: Float64Array): void {
  const [n, parts] = [order.length, y.length > order.length ? 2 : 1];
  for (let part = 0; part < parts; part++)
    for (let k = 0; k < n; k++) y[parts * k + part] = block[Math.imul(part * n + order[k], width) + j];
}

function scatterColumn(y: Float64Array, order: Int32Array, block: Float64Array, width: number, j: number): void {
  const [n, parts] = [order.length, y.length > order.length ? 2 : 1];
  for (let part = 0; part < parts; part++)
    for (let k = 0; k < n; k++) block[Math.imul(part * n + order[k], width) + j] = y[parts * k + part];
}

/**
 * The element growth. The scaled cells are near 1 and L is bounded by 1/threshold, so this is taken as the largest
 * cell of U. But the cells of
 * a dense column add up harmlessly, as under a constraint on the mean. So if a column of A has a 1-norm above the
 * average, its cells in U are first divided by that ratio.
 */
export function growthFactor(upper: TriangularFactor, columnOrder: Int32Array, columnNorms: Float64Array): number {
  const average = sumAbs(columnNorms) / columnNorms.length;
  const { offsets } = upper;
  let growth = 0;
  for (const plane of upper.planes) {
    for (let front = 0; front < offsets.length - 1; front++) {
      if (maxAbs(plane, offsets[front], offsets[front + 1] - offsets[front]) <= growth) continue;
      upper.forEachCellOfFront(front, plane, (_, j, cell) => {
        growth = Math.max(growth, Math.abs(cell) / Math.max(columnNorms[columnOrder[j]] / average, 1));
      });
    }
  }
  return growth;
}

/** The diagonal of L, which is real, times that of U. */
function pivotsOf({ lower, upper, rowOrder: { length: n } }: MultifrontalFactors): Float64Array {
  const pivots = new Float64Array(upper.planes.length * n);
  upper.planes.forEach((plane, part) => {
    upper.forEachLine((pivot, at) => (pivots[part * n + pivot] = plane[at] * (lower === upper ? lower.values[at] : 1)));
  });
  return pivots;
}

export function sparseFactors(factors: MultifrontalFactors): SparseFactors {
  const { rowOrder, columnOrder, lower, upper } = factors;
  const n = rowOrder.length;
  const withSolves = triangularSolver(n, lower, upper);
  const permuted =
    (before: Int32Array, solve: typeof solveBlocks, after: Int32Array) =>
    (x: Float64Array, width = 1): void => {
      withSolves((solves) => {
        const { y } = solves;
        for (let j = 0; j < width; j++) {
          checkCancelled();
          gatherColumn(x, width, j, before, y);
          solve(factors, solves);
          scatterColumn(y, after, x, width, j);
        }
      });
    };
  return {
    ...factors,
    method: lower === upper ? "cholesky" : "lu",
    scalingIsFinal: true,
    norm: () => factors.oneNorm,
    pivots: pivotsOf(factors),
    sign: permutationSign(rowOrder) * permutationSign(columnOrder),
    solve: permuted(rowOrder, lower === upper ? solveCholesky : solveBlocks, columnOrder),
    solveTransposed: permuted(columnOrder, lower === upper ? solveCholesky : solveBlocksTransposed, rowOrder),
  };
}
