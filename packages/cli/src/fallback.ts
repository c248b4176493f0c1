// The iterations that `--method auto` turns to when a factorization cannot give the answer.
import { CamelinError, type Matrix, SingularMatrixError, SparseMatrix, factorize, isSymmetric } from "@camelin/core";
import type { Answer } from "./direct";
import {
  DEFAULT_TOLERANCE,
  type IterationFlags,
  type IterativeMethod,
  type Trial,
  answerOf,
  libraryOptions,
  runIteration,
  whyItFailed,
} from "./iterate";
import { Failure, type Terminal } from "./terminal";

/** How long an iteration that nobody asked for by name may go on before the next is tried. */
const TRIAL_ITERATIONS = 10_000;
/** This share of each row, added to the diagonal, makes a singular matrix invertible and changes little else. */
const SHIFT = 1e-12;
/** With those factors, a system that has a solution converges in a few steps. */
const SHIFTED_ITERATIONS = 40;

const NOT_UNIQUE = "the matrix is singular, so this solution is not unique";

function backwardTolerance({ tolerance = DEFAULT_TOLERANCE }: IterationFlags): number {
  return Math.max(tolerance, 4 * Number.EPSILON);
}

function rowSums(a: SparseMatrix): number[] {
  return a.multiply(new Float64Array(a.columns).fill(1));
}

/** Whether a constant can be added to any solution, as with free boundaries. */
function ignoresConstants(a: SparseMatrix): boolean {
  const sizes = rowSums(a.map(Math.abs));
  return rowSums(a).every((sum, i) => Math.abs(sum) <= 4 * Number.EPSILON * sizes[i]);
}

/** Tries the methods that suit the matrix, best first. A preconditioner that fails gives way to a plainer one for good. */
export function solveUnfactored(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): Answer {
  terminal.note("the factors would be too large, so the system is solved by iteration\n");
  const diagonal = a.diagonal();
  const maybeDefinite = diagonal.every((cell) => cell * diagonal[0] > 0) && isSymmetric(a);
  const methods: IterativeMethod[] = maybeDefinite ? ["cg", "bicgstab", "gmres"] : ["bicgstab", "gmres"];
  let preconditioner = flags.preconditioner ?? (diagonal.includes(0) ? "none" : "ilu");
  while (methods.length > 0) {
    const options = libraryOptions({ maxIterations: TRIAL_ITERATIONS, ...flags, preconditioner });
    const trial = runIteration(a, b, methods[0], { ...options, backwardTolerance: backwardTolerance(flags) }, terminal);
    if (trial.converged) return ignoresConstants(a) ? answerOf(trial, NOT_UNIQUE) : answerOf(trial);
    terminal.note(`${whyItFailed(trial)}\n`);
    if (preconditioner === "none" || (trial.reason !== "breakdown" && trial.reason !== "divergence")) methods.shift();
    else preconditioner = preconditioner === "ilu" && !diagonal.includes(0) ? "jacobi" : "none";
  }
  throw new Failure("no method converged: choose one with --method, --preconditioner and --max-iterations");
}

function iterateShifted(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): Trial {
  const sizes = rowSums(a.map(Math.abs));
  const shifts = a.diagonal().map((cell, i) => (cell < 0 ? -SHIFT : SHIFT) * (sizes[i] || 1));
  const { solve } = factorize(a.add(SparseMatrix.diagonal(shifts)));
  const options = {
    ...libraryOptions({ maxIterations: SHIFTED_ITERATIONS, ...flags }),
    preconditioner: (r: Float64Array) => solve(r),
    backwardTolerance: backwardTolerance(flags),
  };
  return runIteration(a, b, "gmres", options, terminal);
}

/** One of the solutions of a singular system, if it has any, by iterating with the factors of a nearby matrix. */
export function solveSingular(
  a: SparseMatrix,
  b: Matrix,
  refusal: Error,
  flags: IterationFlags,
  terminal: Terminal,
): Answer {
  try {
    const trial = iterateShifted(a, b, flags, terminal);
    if (trial.converged) return answerOf(trial, NOT_UNIQUE);
  } catch (error) {
    if (!(error instanceof CamelinError)) throw error;
  }
  throw new SingularMatrixError(`${refusal.message}, and iterating found no solution for this right-hand side`);
}
