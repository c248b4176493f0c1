// Triangular solves with many right-hand sides, as BLAS's dtrsm with the triangle on the left. They are blocked by
// recursive halving, which puts most of the work into `gemm`.
import type { Arithmetic } from "../../kernels/machine";
import { inRanges } from "../../kernels/threads/split";
import { type View, gemm } from "../../kernels/view";

/** Up to this many rows, a triangle is solved row by row. A larger one is halved. */
const LEAF_ROWS = 16;

/** About half of n, at a multiple of 4, the size of `gemm`'s register block. */
export function splitPoint(n: number): number {
  return ((n + 7) >> 3) << 2;
}

/** Up to this many rows, threads take whole columns of the right-hand side. Above, they share each product. */
const MAX_COLUMN_PARALLEL_ROWS = 256;

/** Runs a solve on B, or has each thread run it on a range of the columns. */
function byColumns(space: Arithmetic, b: View, solve: (machine: Arithmetic, part: View) => void): void {
  const { rows: n, columns } = b;
  inRanges(space, columns, n > MAX_COLUMN_PARALLEL_ROWS ? 0 : (n * n * columns) / 2, (machine, first, end) => {
    solve(machine, b.block(0, first, n, end - first));
  });
}

/** B ← L⁻¹·B for a lower triangle L with any strides. The rows of B must be contiguous. A unit diagonal is not read. */
export function solveLower(space: Arithmetic, l: View, b: View, diagonal?: "unit"): void {
  const { rows: n, columns } = b;
  if (n <= LEAF_ROWS) {
    for (let i = 0, row = b.at; i < n; i++, row += b.rowStride) {
      if (i > 0) space.kernels.gemvTransposed(columns, i, -1, l.offset(i, 0), l.columnStride, b.at, b.rowStride, row);
      if (!diagonal) space.divide(columns, l.offset(i, i), row);
    }
    return;
  }
  const half = splitPoint(n);
  byColumns(space, b, (machine, part) => {
    const [top, bottom] = [part.block(0, 0, half), part.block(half, 0)];
    solveLower(machine, l.block(0, 0, half, half), top, diagonal);
    gemm(machine.kernels, -1, l.block(half, 0, n - half, half), top, bottom);
    solveLower(machine, l.block(half, half), bottom, diagonal);
  });
}

/** B ← U⁻¹·B for a row-major upper triangle U, unblocked. Each cell subtracts its terms left to right, then divides. */
export function solveUpperUnblocked(space: Arithmetic, u: View, b: View): void {
  const { rows: n, columns, rowStride } = b;
  for (let i = n - 1; i >= 0; i--) {
    const diagonal = u.offset(i, i);
    const row = b.offset(i, 0);
    if (i < n - 1)
      space.kernels.gemvTransposed(columns, n - 1 - i, -1, diagonal + 1, 1, row + rowStride, rowStride, row);
    space.divide(columns, diagonal, row);
  }
}

/** The same, blocked. */
export function solveUpper(space: Arithmetic, u: View, b: View): void {
  const n = b.rows;
  if (n <= LEAF_ROWS) {
    solveUpperUnblocked(space, u, b);
    return;
  }
  const half = splitPoint(n);
  byColumns(space, b, (machine, part) => {
    const [top, bottom] = [part.block(0, 0, half), part.block(half, 0)];
    solveUpper(machine, u.block(half, half), bottom);
    gemm(machine.kernels, -1, u.block(0, half, half), bottom, top);
    solveUpper(machine, u.block(0, 0, half, half), top);
  });
}
