// The componentwise backward error of Oettli and Prager (1964), maxᵢ |b − A·x|ᵢ / (|A|·|x| + |b|)ᵢ, for real or complex
// systems. It is the BERR of LAPACK's dgerfs, but with residuals in twice the working precision.
import { hypot } from "../../../scalar/hypot";
import type { Compressed } from "../../../storage/compressed";
import { modulus, stackPlanes } from "../factors";
import { Residual } from "./residual";

/** The backward error of a complex x, with |·| the modulus, given the real form of the matrix and its `residual`. */
export function complexBackwardError(a: Compressed, residual: Residual, x: Float64Array, b: Float64Array): number {
  const { starts, indices, values } = a;
  const [m, n] = [a.rows / 2, a.columns / 2];
  const moduli = new Float64Array(n);
  let worst = 0;
  residual.measure(x, b);
  for (let i = 0; i < m; i++) {
    let denominator = modulus(b, m, i);
    for (let k = starts[i]; k < starts[i + 1]; k++) moduli[indices[k] % n] = hypot(moduli[indices[k] % n], values[k]);
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      denominator += moduli[indices[k] % n] * modulus(x, n, indices[k] % n);
      moduli[indices[k] % n] = 0;
    }
    // The errors of the two real rows bound that of the complex one, and allow for underflow and overflow.
    const bound = residual.errors[i] + residual.errors[m + i];
    worst = Math.max(
      worst,
      denominator > 0 && denominator < Infinity ? Math.min(modulus(residual.cells, m, i) / denominator, bound) : bound,
    );
  }
  return Math.min(worst, 1);
}

/** A function that gives column k of a column-major block, as a real or complex vector of `length` cells. */
function columnsOf(block: readonly Float64Array[], length: number, parts: number): (k: number) => Float64Array {
  const planes = block.length < parts ? [block[0], new Float64Array(block[0].length)] : block;
  return (k) => stackPlanes(planes.map((plane) => plane.subarray(k * length, (k + 1) * length)));
}

/**
 * The largest backward error among the `width` columns of X. X and B are column-major, a plane for each part.
 * If either is complex, `a` is the real form of the matrix.
 */
export function largestBackwardError(
  a: Compressed,
  x: readonly Float64Array[],
  b: readonly Float64Array[],
  width: number,
): number {
  const parts = Math.max(x.length, b.length);
  const residual = new Residual(a);
  const [xs, bs] = [columnsOf(x, a.columns / parts, parts), columnsOf(b, a.rows / parts, parts)];
  let worst = 0;
  for (let k = 0; k < width; k++) {
    const error = parts === 1 ? residual.measure(xs(k), bs(k)) : complexBackwardError(a, residual, xs(k), bs(k));
    worst = Math.max(worst, error);
  }
  return worst;
}
