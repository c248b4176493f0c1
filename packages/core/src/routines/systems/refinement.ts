import type { Compressed } from "../../kernels/compressed";
import { EPSILON, fullExponentOf, maxAbs, timesPowerOfTwo } from "../../kernels/scaling";
import type { Scaling } from "../scaling/scaling";
import { Residual } from "./residual";

const MAX_STEPS = 40;
/** The backward error past which a solution is refused. Refinement aims at ε. */
const ACCEPTED = 8 * EPSILON;
/** A cell that a correction leaves this share of was rounding noise, where the solution is zero. */
const CANCELLED = 2 ** -26;
const IDLE_STEPS = 4;
const SETTLING_STEPS = 2;

/** The factors of R·A·C, as a way to solve with it. */
export interface ScaledInverse {
  readonly scaling: Scaling;
  /** R·A·C. */
  readonly matrix: Compressed;
  readonly hasZeroPivot: boolean;
  /** x ← (R·A·C)⁻¹·x. */
  readonly apply: (x: Float64Array) => void;
  readonly applyTransposed: (x: Float64Array) => void;
}

/** x = A⁻¹·b. The scaled b is centred in the range of float64, so that neither of its ends is lost. */
export function solveUnscaled(
  { scaling: { rows, columns }, apply }: ScaledInverse,
  b: Float64Array,
  x: Float64Array,
): Float64Array {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < b.length; i++) {
    if (b[i] === 0) continue;
    const exponent = fullExponentOf(b[i]) + rows[i];
    if (exponent < low) low = exponent;
    if (exponent > high) high = exponent;
  }
  const shift = low > high ? 0 : Math.max((low + high) >> 1, high - 900);
  for (let i = 0; i < b.length; i++) x[i] = timesPowerOfTwo(b[i], rows[i] - shift);
  apply(x);
  for (let j = 0; j < b.length; j++) x[j] = timesPowerOfTwo(x[j], columns[j] + shift) + 0;
  return x;
}

function isSmallBeside(correction: Float64Array, x: Float64Array): boolean {
  for (let j = 0; j < x.length; j++) if (Math.abs(correction[j]) > CANCELLED * Math.abs(x[j])) return false;
  return true;
}

/** Overwrites a correction with x plus it. */
export function corrected(x: Float64Array, correction: Float64Array): Float64Array {
  for (let j = 0; j < x.length; j++) {
    correction[j] += x[j];
    if (Math.abs(correction[j]) < CANCELLED * Math.abs(x[j])) correction[j] = 0;
  }
  return correction;
}

/**
 * Solves into x, and refines it with accurate residuals until its backward error is a few ε. Says whether it got there.
 * An x that overflows is left to the caller.
 */
export function solveRefined(a: Compressed, inverse: ScaledInverse, b: Float64Array, x: Float64Array): boolean {
  if (!(maxAbs(solveUnscaled(inverse, b, x)) < Infinity)) return true;
  const residual = new Residual(a);
  const trial = new Float64Array(x.length);
  let error = residual.measure(x, b);
  let settled = error === 0;
  for (
    let step = 0, idle = 0, last = Infinity;
    !(settled && error <= EPSILON) && step < MAX_STEPS && idle < IDLE_STEPS;
    step++
  ) {
    const size = maxAbs(
      solveUnscaled(inverse, step > 1 && error > EPSILON ? residual.unfinished() : residual.cells, trial),
    );
    // In an ill-conditioned system, x goes on gaining digits after its backward error has stopped falling.
    settled = step >= SETTLING_STEPS || isSmallBeside(trial, x);
    const next = residual.measure(corrected(x, trial), b);
    if (!(next < Infinity) || (error <= ACCEPTED && next > Math.max(error, EPSILON))) break;
    // While a row holds only noise its error stays near 1, but the corrections shrink.
    idle = next < error / 2 || size < last / 2 ? 0 : idle + 1;
    x.set(trial);
    [error, last, settled] = [next, size, settled || next === 0];
  }
  return error <= ACCEPTED;
}
