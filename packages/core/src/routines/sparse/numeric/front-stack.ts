// The multifrontal method's stack of contribution blocks. It differs from the usual single stack in two ways. There are
// two stacks, one at each end of a workspace, for fronts of even and of odd depth in the assembly tree. And a
// contribution block stays in place, inside its whole frontal matrix. A front's children are then the top of the other
// stack, and nothing is ever copied to close a gap. The imaginary parts of complex fronts lie in the workspace's second
// half, at the same places.
import { checkCancelled } from "../../../cancellation";
import { arithmeticOf } from "../../../kernels/complex-machine";
import { interruptible } from "../../../kernels/interruptible";
import type { Arithmetic } from "../../../kernels/machine";
import { type Workspace, acquireWorkspace, releaseWorkspace, withWorkspace } from "../../../kernels/workspace";
import { fillLimitError } from "../symbolic/analysis";

/** A little under the 4 GiB that WebAssembly can address. */
const MAX_STACK_CELLS = 500_000_000;

/** The floats in a cell, and whether products conjugate their first factor, as Cholesky's do. */
export interface CellKind {
  readonly parts: number;
  readonly conjugating?: boolean;
}

/**
 * The frontal matrices whose contribution blocks are not yet assembled into their parents. Fronts must come in
 * postorder.
 */
export class FrontStack {
  /**
   * The workspace, which a larger one replaces when it runs out. What lies between the stacks can be taken as scratch.
   */
  space: Workspace;
  /** The arithmetic of the fronts' cells, in that workspace. */
  machine: Arithmetic;
  /** The first child of each front and the next of the same parent, or −1. */
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  /** The stack of each front: 0 at the low end of the workspace, and 1 at the high end. */
  private readonly stackOf: Uint8Array;
  /** The height of each front's stack before and after the front was pushed. */
  private readonly bottoms: Int32Array;
  readonly #tops: Int32Array;
  private readonly heights = new Int32Array(2);
  #cells: number;

  constructor(
    private readonly parents: Int32Array,
    private readonly initialSpace: Workspace,
    private readonly kind: CellKind,
  ) {
    const count = parents.length;
    this.firstChild = new Int32Array(count).fill(-1);
    this.nextSibling = new Int32Array(count);
    this.stackOf = new Uint8Array(count);
    this.bottoms = new Int32Array(count);
    this.#tops = new Int32Array(count);
    for (let front = count - 1; front >= 0; front--) {
      if (parents[front] < 0) continue;
      this.stackOf[front] = 1 - this.stackOf[parents[front]];
      this.nextSibling[front] = this.firstChild[parents[front]];
      this.firstChild[parents[front]] = front;
    }
    [this.space, this.#cells] = [initialSpace, (initialSpace.end - initialSpace.base) / kind.parts];
    this.machine = this.#arithmetic();
  }

  /** The offset of a front in the heap. It changes when the workspace grows. */
  at(front: number): number {
    return this.space.base + (this.stackOf[front] === 0 ? this.bottoms[front] : this.#cells - this.#tops[front]);
  }

  /** Pushes an uninitialized front, with room for `scratch` cells beside it, and returns its offset. */
  open(front: number, cells: number, scratch: number): number {
    checkCancelled();
    const { heights, stackOf } = this;
    const needed = heights[0] + heights[1] + cells + scratch;
    if (needed > this.#cells) this.#grow(needed);
    this.bottoms[front] = heights[stackOf[front]];
    this.#tops[front] = heights[stackOf[front]] += cells;
    this.space.top = this.space.base + heights[0];
    this.space.end = this.space.base + this.#cells - heights[1];
    return this.at(front);
  }

  /** Pops a front's children, and the front too if it is a root. */
  close(front: number): void {
    const { heights, stackOf, bottoms } = this;
    if (this.firstChild[front] >= 0) heights[1 - stackOf[front]] = bottoms[this.firstChild[front]];
    if (this.parents[front] < 0) heights[stackOf[front]] = bottoms[front];
  }

  release(): void {
    if (this.space !== this.initialSpace) releaseWorkspace(this.space);
  }

  #arithmetic(): Arithmetic {
    return arithmeticOf(interruptible(this.space), this.kind.parts, this.#cells, this.kind.conjugating);
  }

  #grow(needed: number): void {
    const { parts } = this.kind;
    if (parts * needed > MAX_STACK_CELLS) throw fillLimitError();
    const [low, high] = this.heights;
    const { heap, base } = this.space;
    const cells = Math.min(2 * needed, MAX_STACK_CELLS / parts);
    const larger = acquireWorkspace(parts * cells);
    for (let part = 0; part < parts; part++) {
      const [from, to] = [base + part * this.#cells, larger.base + part * cells];
      larger.heap.set(heap.subarray(from, from + low), to);
      larger.heap.set(heap.subarray(from + this.#cells - high, from + this.#cells), to + cells - high);
    }
    this.release();
    [this.space, this.#cells] = [larger, cells];
    this.machine = this.#arithmetic();
  }
}

/** Threads pay from this many multiplications in the average front, which 3D meshes reach and 2D ones do not. */
const MIN_THREADED_FRONT_WORK = 80_000;

/**
 * Runs an elimination whose largest front is expected to be of order `maxFrontSize`. The workspace is generous, since
 * cells that are never touched cost nothing. As in `withWorkspace`, the elimination may be run again.
 */
export function withFrontStack<T>(
  kind: CellKind,
  parents: Int32Array,
  maxFrontSize: number,
  work: number,
  eliminate: (stack: FrontStack) => T,
): T {
  const run = (space: Workspace): T => {
    const stack = new FrontStack(parents, space, kind);
    try {
      return eliminate(stack);
    } finally {
      stack.release();
    }
  };
  return withWorkspace(
    Math.min(4 * kind.parts * maxFrontSize * maxFrontSize, MAX_STACK_CELLS),
    run,
    work < MIN_THREADED_FRONT_WORK * parents.length ? 0 : work,
  );
}
