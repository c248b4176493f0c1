// The iterations that `--method auto` turns to when a factorization cannot give the answer.
import { CamelinError, type Matrix, SingularMatrixError, SparseMatrix, factorize, isSymmetric } from "@camelin/core";
import type { Answer } from "./direct";
import {
  DEFAULT_TOLERANCE,
  type IterationFlags,
  type IterativeMethod,
  type PreconditionerName,
  type Trial,
  answerOf,
  runIteration,
  settingsFor,
  whyItFailed,
} from "./iterate";
import { Failure, type Terminal } from "./terminal";

/** How long an iteration that nobody asked for by name may go on before the next is tried. */
const TRIAL_ITERATIONS = 10_000;
/** Where multigrid suits a matrix, it needs far fewer. */
const MULTIGRID_ITERATIONS = 500;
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

/** The pairs of method and preconditioner that suit the matrix, best first. */
function candidates(a: SparseMatrix, chosen?: PreconditionerName): [IterativeMethod, PreconditionerName][] {
  const diagonal = a.diagonal();
  const oneSign = diagonal.every((cell) => cell * diagonal[0] > 0);
  const symmetric: IterativeMethod[] = isSymmetric(a) ? [oneSign ? "cg" : "minres"] : [];
  if (chosen) return [...symmetric, "bicgstab" as const, "gmres" as const].map((method) => [method, chosen]);
  const plain = diagonal.includes(0) ? "none" : "jacobi";
  const pairs: [boolean, IterativeMethod, PreconditionerName][] = [
    [oneSign, symmetric[0] ?? "bicgstab", "amg"],
    [symmetric[0] === "cg", "cg", "ilu"],
    [plain === "jacobi", "bicgstab", "ilu"],
    [symmetric.length > 0, "minres", oneSign ? "jacobi" : "none"],
    [true, "gmres", "ilut"],
    [true, "bicgstab", plain],
    [true, "gmres", plain],
  ];
  return pairs.filter(([suits]) => suits).map(([, method, preconditioner]) => [method, preconditioner]);
}

/** Tries each candidate until one meets every row. */
export function solveUnfactored(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): Answer {
  terminal.note("the factors would be too large, so the system is solved by iteration\n");
  for (const [method, preconditioner] of candidates(a, flags.preconditioner)) {
    const maxIterations = preconditioner === "amg" ? MULTIGRID_ITERATIONS : TRIAL_ITERATIONS;
    try {
      const settings = settingsFor(a, { maxIterations, ...flags, preconditioner });
      const trial = runIteration(a, b, method, { ...settings, backwardTolerance: backwardTolerance(flags) }, terminal);
      if (trial.converged) return ignoresConstants(a) ? answerOf(trial, NOT_UNIQUE) : answerOf(trial);
      terminal.note(`${whyItFailed(trial)}\n`);
    } catch (error) {
      if (!(error instanceof CamelinError) || flags.preconditioner) throw error;
      terminal.note(`${method} with ${preconditioner} cannot start: ${error.message}\n`);
    }
  }
  throw new Failure("no method converged: choose one with --method, --preconditioner and --max-iterations");
}

function iterateShifted(a: SparseMatrix, b: Matrix, flags: IterationFlags, terminal: Terminal): Trial {
  const sizes = rowSums(a.map(Math.abs));
  const shifts = a.diagonal().map((cell, i) => (cell < 0 ? -SHIFT : SHIFT) * (sizes[i] || 1));
  const { solve } = factorize(a.add(SparseMatrix.diagonal(shifts)));
  const options = {
    ...settingsFor(a, { maxIterations: SHIFTED_ITERATIONS, ...flags, preconditioner: "none" }),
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
