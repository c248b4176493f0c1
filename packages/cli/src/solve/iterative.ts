// Runs one of the core's iterative solvers with the settings that the flags give, and reports on its convergence.
import {
  type GmresOptions,
  type IterativeResult,
  type Matrix,
  type Progress,
  type SorOptions,
  type SparseMatrix,
  bicgstab,
  cg,
  gaussSeidel,
  gmres,
  incompleteCholesky,
  incompleteLU,
  jacobi,
  lsmr,
  minres,
  multigrid,
  sor,
} from "@camelin/core";
import { optionsToFlags } from "../io/advice";
import { Failure } from "../io/errors";
import { type Terminal, threeDigits, withProgress } from "../io/terminal";
import { roundFractions, toDenseFloats } from "../matrices/kinds";
import { type Solution, backwardErrorNote } from "./direct";
import type { System } from "./system";

export const ITERATIVE_METHODS = { jacobi, "gauss-seidel": gaussSeidel, sor, cg, minres, bicgstab, gmres, lsmr };
export type IterativeMethod = keyof typeof ITERATIVE_METHODS;

const PRECONDITIONER_BUILDERS = { amg: multigrid, ic: incompleteCholesky, ilut: incompleteLU };
export const PRECONDITIONERS = ["none", "jacobi", "ilu", "amg", "ic", "ilut"] as const;
export type PreconditionerName = (typeof PRECONDITIONERS)[number];

export interface IterationFlags {
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly preconditioner?: PreconditionerName;
  readonly weight?: number;
  readonly restart?: number;
}

export const DEFAULT_TOLERANCE = 1e-10;

/** A finished run, and what to call it. */
export interface IterationRun extends IterativeResult<Matrix> {
  readonly title: string;
}

/** The flags as the library takes them, and the preconditioner's name. */
export interface Settings extends GmresOptions, SorOptions {
  readonly label?: string;
}

/** Runs one method, with its progress on a terminal. */
export function runIteration(
  a: Matrix | SparseMatrix,
  b: Matrix,
  method: IterativeMethod,
  { label, ...options }: Settings,
  terminal: Terminal,
): IterationRun {
  const title = label ? `${method} with ${label}` : method;
  return withProgress(terminal, (show) => {
    const onIteration = ({ iteration, residual }: Progress): void => {
      show?.(() => `${title}: iteration ${iteration}, residual ${threeDigits(residual)}`);
    };
    return { title, ...ITERATIVE_METHODS[method](a, b, { ...options, onIteration }) };
  });
}

export function settingsFor(
  a: Matrix | SparseMatrix,
  { tolerance, maxIterations, weight, restart, preconditioner: label = "none" }: IterationFlags,
): Settings {
  const settings = { tolerance, maxIterations, weight, restart };
  if (label === "none") return settings;
  return {
    ...settings,
    label,
    preconditioner: label === "jacobi" || label === "ilu" ? label : PRECONDITIONER_BUILDERS[label](a),
  };
}

export function nonConvergenceMessage({
  title,
  reason,
  message,
  residual,
  backwardError = NaN,
  iterations,
}: IterationRun): string {
  const cause = reason === "maxIterations" ? "it reached --max-iterations" : reason;
  return `${title} did not converge (${cause}): the residual is ${threeDigits(residual)} after ${iterations} iterations, and the backward error ${threeDigits(backwardError)}${reason === "maxIterations" && !message?.includes("symmetric") ? "" : `; ${optionsToFlags(message ?? "")}`}`;
}

/** What the library has to say of a run that converged. */
export function warningsOf({ message }: IterationRun): string[] {
  return message === undefined ? [] : [`warning: ${optionsToFlags(message)}`];
}

export function solutionOf(run: IterationRun, ...remarks: string[]): Solution {
  const { title, x, iterations, residual, backwardError = NaN } = run;
  const notes = [
    `method: ${title}, ${iterations} iterations`,
    `residual: ${threeDigits(residual)} (‖b − A·x‖₂ / ‖b‖₂)`,
  ];
  return { x, notes: [...notes, backwardErrorNote(backwardError), ...warningsOf(run), ...remarks] };
}

/** The backward error above which a solution is suspect, even though its residual met the tolerance. */
function warningThreshold({ tolerance = DEFAULT_TOLERANCE }: IterationFlags): number {
  return Math.sqrt(Math.max(tolerance, Number.EPSILON));
}

/** A system in floats, typed as real. The iterations also accept complex operands, or say why not, and return the wider kind. */
export function floatSystem({ a, b }: System): [a: Matrix | SparseMatrix, b: Matrix] {
  return [roundFractions(a) as Matrix | SparseMatrix, toDenseFloats(b) as Matrix];
}

/**
 * Solves by the method that the user named. Not converging is a failure, and a large componentwise backward error is a
 * warning.
 */
export function solveIteratively(
  system: System,
  method: IterativeMethod,
  flags: IterationFlags,
  terminal: Terminal,
): Solution {
  const [a, b] = floatSystem(system);
  const run = runIteration(a, b, method, settingsFor(a, flags), terminal);
  if (!run.converged) throw new Failure(nonConvergenceMessage(run));
  if (run.message || (run.backwardError ?? 0) <= warningThreshold(flags)) return solutionOf(run);
  return solutionOf(
    run,
    "warning: the backward error is large: some equations are far from met, though the residual is small, so x may be wrong. Leave out --method for an answer that meets each one",
  );
}
