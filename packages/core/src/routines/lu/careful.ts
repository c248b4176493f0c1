import { CamelinError } from "../../errors";
import { type Compressed, compressDense } from "../../kernels/compressed";
import { PlainKernels } from "../../kernels/plain";
import { EPSILON, LEAST_NORMAL } from "../../kernels/scaling";
import { Workspace, withWorkspace } from "../../kernels/workspace";
import { lazy } from "../../lazy";
import { LIMITS } from "../../limits";
import { maximumMatching } from "../scaling/matching";
import { type Scaling, scaled, scaledCells } from "../scaling/scaling";
import { checkCondition } from "../systems/condition";
import { type Attempt, RefinedSolver } from "../systems/refined-solver";
import { factorComplete, factorPartial, panelCells, substitute, substituteTransposed } from "./lu";

/** Checking each row of a solution costs about as much as solving, so with many right-hand sides it needs a reason. */
const CHECKED_COLUMNS = 8;
const CHEAP_CHECK = 2 ** 22;

function attempt(cells: Float64Array, a: Compressed, scaling: Scaling, factor: typeof factorPartial): Attempt {
  const n = a.rows;
  // The factors and then one vector. The plain kernels work on them in place, where the others would need a copy each time.
  const [heap, { rows, columns }] = withWorkspace(n * n + panelCells(n, n), (space) => {
    const at = space.load(scaledCells(cells, scaling));
    const pivots = factor(space, n, n, at);
    return [space.read(at, n * n + n), pivots] as const;
  });
  const space = new Workspace(heap, new PlainKernels(heap), 0);
  const permuted =
    (before: number[], solve: typeof substitute, after: number[]) =>
    (x: Float64Array): void => {
      for (let k = 0; k < n; k++) heap[n * n + k] = x[before[k]];
      solve(space, n, 0, n * n);
      for (let k = 0; k < n; k++) x[after[k]] = heap[n * n + k];
    };
  const inverse = {
    scaling,
    matrix: scaled(a, scaling),
    hasZeroPivot: rows.some((_, i) => heap[i * n + i] === 0),
    apply: permuted(rows, substitute, columns),
    applyTransposed: permuted(columns, substituteTransposed, rows),
  };
  return { inverse, conclusive: true };
}

function* attempts(cells: Float64Array, a: Compressed): Generator<Attempt> {
  const matching = maximumMatching(a);
  if (matching) for (const factor of [factorPartial, factorComplete]) yield attempt(cells, a, matching.scaling, factor);
}

/** How many of `width` solutions are worth checking against a matrix of so many cells: all or none. */
export function checkedColumns(cells: number, width: number): number {
  return width <= CHECKED_COLUMNS || cells * width <= CHEAP_CHECK ? width : 0;
}

/** Whether each row of column k of A·X = B is met to within rounding at its own scale. A is zero outside its band. */
export function meetsEveryRow(
  n: number,
  a: Float64Array,
  x: Float64Array,
  b: Float64Array,
  width: number,
  k: number,
  lower = n,
  upper = n,
): boolean {
  for (let i = 0; i < n; i++) {
    let sum = b[i * width + k];
    let size = Math.abs(sum);
    const first = Math.max(i - lower, 0),
      end = i * n + Math.min(i + upper + 1, n);
    let cell = i * n + first,
      at = first * width + k;
    for (; cell < end - 3; cell += 4) {
      const p = a[cell] * x[at],
        q = a[cell + 1] * x[(at += width)],
        r = a[cell + 2] * x[(at += width)],
        s = a[cell + 3] * x[(at += width)];
      at += width;
      sum -= p + q + (r + s);
      size += Math.abs(p) + Math.abs(q) + (Math.abs(r) + Math.abs(s));
    }
    for (; cell < end; cell++, at += width) {
      const term = a[cell] * x[at];
      sum -= term;
      size += Math.abs(term);
    }
    if (!(Math.abs(sum) <= 8 * (n + 2) * EPSILON * size + LEAST_NORMAL)) return false;
  }
  return true;
}

/**
 * What stands behind the quick solution of a dense system: factors under a scaling that does not depend on the units of
 * the rows and columns, and refinement. They are made only if the quick scaling proves not to be enough.
 */
export class CarefulSolver {
  private readonly refined: () => RefinedSolver | undefined;

  constructor(
    private readonly n: number,
    private readonly a: Float64Array,
  ) {
    this.refined = lazy(() => {
      if (n * n > LIMITS.sparseSize) return undefined;
      const compressed = compressDense(n, n, a);
      return new RefinedSolver(compressed, attempts(a, compressed));
    });
  }

  /** The quick estimate, unless that calls singular a matrix that is only badly scaled. */
  rcond(quick: number): number {
    const better = quick >= EPSILON ? 0 : (this.refined()?.rcond ?? 0);
    return better >= EPSILON ? better : quick;
  }

  /** X with A·X = B. `quick` gives it from factors whose estimate is `rcond`, and `uneven` says that scales differ widely. */
  solve(rcond: number, uneven: boolean, quick: () => Float64Array, b: Float64Array, width: number): Float64Array {
    const { n, a } = this;
    checkCondition(this.rcond(rcond));
    if (rcond < EPSILON) return (this.refined() as RefinedSolver).solve(b, width);
    const x = quick();
    for (let k = 0; k < (uneven ? width : checkedColumns(n * n, width)); k++) {
      if (!meetsEveryRow(n, a, x, b, width, k)) this.mend(x, b, width, k);
    }
    return x;
  }

  /** If refinement fails, the column stays as it is, which is backward stable in norm. */
  private mend(x: Float64Array, b: Float64Array, width: number, k: number): void {
    try {
      const side = Float64Array.from({ length: this.n }, (_, i) => b[i * width + k]);
      this.refined()
        ?.solve(side, 1)
        .forEach((cell, i) => (x[i * width + k] = cell));
    } catch (error) {
      if (!(error instanceof CamelinError)) throw error;
    }
  }
}
