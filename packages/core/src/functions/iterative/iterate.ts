import { checkFinite, checkFunction, checkTolerance, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import type { Compressed } from "../../kernels/compressed";
import { withSparseKernels } from "../../kernels/sparse/wasm";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { checkOptions } from "../../options";
import { correctColumn } from "../../routines/iterative/correction";
import type { Apply, Loadable, Method, Trouble } from "../../routines/iterative/method";
import { type Engine, type Outcome, solveColumn } from "../../routines/iterative/run";
import { worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import { productOf } from "./operator";
import type { IterativeOptions, IterativeResult, Operator, RightHandSide, Solution } from "./types";

const RESPELLINGS = {
  tol: "tolerance",
  rtol: "tolerance",
  atol: "tolerance",
  maxiter: "maxIterations",
  M: "preconditioner",
  callback: "onIteration",
};

/** The columns of a list or matrix, one a row, in storage of their own. */
export function columnsOf(vectors: RightHandSide, n: number | undefined, what: string): Matrix {
  if (!isList(vectors) && !(vectors instanceof Matrix))
    throw new ArgumentError(`expected a list or a Matrix as ${what}, got ${describe(vectors)}`);
  const columns = vectors instanceof Matrix ? vectors.transpose() : Matrix.fromFlat(1, vectors.length, vectors);
  if (n !== undefined && columns.columns !== n)
    throw new ShapeError(`expected ${n} rows in ${what}, got ${columns.columns}`);
  checkFinite(cellsOf(columns), what);
  return columns;
}

/** What to run. The preconditioner is made once the arguments have passed their checks. */
export interface Job {
  readonly name: string;
  readonly source: Compressed | Operator;
  readonly method: Method;
  readonly preconditioner?: (n: number) => Loadable<Apply> | Trouble;
}

/** Loads the matrix, the preconditioner and the method into one workspace, for as long as `work` takes. */
function withEngine<T>(
  { source, method, preconditioner }: Job,
  rows: number,
  n: number,
  work: (engine: Engine) => T,
): T {
  const product = productOf(source);
  const made = preconditioner?.(n);
  const [inverse, trouble] = made && "reason" in made ? [undefined, made] : [made];
  return withSparseKernels(product.cells + method.cells(n) + (inverse?.cells ?? 0) + 2 * (rows + n), (kernels) => {
    const [multiply, apply] = [product.load(kernels), inverse?.load(kernels)];
    const precondition = (x: Float64Array, scratch: Float64Array): Float64Array => {
      apply?.(x, scratch);
      return apply ? scratch : x;
    };
    const stepper = trouble ? { advance: () => trouble } : method.load({ kernels, n, multiply, precondition });
    const [b, r, x, kept] = [rows, rows, n, n].map((length) => kernels.vector(length));
    return work({ ...stepper, descends: method.descends, multiply, b, r, x, kept });
  });
}

function asymmetryOf(name: string, a: Compressed): string | undefined {
  const { row, column, share } = worstAsymmetry(a);
  if (share <= SYMMETRY_TOLERANCE) return undefined;
  return `${name} needs a symmetric matrix, but this one is not symmetric: cell (${row}, ${column}) differs from cell (${column}, ${row}). Use bicgstab or gmres`;
}

/** Checks the arguments, runs a method on each column of b, and judges it by the true residual. */
export function iterate<B extends RightHandSide>(
  job: Job,
  b: B,
  options: IterativeOptions,
): IterativeResult<Solution<B>> {
  checkOptions(options, job.name, RESPELLINGS);
  const system = typeof job.source === "function" ? undefined : job.source;
  const sides = columnsOf(b, system?.rows, "the right-hand side");
  const [rows, n] = [sides.columns, system?.columns ?? sides.columns];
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
  withEngine(job, rows, n, (engine) => {
    const solve = solveColumn.bind(undefined, engine);
    for (let k = 0; k < sides.rows; k++) {
      const [side, x] = [sides, solutions].map((matrix) =>
        cellsOf(matrix).subarray(k * matrix.columns, (k + 1) * matrix.columns),
      );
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
  });
  const cause =
    worst.reason && worst.reason !== "stopped" && job.method.symmetric && system && asymmetryOf(job.name, system);
  if (cause) worst = { ...worst, message: cause };
  return { x: (b instanceof Matrix ? solutions.transpose() : solutions.toFlat()) as Solution<B>, ...worst };
}
