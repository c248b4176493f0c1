import { blankCells, copyRun } from "../../kernels/cells";
import { arithmeticOf } from "../../kernels/complex-machine";
import { type Arithmetic, Machine } from "../../kernels/machine";
import { PlainKernels } from "../../kernels/plain";
import { withWorkspace } from "../../kernels/workspace";
import type { Factors } from "../systems/factors";
import type { Pivots } from "./lu";

/** Works on factors at `at`, and on a block of `width` columns at `y`. */
export type Substitution = (machine: Arithmetic, at: number, y: number, width: number) => void;

/**
 * Where dense factors lie: `size` cells from `at` in each plane, and then `room` cells of scratch. They are made in a
 * workspace, and move to an ordinary array only if they are to outlive it.
 */
export class FactorStore {
  constructor(
    public machine: Arithmetic,
    public at: number,
    readonly size: number,
    private room: number,
  ) {}

  /** A store in an ordinary array, for the caller to fill. */
  static kept(parts: number, size: number, room: number): FactorStore {
    const heap = blankCells(parts * (size + room));
    return new FactorStore(arithmeticOf(new Machine(heap, new PlainKernels(heap)), parts, size + room), 0, size, room);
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
    [this.machine, this.at, this.room] = [kept.machine, 0, n];
  }

  /** Runs a routine on the factors with `room` cells of scratch: where they lie, or else on a copy in a workspace. */
  use(room: number, work: number, routine: (store: FactorStore) => void): void {
    if (room <= this.room) routine(this);
    else {
      withStore(this.machine.planes.length, this.size, room, work, (copy) => {
        copy.load(this.planes);
        routine(copy);
      });
    }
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
          for (let i = 0; i < n; i++)
            copyRun(width, x, (part * n + before[i]) * width, heap, y + planes[part] + i * width);
        routine(machine, at, y, width);
        for (let part = 0; part < planes.length; part++)
          for (let i = 0; i < n; i++)
            copyRun(width, heap, y + planes[part] + i * width, x, (part * n + after[i]) * width);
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
