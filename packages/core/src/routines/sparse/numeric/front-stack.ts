import { type Workspace, acquireWorkspace, releaseWorkspace, withWorkspace } from "../../../kernels/workspace";
import { tooMuchFill } from "../symbolic/analysis";

/** A little under the 4 GiB that WebAssembly can address. */
const MOST_CELLS = 500_000_000;

/**
 * The fronts that wait for their parent. They lie on two stacks, one at each end of a workspace, by whether their depth
 * in the tree is even. So a front's children are the top of the other stack, and none is ever moved to close a gap.
 */
export class FrontStack {
  /** Replaced when it runs out. What lies between the stacks can be taken as scratch. */
  space: Workspace;
  /** The first child of each front and the next of the same parent, or −1. */
  readonly firstChild: Int32Array;
  readonly nextSibling: Int32Array;
  private readonly ends: Uint8Array;
  /** How high each front's stack was before it and with it. */
  private readonly bottoms: Int32Array;
  private readonly tops: Int32Array;
  private readonly heights = new Int32Array(2);
  private cells: number;

  constructor(
    private readonly parents: Int32Array,
    private readonly lent: Workspace,
  ) {
    const count = parents.length;
    this.firstChild = new Int32Array(count).fill(-1);
    this.nextSibling = new Int32Array(count);
    this.ends = new Uint8Array(count);
    this.bottoms = new Int32Array(count);
    this.tops = new Int32Array(count);
    for (let front = count - 1; front >= 0; front--) {
      if (parents[front] < 0) continue;
      this.ends[front] = 1 - this.ends[parents[front]];
      this.nextSibling[front] = this.firstChild[parents[front]];
      this.firstChild[parents[front]] = front;
    }
    [this.space, this.cells] = [lent, lent.end - lent.base];
  }

  at(front: number): number {
    return this.space.base + (this.ends[front] === 0 ? this.bottoms[front] : this.cells - this.tops[front]);
  }

  /** Places a front, with room for `scratch` cells beside it, and returns where it is. Its cells hold leftovers. */
  open(front: number, cells: number, scratch: number): number {
    const { heights, ends } = this;
    const needed = heights[0] + heights[1] + cells + scratch;
    if (needed > this.cells) this.grow(needed);
    this.bottoms[front] = heights[ends[front]];
    this.tops[front] = heights[ends[front]] += cells;
    this.space.top = this.space.base + heights[0];
    this.space.end = this.space.base + this.cells - heights[1];
    return this.at(front);
  }

  /** Drops a front's children, and the front too if it has no parent to wait for. */
  close(front: number): void {
    const { heights, ends, bottoms } = this;
    if (this.firstChild[front] >= 0) heights[1 - ends[front]] = bottoms[this.firstChild[front]];
    if (this.parents[front] < 0) heights[ends[front]] = bottoms[front];
  }

  release(): void {
    if (this.space !== this.lent) releaseWorkspace(this.space);
  }

  private grow(needed: number): void {
    if (needed > MOST_CELLS) throw tooMuchFill();
    const [low, high] = this.heights;
    const { heap, base } = this.space;
    const cells = Math.min(2 * needed, MOST_CELLS);
    const larger = acquireWorkspace(cells);
    larger.heap.set(heap.subarray(base, base + low), larger.base);
    larger.heap.set(heap.subarray(base + this.cells - high, base + this.cells), larger.base + cells - high);
    this.release();
    [this.space, this.cells] = [larger, cells];
  }
}

/** Threads pay from this many multiplications in the average front, which 3D meshes reach and 2D ones do not. */
const SHARED_FRONT_WORK = 80_000;

/**
 * Runs an elimination whose largest front is expected to be of order `widest`. Cells that are never used cost nothing.
 * As in `withWorkspace`, it may be run again.
 */
export function withFrontStack<T>(
  parents: Int32Array,
  widest: number,
  work: number,
  eliminate: (stack: FrontStack) => T,
): T {
  const run = (space: Workspace): T => {
    const stack = new FrontStack(parents, space);
    try {
      return eliminate(stack);
    } finally {
      stack.release();
    }
  };
  return withWorkspace(
    Math.min(4 * widest * widest, MOST_CELLS),
    run,
    work < SHARED_FRONT_WORK * parents.length ? 0 : work,
  );
}
