import {
  ComplexMatrix,
  type GmresOptions,
  type IterativeResult,
  type Matrix,
  type Progress,
  type SorOptions,
  SparseMatrix,
  bicgstab,
  cg,
  gaussSeidel,
  gmres,
  jacobi,
  sor,
} from "@camelin/core";
import { type Answer, backwardErrorNote } from "./direct";
import { toFloats } from "./matrices";
import type { System } from "./system";
import { Failure, type Terminal, brief, withProgress } from "./terminal";

export const ITERATIVE_METHODS = { jacobi, "gauss-seidel": gaussSeidel, sor, cg, bicgstab, gmres };
export type IterativeMethod = keyof typeof ITERATIVE_METHODS;

export interface IterationFlags {
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly preconditioner?: "none" | "jacobi" | "ilu";
  readonly weight?: number;
  readonly restart?: number;
}

export const DEFAULT_TOLERANCE = 1e-10;

/** A finished run, and what to call it. */
export interface Trial extends IterativeResult<Matrix> {
  readonly title: string;
}

/** Runs one method, with its progress on a terminal. */
export function runIteration(
  a: Matrix | SparseMatrix,
  b: Matrix,
  method: IterativeMethod,
  options: GmresOptions & SorOptions,
  terminal: Terminal,
): Trial {
  const title = typeof options.preconditioner === "string" ? `${method} with ${options.preconditioner}` : method;
  return withProgress(terminal, (show) => {
    const onIteration = ({ iteration, residual }: Progress): void => {
      show?.(() => `${title}: iteration ${iteration}, residual ${brief(residual)}`);
    };
    return { title, ...ITERATIVE_METHODS[method](a, b, { ...options, onIteration }) };
  });
}

export function libraryOptions({
  tolerance,
  maxIterations,
  weight,
  restart,
  preconditioner,
}: IterationFlags): GmresOptions & SorOptions {
  return {
    tolerance,
    maxIterations,
    weight,
    restart,
    preconditioner: preconditioner === "none" ? undefined : preconditioner,
  };
}

export function whyItFailed({ title, reason, message, residual, backwardError = NaN, iterations }: Trial): string {
  const cause = reason === "maxIterations" ? "it reached --max-iterations" : reason;
  return `${title} did not converge (${cause}): the residual is ${brief(residual)} after ${iterations} iterations, and the backward error ${brief(backwardError)}${reason === "maxIterations" && !message?.includes("symmetric") ? "" : `; ${message ?? ""}`}`;
}

export function answerOf({ title, x, iterations, residual, backwardError = NaN }: Trial, ...remarks: string[]): Answer {
  const notes = [`method: ${title}, ${iterations} iterations`, `residual: ${brief(residual)} (‖b − A·x‖₂ / ‖b‖₂)`];
  return { x, notes: [...notes, backwardErrorNote(backwardError), ...remarks] };
}

/** Solves by the iteration that the user named. Not converging is a failure, and a row left far from met is a warning. */
export function solveIteratively(
  { a, b }: System,
  method: IterativeMethod,
  flags: IterationFlags,
  terminal: Terminal,
): Answer {
  if (a instanceof ComplexMatrix || b instanceof ComplexMatrix)
    throw new Failure(`${method} needs a real system, but this one is complex`);
  const trial = runIteration(
    a instanceof SparseMatrix ? a : toFloats(a),
    toFloats(b),
    method,
    libraryOptions(flags),
    terminal,
  );
  if (!trial.converged) throw new Failure(whyItFailed(trial));
  const allowed = Math.sqrt(Math.max(flags.tolerance ?? DEFAULT_TOLERANCE, Number.EPSILON));
  if ((trial.backwardError ?? 0) <= allowed) return answerOf(trial);
  return answerOf(
    trial,
    "warning: the backward error is large: some equations are far from met, though the residual is small, so x may be wrong. Leave out --method for an answer that meets each one",
  );
}
