import { productError, sumError } from "./compensated";

/** A number in twice the precision, as a sum. */
export type Double = readonly [high: number, low: number];

export function joined(high: number, low: number): Double {
  return [high + low, sumError(high, low, high + low)];
}

export function plus(a: Double, b: Double): Double {
  return joined(a[0] + b[0], sumError(a[0], b[0], a[0] + b[0]) + a[1] + b[1]);
}

export function times(a: Double, b: Double): Double {
  return joined(a[0] * b[0], productError(a[0], b[0], a[0] * b[0]) + a[0] * b[1] + a[1] * b[0]);
}
