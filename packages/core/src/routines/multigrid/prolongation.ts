// Smooths the tentative prolongator T by one damped Jacobi step: P = (I − ω·D⁻¹·A)·T, where ω = (4/3)/ρ(D⁻¹·A) and A is
// filtered (Vaněk, Mandel and Brezina, 1996). PyAMG's counterpart is jacobi_prolongation_smoother.
import { checkCancelled } from "../../cancellation";
import { scaleInto } from "../../kernels/elementwise";
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { norm2 } from "../../kernels/reductions";
import { randomSource } from "../../scalar/random";
import { type Compressed, findEntry } from "../../storage/compressed";
import { multiplyCompressed } from "../compressed/product";

const POWER_ITERATIONS = 8;
/** A row this many times longer than the average is a hub. Smoothed, it would join every pair of its aggregates. */
const HUB_LENGTH = 8;

/** An estimate of the spectral radius from below, by the power method, but at least 1. */
function spectralRadius(a: Compressed): number {
  const random = randomSource(1);
  let [x, y] = [new Float64Array(a.rows).map(() => random() - 0.5), new Float64Array(a.rows)];
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    checkCancelled();
    multiplyVector(a, x, y);
    [x, y] = [y, x];
  }
  return Math.max(norm2(x) / norm2(y) || 1, 1);
}

/**
 * Only strong connections spread the prolongator. The weak ones are lumped onto the diagonal, with weights that
 * preserve the product of A with `candidate`, unless that would change the diagonal cell by more than its own size.
 */
export function smoothProlongator(
  a: Compressed,
  diagonal: Float64Array,
  strengths: Uint8Array,
  candidate: Float64Array,
  tentative: Compressed,
): Compressed {
  const { rows, starts, indices } = a;
  // The cells of D⁻¹·A after filtering, and then those of I − ω·D⁻¹·A.
  const values = new Float64Array(a.values.length);
  const diagonalAt = new Int32Array(rows).fill(-1);
  for (let i = 0; i < rows; i++) {
    if (diagonal[i] === 0) continue;
    if (starts[i + 1] - starts[i] > (HUB_LENGTH * values.length) / rows) {
      diagonalAt[i] = findEntry(a, i, i);
      continue;
    }
    let weakSum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      if (indices[k] === i) diagonalAt[i] = k;
      if (indices[k] === i || strengths[k] > 0) values[k] = a.values[k] / diagonal[i];
      else weakSum += a.values[k] * candidate[indices[k]];
    }
    const lumped = weakSum / candidate[i] / diagonal[i];
    if (Math.abs(lumped) <= 1) values[diagonalAt[i]] += lumped;
  }
  const smoother = { ...a, values };
  scaleInto(values, values, -4 / 3 / spectralRadius(smoother));
  for (let i = 0; i < rows; i++) if (diagonalAt[i] >= 0) values[diagonalAt[i]] += 1;
  return multiplyCompressed(smoother, tentative);
}
