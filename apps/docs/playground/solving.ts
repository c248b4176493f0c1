// What the worker does with a system of equations.
import * as core from "@camelin/core";
import { formatMatrix, sprintf } from "@camelin/parsers";
import { type Input, type Parsed, corner, read } from "./reading";

export interface Solution {
  readonly latex: string;
  readonly notes: string[];
  readonly text: string;
}

export interface Curve {
  readonly method: string;
  readonly residuals: number[];
  readonly outcome: string;
}

const MOST_ITERATIONS = 2000;

/** Both sides. The right one is all ones if it is left empty, and may be written as a row. */
function system(input: Input, side: string, type: "auto" | "rational"): [Parsed, Parsed] {
  const a = read(input, type);
  try {
    const b = read({ text: side.trim() || "1\n".repeat(a.rows), decimal: input.decimal }, type);
    return [a, b.rows === 1 && a.rows !== 1 ? b.transpose() : b];
  } catch (error) {
    throw error instanceof core.ParseError ? new core.ArgumentError(`in the right-hand side: ${error.message}`) : error;
  }
}

/** By a sparse factorization, or if that fills in too far, by an iteration that must meet every row. */
function solveSparse(a: core.SparseMatrix, b: core.Matrix): [x: Parsed, note: string] {
  const report = (method: string, x: core.Matrix): [Parsed, string] => [
    x,
    sprintf("Solved by %s. The backward error is %.3g.", method, core.backwardError(a, x, b)),
  ];
  try {
    const { method, solve } = core.factorize(a);
    return report({ cholesky: "sparse Cholesky", lu: "sparse LU", substitution: "substitution" }[method], solve(b));
  } catch (error) {
    if (!(error instanceof core.LimitError)) throw error;
  }
  const preconditioner = a.diagonal().includes(0) ? undefined : "jacobi";
  for (const method of core.isSymmetric(a) ? (["cg", "gmres"] as const) : (["bicgstab", "gmres"] as const)) {
    const { x, converged } = core[method](a, b, {
      preconditioner,
      backwardTolerance: 1e-10,
      maxIterations: MOST_ITERATIONS,
    });
    if (converged) return report(method, x);
  }
  throw new core.ConvergenceError("the matrix is too large to factor, and no iteration converged");
}

function solveAny(a: Parsed, b: Parsed, exact: boolean): [x: Parsed, note: string] {
  if (a instanceof core.ComplexMatrix || b instanceof core.ComplexMatrix) {
    const [left, right] = [a, b].map((side) =>
      side instanceof core.ComplexMatrix ? side : core.ComplexMatrix.from(core.toFloat(side)),
    );
    return [core.solve(left, right), "Solved in complex floats."];
  }
  if (a instanceof core.SparseMatrix && a.rows === a.columns) return solveSparse(a, core.toFloat(b));
  const [left, right] = (exact ? [a, b] : [core.toFloat(a), core.toFloat(b)]) as core.Matrix[];
  if (a.rows !== a.columns) {
    const { x, rank, residual } = core.lstsq(left, right);
    return [x, sprintf("Least squares, at rank %d. The residual is %.3g.", rank, residual)];
  }
  const x = core.solve(left, right);
  return [x, exact ? "Exact." : sprintf("The residual is %.3g.", core.norm(right.subtract(left.multiply(x))))];
}

export function solve(input: Input, side: string, exact: boolean): Solution {
  const [x, note] = solveAny(...system(input, side, exact ? "rational" : "auto"), exact);
  const { latex, notes } = corner(x, 12);
  return { latex: `x = ${latex}`, notes: [note, ...notes], text: formatMatrix(x, "raku") };
}

type Contender = (
  a: core.Matrix | core.SparseMatrix,
  b: number[],
  options: core.IterativeOptions,
) => core.IterativeResult<number[]>;

const CONTENDERS: Record<string, Contender> = {
  jacobi: core.jacobi,
  gaussSeidel: core.gaussSeidel,
  "sor, weight 1.5": (a, b, options) => core.sor(a, b, { ...options, weight: 1.5 }),
  cg: core.cg,
  minres: core.minres,
  bicgstab: core.bicgstab,
  gmres: core.gmres,
  lsmr: core.lsmr,
  "cg with incompleteCholesky": (a, b, options) =>
    core.cg(a, b, { ...options, preconditioner: core.incompleteCholesky(a) }),
  "cg with multigrid": (a, b, options) => core.cg(a, b, { ...options, preconditioner: core.multigrid(a) }),
  "gmres with incompleteLU": (a, b, options) => core.gmres(a, b, { ...options, preconditioner: core.incompleteLU(a) }),
};

/** A method that refuses the matrix is listed with its reason, unless they all do. */
export function compare(input: Input, side: string): Curve[] {
  const [parsed, sides] = system(input, side, "auto");
  const [a, b] = [parsed instanceof core.SparseMatrix ? parsed : core.toFloat(parsed), core.toFloat(sides).column(0)];
  const refusals: Error[] = [];
  const curves = Object.entries(CONTENDERS).map(([method, run]) => {
    const residuals = [1];
    const onIteration = ({ residual }: core.Progress): number => residuals.push(residual);
    try {
      const { converged, iterations, reason = "" } = run(a, b, { maxIterations: MOST_ITERATIONS, onIteration });
      const verdict = converged ? "converged" : reason.replace("maxIterations", "still going");
      return { method, residuals, outcome: `${verdict} after ${iterations}` };
    } catch (error) {
      if (!(error instanceof core.CamelinError)) throw error;
      refusals.push(error);
      return { method, residuals, outcome: error.message };
    }
  });
  if (refusals.length === curves.length) throw refusals[0];
  return curves;
}
