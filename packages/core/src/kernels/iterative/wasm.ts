// The iterative kernels in WebAssembly: calls of assembly/iterative.ts, block by block, on threads if there are any.
import { BINARY } from "../../generated/iterative-binary";
import { chosenBackend } from "../backend/choice";
import { type Workspace, withWorkspace } from "../workspace";
import { BLOCK_CELLS, type IterativeKernels } from "./kernels";
import { PLAIN_ITERATIVE } from "./plain";

/** Past this a run stays on ordinary arrays, which are allocated only as it needs them. */
const MAX_WORKSPACE_CELLS = 400_000_000;

/** A kernel finishes a shorter vector in less time than it takes to hand work to another thread. */
export const MIN_THREADED_LENGTH = 4 * BLOCK_CELLS;
const TILES_PER_THREAD = 4;

type Exports = Record<"dotBlock" | "waxpby" | "cgUpdate" | "multiply" | "sweep", (...args: number[]) => void>;
/**
 * A kernel call on the `count` cells that start `offset` bytes into each vector. A sum goes to the byte address
 * `total`.
 */
type BlockCall = (wasm: Exports, count: number, offset: number, total: number) => void;

/** A function that calls a kernel on each block of a vector of n cells, on all threads, and adds the sums in order. */
function blockwise({ heap, team }: Workspace, wasm: Exports, totals: number): (n: number, call: BlockCall) => number {
  const callRange = (kernels: Exports, n: number, call: BlockCall, first: number, end: number): void => {
    for (let k = first; k < end; k++)
      call(kernels, Math.min(BLOCK_CELLS, n - k * BLOCK_CELLS), 8 * k * BLOCK_CELLS, 8 * (totals + k));
  };
  return (n, call) => {
    const blocks = Math.ceil(n / BLOCK_CELLS);
    if (team && n >= MIN_THREADED_LENGTH) {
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

function kernelsIn(space: Workspace, wasm: Exports, totals: number): IterativeKernels {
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
      inBlocks(y.length, (kernels, count, offset, total) => {
        kernels.dotBlock(count, x.byteOffset + offset, y.byteOffset + offset, total);
      }),
    waxpby: (z, alpha, x, beta, y) =>
      inBlocks(z.length, (kernels, count, offset, total) => {
        kernels.waxpby(count, z.byteOffset + offset, alpha, x.byteOffset + offset, beta, y.byteOffset + offset, total);
      }),
    cgUpdate(x, alpha, p, beta, z) {
      inBlocks(x.length, (kernels, count, offset) => {
        kernels.cgUpdate(count, x.byteOffset + offset, alpha, p.byteOffset + offset, beta, z.byteOffset + offset);
      });
    },
    multiply: ({ rows, starts, indices, values }, x, y, w) =>
      inBlocks(rows, (kernels, count, offset, total) => {
        kernels.multiply(
          count,
          starts.byteOffset + offset / 2,
          indices.byteOffset,
          values.byteOffset,
          x.byteOffset,
          y.byteOffset + offset,
          w.byteOffset + offset,
          total,
        );
      }),
    sweep: ({ rows, starts, indices, values }, factors, b, old, x, step, oldWeight) => {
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
        oldWeight,
      );
    },
  };
}

/** The cells that the kernels themselves take in a workspace whose vectors have up to `cells` cells. */
export function kernelCells(cells: number): number {
  return Math.ceil(cells / BLOCK_CELLS);
}

/** The kernels for vectors in this workspace. Without WebAssembly they are the plain ones, which take any array. */
export function iterativeKernelsIn(space: Workspace, cells: number): IterativeKernels {
  const wasm = space.link<Exports | undefined>(BINARY, () => undefined);
  return wasm ? kernelsIn(space, wasm, space.take(kernelCells(cells))) : PLAIN_ITERATIVE;
}

/**
 * Runs a routine whose vectors and adopted arrays take up to `cells` cells. They mean nothing once it returns.
 * With `work` it may get threads, on the terms of `withWorkspace`.
 */
export function withIterativeKernels<T>(cells: number, routine: (kernels: IterativeKernels) => T, work: number): T {
  if (cells > MAX_WORKSPACE_CELLS || !chosenBackend().hasWasm) return routine(PLAIN_ITERATIVE);
  return withWorkspace(cells + kernelCells(cells), (space) => routine(iterativeKernelsIn(space, cells)), work);
}
