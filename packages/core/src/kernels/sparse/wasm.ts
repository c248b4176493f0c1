import { BINARY } from "../../generated/sparse-binary";
import { extension } from "../extension";
import { type Workspace, activeKernels, withWorkspace } from "../workspace";
import { BLOCK_CELLS, type SparseKernels } from "./kernels";
import { PLAIN_SPARSE } from "./plain";

/** Past this a run stays on ordinary arrays, which are allocated only as it needs them. */
const MOST_CELLS = 400_000_000;

/** A shorter vector is done before another thread has heard of it. */
export const LEAST_SHARED_CELLS = 4 * BLOCK_CELLS;
const TILES_PER_THREAD = 4;

type Exports = Record<"dotBlock" | "blend" | "advance" | "multiply" | "sweep", (...args: number[]) => void>;
/** A kernel call on `count` cells that lie `skip` bytes into each vector. A sum goes to the byte address `total`. */
type BlockCall = (wasm: Exports, count: number, skip: number, total: number) => void;

const exportsIn = /* @__PURE__ */ extension<Exports>(BINARY);

/** A function that makes a call for each block of n cells, on all threads, and adds up their sums. */
function blockwise({ heap, team }: Workspace, wasm: Exports, totals: number): (n: number, call: BlockCall) => number {
  const callRange = (kernels: Exports, n: number, call: BlockCall, first: number, end: number): void => {
    for (let k = first; k < end; k++)
      call(kernels, Math.min(BLOCK_CELLS, n - k * BLOCK_CELLS), 8 * k * BLOCK_CELLS, 8 * (totals + k));
  };
  return (n, call) => {
    const blocks = Math.ceil(n / BLOCK_CELLS);
    if (team && n >= LEAST_SHARED_CELLS) {
      const tiles = Math.min(blocks, TILES_PER_THREAD * team.members);
      const start = (tile: number): number => Math.floor((blocks * tile) / tiles);
      team.run(tiles, (tile, recorder) => {
        callRange(recorder as unknown as Exports, n, call, start(tile), start(tile + 1));
      });
    } else callRange(wasm, n, call, 0, blocks);
    let sum = 0;
    for (let k = 0; k < blocks; k++) sum += heap[totals + k];
    return sum;
  };
}

function kernelsIn(space: Workspace, wasm: Exports, totals: number): SparseKernels {
  const [{ buffer }, inBlocks] = [space.heap, blockwise(space, wasm, totals)];
  return {
    vector: (length) => new Float64Array(buffer, 8 * space.zeros(length), length),
    adopt<T extends Float64Array | Int32Array>(array: T): T {
      const at = 8 * space.take(Math.ceil(array.byteLength / 8));
      const copy =
        array instanceof Int32Array
          ? new Int32Array(buffer, at, array.length)
          : new Float64Array(buffer, at, array.length);
      copy.set(array);
      return copy as T;
    },
    dot: (x, y) =>
      inBlocks(y.length, (kernels, count, skip, total) => {
        kernels.dotBlock(count, x.byteOffset + skip, y.byteOffset + skip, total);
      }),
    blend: (z, alpha, x, beta, y) =>
      inBlocks(z.length, (kernels, count, skip, total) => {
        kernels.blend(count, z.byteOffset + skip, alpha, x.byteOffset + skip, beta, y.byteOffset + skip, total);
      }),
    advance(x, alpha, p, beta, z) {
      inBlocks(x.length, (kernels, count, skip) => {
        kernels.advance(count, x.byteOffset + skip, alpha, p.byteOffset + skip, beta, z.byteOffset + skip);
      });
    },
    multiply: ({ rows, starts, indices, values }, x, y, w) =>
      inBlocks(rows, (kernels, count, skip, total) => {
        kernels.multiply(
          count,
          starts.byteOffset + skip / 2,
          indices.byteOffset,
          values.byteOffset,
          x.byteOffset,
          y.byteOffset + skip,
          w.byteOffset + skip,
          total,
        );
      }),
    sweep: ({ rows, starts, indices, values }, factors, b, old, x, step, keep) => {
      wasm.sweep(
        rows,
        starts.byteOffset,
        indices.byteOffset,
        values.byteOffset,
        factors.byteOffset,
        b.byteOffset,
        old.byteOffset,
        x.byteOffset,
        step,
        keep,
      );
    },
  };
}

/**
 * Runs a routine whose vectors and adopted arrays take up to `cells` cells. They mean nothing once it returns.
 * With `work` it may get threads, on the terms of `withWorkspace`.
 */
export function withSparseKernels<T>(cells: number, routine: (kernels: SparseKernels) => T, work: number): T {
  if (cells > MOST_CELLS || activeKernels() === "plain") return routine(PLAIN_SPARSE);
  const blocks = Math.ceil(cells / BLOCK_CELLS);
  const inWorkspace = (space: Workspace): T => {
    const wasm = (space.team?.adopt(BINARY) as Exports | undefined) ?? (space.memory && exportsIn(space.memory));
    return routine(wasm ? kernelsIn(space, wasm, space.take(blocks)) : PLAIN_SPARSE);
  };
  return withWorkspace(cells + blocks, inWorkspace, work);
}
