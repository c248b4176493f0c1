// The backward error of an eigenpair, row by row. A residual measured against ‖A‖ accepts anything in the rows that a
// few large ones dwarf, as under penalty supports. The componentwise error of Oettli and Prager cannot be met where an
// eigenvector decays. So, after Arioli, Demmel and Duff (1989), each row's terms are joined by its norm times ‖x‖∞.
import { maxAbs, norm2 } from "../../kernels/reductions";
import type { Compressed } from "../../storage/compressed";
import { identityCompressed } from "../compressed/blocks";

/** A pair with a larger backward error is not accepted while there is another way to try. */
export const EIGENPAIR_TOLERANCE = 1e-10;

/** Gives the error of a pair from the moduli of its vector, its value and its residual. */
export type PairGauge = (x: Float64Array, value: number, residual: Float64Array) => number;

/**
 * A function that gives, for each row, Σⱼ|aᵢⱼ·xⱼ| plus the row's norm times ‖x‖∞. An unknown whose own row is larger is
 * expected to be smaller, so in that norm its cell counts for less by the same ratio.
 */
function rowSizes(a: Compressed): (x: Float64Array) => Float64Array {
  const { rows, starts, indices, values } = a;
  const [largest, norms] = [new Float64Array(rows), new Float64Array(rows)];
  for (let i = 0; i < rows; i++) largest[i] = maxAbs(values, starts[i], starts[i + 1] - starts[i]);
  for (let i = 0, k = 0; i < rows; i++) {
    for (; k < starts[i + 1]; k++) {
      const other = largest[indices[k]];
      norms[i] += Math.abs(values[k]) * (other > largest[i] ? largest[i] / other : 1);
    }
  }
  return (x) => {
    const [sizes, length] = [new Float64Array(rows), maxAbs(x)];
    for (let i = 0, k = 0; i < rows; i++) {
      let sum = norms[i] * length;
      for (const end = starts[i + 1]; k < end; k++) sum += Math.abs(values[k]) * x[indices[k]];
      sizes[i] = sum;
    }
    return sizes;
  };
}

/** For A·x = λ·M·x. Without a mass, M is the identity. */
export function pairGauge(a: Compressed, mass: Compressed = identityCompressed(a.rows)): PairGauge {
  const [stiffnessSizes, massSizes] = [rowSizes(a), rowSizes(mass)];
  return (x, value, residual) => {
    const [first, second] = [stiffnessSizes(x), massSizes(x)];
    let worst = 0;
    for (let i = 0; i < first.length; i++)
      if (residual[i] !== 0) worst = Math.max(worst, residual[i] / (first[i] + value * second[i]));
    return worst;
  };
}

/** A function has no rows to look into, so its pairs are judged by an estimate of its norm. */
export function normwiseGauge(norm: number, massNorm = 1): PairGauge {
  return (x, value, residual) => norm2(residual) && norm2(residual) / (norm + value * massNorm) / norm2(x);
}
