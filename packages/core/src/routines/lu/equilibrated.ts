import { checkFinite } from "../../checks";
import { exponentOf, maxAbs, powerOfTwo } from "../../kernels/scaling";
import type { Workspace } from "../../kernels/workspace";
import { type Pivots, factorComplete, factorPartial, panelCells } from "./lu";

/** Rows whose sizes are within this factor share one scale, which leaves the pivots those of the matrix itself. */
const EVEN_ROWS = 16;
/** Random matrices stay far below this growth per row; past it, partial pivoting has lost digits. */
const GROWTH_PER_ROW = 8;
/** Magnitudes that differ by more than this factor are likely to be in different units. */
export const WIDE_SPAN = 2 ** 20;

/**
 * The LU factors of R·A·C, where the diagonal R and C are powers of two that bring each row and column near 1.
 * From `at` lie the n×n factors, then R, then C.
 */
export interface Equilibrated {
  readonly n: number;
  readonly at: number;
  readonly pivots: Pivots;
  /** ‖R·A·C‖₁. */
  readonly norm: number;
  /** Whether these are also the pivots that partial pivoting picks for A itself. */
  readonly ordinary: boolean;
  /** Whether the scales of the rows, or of the columns, differ widely. */
  readonly uneven: boolean;
}

/** The cells that `factorEquilibrated` leaves taken. */
export function equilibratedCells(n: number): number {
  return n * n + 2 * n;
}

/** Those, and the cells that it borrows, which are at least n. */
export function factoringCells(n: number): number {
  return equilibratedCells(n) + panelCells(n, n);
}

function reciprocalUnit(magnitude: number): number {
  return magnitude === 0 ? 1 : powerOfTwo(-Math.min(exponentOf(magnitude), 1022));
}

/** Sets R for the matrix at `at`, and says whether all rows got the same scale. */
function scaleRows({ heap, kernels }: Workspace, n: number, at: number, operation: string): boolean {
  const r = at + n * n;
  let smallest = Infinity;
  let largest = 0;
  for (let i = 0; i < n; i++) {
    const size = kernels.largest(n, at + i * n);
    if (!(size < Infinity)) checkFinite(heap.subarray(at, r), operation);
    heap[r + i] = size;
    if (size < smallest) smallest = size;
    if (size > largest) largest = size;
  }
  const even = largest <= EVEN_ROWS * smallest;
  for (let i = 0; i < n; i++) heap[r + i] = reciprocalUnit(even ? largest : heap[r + i]);
  return even;
}

/** Sets C, turns the matrix at `at` into R·A·C, and returns its one-norm. */
function scaleColumns(space: Workspace, n: number, at: number): number {
  const { heap, kernels } = space;
  const r = at + n * n;
  const c = r + n;
  const sums = space.zeros(n);
  for (let i = 0; i < n; i++) kernels.scaleAndSum(n, heap[r + i], at + i * n, sums);
  const widest = maxAbs(heap, sums, n);
  let norm = 0;
  for (let j = 0; j < n; j++) {
    const sum = heap[sums + j];
    // Only a column that is far smaller than the others is touched.
    const scale = (heap[c + j] = sum * EVEN_ROWS < widest ? reciprocalUnit(sum / widest) / 2 : 1);
    if (scale !== 1) for (let i = 0; i < n; i++) heap[at + i * n + j] *= scale;
    if (sum * scale > norm) norm = sum * scale;
  }
  space.top = sums;
  return norm;
}

function spansWidely(heap: Float64Array, at: number, n: number): boolean {
  const largest = maxAbs(heap, at, n);
  for (let i = 0; i < n; i++) if (heap[at + i] * WIDE_SPAN < largest) return true;
  return false;
}

/** Factors with partial pivoting, and again with complete pivoting if the cells grew enough to cost digits. */
export function factorEquilibrated(space: Workspace, n: number, source: Float64Array, operation: string): Equilibrated {
  const at = space.take(equilibratedCells(n));
  space.heap.set(source, at);
  const even = scaleRows(space, n, at, operation);
  const norm = scaleColumns(space, n, at);
  const uneven = spansWidely(space.heap, at + n * n, n) || spansWidely(space.heap, at + n * n + n, n);
  const pivots = factorPartial(space, n, n, at);
  // Each step at most doubles the cells, so a small matrix cannot grow much.
  if (n <= 6 || space.kernels.largest(n * n, at) <= GROWTH_PER_ROW * Math.max(n, norm))
    return { n, at, pivots, norm, ordinary: even, uneven };
  space.heap.set(source, at);
  scaleColumns(space, n, at);
  return { n, at, pivots: factorComplete(space, n, n, at), norm, ordinary: false, uneven };
}

export function hasZeroPivot(heap: Float64Array, { n, at }: Equilibrated): boolean {
  for (let i = 0; i < n; i++) if (heap[at + i * n + i] === 0) return true;
  return false;
}
