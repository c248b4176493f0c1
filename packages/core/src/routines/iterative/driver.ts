// The outer loop of every iterative method, for one right-hand side. It computes the true residual, runs a cycle of the
// method, and restarts until that residual meets the tolerance. A method's own estimate can end a cycle, but never
// decides convergence. The driver also detects divergence and stagnation, and after a failure returns the best iterate.
import { checkCancelled } from "../../cancellation";
import { divideInto, scaleInto, subtractInto } from "../../kernels/elementwise";
import { maxAbs, norm2 } from "../../kernels/reductions";
import { powerOfTwoBelow } from "../../scalar/float";
import type { ApplyAndDot, Failure, Recurrence, StopReason } from "./method";

/** A residual this many times the initial one, or ‖b‖ if that is larger, has left no digit of the solution in x. */
const DIVERGENCE_THRESHOLD = 1e15;
/** A cycle makes progress if it lowers the true residual below this fraction of the best so far. */
const PROGRESS_THRESHOLD = 1 - 1e-9;
/** So many cycles in a row without progress are stagnation. */
const MAX_STALLED_CYCLES = 3;
/**
 * Within a cycle, x is copied when its estimated residual falls below this fraction of that of the last copy. GMRES
 * changes x only at the end of a cycle, so its copy is the cycle's starting point.
 */
const CHECKPOINT_THRESHOLD = 0.8;
/** The residual of a sound run of `cg` can rise by about this factor while its error falls. */
const MAX_RESIDUAL_RISE = 1e3;
/**
 * A starting guess with a larger relative residual is replaced by zero: it is of no use, and its squares would
 * overflow.
 */
const MAX_INITIAL_RESIDUAL = 1e100;
/** A solution with no larger cell than this may have lost digits to underflow when it was scaled back. */
const UNDERFLOW_THRESHOLD = 1e-290;

export interface Settings {
  /** The relative residual to reach. */
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly onIteration?: (progress: { iteration: number; residual: number }) => unknown;
}

export interface Outcome {
  readonly converged: boolean;
  readonly iterations: number;
  /** The true ‖b − A·x‖₂ / ‖b‖₂, or the method's `optimality` if that is less. */
  readonly residual: number;
  readonly backwardError?: number;
  readonly reason?: StopReason;
  readonly message?: string;
}

/** A method in its workspace, with the product and the vectors that the driver needs there. */
export interface LoadedMethod extends Recurrence {
  readonly multiply: ApplyAndDot;
  readonly errorDecreases?: boolean;
  readonly b: Float64Array;
  readonly r: Float64Array;
  readonly x: Float64Array;
  /** A copy of a good iterate from within a cycle. */
  readonly checkpoint: Float64Array;
}

export const FAILURES = {
  maxIterations: {
    reason: "maxIterations",
    message: "the cap on iterations was reached",
  },
  stopped: { reason: "stopped", message: "onIteration stopped the run" },
  divergence: {
    reason: "divergence",
    message: "the residual grew without bound: the method does not suit this matrix, or it is singular",
  },
  stagnation: {
    reason: "stagnation",
    message:
      "the residual no longer falls: the tolerance may be finer than rounding allows, or the system may have no solution",
  },
  underflow: { reason: "stagnation", message: "the solution is too small for float64: scale the system" },
} as const satisfies Record<string, Failure>;

/** Solves A·x = `rhs`. `solution` holds the starting guess, and is overwritten. */
export function solveColumn(
  method: LoadedMethod,
  rhs: Float64Array,
  solution: Float64Array,
  { tolerance, maxIterations, onIteration }: Settings,
): Outcome {
  if (maxAbs(rhs) === 0) {
    solution.fill(0);
    return { converged: true, iterations: 0, residual: 0 };
  }
  // b and x are divided by a power of two that brings b near 1, so that no square of a residual overflows.
  const { b, r, x, checkpoint } = method;
  const scale = powerOfTwoBelow(maxAbs(rhs));
  const bNorm = norm2(divideInto(b, rhs, scale));
  /**
   * Sets r = b − A·iterate, and returns its relative norm, or Infinity if that or the unscaled iterate is not finite.
   */
  const trueResidual = (iterate: Float64Array): number => {
    method.multiply(iterate, r, r);
    const relative = Math.min(norm2(subtractInto(r, b, r)) / bNorm, method.optimality?.(r) ?? Infinity);
    return relative < Infinity && maxAbs(iterate) * scale < Infinity ? relative : Infinity;
  };
  let residual = trueResidual(divideInto(x, solution, scale));
  if (residual > MAX_INITIAL_RESIDUAL) residual = trueResidual(x.fill(0));
  const initialResidual = residual;
  const divergenceLimit = DIVERGENCE_THRESHOLD * Math.max(initialResidual, 1);

  // `best` is judged by its true residual, between cycles, and `checkpoint` by the method's estimate, within them.
  const best = x.slice();
  checkpoint.set(x);
  let [iterations, bestResidual, checkpointEstimate] = [0, residual, residual];
  let failure: Failure | undefined = maxIterations === 0 ? FAILURES.maxIterations : undefined;
  const report = (residualNorm: number, error = residualNorm): boolean => {
    checkCancelled();
    const estimate = error / bNorm;
    if (estimate < CHECKPOINT_THRESHOLD * checkpointEstimate) {
      checkpoint.set(x);
      checkpointEstimate = estimate;
    }
    if (onIteration?.({ iteration: iterations + 1, residual: residualNorm / bNorm }) === false)
      failure = FAILURES.stopped;
    if (++iterations >= maxIterations) failure ??= FAILURES.maxIterations;
    if (!(estimate < divergenceLimit)) failure = FAILURES.divergence;
    return failure === undefined && estimate > tolerance;
  };

  // The restart loop.
  for (let stalledCycles = 0; residual > tolerance && failure === undefined;) {
    const cycleFailure = method.cycle({ b, x, r, report });
    residual = trueResidual(x);
    stalledCycles = residual < PROGRESS_THRESHOLD * bestResidual ? 0 : stalledCycles + 1;
    if (stalledCycles === 0) {
      best.set(x);
      bestResidual = residual;
    }
    if (cycleFailure || residual === Infinity) failure = cycleFailure ?? FAILURES.divergence;
    if (stalledCycles >= MAX_STALLED_CYCLES) failure ??= FAILURES.stagnation;
  }

  // A failed run goes back to its best iterate, unless it was only interrupted.
  const keepsLastIterate =
    failure === FAILURES.stopped ||
    (failure === FAILURES.maxIterations && method.errorDecreases && residual < MAX_RESIDUAL_RISE * bestResidual);
  if (residual > tolerance && !keepsLastIterate) {
    const checkpointResidual = trueResidual(checkpoint);
    // On a singular system x can drift far with no gain, so the checkpoint, which is earlier, wins a tie.
    const usesCheckpoint = checkpointResidual <= Math.min(bestResidual / PROGRESS_THRESHOLD, initialResidual);
    x.set(usesCheckpoint ? checkpoint : best);
    residual = usesCheckpoint ? checkpointResidual : bestResidual;
  }

  scaleInto(solution, x, scale);
  if (maxAbs(solution) < UNDERFLOW_THRESHOLD) {
    if (residual <= tolerance) failure = FAILURES.underflow;
    residual = trueResidual(divideInto(checkpoint, solution, scale));
  }
  return residual <= tolerance
    ? { converged: true, iterations, residual }
    : { converged: false, iterations, residual, ...failure };
}
