// Least squares: directly, and by the core's LSMR if that is asked for or the sparse factorization gives no answer.
import { ConvergenceError, LimitError, SingularMatrixError, norm } from "@camelin/core";
import { isSparse } from "@camelin/core/internal";
import { Failure } from "../io/errors";
import { type Terminal, threeDigits } from "../io/terminal";
import { toDenseFloats } from "../matrices/kinds";
import { type Solution, leastSquares } from "./direct";
import {
  type IterationFlags,
  floatSystem,
  nonConvergenceMessage,
  runIteration,
  settingsFor,
  warningsOf,
} from "./iterative";
import type { System } from "./system";

/** Up to this many cells, the dense method takes at most some seconds, and it takes any rank. */
const MAX_DENSE_CELLS = 4_000_000;

export function solveByLsmr(system: System, flags: IterationFlags, terminal: Terminal): Solution {
  const [a, b] = floatSystem(system);
  const run = runIteration(a, b, "lsmr", settingsFor(a, flags), terminal);
  if (!run.converged) throw new Failure(nonConvergenceMessage(run));
  const notes = [
    `method: lsmr, least squares on ${a.rows}×${a.columns}, ${run.iterations} iterations`,
    `residual: ${threeDigits(norm(b.subtract(a.multiply(run.x))))} (‖b − A·x‖₂)`,
  ];
  return { x: run.x, notes: [...notes, ...warningsOf(run)] };
}

/** Solves directly. If the sparse method cannot, a small matrix is made dense, and a large one is iterated on. */
export function solveLeastSquares(system: System, flags: IterationFlags, exact: boolean, terminal: Terminal): Solution {
  const { a, b } = system;
  try {
    return leastSquares(system, exact);
  } catch (error) {
    const isRefusal =
      error instanceof LimitError || error instanceof SingularMatrixError || error instanceof ConvergenceError;
    if (!isSparse(a) || !isRefusal) throw error;
    if (a.rows * a.columns <= MAX_DENSE_CELLS) return leastSquares({ a: toDenseFloats(a), b }, exact);
    terminal.note(`${error.message.split(":")[0]}, so it is solved by iteration\n`);
    return solveByLsmr(system, flags, terminal);
  }
}
