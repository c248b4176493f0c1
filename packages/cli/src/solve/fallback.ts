// The iterative methods that `--method auto` falls back on when a factorization cannot give the solution.
import { CamelinError, type Matrix, type SparseMatrix } from "@camelin/core";
import { hasConstantNullVector, shiftedInverse, suitableSolvers } from "@camelin/core/internal";
import { Failure } from "../io/errors";
import type { Terminal } from "../io/terminal";
import type { Solution } from "./direct";
import {
  DEFAULT_TOLERANCE,
  type IterationFlags,
  type IterationRun,
  type IterativeMethod,
  type PreconditionerName,
  nonConvergenceMessage,
  runIteration,
  settingsFor,
  solutionOf,
} from "./iterative";

/** The iterations that an automatically chosen method gets before the next one is tried. */
const FALLBACK_ITERATIONS = 10_000;
/** Where multigrid suits a matrix, it needs far fewer. */
const MULTIGRID_ITERATIONS = 500;
/** With the factors of a nearby matrix, a singular system that has a solution converges in a few steps. */
const SHIFTED_ITERATIONS = 40;

const PRECONDITIONER_FLAGS = {
  jacobi: "jacobi",
  ilu: "ilu",
  multigrid: "amg",
  incompleteLU: "ilut",
  none: "none",
} as const;

const NOT_UNIQUE = "the matrix is singular, so this solution is not unique";

function backwardTolerance({ tolerance = DEFAULT_TOLERANCE }: IterationFlags): number {
  return Math.max(tolerance, 4 * Number.EPSILON);
}

/** The pairs of method and preconditioner that suit the matrix, or each of their methods with the chosen preconditioner. */
function candidates(a: SparseMatrix, chosen?: PreconditionerName): [IterativeMethod, PreconditionerName][] {
  const suitable = suitableSolvers(a);
  if (!chosen)
    return suitable.map(([method, preconditioner]) => [method, PRECONDITIONER_FLAGS[preconditioner ?? "none"]]);
  const symmetric = suitable.map(([method]) => method).find((method) => method === "cg" || method === "minres");
  return [...(symmetric ? [symmetric] : []), "bicgstab" as const, "gmres" as const].map((method) => [method, chosen]);
}

/** Tries each candidate until one converges with a small componentwise backward error. */
export function solveWithoutFactoring(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): Solution {
  terminal.note("the factors would be too large, so the system is solved by iteration\n");
  for (const [method, preconditioner] of candidates(a, flags.preconditioner)) {
    const maxIterations = preconditioner === "amg" ? MULTIGRID_ITERATIONS : FALLBACK_ITERATIONS;
    try {
      const settings = settingsFor(a, { maxIterations, ...flags, preconditioner });
      const run = runIteration(a, b, method, { ...settings, backwardTolerance: backwardTolerance(flags) }, terminal);
      if (run.converged) return hasConstantNullVector(a) ? solutionOf(run, NOT_UNIQUE) : solutionOf(run);
      terminal.note(`${nonConvergenceMessage(run)}\n`);
    } catch (error) {
      if (!(error instanceof CamelinError) || flags.preconditioner) throw error;
      terminal.note(`${method} with ${preconditioner} cannot start: ${error.message}\n`);
    }
  }
  throw new Failure("no method converged: choose one with --method, --preconditioner and --max-iterations");
}

function iterateShifted(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): IterationRun {
  const options = {
    ...settingsFor(a, { maxIterations: SHIFTED_ITERATIONS, ...flags, preconditioner: "none" }),
    preconditioner: shiftedInverse(a),
    backwardTolerance: backwardTolerance(flags),
  };
  return runIteration(a, b, "gmres", options, terminal);
}

/** One solution of a singular system, if it has any, by GMRES preconditioned with the factors of a nearby matrix. */
export function solveSingular(
  a: SparseMatrix,
  b: Matrix,
  flags: IterationFlags,
  terminal: Terminal,
): Solution | undefined {
  try {
    const run = iterateShifted(a, b, flags, terminal);
    return run.converged ? solutionOf(run, NOT_UNIQUE) : undefined;
  } catch (error) {
    if (error instanceof CamelinError) return undefined;
    throw error;
  }
}
