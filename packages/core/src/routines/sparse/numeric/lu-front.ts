// Partial LU factorization of one frontal matrix, by threshold partial pivoting with delayed pivots (Duff and Reid,
// 1984). It is blocked and right-looking, like LAPACK's dgetrf. Its panel is left-looking, so that a column can be
// rejected unchanged. The candidate pivot
// is the largest cell in the fully summed rows of its column, with no preference for the diagonal.
import type { Arithmetic } from "../../../kernels/machine";
import { type View, gemm } from "../../../kernels/view";
import { swapCells, swapFloats } from "../../../storage/cells";
import { solveLower } from "../../systems/triangular";
import type { FrontIndices } from "./front-indices";
import type { FrontStack } from "./front-stack";

/** Pivots are found this many at a time, and then update the other columns through `gemm`. */
const PANEL_WIDTH = 32;
/**
 * A column that fails the threshold test is tried again after other pivots have changed it, in at most this many
 * passes.
 */
const MAX_PIVOT_PASSES = 3;

/** The cells of scratch that `eliminateFront` takes. */
export function panelScratch(rows: FrontIndices, columns: FrontIndices): number {
  return rows.count * Math.min(columns.fullySummed, PANEL_WIDTH);
}

/**
 * Applies the first `pivots` pivots of a block to its columns from `left` on: U₁₂ = L₁₁⁻¹·A₁₂, and then the Schur
 * complement A₂₂ −= L₂₁·U₁₂.
 */
function updateTrailing(space: Arithmetic, a: View, pivots: number, left: number): void {
  if (pivots === 0 || left === a.columns) return;
  const u = a.block(0, left, pivots);
  solveLower(space, a.block(0, 0, pivots, pivots), u, "unit");
  if (a.rows > pivots) gemm(space.kernels, -1, a.block(pivots, 0, a.rows - pivots, pivots), u, a.block(pivots, left));
}

/**
 * Copies column j of the active block into the panel, which is column-major, and applies the panel's j earlier pivots
 * to it there. So a column that fails the threshold test leaves the front as it was. Returns the offset of its diagonal
 * cell.
 */
function loadColumn({ heap, kernels, planes }: Arithmetic, active: View, j: number, panel: number): number {
  const { rows: height, rowStride } = active;
  const column = panel + j * height;
  for (const plane of planes)
    for (let i = 0, from = plane + active.at + j; i < height; i++, from += rowStride)
      heap[plane + column + i] = heap[from];
  for (let i = 1; i < j; i++) kernels.gemvTransposed(1, i, -1, column, 1, panel + i, height, column + i);
  if (j > 0) kernels.gemvTransposed(height - j, j, -1, column, 1, panel + j, height, column + j);
  return column + j;
}

/**
 * Eliminates each fully summed column that has a pivot in a fully summed row of at least `threshold` times the column's
 * largest magnitude. The pivots move to the leading rows and columns, with L below the diagonal and U on and above it.
 * The rest is the contribution block, in which the other fully summed rows and columns are delayed to the parent. A
 * column of zeros gets a zero pivot. Returns the number of pivots.
 */
export function eliminateFront(
  { space, machine }: FrontStack,
  frontal: View,
  rows: FrontIndices,
  columns: FrontIndices,
  threshold: number,
): number {
  const { heap, kernels, planes } = machine;
  const { at, rows: m, columns: n } = frontal;
  const panel = space.take(panelScratch(rows, columns));
  // With several panels, the columns that are not fully summed are updated once, at the end, by all pivots together.
  const right = columns.fullySummed <= PANEL_WIDTH ? n : columns.fullySummed;
  let k = 0;
  for (let pass = 0, pivotsBefore = -1; pass < MAX_PIVOT_PASSES && k > pivotsBefore; pass++) {
    pivotsBefore = k;
    for (let candidates = columns.fullySummed; k < Math.min(candidates, rows.fullySummed);) {
      const first = k;
      const active = frontal.block(first, first, m - first, right - first);
      while (k < Math.min(candidates, rows.fullySummed, first + PANEL_WIDTH)) {
        const diagonal = loadColumn(machine, active, k - first, panel);
        let best = 0;
        let largest = machine.magnitude(diagonal);
        for (let i = 1; i < rows.fullySummed - k; i++) {
          if (machine.magnitude(diagonal + i) > largest) largest = machine.magnitude(diagonal + (best = i));
        }
        if (largest < threshold * kernels.largest(m - rows.fullySummed, diagonal + rows.fullySummed - k)) {
          // The threshold test failed: swap the column behind the remaining candidates.
          candidates--;
          for (const plane of planes) swapFloats(heap, m, plane + at + k, plane + at + candidates, n);
          swapCells(columns.globalIndex, 1, k, candidates);
          continue;
        }
        if (best > 0) {
          const row = panel + k - first;
          for (const plane of planes) swapFloats(heap, k - first + 1, plane + row, plane + row + best, m - first);
          kernels.swap(n, at + k * n, at + (k + best) * n);
          swapCells(rows.globalIndex, 1, k, k + best);
        }
        if (largest !== 0) machine.divide(m - k - 1, diagonal, diagonal + 1);
        k++;
      }
      kernels.transpose(k - first, m - first, panel, m - first, active.at, n);
      updateTrailing(machine, active, k - first, k - first);
    }
  }
  updateTrailing(machine, frontal, k, right);
  return k;
}
