import { BINARY } from "../../generated/binary";
import { IMPORTS } from "../../generated/imports";
import { chosenBackend } from "../backend/choice";
import { type Kernel, type KernelTable, type Site, instantiate } from "../backend/link";
import type { Linker } from "../backend/linker";
import { CELLS_PER_PAGE, RESERVED_CELLS, bytesOf } from "../backend/wasm";
import type { Kernels } from "../kernels";
import type { Host } from "./host";
import * as Slot from "./protocol";
import { splitKernels } from "./split";

const MAX_CALLS = 16_384;
const CODE_BYTES = 65_536;
/** A worker counts as dead after this long, plus four times the caller's time on the job. */
const WORKER_TIMEOUT_MS = 2000;
const WAIT_SLICE_MS = 100;
/** A thread with a core of its own polls this many times, for a fraction of a millisecond, before it sleeps: waking is slow. */
const SPINS = 50_000;
/** If the caller waits this much longer for a job's last tile than its own tiles took, a worker has lost its core. */
const MIN_STALL_MS = 1;
/** The caller then works alone for this many times the stall, and the workers sleep. That bounds what stalls can cost. */
const BACK_OFF_FACTOR = 8;

/** A thread took a tile and did not finish it, so the cells of the shared memory cannot be trusted. */
export class LostWorker extends Error {}

/** The same module over a shared memory. The build tries this on every module, and fails unless it links. */
function overSharedMemory(base64: string): Uint8Array<ArrayBuffer> {
  return bytesOf(atob(base64).replace(IMPORTS.own, IMPORTS.shared));
}

/** The calling thread and its workers, over one memory. */
export class Team {
  /** The first cell after the members' packing buffers. */
  readonly base: number;
  /** The main kernels, with large products divided among the members. */
  readonly kernels: Kernels;
  private readonly memory = new WebAssembly.Memory({ initial: 0, maximum: 65_536, shared: true });
  private readonly control = new Int32Array(new SharedArrayBuffer(4 * Slot.CONTROL_WORDS));
  private readonly calls = new Float64Array(new SharedArrayBuffer(8 * Slot.CALL_CELLS * MAX_CALLS));
  private readonly code = new Uint8Array(new SharedArrayBuffer(CODE_BYTES));
  readonly #site: Site;
  readonly #caller: Slot.Member;
  readonly #modules = new Map<string, KernelTable>();
  readonly #numbered: Kernel[] = [];
  readonly #direct: KernelTable = {};
  readonly #recorder: KernelTable = {};
  readonly #workers: ReturnType<Host["start"]>[] = [];
  private readonly spinCount: number;
  #recorded = 0;
  #aloneUntil = 0;

