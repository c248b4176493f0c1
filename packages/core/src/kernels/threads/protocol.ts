// How a job reaches the threads. A job is a row of tiles, and a tile is a list of kernel calls, written as numbers.
// The first constants are indices into the shared `control` array.
import type { Kernel } from "../backend/link";

/** Counts the jobs. Idle workers sleep on it. */
export const EPOCH = 0;
export const TILES = 1;
export const STOPPED = 2;
/** Counts the times that the memory grew or a module was added. */
export const CHANGES = 3;
/** The count of kernel modules, and from `MODULE_ENDS` on, where each one's bytes end, after a leading 0. */
export const MODULES = 4;
export const MODULE_ENDS = 5;
/** The tiles that are not finished. The caller sleeps on it. */
export const PENDING = 16;
/** The tiles that workers have ever taken. */
export const WORKER_TILES = 17;
/** For each tile, 1 until a thread takes it. */
export const UNCLAIMED = 32;
/** Where each tile's calls start, and where the last one's end. */
export const STARTS = 96;
export const MAX_TILES = 64;
export const CONTROL_WORDS = 176;
/** The number of a kernel, and its arguments. */
export const CALL_CELLS = 13;

/** One of a team's threads. The caller is member 0. */
export interface Member {
  readonly control: Int32Array;
  readonly calls: Float64Array;
  readonly member: number;
  readonly members: number;
}

/** What a worker is sent, once. */
export interface WorkerData extends Member {
  /** A `WebAssembly.Memory`. The published types hold this one, and must compile without the DOM's. */
  readonly memory: { readonly buffer: ArrayBuffer; grow(pages: number): number };
  readonly code: Uint8Array;
  /** Where this member's packing buffers lie. */
  readonly buffers: number;
  /** How many times a thread polls before it sleeps. */
  readonly spinCount: number;
  /** The caller's backend, and the addon's file if that is native. */
  readonly backend: string;
  readonly path: string;
}

/** Does the member's own share of the present job, and then what the others have left, from the far end. */
export function takeTiles({ control, calls: c, member, members }: Member, kernels: () => readonly Kernel[]): void {
  const count = control[TILES];
  const [first, end] = [Math.floor((member * count) / members), Math.floor(((member + 1) * count) / members)];
  for (let k = 0; k < count; k++) {
    const tile = first + k < end ? first + k : (end - 1 - k + count) % count;
    if (Atomics.compareExchange(control, UNCLAIMED + tile, 1, 0) !== 1) continue;
    const numbered = kernels();
    for (let at = control[STARTS + tile]; at < control[STARTS + tile + 1]; at += CALL_CELLS) {
      // prettier-ignore
      numbered[c[at]](c[at + 1], c[at + 2], c[at + 3], c[at + 4], c[at + 5], c[at + 6], c[at + 7], c[at + 8], c[at + 9], c[at + 10], c[at + 11], c[at + 12]);
    }
    if (member > 0) Atomics.add(control, WORKER_TILES, 1);
    if (Atomics.sub(control, PENDING, 1) === 1 && member > 0) Atomics.notify(control, PENDING);
  }
}
