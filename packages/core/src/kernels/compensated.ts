/** Multiplying by this splits a float into two halves whose products are exact. */
const SPLITTER = 134217729;

/**
 * first + second − Σ x·y, as if in twice the precision: the rounding error of every product and sum is carried along.
 * `x` is read from `start` in steps of `step`.
 */
export function accurateRemainder(
  first: number,
  second: number,
  x: Float64Array,
  start: number,
  step: number,
  y: Float64Array,
): number {
  let sum = first;
  let lost = 0;
  for (let i = -1; i < y.length; i++) {
    const a = i < 0 ? second : -x[start + i * step];
    const b = i < 0 ? 1 : y[i];
    const term = a * b;
    const aHigh = SPLITTER * a - (SPLITTER * a - a);
    const bHigh = SPLITTER * b - (SPLITTER * b - b);
    lost += (a - aHigh) * (b - bHigh) - (term - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
    const next = sum + term;
    const taken = next - sum;
    lost += sum - (next - taken) + (term - taken);
    sum = next;
  }
  return sum + lost;
}
