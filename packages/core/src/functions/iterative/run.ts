import { divideInto, scaleInto, subtractInto } from "../../kernels/elementwise";
import { maxAbs, norm2, unitOf } from "../../kernels/scaling";
import type { Apply } from "./operator";
import type { IterativeOptions, IterativeResult, StopReason } from "./types";

/** A residual this many times the first, or ‖b‖, has left no digit of the solution in x. */
const DIVERGED = 1e15;
/** A restart must lower the true residual below this share of the best so far to count as progress. */
const PROGRESS = 1 - 1e-9;
/** So many restarts in a row without progress are stagnation. */
const IDLE_RESTARTS = 3;
/** An iterate is copied aside when its residual is below this share of the last one that was. */
const WORTH_KEEPING = 0.8;
/** The residual of a sound run of `cg` can rise about this far while its error falls. */
const HARMLESS_RISE = 1e3;
/** A starting guess with a relative residual past this is of no use, and its squares would overflow. */
const USELESS = 1e100;

/** One system being solved. A method improves `x`, and reports each iteration to `step`. */
export interface Run {
  readonly b: Float64Array;
  readonly x: Float64Array;
  /** b − A·x when the method is entered. The method may overwrite it. */
  readonly r: Float64Array;
  /** Counts an iteration that left about this residual norm, and says whether to go on. */
  readonly step: (residualNorm: number) => boolean;
}

/** Why a method cannot go on. */
export interface Trouble {
  readonly reason: StopReason;
  readonly message: string;
}

export interface Method {
  /** Iterates until `step` says to stop or it must restart. It is entered again if the true residual is still too large. */
  readonly advance: (run: Run) => Trouble | undefined;
  /** Whether each iterate is better than the one before, even where its residual is larger. */
  readonly descends?: boolean;
  /** A property of the matrix that explains any failure. */
  readonly diagnose?: () => string | undefined;
}

export type Settings = Required<Pick<IterativeOptions, "tolerance" | "maxIterations">> &
  Pick<IterativeOptions, "onIteration">;
export type Outcome = Omit<IterativeResult<never>, "x">;

export const TROUBLES = {
  maxIterations: {
    reason: "maxIterations",
    message: "the cap on iterations was reached: try a preconditioner, or a higher cap",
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
} as const satisfies Record<string, Trouble>;

export function breakdown(message: string): Trouble {
  return { reason: "breakdown", message };
}

/** Solves for one column, in place. b and `x` are scaled so that no square of a residual overflows. */
export function solveColumn(
  apply: Apply,
  method: Method,
  side: Float64Array,
  x: Float64Array,
  { tolerance, maxIterations, onIteration }: Settings,
): Outcome {
  if (maxAbs(side) === 0) {
    x.fill(0);
    return { converged: true, iterations: 0, residual: 0 };
  }
  const unit = unitOf(maxAbs(side));
  const b = divideInto(new Float64Array(side.length), side, unit);
  const length = norm2(b);
  const r = new Float64Array(b.length);
  const measure = (iterate: Float64Array): number => {
    apply(iterate, r);
    const size = norm2(subtractInto(r, b, r)) / length;
    return size < Infinity && maxAbs(iterate) * unit < Infinity ? size : Infinity;
  };
  let residual = measure(divideInto(x, x, unit));
  if (residual > USELESS) residual = measure(x.fill(0));
  const first = residual;
  const ceiling = DIVERGED * Math.max(first, 1);
  const [best, kept] = [x.slice(), x.slice()];
  let [iterations, least, keptEstimate] = [0, residual, residual];
  let trouble: Trouble | undefined = maxIterations === 0 ? TROUBLES.maxIterations : undefined;
  const step = (residualNorm: number): boolean => {
    const estimate = residualNorm / length;
    if (estimate < WORTH_KEEPING * keptEstimate) {
      kept.set(x);
      keptEstimate = estimate;
    }
    if (onIteration?.({ iteration: iterations + 1, residual: estimate }) === false) trouble = TROUBLES.stopped;
    if (++iterations >= maxIterations) trouble ??= TROUBLES.maxIterations;
    if (!(estimate < ceiling)) trouble = TROUBLES.divergence;
    return trouble === undefined && estimate > tolerance;
  };

  for (let idle = 0; residual > tolerance && trouble === undefined;) {
    const met = method.advance({ b, x, r, step });
    residual = measure(x);
    idle = residual < PROGRESS * least ? 0 : idle + 1;
    if (idle === 0) {
      best.set(x);
      least = residual;
    }
    if (met || residual === Infinity) trouble = met ?? TROUBLES.divergence;
    if (idle >= IDLE_RESTARTS) trouble ??= TROUBLES.stagnation;
  }
  const cutShort =
    trouble === TROUBLES.stopped ||
    (trouble === TROUBLES.maxIterations && method.descends && residual < HARMLESS_RISE * least);
  if (residual > tolerance && !cutShort) {
    const other = measure(kept);
    // On a singular system x can drift far with no gain, so the earlier iterate wins a tie.
    const isKept = other <= Math.min(least / PROGRESS, first);
    x.set(isKept ? kept : best);
    residual = isKept ? other : least;
  }
  scaleInto(x, x, unit);
  if (maxAbs(x) < 1e-290) {
    const before = residual;
    residual = measure(divideInto(kept, x, unit));
    if (before <= tolerance) trouble = TROUBLES.underflow;
  }
  return residual <= tolerance
    ? { converged: true, iterations, residual }
    : { converged: false, iterations, residual, ...trouble };
}
