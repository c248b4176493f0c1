import { type Arithmetic, Machine } from "../../kernels/machine";
import { evenStart, tileCount } from "../../kernels/threads/split";

/** Up to this many rows, a triangle is solved row by row; a larger one is halved, which puts the work into `gemm`. */
const LEAF_ROWS = 16;

/** About half of n, on a boundary of the product's 4×4 tiles. */
export function split(n: number): number {
  return ((n + 7) >> 3) << 2;
}

/** Up to this many rows, threads take whole columns of the right-hand side. Above, they share each product. */
const SHARED_ROWS = 256;

/** Has the threads solve a range of columns each, if that pays, and says whether they did. */
function shareColumns(
  { heap, team }: Arithmetic,
  n: number,
  width: number,
  solve: (alone: Arithmetic, first: number, count: number) => void,
): boolean {
  if (!team || n > SHARED_ROWS) return false;
  const count = Math.min(tileCount(team, width, (n * n * width) / 2), team.members);
  if (count < 2) return false;
  team.run(count, (tile, kernels) => {
    const first = evenStart(width, tile, count);
    solve(new Machine(heap, kernels), first, evenStart(width, tile + 1, count) - first);
  });
  return true;
}

/** B ← L⁻¹·B for an n×n lower triangle L, with any strides, and B n×width. A `unit` diagonal is not read. */
export function solveLower(
  space: Arithmetic,
  n: number,
  width: number,
  l: number,
  lRow: number,
  lColumn: number,
  unit: boolean,
  b: number,
  bRow: number,
): void {
  const { kernels } = space;
  if (n <= LEAF_ROWS) {
    for (let i = 0; i < n; i++) {
      if (i > 0) kernels.combine(width, i, -1, l + i * lRow, lColumn, b, bRow, b + i * bRow);
      if (!unit) space.divide(width, l + i * (lRow + lColumn), b + i * bRow);
    }
    return;
  }
  const columns = (alone: Arithmetic, first: number, count: number): void => {
    solveLower(alone, n, count, l, lRow, lColumn, unit, b + first, bRow);
  };
  if (shareColumns(space, n, width, columns)) return;
  const half = split(n);
  const rest = b + half * bRow;
  solveLower(space, half, width, l, lRow, lColumn, unit, b, bRow);
  kernels.gemm(n - half, width, half, -1, l + half * lRow, lRow, lColumn, b, bRow, 1, rest, bRow);
  solveLower(space, n - half, width, l + half * (lRow + lColumn), lRow, lColumn, unit, rest, bRow);
}

/** B ← U⁻¹·B for a row-major upper triangle U. Each cell subtracts its terms left to right, then divides. */
export function solveUpperByRows(
  space: Arithmetic,
  n: number,
  width: number,
  u: number,
  uRow: number,
  b: number,
  bRow: number,
): void {
  const { kernels } = space;
  for (let i = n - 1; i >= 0; i--) {
    const diagonal = u + i * uRow + i;
    if (i < n - 1) kernels.combine(width, n - 1 - i, -1, diagonal + 1, 1, b + (i + 1) * bRow, bRow, b + i * bRow);
    space.divide(width, diagonal, b + i * bRow);
  }
}

/** B ← U⁻¹·B, blocked. */
export function solveUpper(
  space: Arithmetic,
  n: number,
  width: number,
  u: number,
  uRow: number,
  b: number,
  bRow: number,
): void {
  if (n <= LEAF_ROWS) {
    solveUpperByRows(space, n, width, u, uRow, b, bRow);
    return;
  }
  const columns = (alone: Arithmetic, first: number, count: number): void => {
    solveUpper(alone, n, count, u, uRow, b + first, bRow);
  };
  if (shareColumns(space, n, width, columns)) return;
  const half = split(n);
  solveUpper(space, n - half, width, u + half * uRow + half, uRow, b + half * bRow, bRow);
  space.kernels.gemm(half, width, n - half, -1, u + half, uRow, 1, b + half * bRow, bRow, 1, b, bRow);
  solveUpper(space, half, width, u, uRow, b, bRow);
}
