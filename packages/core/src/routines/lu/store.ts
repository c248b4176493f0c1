import { blankCells, copyRun } from "../../kernels/cells";
import { arithmeticOf } from "../../kernels/complex-machine";
import { type Arithmetic, Machine } from "../../kernels/machine";
import { PlainKernels } from "../../kernels/plain";
import { residence, withWorkspace } from "../../kernels/workspace";
import type { Factors } from "../systems/factors";
import type { Pivots } from "./lu";

/** Works on factors at `at`, and on a block of `width` columns at `y`. */
export type Substitution = (machine: Arithmetic, at: number, y: number, width: number) => void;

/** Copies row `order[i]` of one block to row i of another. */
function pickRows(
  order: number[],
  width: number,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  if (width === 1) for (let i = 0; i < order.length; i++) target[to + i] = source[from + order[i]];
  else for (let i = 0; i < order.length; i++) copyRun(width, source, from + order[i] * width, target, to + i * width);
}

/** Copies row i of one block to row `order[i]` of another. */
export function placeRows(
  order: number[],
  width: number,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
): void {
  if (width === 1) for (let i = 0; i < order.length; i++) target[to + order[i]] = source[from + i];
  else for (let i = 0; i < order.length; i++) copyRun(width, source, from + i * width, target, to + order[i] * width);
}

/**
 * Where dense factors lie: `size` cells from `at` in each plane, and then `room` cells of scratch. They are made in a
 * workspace, and move to an ordinary array only if they are to outlive it.
 */
export class FactorStore {
  /** For kept factors: runs a routine on their copy in WebAssembly memory, if they have one. */
  private resident?: (routine: (store: FactorStore) => void) => boolean;

  constructor(
    public machine: Arithmetic,
    public at: number,
    readonly size: number,
    private room: number,
  ) {}

  /** A store in an ordinary array, for the caller to fill. */
  static kept(parts: number, size: number, room: number): FactorStore {
    const heap = blankCells(parts * (size + room));
    const store = new FactorStore(
      arithmeticOf(new Machine(heap, new PlainKernels(heap)), parts, size + room),
      0,
      size,
      room,
    );
    store.resident = residence(heap.length, (space) => {
      return new FactorStore(arithmeticOf(space, parts, size + room), space.load(heap), size, room);
    });
    return store;
  }

  /** A view of each plane. */
  get planes(): Float64Array[] {
    const { machine, at, size } = this;
    return machine.planes.map((plane) => machine.heap.subarray(at + plane, at + plane + size));
  }

  load(planes: readonly Float64Array[]): void {
    const { machine, at } = this;
    for (let part = 0; part < planes.length; part++) machine.heap.set(planes[part], at + machine.planes[part]);
  }

  /** Moves the factors out of their workspace. One column of n cells can then still be solved for without a copy. */
  keep(n: number): void {
    const kept = FactorStore.kept(this.machine.planes.length, this.size, n);
    kept.load(this.planes);
    [this.machine, this.at, this.room, this.resident] = [kept.machine, 0, n, kept.resident];
  }

  /** Runs a routine on the factors with `room` cells of scratch: where they lie, or else on a copy in a workspace. */
  use(room: number, work: number, routine: (store: FactorStore) => void): void {
    if (room > this.room) {
      withStore(this.machine.planes.length, this.size, room, work, (copy) => {
        copy.load(this.planes);
        routine(copy);
      });
    } else if (!this.resident?.(routine)) routine(this);
  }

  /** The solves of factors whose rows and columns are in the order of the pivots. */
  solves(
    { rows, columns }: Pivots,
    substitute: Substitution,
    substituteTransposed: Substitution,
  ): Pick<Factors, "solve" | "solveTransposed"> {
    const n = rows.length;
    const run = (before: number[], routine: Substitution, after: number[], x: Float64Array, width: number): void => {
      this.use(n * width, this.size * width, ({ machine, at, size }) => {
        const { heap, planes } = machine;
        const y = at + size;
        for (let part = 0; part < planes.length; part++)
          pickRows(before, width, x, part * n * width, heap, y + planes[part]);
        routine(machine, at, y, width);
        for (let part = 0; part < planes.length; part++)
          placeRows(after, width, heap, y + planes[part], x, part * n * width);
      });
    };
    // Aᴴ·x = b is the conjugate of a system with Aᵀ.
    const adjoint: Substitution = (machine, at, y) => {
      machine.conjugate(n, y);
      substituteTransposed(machine, at, y, 1);
      machine.conjugate(n, y);
    };
    return {
      solve: (x, width) => {
        run(rows, substitute, columns, x, width);
      },
      solveTransposed: (x) => {
        run(columns, adjoint, rows, x, 1);
      },
    };
  }

  /** The first n cells of the diagonal, a plane after another, where rows are `stride` apart. */
  diagonal(n: number, stride: number): Float64Array {
    const { heap, planes } = this.machine;
    const cells = blankCells(planes.length * n);
    for (let part = 0; part < planes.length; part++)
      for (let i = 0; i < n; i++) cells[part * n + i] = heap[this.at + planes[part] + i * (stride + 1)];
    return cells;
  }
}

/** Runs a routine on a new store in a workspace, on the terms of `withWorkspace`. `work` counts products of cells. */
export function withStore<T>(
  parts: number,
  size: number,
  room: number,
  work: number,
  routine: (store: FactorStore) => T,
): T {
  const cells = parts * (size + room);
  return withWorkspace(
    cells,
    (space) => routine(new FactorStore(arithmeticOf(space, parts, size + room), space.take(cells), size, room)),
    parts * parts * work,
  );
}
