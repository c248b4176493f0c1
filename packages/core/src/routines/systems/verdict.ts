// Tells a singular matrix from one that is badly scaled, and both from factors that rounding has spoiled.
import { type Compressed, multiplyVector } from "../../kernels/compressed";
import { addInto, divideInto } from "../../kernels/elementwise";
import { EPSILON, maxAbs, sumAbs, timesPowerOfTwo } from "../../kernels/scaling";
import { randomSource } from "../../scalar/random";
import { scaled } from "../scaling/scaling";
import { estimateCondition, estimateInverseNorm, reciprocalCondition } from "./condition";
import { type Factors, type System, leastPivot } from "./factors";
import { Residual } from "./residual";
import { CLEARLY_REGULAR, SINGULAR, growthLimit } from "./thresholds";

const CONTRACTION_STEPS = 5;
const RESCALINGS = 4;

/** What the factors say of the matrix. */
export interface Verdict {
  /** The estimated reciprocal condition number of the scaled matrix. */
  readonly rcond: number;
  /** False if the factors can neither solve with the matrix nor show that it is singular. */
  readonly decisive: boolean;
}

/**
 * Refines a wrong solution of A·z = 0. If A is singular, what is left is a null vector, however the factors rounded.
 * Gives that z, or `undefined` if it dies away.
 */
function lastingError(matrix: Compressed, { solve }: Factors, random: () => number): Float64Array | undefined {
  const zero = new Float64Array(matrix.rows);
  const z = zero.map(() => random() - 0.5);
  const residual = new Residual(matrix);
  solve(z, 1);
  let left = maxAbs(z);
  for (let step = 0, total = 1; step < CONTRACTION_STEPS && total > 1e-14; step++) {
    residual.measure(divideInto(z, z, left), zero);
    solve(residual.cells, 1);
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
function conditionUnder({ solve, solveTransposed }: Factors, magnitudes: Compressed, v: Float64Array): number {
  const n = v.length;
  const w = multiplyVector(magnitudes, v, new Float64Array(n));
  const condition = estimateInverseNorm(n, 1, {
    solve(x) {
      for (let j = 0; j < n; j++) x[j] /= v[j];
      solveTransposed(x);
      for (let i = 0; i < n; i++) x[i] *= w[i];
    },
    solveTransposed(x) {
      for (let i = 0; i < n; i++) x[i] *= w[i];
      solve(x, 1);
      for (let j = 0; j < n; j++) x[j] /= v[j];
    },
  });
  return reciprocalCondition(1, condition);
}

/** The reciprocal condition under better scales. The best are the Perron vector of |A⁻¹|·|A|, which the power method nears. */
function rescaledCondition(matrix: Compressed, factors: Factors, random: () => number): number {
  const magnitudes = { ...matrix, values: matrix.values.map(Math.abs) };
  let v: Float64Array = new Float64Array(matrix.rows).fill(1);
  let best = 0;
  for (let round = 0; round < RESCALINGS && best < CLEARLY_REGULAR; round++) {
    const [w, next] = [multiplyVector(magnitudes, v, v.slice()), v.slice()];
    for (let sample = 0; sample < 2; sample++) {
      const image = w.map((cell) => cell * (random() < 0.5 ? random() - 1.5 : random() + 0.5));
      factors.solve(image, 1);
      image.forEach((cell, j) => (next[j] = Math.max(next[j], Math.abs(cell))));
    }
    divideInto(next, next, Math.sqrt(maxAbs(next)));
    // A full step can swing from one side of the best scales to the other, and half a step then lands between.
    const halfway = v.map((cell, j) => Math.sqrt(cell) * Math.sqrt(next[j]));
    const [full, half] = [next, halfway].map((scales) => conditionUnder(factors, magnitudes, scales));
    const rcond = Math.max(full, half);
    if (!(rcond > 2 * best)) return Math.max(best, rcond);
    [best, v] = [rcond, full > half ? next : halfway];
  }
  return best;
}

export function judge(system: System, factors: Factors): Verdict {
  const rcond = estimateCondition(factors);
  if (rcond >= CLEARLY_REGULAR && factors.growth <= growthLimit(system.n)) return { rcond, decisive: true };
  if (rcond < SINGULAR && !factors.conclusive) return { rcond, decisive: false };
  if (rcond === 0) return { rcond, decisive: leastPivot(factors) === 0 };
  const a = system.matrix();
  // Each part of a complex row or column has the scale of the whole.
  const repeated = (exponents: Int32Array): Int32Array => new Int32Array(a.rows).map((_, i) => exponents[i % system.n]);
  const scaling = { rows: repeated(factors.scaling.rows), columns: repeated(factors.scaling.columns) };
  const [matrix, random] = [scaled(a, scaling), randomSource(1)];
  const z = lastingError(matrix, factors, random);
  if (!z && rcond >= SINGULAR) return { rcond, decisive: true };
  if (!z) return { rcond: Math.max(rcond, rescaledCondition(matrix, factors, random)), decisive: true };
  const top = scaling.columns.reduce((most, exponent) => Math.max(most, exponent), -Infinity);
  const unscaled = z.map((cell, j) => timesPowerOfTwo(cell, scaling.columns[j] - top));
  const distance = Math.max(distanceToSingular(matrix, z), distanceToSingular(a, unscaled));
  return { rcond: Math.min(rcond, SINGULAR / 2), decisive: factors.conclusive && distance <= 2 * EPSILON };
}
