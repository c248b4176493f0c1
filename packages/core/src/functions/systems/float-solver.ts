import { withWorkspace } from "../../kernels/workspace";
import { CarefulSolver } from "../../routines/lu/careful";
import {
  type Equilibrated,
  equilibratedCells,
  factorEquilibrated,
  factoringCells,
} from "../../routines/lu/equilibrated";
import { estimateCondition, invertChecked, solveChecked } from "../../routines/lu/solve";

/** The equilibrated factors of a square float matrix, kept between calls. */
export class FloatSolver {
  /** Offsets are into `cells`. */
  readonly factors: Equilibrated;
  readonly cells: Float64Array;
  private readonly estimate: number;
  private readonly careful: CarefulSolver;

  constructor(n: number, a: Float64Array) {
    this.careful = new CarefulSolver(n, a);
    [this.factors, this.cells, this.estimate] = withWorkspace(
      factoringCells(n),
      (space) => {
        const factors = factorEquilibrated(space, n, a, "lu");
        return [
          { ...factors, at: 0 },
          space.read(factors.at, equilibratedCells(n)),
          estimateCondition(space, factors),
        ] as const;
      },
      (n * n * n) / 3,
    );
  }

  get rcond(): number {
    return this.careful.rcond(this.estimate);
  }

  solve(b: Float64Array, width: number): Float64Array {
    return withWorkspace(
      this.cells.length + b.length,
      (space) =>
        solveChecked(space, { ...this.factors, at: space.load(this.cells) }, this.estimate, this.careful, b, width),
      width > 8 ? this.cells.length * width : 0,
    );
  }

  inverse(): Float64Array {
    return withWorkspace(
      2 * this.cells.length,
      (space) => invertChecked(space, { ...this.factors, at: space.load(this.cells) }, this.careful),
      this.cells.length * this.factors.n,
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
