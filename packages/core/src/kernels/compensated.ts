/** Multiplying by this splits a float into two halves whose products are exact. */
const SPLITTER = 134217729;

/** What rounding took from the product a·b. NaN if a factor is past 1e300. */
export function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return (a - aHigh) * (b - bHigh) - (product - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
}

/** What rounding took from the sum a + b. */
export function sumError(a: number, b: number, sum: number): number {
  const taken = sum - a;
  return a - (sum - taken) + (b - taken);
}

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
  let sum = first + second;
  let lost = sumError(first, second, sum);
  for (let i = 0; i < y.length; i++) {
    const a = -x[start + i * step];
    const term = a * y[i];
    lost += productError(a, y[i], term);
    lost += sumError(sum, term, (sum += term));
  }
  return sum + lost;
}