  constructor(
    host: Host,
    readonly members: number,
  ) {
    this.base = members * RESERVED_CELLS;
    this.spinCount = members <= host.cores ? SPINS : 100;
    const [{ memory, control, calls, code, spinCount }, { backend, native, path }] = [this, chosenBackend()];
    this.#site = { heap: new Float64Array(0), buffers: 0, native };
    this.#caller = { control, calls, member: 0, members };
    this.kernels = splitKernels(this, this.#addModule(BINARY) as unknown as Kernels);
    const shared = { ...this.#caller, memory, code, spinCount, backend, path: native ? path : "" };
    try {
      for (let member = 1; member < members; member++)
        this.#workers.push(host.start({ ...shared, member, buffers: member * RESERVED_CELLS }));
    } catch (error) {
      if (this.#workers.length === 0) throw error;
    }
  }

  /** The tiles that workers have done. */
  get helped(): number {
    return Atomics.load(this.control, Slot.WORKER_TILES);
  }

  /** The whole memory, if it can grow to `cells` cells after `base`. */
  heap(cells: number): Float64Array | undefined {
    const missing = Math.ceil((this.base + cells - this.memory.buffer.byteLength / 8) / CELLS_PER_PAGE);
    if (missing > 0) {
      try {
        this.memory.grow(missing);
      } catch {
        return undefined;
      }
      Atomics.add(this.control, Slot.CHANGES, 1);
    }
    return (this.#site.heap = new Float64Array(this.memory.buffer));
  }

  /** Gives every member a module of kernels, and returns the caller's. */
  readonly link = ((base64: string) => this.#modules.get(base64) ?? this.#addModule(base64)) as Linker;

  #addModule(base64: string): KernelTable {
    const { control, calls } = this;
    const bytes = overSharedMemory(base64);
    const kernels = instantiate(new WebAssembly.Module(bytes), this.memory, this.#site);
    for (const [name, kernel] of Object.entries(kernels)) {
      const number = this.#numbered.push((this.#direct[name] = kernel)) - 1;
      this.#recorder[name] = (...args) => {
        const at = this.#recorded;
        this.#recorded += Slot.CALL_CELLS;
        calls[at] = number;
        for (let i = 0; i < args.length; i++) calls[at + 1 + i] = args[i];
      };
    }
    const end = Slot.MODULE_ENDS + this.#modules.size;
    this.code.set(bytes, control[end]);
    control[end + 1] = control[end] + bytes.length;
    Atomics.add(control, Slot.MODULES, 1);
    Atomics.add(control, Slot.CHANGES, 1);
    this.#modules.set(base64, kernels);
    return kernels;
  }

  /**
   * Runs `count` tasks that touch different cells. A task only notes its kernel calls, which some thread makes later:
   * it must not need what they return or write, and must change nothing itself.
   */
  run(count: number, task: (tile: number, kernels: Kernels) => void): void {
    const { control } = this;
    const isShared = count <= Slot.MAX_TILES && performance.now() > this.#aloneUntil;
    this.#recorded = 0;
    for (let tile = 0; isShared && tile < count; tile++) {
      task(tile, this.#recorder as unknown as Kernels);
      control[Slot.STARTS + tile + 1] = this.#recorded;
    }
    if (!isShared || this.#recorded > this.calls.length) {
      for (let tile = 0; tile < count; tile++) task(tile, this.#direct as unknown as Kernels);
      return;
    }
    control[Slot.TILES] = count;
    Atomics.store(control, Slot.PENDING, count);
    for (let tile = 0; tile < count; tile++) Atomics.store(control, Slot.UNCLAIMED + tile, 1);
    this.#wake();
    const started = performance.now();
    try {
      Slot.takeTiles(this.#caller, () => this.#numbered);
    } catch {
      // The workers may still be writing. Run alone, the routine throws the same error.
      throw new LostWorker();
    }
    const ownTime = performance.now() - started;
    this.#awaitTiles(ownTime);
    const stall = performance.now() - started - 2 * ownTime;
    if (stall > MIN_STALL_MS) this.#aloneUntil = performance.now() + BACK_OFF_FACTOR * stall;
  }

  /** Ends the workers. The memory goes with the last reference to it. */
  terminate(): void {
    Atomics.store(this.control, Slot.STOPPED, 1);
    this.#wake();
    for (const worker of this.#workers) worker.terminate();
  }

  #wake(): void {
    Atomics.add(this.control, Slot.EPOCH, 1);
    Atomics.notify(this.control, Slot.EPOCH);
  }

  #awaitTiles(ownTime: number): void {
    const { control } = this;
    for (let spins = 0; spins < this.spinCount; spins++) if (Atomics.load(control, Slot.PENDING) === 0) return;
    // Timed-out waits are counted, since the clock runs on while a process is suspended.
    let waits = (WORKER_TIMEOUT_MS + 4 * ownTime) / WAIT_SLICE_MS;
    for (let pending; (pending = Atomics.load(control, Slot.PENDING)) > 0;)
      if (Atomics.wait(control, Slot.PENDING, pending, WAIT_SLICE_MS) === "timed-out" && --waits < 0)
        throw new LostWorker();
  }
}
