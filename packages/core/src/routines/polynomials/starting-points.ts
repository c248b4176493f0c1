// Starting points for the roots in a cluster, as in MPSolve (Bini, 1996; Bini and Fiorentino, 2000). The polynomial is
// shifted to the cluster's centre, and the Newton polygon of its coefficients gives the roots' distances from there.
// Without such a restart, an iteration would close in on a tight cluster by less than two bits a step.
import { Complex } from "../../scalar/complex";
import { type Dyadic, fromFloat, minus, quotient, roundTo, sizeOf, taylorCoefficients, times } from "./dyadic";
import type { IntegerPolynomial } from "./integer-polynomial";

/** Each step doubles the digits of the centre, so these would give billions. */
const MAX_CENTRING_STEPS = 32;
/** The bits that are kept beyond those that a step is expected to get right. */
export const GUARD_BITS = 24;

/** The binary logarithm of each root's modulus, ascending, from the upper convex hull of the coefficients' logarithms. */
function logRadii(coefficients: readonly Dyadic[]): number[] {
  const logs = coefficients.map(sizeOf);
  const radii: number[] = [];
  for (let end = logs.length - 1; end > 0;) {
    const slopes = logs.slice(0, end).map((log, k) => (log - logs[end]) / (end - k));
    const steepest = Math.max(...slopes);
    for (const start = slopes.indexOf(steepest); end > start; end--) radii.unshift(steepest);
  }
  return radii;
}

/** Points at these distances from the centre. They turn by the golden angle, so no two are conjugate or share a direction. */
function pointsAround(centre: Dyadic, radii: readonly number[]): Dyadic[] {
  const turn = new Complex(-0.7373688780783197, 0.6754902942615238);
  let direction = turn;
  return radii.map((radius) => {
    if (radius === -Infinity) return centre;
    direction = direction.multiply(turn);
    const whole = Math.floor(radius);
    const point = minus(centre, fromFloat(direction.multiply(1 + radius - whole), whole));
    return roundTo(point, whole - GUARD_BITS);
  });
}

/** Points for all roots, around the origin. */
export function startingPoints(p: IntegerPolynomial): Dyadic[] {
  return pointsAround({ re: 0n, im: 0n, exponent: 0 }, logRadii(p.map((re) => ({ re, im: 0n, exponent: 0 }))));
}

/**
 * New points for `count` roots that lie within 2^reach of `start`, if they prove to lie much closer together. Their
 * centre is the root of the derivative of order `count` − 1 among them, which Newton's method finds.
 */
export function restartCluster(
  p: IntegerPolynomial,
  start: Dyadic,
  count: number,
  reach: number,
): Dyadic[] | undefined {
  for (let centre = start, last = reach + 2, steps = 0; steps < MAX_CENTRING_STEPS; steps++) {
    const coefficients = taylorCoefficients(p, centre, count + 1);
    const [value, slope] = [
      coefficients[count - 1],
      times(coefficients[count], { re: BigInt(count), im: 0n, exponent: 0 }),
    ];
    const step = sizeOf(value) - sizeOf(slope);
    if (!(step < last)) return undefined;
    const radii = logRadii(coefficients);
    const radius = radii[count - 1];
    // Seen from outside, the cluster's roots are about a step away, and the polygon's radius is `count` steps.
    if (step < radius - (32 - Math.clz32(count)) - 2)
      return radius < reach - 3 ? pointsAround(centre, radii) : undefined;
    const bits = Math.max(sizeOf(centre) - step, reach - step, 0) + GUARD_BITS;
    [centre, last] = [roundTo(minus(centre, quotient(value, slope, bits)), step - bits), step];
  }
  return undefined;
}
