// The scratch memory of routines, which LAPACK's callers would pass as `work`. It is allocated as a stack, and reused between calls.
import { BINARY } from "../generated/binary";
import { copyCells } from "../storage/cells";
import { type Backend, chooseAgain, chosenBackend } from "./backend/choice";
import { type Linker, linkerOver } from "./backend/linker";
import { RESERVED_CELLS, newMemory } from "./backend/wasm";
import { Machine } from "./machine";
import { PlainKernels } from "./plain";
import { borrowTeam, dismissTeam, returnTeam } from "./threads/pool";
import { LostWorker, type Team } from "./threads/team";

/** Up to here, calling into WebAssembly costs more than its loops save. */
const MAX_PLAIN_CELLS = 512;
/** A memory past 32 MiB is dropped after use, since WebAssembly cannot shrink one. */
const MAX_KEPT_CELLS = 4_194_304;
/** A routine of fewer multiplications than this gains nothing from threads. */
const MIN_THREADED_WORK = 800_000;

/** A `Machine` with a stack allocator. A whole routine runs inside one, so its data is copied in and out once. */
export class Workspace extends Machine {
  /** The first free cell. A routine frees its scratch by setting this back. */
  top: number;
  /** The end of the cells that were asked for. */
  end = 0;
  /** The data that `keepResident` has left here, and whose it is. */
  resident?: { readonly owner: symbol; readonly loaded: unknown };

  constructor(
    heap: Float64Array,
    /** Gives the kernels of further modules over this heap. */
    readonly link: Linker,
    readonly base: number,
    team?: Team,
  ) {
    super(heap, team?.kernels ?? link(BINARY, () => new PlainKernels(heap)), team);
    this.top = base;
  }

  /** Frees all cells, and allows `cells` to be taken. */
  reset(cells: number): this {
    this.resident = undefined;
    this.top = this.base;
    this.end = this.base + cells;
    if (forced) this.heap.fill(NaN, this.top, this.end);
    return this;
  }

  /** Allocates cells without clearing them. */
  take(count: number): number {
    this.top += count;
    if (this.top > this.end) throw new RangeError("a routine took more workspace than it asked for");
    return this.top - count;
  }

  zeros(count: number): number {
    const at = this.take(count);
    this.clear(at, count);
    return at;
  }

  clear(at: number, count: number): void {
    if (count > 32) this.heap.fill(0, at, at + count);
    else for (let i = 0; i < count; i++) this.heap[at + i] = 0;
  }

  /** Takes a rows×columns matrix with ones on its diagonal. */
  identity(rows: number, columns = rows): number {
    const at = this.zeros(rows * columns);
    for (let i = Math.min(rows, columns) - 1; i >= 0; i--) this.heap[at + i * columns + i] = 1;
    return at;
  }

  load(values: Float64Array): number {
    const at = this.take(values.length);
    this.heap.set(values, at);
    return at;
  }

  read(at: number, count: number): Float64Array {
    return copyCells(this.heap, at, count);
  }
}

let forced: Backend | undefined;
let idleSmall: Workspace | undefined;
let idleLarge: Workspace | undefined;

/** For tests: runs every size on the best backend up to this one, with NaN in all scratch. `undefined` undoes that. */
export function forceKernels(best: Backend | undefined): void {
  if (best === forced) return;
  chooseAgain((forced = best));
  idleLarge = undefined;
  dismissTeam();
}

function isSmall(cells: number): boolean {
  return cells <= MAX_PLAIN_CELLS && (forced ?? "plain") === "plain";
}

function smallWorkspace(): Workspace {
  const heap = new Float64Array(MAX_PLAIN_CELLS);
  return new Workspace(heap, linkerOver({ heap, buffers: 0 }), 0);
}

function largeWorkspace(cells: number): Workspace {
  if (idleLarge && idleLarge.base + cells <= idleLarge.heap.length) return idleLarge;
  const { backend, hasWasm, native } = chosenBackend();
  const base = backend === "plain" ? 0 : RESERVED_CELLS;
  // Untouched pages cost nothing, so one memory of the kept size serves every smaller call.
  const memory = hasWasm ? newMemory(base + Math.max(cells, MAX_KEPT_CELLS)) : undefined;
  const heap = memory ? new Float64Array(memory.buffer) : new Float64Array(base + cells);
  return new Workspace(heap, linkerOver({ heap, buffers: 0, native }, memory), base);
}

/** A workspace of `cells` cells, which is the caller's alone until it is released. */
export function acquireWorkspace(cells: number): Workspace {
  const small = isSmall(cells);
  const space = small ? (idleSmall ?? smallWorkspace()) : largeWorkspace(cells);
  if (small) idleSmall = undefined;
  else if (space === idleLarge) idleLarge = undefined;
  return space.reset(cells);
}

export function releaseWorkspace(space: Workspace): void {
  if (space.heap.length <= MAX_PLAIN_CELLS) idleSmall = space;
  else if (space.heap.length <= space.base + MAX_KEPT_CELLS) idleLarge = space;
}

/**
 * Gives a function that runs routines on data that `load` copies into WebAssembly memory. The copy stays between calls until
 * other work needs that memory, so repeated solves with kept factors copy them once. The function says whether it ran the
 * routine, which it does not if the data are too small to gain or too large to stay, or `load` declines.
 */
export function keepResident<Loaded>(
  cells: number,
  load: (space: Workspace) => Loaded | undefined,
): (routine: (loaded: Loaded) => void) => boolean {
  const owner = Symbol();
  return (routine) => {
    if (isSmall(cells) || cells > MAX_KEPT_CELLS || !chosenBackend().hasWasm) return false;
    const space = idleLarge?.resident?.owner === owner ? idleLarge : acquireWorkspace(cells);
    if (space === idleLarge) idleLarge = undefined;
    try {
      const loaded = (space.resident ??= { owner, loaded: load(space) }).loaded as Loaded | undefined;
      if (loaded) routine(loaded);
      return loaded !== undefined;
    } finally {
      releaseWorkspace(space);
    }
  };
}

/** The routine's result on several threads, or nothing if there are none, or they fail. */
function withTeam<T>(cells: number, routine: (space: Workspace) => T, work: number): [T] | undefined {
  const team = borrowTeam(work);
  if (!team) return undefined;
  let state: Parameters<typeof returnTeam>[0] = "large";
  try {
    const heap = team.heap(Math.max(cells, MAX_KEPT_CELLS));
    if (!heap) return undefined;
    if (heap.length <= team.base + MAX_KEPT_CELLS) state = "small";
    return [routine(new Workspace(heap, team.link, team.base, team).reset(cells))];
  } catch (error) {
    if (!(error instanceof LostWorker)) throw error;
    state = "lost";
    return undefined;
  } finally {
    returnTeam(state);
  }
}

/**
 * Runs a routine in a workspace of `cells` cells. Offsets mean nothing once it returns.
 * A routine that states its `work`, in multiplications, may get threads. It must then change nothing outside the
 * workspace, since it is run again if a worker dies.
 */
export function withWorkspace<T>(cells: number, routine: (space: Workspace) => T, work = 0): T {
  const shared = work >= MIN_THREADED_WORK ? withTeam(cells, routine, work) : undefined;
  if (shared) return shared[0];
  const space = acquireWorkspace(cells);
  try {
    return routine(space);
  } finally {
    releaseWorkspace(space);
  }
}
