import {
  ComplexMatrix,
  type Progress,
  SparseMatrix,
  bicgstab,
  cg,
  gaussSeidel,
  gmres,
  jacobi,
  sor,
} from "@camelin/core";
import type { Answer } from "./direct";
import { toFloats } from "./matrices";
import type { System } from "./system";
import { Failure, type Terminal, brief } from "./terminal";

export const ITERATIVE_METHODS = { jacobi, "gauss-seidel": gaussSeidel, sor, cg, bicgstab, gmres };
export type IterativeMethod = keyof typeof ITERATIVE_METHODS;

export interface IterationFlags {
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly preconditioner?: "none" | "jacobi" | "ilu";
  readonly weight?: number;
  readonly restart?: number;
}

const REDRAW_MILLISECONDS = 100;
const CLEAR_LINE = "\r\x1b[K";

function progressLine(method: string, terminal: Terminal): (progress: Progress) => void {
  let drawn = -Infinity;
  return ({ iteration, residual }) => {
    if (performance.now() - drawn < REDRAW_MILLISECONDS) return;
    drawn = performance.now();
    terminal.note(`${CLEAR_LINE}${method}: iteration ${iteration}, residual ${brief(residual)}`);
  };
}

/** Solves by iteration, with its progress on a terminal. Not converging is a failure. */
export function solveIteratively(
  { a, b }: System,
  method: IterativeMethod,
  flags: IterationFlags,
  terminal: Terminal,
): Answer {
  if (a instanceof ComplexMatrix || b instanceof ComplexMatrix)
    throw new Failure(`${method} needs a real system, but this one is complex`);
  const { tolerance, maxIterations, weight, restart } = flags;
  const preconditioner = flags.preconditioner === "none" ? undefined : flags.preconditioner;
  const title = preconditioner ? `${method} with ${preconditioner}` : method;
  const onIteration = terminal.isTerminal ? progressLine(title, terminal) : undefined;
  const options = { tolerance, maxIterations, preconditioner, weight, restart, onIteration };
  const { x, converged, iterations, residual, reason } = ITERATIVE_METHODS[method](
    a instanceof SparseMatrix ? a : toFloats(a),
    toFloats(b),
    options,
  );
  if (terminal.isTerminal) terminal.note(CLEAR_LINE);
  if (!converged) {
    const cause = reason === "maxIterations" ? "it reached --max-iterations" : reason;
    throw new Failure(
      `${title} did not converge (${cause}): the residual is ${brief(residual)} after ${iterations} iterations`,
    );
  }
  return {
    x,
    notes: [`method: ${title}, ${iterations} iterations`, `residual: ${brief(residual)} (‖b − A·x‖₂ / ‖b‖₂)`],
  };
}
