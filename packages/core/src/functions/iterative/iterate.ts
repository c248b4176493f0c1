import { checkFinite, checkFunction, checkTolerance, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import type { Compressed } from "../../kernels/compressed";
import { norm2 } from "../../kernels/scaling";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { checkOptions } from "../../options";
import { corrected } from "../../routines/systems/refinement";
import { Residual } from "../../routines/systems/residual";
import type { Apply } from "./operator";
import { type Method, type Outcome, type Settings, TROUBLES, solveColumn } from "./run";
import type { IterativeOptions, IterativeResult, RightHandSide, Solution } from "./types";

/** Each correction gains up to ten digits, so these reach the end of float64 where a solution dies away. */
const MAX_CORRECTIONS = 40;

const RESPELLINGS = {
  tol: "tolerance",
  rtol: "tolerance",
  atol: "tolerance",
  maxiter: "maxIterations",
  M: "preconditioner",
  callback: "onIteration",
};

/** Measures the backward error of a finished run, and while that is above the goal, solves for a correction. */
function correctColumn(
  system: Compressed,
  solve: (side: Float64Array, x: Float64Array, settings: Settings) => Outcome,
  b: Float64Array,
  x: Float64Array,
  { tolerance, maxIterations, onIteration }: Settings,
  goal: number,
): Outcome {
  let { iterations, residual, reason, message } = solve(b, x, { tolerance, maxIterations, onIteration });
  const rows = new Residual(system);
  let backwardError = rows.measure(x, b);
  for (let round = 0; reason === undefined && !(backwardError <= goal && residual <= tolerance); round++) {
    const [before, correction] = [iterations, new Float64Array(x.length)];
    const side = rows.unfinished();
    const share = norm2(side) / norm2(b);
    const step = solve(side, correction, {
      tolerance: Math.min(Math.max(goal / backwardError / 100, 1e-10), 0.01),
      maxIterations: maxIterations - before,
      onIteration:
        onIteration &&
        ((progress) => onIteration({ iteration: before + progress.iteration, residual: share * progress.residual })),
    });
    iterations += step.iterations;
    ({ reason, message } =
      step.converged && (step.iterations === 0 || round === MAX_CORRECTIONS) ? TROUBLES.stagnation : step);
    if (step.converged) x.set(corrected(x, correction));
    backwardError = rows.measure(x, b);
    residual = norm2(rows.cells) / norm2(b);
  }
  return { converged: reason === undefined, iterations, residual, backwardError, ...(reason && { reason, message }) };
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
  system: Compressed | undefined,
  apply: Apply,
  b: B,
  options: IterativeOptions,
  method: Method,
): IterativeResult<Solution<B>> {
  checkOptions(options, "an iterative solver", RESPELLINGS);
  const sides = columnsOf(b, system?.rows, "the right-hand side");
  const n = sides.columns;
  const { x0, tolerance = 1e-10, maxIterations = Math.max(1000, 10 * n), onIteration } = options;
  const { backwardTolerance = Infinity } = options;
  checkTolerance(tolerance);
  if (checkTolerance(backwardTolerance) < Infinity && !system)
    throw new ArgumentError("backwardTolerance needs a matrix, but A is a function");
  if (!Number.isInteger(maxIterations) || maxIterations < 0)
    throw new ArgumentError(`expected a whole maxIterations of 0 or more, got ${describe(maxIterations)}`);
  if (onIteration !== undefined) checkFunction(onIteration);
  const solutions = x0 === undefined ? Matrix.zeros(sides.rows, n) : columnsOf(x0, n, "x0");
  if (solutions.rows !== sides.rows)
    throw new ShapeError(`expected ${sides.rows} columns in x0, got ${solutions.rows}`);

  let worst: Outcome = { converged: true, iterations: 0, residual: 0, ...(system && { backwardError: 0 }) };
  const solve = solveColumn.bind(undefined, apply, method);
  for (let k = 0; k < sides.rows; k++) {
    const [side, x] = [sides, solutions].map((matrix) => cellsOf(matrix).subarray(k * n, (k + 1) * n));
    const cap = worst.reason === "stopped" ? 0 : maxIterations;
    const settings = { tolerance, maxIterations: cap, onIteration };
    const result = system
      ? correctColumn(system, solve, side, x, settings, backwardTolerance)
      : solve(side, x, settings);
    worst = {
      ...(worst.converged ? result : worst),
      iterations: Math.max(worst.iterations, result.iterations),
      residual: Math.max(worst.residual, result.residual),
      ...(system && { backwardError: Math.max(worst.backwardError ?? 0, result.backwardError ?? 0) }),
    };
  }
  const cause = worst.reason && worst.reason !== "stopped" && method.diagnose?.();
  if (cause) worst = { ...worst, message: cause };
  return { x: (b instanceof Matrix ? solutions.transpose() : solutions.toFlat()) as Solution<B>, ...worst };
}
