import { withWorkspace } from "../../kernels/workspace";
import { checkCondition } from "../../routines/systems/condition";
import {
  type Equilibrated,
  equilibratedCells,
  factorEquilibrated,
  factoringCells,
} from "../../routines/lu/equilibrated";
import { estimateCondition, invertFactored, solveFactored } from "../../routines/lu/solve";

/** The equilibrated factors of a square float matrix, kept between calls. */
export class FloatSolver {
  /** Offsets are into `cells`. */
  readonly factors: Equilibrated;
  readonly cells: Float64Array;
  readonly rcond: number;

  constructor(n: number, a: Float64Array) {
    [this.factors, this.cells, this.rcond] = withWorkspace(factoringCells(n), (space) => {
      const factors = factorEquilibrated(space, n, a, "lu");
      return [
        { ...factors, at: 0 },
        space.read(factors.at, equilibratedCells(n)),
        estimateCondition(space, factors),
      ] as const;
    });
  }

  solve(b: Float64Array, width: number): Float64Array {
    checkCondition(this.rcond);
    return withWorkspace(this.cells.length + b.length, (space) =>
      solveFactored(space, { ...this.factors, at: space.load(this.cells) }, b, width),
    );
  }

  inverse(): Float64Array {
    return withWorkspace(2 * this.cells.length, (space) =>
      invertFactored(space, { ...this.factors, at: space.load(this.cells) }),
    );
  }

  /** The packed L and U of the matrix itself, if scaling left its pivots alone. */
  unscaled(): Float64Array | undefined {
    const { n, ordinary } = this.factors;
    if (!ordinary) return undefined;
    const packed = this.cells.slice(0, n * n);
    const scales = this.cells.subarray(n * n);
    for (let i = 0; i < n; i++)
      for (let j = i; j < n; j++) packed[i * n + j] = packed[i * n + j] / scales[n + j] / scales[i];
    return packed;
  }
}
