// The kernels of the statistical reductions, with their plain implementations. assembly/statistics.ts has the SIMD
// ones.
import { BINARY } from "../generated/statistics-binary";
import type { Workspace } from "./workspace";

/** The hot loops of the reductions, on offsets into a workspace. */
export interface StatisticsKernels {
  /**
   * y += the sum of the rows of a row-major k×n B, for an even n and a k that 8 divides. Each eight rows are summed
   * pairwise first.
   */
  addRows(n: number, k: number, b: number, y: number): void;
  /**
   * For the deviations d of B's rows from the row `means`: y += Σ d, and the n cells after y += Σ d². The shape is
   * restricted as in `addRows`. Each eight rows are summed first, two at a time.
   */
  addDeviations(n: number, k: number, b: number, means: number, y: number): void;
  /**
   * The largest of sign·x, for a positive n that 8 divides. It is NaN if a cell is, and may be NaN if one is infinite.
   * A zero result may have either sign.
   */
  largest(n: number, sign: number, x: number): number;
}

export function statisticsKernels({ heap, link }: Workspace): StatisticsKernels {
  return link(BINARY, () => plainKernels(heap));
}

function plainKernels(heap: Float64Array): StatisticsKernels {
  const sumFourRows = (at: number, n: number): number =>
    heap[at] + heap[at + n] + (heap[at + 2 * n] + heap[at + 3 * n]);
  return {
    addRows(n, k, b, y) {
      for (; k > 0; k -= 8, b += 8 * n)
        for (let j = 0; j < n; j++) heap[y + j] += sumFourRows(b + j, n) + sumFourRows(b + 4 * n + j, n);
    },
    addDeviations(n, k, b, means, y) {
      for (; k > 0; k -= 8, b += 8 * n) {
        for (let j = 0; j < n; j++) {
          let sum = 0,
            squares = 0;
          for (let at = b + j; at < b + 8 * n; at += 2 * n) {
            const p = heap[at] - heap[means + j],
              q = heap[at + n] - heap[means + j];
            sum += p + q;
            squares += p * p + q * q;
          }
          heap[y + j] += sum;
          heap[y + n + j] += squares;
        }
      }
    },
    largest(n, sign, x) {
      let best = -Infinity;
      for (let j = 0; j < n; j++) best = Math.max(best, sign * heap[x + j]);
      return best;
    },
  };
}
