import { indices, swapFloats } from "../../kernels/cells";
import { maxAbs } from "../../kernels/scaling";
import type { Workspace } from "../../kernels/workspace";
import { solveLower, solveUpperTransposedVector, solveUpperVector, split } from "../systems/triangular";

/** A panel this narrow is one cache line a row, and is eliminated column by column. */
const LEAF_COLUMNS = 8;

/** The cells that `factorPartial` borrows. */
export function panelCells(rows: number, columns: number): number {
  return rows * Math.min(columns, LEAF_COLUMNS);
}

/** Cell (i, j) of L·U is cell (rows[i], columns[j]) of the matrix. */
export interface Pivots {
  readonly rows: number[];
  readonly columns: number[];
  /** The determinant of the two permutations together. */
  sign: number;
}

export function noPivots(rows: number, columns: number): Pivots {
  return { rows: indices(rows), columns: indices(columns), sign: 1 };
}

/** Records an exchange in one of the two orders of `pivots`. */
export function exchange(pivots: Pivots, order: number[], i: number, j: number): void {
  const kept = order[i];
  order[i] = order[j];
  order[j] = kept;
  pivots.sign = -pivots.sign;
}

/** Overwrites the m×n matrix with L below its diagonal and U from it up, taking each column's largest pivot. */
export function factorPartial(space: Workspace, m: number, n: number, a: number): Pivots {
  const pivots = noPivots(m, n);
  const steps = Math.min(m, n);
  factorColumns(space, m, n, a, 0, steps, pivots);
  if (n > steps) solveLower(space, m, n - m, a, n, 1, true, a + m, n);
  return pivots;
}

function factorColumns(
  space: Workspace,
  m: number,
  n: number,
  a: number,
  first: number,
  end: number,
  pivots: Pivots,
): void {
  if (end - first <= LEAF_COLUMNS) {
    factorPanel(space, m, n, a, first, end, pivots);
    return;
  }
  const half = split(end - first);
  const middle = first + half;
  const right = a + first * n + middle;
  factorColumns(space, m, n, a, first, middle, pivots);
  solveLower(space, half, end - middle, a + first * n + first, n, 1, true, right, n);
  space.kernels.gemm(
    m - middle,
    end - middle,
    half,
    -1,
    a + middle * n + first,
    n,
    1,
    right,
    n,
    1,
    a + middle * n + middle,
    n,
  );
  factorColumns(space, m, n, a, middle, end, pivots);
}

/** The panel is eliminated in a transposed copy, where each of its columns is contiguous. */
function factorPanel(
  space: Workspace,
  m: number,
  n: number,
  a: number,
  first: number,
  end: number,
  pivots: Pivots,
): void {
  const { heap, kernels } = space;
  const [height, width] = [m - first, end - first];
  const corner = a + first * n + first;
  const panel = space.take(height * width);
  kernels.transpose(height, width, corner, n, panel, height);
  let largest = maxAbs(heap, panel, height);
  for (let k = 0; k < width; k++) {
    const diagonal = panel + k * height + k;
    const below = height - k - 1;
    let best = 0;
    while (best < below && Math.abs(heap[diagonal + best]) !== largest) best++;
    if (best > 0) {
      swapFloats(heap, width, panel + k, panel + k + best, height);
      kernels.swap(n, a + (first + k) * n, a + (first + k + best) * n);
      exchange(pivots, pivots.rows, first + k, first + k + best);
    }
    if (largest !== 0) kernels.divide(below, heap[diagonal], diagonal + 1);
    // The next column comes last, and its update finds its pivot.
    for (let head = diagonal + (width - 1 - k) * height; head > diagonal; head -= height) {
      if (head > diagonal + height) kernels.axpy(below, -heap[head], diagonal + 1, head + 1);
      else largest = kernels.axpyMax(below, -heap[head], diagonal + 1, head + 1);
    }
  }
  kernels.transpose(width, height, panel, height, corner, n);
  space.top = panel;
}

/**
 * As `factorPartial`, but the pivot is the first largest magnitude, in row-major order, of all that is left.
 * Stops when the rest is exactly zero. Each update also finds its row's largest magnitude, so the search is free.
 */
export function factorComplete({ heap, kernels }: Workspace, m: number, n: number, a: number): Pivots {
  const pivots = noPivots(m, n);
  let best = 0;
  let largest = 0;
  for (let i = 0; i < m; i++) {
    const size = maxAbs(heap, a + i * n, n);
    if (size > largest) {
      largest = size;
      best = i;
    }
  }
  for (let k = 0; largest > 0; k++) {
    const top = a + k * n;
    if (best !== k) {
      kernels.swap(n, top, a + best * n);
      exchange(pivots, pivots.rows, k, best);
    }
    let column = k;
    while (column < n - 1 && Math.abs(heap[top + column]) !== largest) column++;
    if (column !== k) {
      swapFloats(heap, m, a + k, a + column, n);
      exchange(pivots, pivots.columns, k, column);
    }
    largest = 0;
    for (let i = k + 1; i < m; i++) {
      const head = a + i * n + k;
      const size = kernels.axpyMax(n - k - 1, -(heap[head] /= heap[top + k]), top + k + 1, head + 1);
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
  }
  return pivots;
}

/** x ← (L·U)⁻¹·x for one vector and packed factors. */
export function substitute(space: Workspace, n: number, lu: number, x: number): void {
  for (let i = 1; i < n; i++) space.heap[x + i] -= space.kernels.dot(i, lu + i * n, x);
  solveUpperVector(space, n, lu, x);
}

export function substituteTransposed(space: Workspace, n: number, lu: number, x: number): void {
  solveUpperTransposedVector(space, n, lu, x);
  for (let i = n - 1; i > 0; i--) space.kernels.axpy(i, -space.heap[x + i], lu + i * n, x);
}
