import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { type Compressed, multiplyVector } from "../../kernels/compressed";
import { subtractInto } from "../../kernels/elementwise";
import { norm2 } from "../../kernels/scaling";
import type { Matrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { applyOf, compressedSystem, findDiagonal } from "./operator";
import { iterate } from "./iterate";
import { type Method, TROUBLES } from "./run";
import type { IterativeOptions, IterativeResult, RightHandSide, Solution, SorOptions } from "./types";

/**
 * One sweep from `old` into `x`: Jacobi if they are two arrays, Gauss–Seidel or SOR if they are one.
 * Each row subtracts its terms from b left to right, then divides.
 */
export function relaxationSweep(
  { rows, starts, indices, values }: Compressed,
  b: Float64Array,
  old: Float64Array,
  x: Float64Array,
  weight: number,
): void {
  for (let i = 0; i < rows; i++) {
    let sum = b[i];
    let diagonal = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (indices[k] === i) diagonal = values[k];
      else sum -= values[k] * old[indices[k]];
    }
    x[i] = weight === 1 ? sum / diagonal : weight * (sum / diagonal) + (1 - weight) * old[i];
  }
}

/** Notices when a deterministic iteration returns to an earlier state, after which it can only repeat itself. */
export class CycleWatch {
  private readonly kept: Float64Array;
  private steps = 0;

  constructor(start: Float64Array) {
    this.kept = start.slice();
  }

  repeats(x: Float64Array): boolean {
    if (x.every((cell, i) => cell === this.kept[i])) return true;
    // Keeping every power of two finds a cycle of any length (Brent); every 64th finds a short one soon.
    const steps = ++this.steps;
    if ((steps & (steps - 1)) === 0 || (steps % 64 === 0 && steps < 4096)) this.kept.set(x);
    return false;
  }
}

function relax<B extends RightHandSide>(
  name: string,
  a: Matrix | SparseMatrix,
  b: B,
  options: IterativeOptions,
  simultaneous: boolean,
  weight: number,
): IterativeResult<Solution<B>> {
  const system = compressedSystem(a, name);
  const diagonal = findDiagonal(system);
  const advance: Method["advance"] = ({ b: side, x, r, step }) => {
    if ("reason" in diagonal) return diagonal;
    const old = simultaneous ? x.slice() : x;
    const watch = new CycleWatch(x);
    for (;;) {
      relaxationSweep(system, side, old, x, weight);
      if (simultaneous) old.set(x);
      if (!step(norm2(subtractInto(r, side, multiplyVector(system, x, r))))) return undefined;
      if (watch.repeats(x)) return TROUBLES.stagnation;
    }
  };
  return iterate(system, applyOf(system), b, options, { advance });
}

/** Solves A·x = b by Jacobi's iteration. It converges if A is strictly diagonally dominant. */
export function jacobi<B extends RightHandSide>(
  a: Matrix | SparseMatrix,
  b: B,
  options: IterativeOptions = {},
): IterativeResult<Solution<B>> {
  return relax("jacobi", a, b, options, true, 1);
}

/** Solves A·x = b by Gauss–Seidel. It converges if A is strictly diagonally dominant, or symmetric positive definite. */
export function gaussSeidel<B extends RightHandSide>(
  a: Matrix | SparseMatrix,
  b: B,
  options: IterativeOptions = {},
): IterativeResult<Solution<B>> {
  return relax("gaussSeidel", a, b, options, false, 1);
}

/** Solves A·x = b by successive over-relaxation. It converges for a symmetric positive definite A and 0 < weight < 2. */
export function sor<B extends RightHandSide>(
  a: Matrix | SparseMatrix,
  b: B,
  options: SorOptions = {},
): IterativeResult<Solution<B>> {
  const { weight = 1 } = options;
  if (!Number.isFinite(weight)) throw new ArgumentError(`expected a finite weight, got ${describe(weight)}`);
  return relax("sor", a, b, options, false, weight);
}
