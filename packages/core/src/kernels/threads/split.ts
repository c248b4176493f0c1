import type { Kernels } from "../kernels";
import { type Arithmetic, Machine } from "../machine";
import type { Team } from "./team";

/** A tile of fewer multiplications than this takes less time than handing it to a thread. */
export const MIN_TILE_WORK = 30_000;
/** Each tile packs one operand again, so a thread gets several tiles only if each has this many rows or columns. */
const MIN_EXTRA_TILE_LINES = 192;

/** How many tiles to make of `lines` rows or columns that take `work` multiplications in all. */
export function tileCount({ members }: Team, lines: number, work: number): number {
  const most = Math.floor(Math.min(lines / 8, work / MIN_TILE_WORK));
  return Math.min(most, members * Math.max(Math.min(Math.floor(lines / members / MIN_EXTRA_TILE_LINES), 4), 1));
}

/** Where a tile starts among lines of equal cost, at a multiple of 4, the size of `gemm`'s register block. */
export function evenStart(lines: number, tile: number, count: number): number {
  return tile === count ? lines : Math.floor((lines * tile) / count / 4) * 4;
}

/** The same among the m rows of an upper trapezoid with n columns. */
export function upperStart(m: number, n: number, tile: number, count: number): number {
  return tile === count ? m : Math.floor((n - Math.sqrt(n * n - (m * (2 * n - m) * tile) / count)) / 4) * 4;
}

/**
 * Gives each thread a range of `lines`, which take `work` multiplications in all, for a whole series of kernel calls. See
 * `Team.run` for what a task may do. If that does not pay, the task gets all the lines.
 */
export function inRanges(
  space: Arithmetic,
  lines: number,
  work: number,
  task: (machine: Arithmetic, first: number, end: number) => void,
): void {
  const { heap, team } = space;
  const count = team ? Math.min(tileCount(team, lines, work), team.members) : 1;
  if (!team || count < 2) task(space, 0, lines);
  else
    team.run(count, (tile, kernels) => {
      task(new Machine(heap, kernels), evenStart(lines, tile, count), evenStart(lines, tile + 1, count));
    });
}

/** A team's kernels, with large products divided by rows or columns of the result. No sum is divided. */
export function splitKernels(team: Team, alone: Kernels): Kernels {
  return {
    ...alone,
    gemm(m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow) {
      const byRows = 2 * m >= n;
      const lines = byRows ? m : n;
      const count = tileCount(team, lines, m * n * k);
      if (count < 2) {
        alone.gemm(m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow);
        return;
      }
      team.run(count, (tile, kernels) => {
        const i = evenStart(lines, tile, count);
        const size = evenStart(lines, tile + 1, count) - i;
        if (byRows) kernels.gemm(size, n, k, sign, a + i * aRow, aRow, aColumn, b, bRow, bColumn, c + i * cRow, cRow);
        else kernels.gemm(m, size, k, sign, a, aRow, aColumn, b + i * bColumn, bRow, bColumn, c + i, cRow);
      });
    },
    gemmUpper(m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow) {
      const count = tileCount(team, m, m * (n - m / 2) * k);
      if (count < 2) {
        alone.gemmUpper(m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow);
        return;
      }
      team.run(count, (tile, kernels) => {
        const i = upperStart(m, n, tile, count);
        const [rows, left, right] = [upperStart(m, n, tile + 1, count) - i, a + i * aRow, b + i * bColumn];
        kernels.gemmUpper(rows, n - i, k, sign, left, aRow, aColumn, right, bRow, bColumn, c + i * cRow + i, cRow);
      });
    },
  };
}
