import { checkFinite, checkFunction, checkTolerance, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { divideInto, scaleInto, subtractInto } from "../../kernels/elementwise";
import { maxAbs, norm2, unitOf } from "../../kernels/scaling";
import { Matrix, cellsOf } from "../../matrix/matrix";
import type { Apply } from "./operator";
import type { IterativeOptions, IterativeResult, RightHandSide, Solution, StopReason } from "./types";

/** A residual this many times the first, or ‖b‖, has left no digit of the solution in x. */
const DIVERGED = 1e15;
/** A restart must lower the true residual below this share of the best so far to count as progress. */
const PROGRESS = 1 - 1e-9;
/** So many restarts in a row without progress are stagnation. */
const IDLE_RESTARTS = 3;

/** One system being solved. A method improves `x`, and reports each iteration to `step`. */
export interface Run {
  readonly b: Float64Array;
  readonly x: Float64Array;
  /** b − A·x when the method is entered. The method may overwrite it. */
  readonly r: Float64Array;
  /** Counts an iteration that left about this residual norm, and says whether to go on. */
  readonly step: (residualNorm: number) => boolean;
}

/** Iterates until `step` says to stop or it must restart. It is entered again if the true residual is still too large. */
export type Method = (run: Run) => "breakdown" | "stagnation" | undefined;

type Settings = Required<Pick<IterativeOptions, "tolerance" | "maxIterations">> & Pick<IterativeOptions, "onIteration">;

/** Solves for one column, in place. `side` and `x` are scaled so that no square of a residual overflows. */
function solveColumn(
  apply: Apply,
  method: Method,
  side: Float64Array,
  x: Float64Array,
  { tolerance, maxIterations, onIteration }: Settings,
): Omit<IterativeResult<never>, "x"> {
  if (maxAbs(side) === 0) {
    x.fill(0);
    return { converged: true, iterations: 0, residual: 0 };
  }
  const unit = unitOf(maxAbs(side));
  const b = divideInto(side, side, unit);
  divideInto(x, x, unit);
  const length = norm2(b);
  const r = new Float64Array(b.length);
  const measure = (): number => {
    apply(x, r);
    return norm2(subtractInto(r, b, r)) / length;
  };
  let residual = measure();
  const ceiling = DIVERGED * Math.max(residual, 1);
  let iterations = 0;
  let reason: StopReason | undefined = maxIterations === 0 ? "maxIterations" : undefined;
  const step = (residualNorm: number): boolean => {
    const estimate = residualNorm / length;
    if (onIteration?.({ iteration: iterations + 1, residual: estimate }) === false) reason = "stopped";
    if (++iterations >= maxIterations) reason ??= "maxIterations";
    if (!(estimate < ceiling)) reason = "divergence";
    return reason === undefined && estimate > tolerance;
  };

  const fallback = x.slice();
  for (let best = residual, idle = 0; !(residual <= tolerance) && reason === undefined;) {
    const trouble = method({ b, x, r, step });
    residual = measure();
    if (!(residual < Infinity && maxAbs(x) * unit < Infinity)) {
      reason = trouble ?? "divergence";
      x.set(fallback);
      residual = measure();
    }
    fallback.set(x);
    idle = residual < PROGRESS * best ? 0 : idle + 1;
    best = Math.min(best, residual);
    reason ??= trouble ?? (idle >= IDLE_RESTARTS ? "stagnation" : undefined);
  }
  scaleInto(x, x, unit);
  return residual <= tolerance
    ? { converged: true, iterations, residual }
    : { converged: false, iterations, residual, reason };
}

/** The columns of a list or matrix, one a row, in storage of their own. */
function columnsOf(vectors: RightHandSide, n: number | undefined, what: string): Matrix {
  if (!isList(vectors) && !(vectors instanceof Matrix))
    throw new ArgumentError(`expected a list or a Matrix as ${what}, got ${describe(vectors)}`);
  const columns = vectors instanceof Matrix ? vectors.transpose() : Matrix.fromFlat(1, vectors.length, vectors);
  if (n !== undefined && columns.columns !== n)
    throw new ShapeError(`expected ${n} rows in ${what}, got ${columns.columns}`);
  checkFinite(cellsOf(columns), what);
  return columns;
}

/** Checks the arguments, runs a method on each column of b, and judges it by the true residual. */
export function iterate<B extends RightHandSide>(
  size: number | undefined,
  apply: Apply,
  b: B,
  options: IterativeOptions,
  method: Method,
): IterativeResult<Solution<B>> {
  const sides = columnsOf(b, size, "the right-hand side");
  const n = sides.columns;
  const { x0, tolerance = 1e-10, maxIterations = Math.max(1000, 10 * n), onIteration } = options;
  checkTolerance(tolerance);
  if (!Number.isInteger(maxIterations) || maxIterations < 0)
    throw new ArgumentError(`expected a whole maxIterations of 0 or more, got ${describe(maxIterations)}`);
  if (onIteration !== undefined) checkFunction(onIteration);
  const solutions = x0 === undefined ? Matrix.zeros(sides.rows, n) : columnsOf(x0, n, "x0");
  if (solutions.rows !== sides.rows)
    throw new ShapeError(`expected ${sides.rows} columns in x0, got ${solutions.rows}`);

  let worst: Omit<IterativeResult<never>, "x"> = { converged: true, iterations: 0, residual: 0 };
  for (let k = 0; k < sides.rows; k++) {
    const [side, x] = [sides, solutions].map((matrix) => cellsOf(matrix).subarray(k * n, (k + 1) * n));
    const cap = worst.reason === "stopped" ? 0 : maxIterations;
    const result = solveColumn(apply, method, side, x, { tolerance, maxIterations: cap, onIteration });
    worst = {
      ...(worst.converged ? result : worst),
      iterations: Math.max(worst.iterations, result.iterations),
      residual: Math.max(worst.residual, result.residual),
    };
  }
  return { x: (b instanceof Matrix ? solutions.transpose() : solutions.toFlat()) as Solution<B>, ...worst };
}
