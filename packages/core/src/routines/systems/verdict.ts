import { type Compressed, multiplyVector, oneNorm } from "../../kernels/compressed";
import { addInto, divideInto } from "../../kernels/elementwise";
import { EPSILON, maxAbs, sumAbs, timesPowerOfTwo } from "../../kernels/scaling";
import { randomSource } from "../../scalar/random";
import { estimateInverseNorm, reciprocalCondition } from "./condition";
import { type ScaledInverse, solveUnscaled } from "./refinement";
import { Residual } from "./residual";

/** Rounding in the factors of a singular matrix cannot lift its estimate this far. */
const BEYOND_DOUBT = 1e-9;
const CONTRACTION_STEPS = 5;
const RESCALINGS = 4;

/** What the factors say of the matrix. */
export interface Verdict {
  /** The estimated reciprocal condition number of the scaled matrix. It is singular if this is below ε. */
  readonly rcond: number;
  /** False if the factors are too inexact to solve with, and yet do not show that the matrix is singular. */
  readonly reliable: boolean;
}

function inverseNorm(n: number, apply: (x: Float64Array) => void, applyTransposed: (x: Float64Array) => void): number {
  const x = new Float64Array(n);
  return estimateInverseNorm(
    x,
    0,
    n,
    () => {
      apply(x);
    },
    () => {
      applyTransposed(x);
    },
  );
}

/**
 * Refines a wrong solution of A·z = 0. If A is singular, what is left is a null vector, however the factors rounded.
 * Gives that z, or `undefined` if it dies away.
 */
function lastingError({ matrix, apply }: ScaledInverse, random: () => number): Float64Array | undefined {
  const zero = new Float64Array(matrix.rows);
  const z = zero.map(() => random() - 0.5);
  const residual = new Residual(matrix);
  apply(z);
  let left = maxAbs(z);
  for (let step = 0, total = 1; step < CONTRACTION_STEPS && total > 1e-14; step++) {
    residual.measure(divideInto(z, z, left), zero);
    apply(residual.cells);
    total *= left = maxAbs(addInto(z, z, residual.cells));
  }
  return left <= 0.5 ? undefined : z;
}

/** The least share of its norm by which a row must change to make z a null vector, at the worst row. */
function distanceToSingular(a: Compressed, z: Float64Array): number {
  const residual = new Residual(a);
  residual.measure(divideInto(z, z, maxAbs(z)), new Float64Array(a.rows));
  return maxAbs(
    residual.cells.map((cell, i) => cell && cell / sumAbs(a.values, a.starts[i], a.starts[i + 1] - a.starts[i])),
  );
}

/** The reciprocal condition with the columns scaled by v, and the rows by their sums w: 1 / max(|A⁻¹|·w / v). */
function conditionUnder({ apply, applyTransposed }: ScaledInverse, magnitudes: Compressed, v: Float64Array): number {
  const n = v.length;
  const w = multiplyVector(magnitudes, v, new Float64Array(n));
  const condition = inverseNorm(
    n,
    (x) => {
      for (let j = 0; j < n; j++) x[j] /= v[j];
      applyTransposed(x);
      for (let i = 0; i < n; i++) x[i] *= w[i];
    },
    (x) => {
      for (let i = 0; i < n; i++) x[i] *= w[i];
      apply(x);
      for (let j = 0; j < n; j++) x[j] /= v[j];
    },
  );
  return reciprocalCondition(1, condition);
}

/** The reciprocal condition under better scales. The best are the Perron vector of |A⁻¹|·|A|, which the power method nears. */
function rescaledCondition(inverse: ScaledInverse, random: () => number): number {
  const { matrix, apply } = inverse;
  const magnitudes = { ...matrix, values: matrix.values.map(Math.abs) };
  let v: Float64Array = new Float64Array(matrix.rows).fill(1);
  let best = 0;
  for (let round = 0; round < RESCALINGS && best < BEYOND_DOUBT; round++) {
    const [w, next] = [multiplyVector(magnitudes, v, v.slice()), v.slice()];
    for (let sample = 0; sample < 2; sample++) {
      const image = w.map((cell) => cell * (random() < 0.5 ? random() - 1.5 : random() + 0.5));
      apply(image);
      image.forEach((cell, j) => (next[j] = Math.max(next[j], Math.abs(cell))));
    }
    divideInto(next, next, Math.sqrt(maxAbs(next)));
    // A full step can swing from one side of the best scales to the other, and half a step then lands between.
    const halfway = v.map((cell, j) => Math.sqrt(cell) * Math.sqrt(next[j]));
    const [full, half] = [next, halfway].map((scales) => conditionUnder(inverse, magnitudes, scales));
    const rcond = Math.max(full, half);
    if (!(rcond > 2 * best)) return Math.max(best, rcond);
    [best, v] = [rcond, full > half ? next : halfway];
  }
  return best;
}

/** An estimate of ‖A‖₁·‖A⁻¹‖₁ for A as it is given, without its scaling. */
export function unscaledCondition(a: Compressed, inverse: ScaledInverse): number {
  const { rows, columns } = inverse.scaling;
  const mirrored = { ...inverse, scaling: { rows: columns, columns: rows }, apply: inverse.applyTransposed };
  return (
    oneNorm(a) *
    inverseNorm(
      a.rows,
      (x) => solveUnscaled(inverse, x, x),
      (x) => solveUnscaled(mirrored, x, x),
    )
  );
}

/** Tells a singular matrix from one that is badly scaled, and both from factors that rounding has spoiled. */
export function judge(a: Compressed, inverse: ScaledInverse): Verdict {
  const { matrix, scaling, apply, applyTransposed } = inverse;
  if (a.rows === 0 || inverse.hasZeroPivot) return { rcond: a.rows === 0 ? 1 : 0, reliable: true };
  const rcond = reciprocalCondition(oneNorm(matrix), inverseNorm(a.rows, apply, applyTransposed));
  if (rcond >= BEYOND_DOUBT || rcond === 0) return { rcond, reliable: rcond > 0 };
  const random = randomSource(1);
  const z = lastingError(inverse, random);
  if (!z)
    return { rcond: rcond >= EPSILON ? rcond : Math.max(rcond, rescaledCondition(inverse, random)), reliable: true };
  const top = scaling.columns.reduce((most, exponent) => Math.max(most, exponent), -Infinity);
  const unscaled = z.map((cell, j) => timesPowerOfTwo(cell, scaling.columns[j] - top));
  const distance = Math.max(distanceToSingular(matrix, z), distanceToSingular(a, unscaled));
  return { rcond: Math.min(rcond, EPSILON / 2), reliable: distance <= 2 * EPSILON };
}
