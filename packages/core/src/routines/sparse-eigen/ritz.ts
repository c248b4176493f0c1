// The Ritz values of a Krylov decomposition: the real Schur form of its Rayleigh quotient H, with the wanted ones
// first.
import { divideInto, scaleInto } from "../../kernels/elementwise";
import { maxAbs } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { powerOfTwoBelow } from "../../scalar/float";
import { indices, pickRows } from "../../storage/cells";
import { realSchur } from "../eigen/nonsymmetric/real/schur";
import { blockEigenvalue, blockSize, reorderSchur, splitRealPairs } from "../eigen/nonsymmetric/real/reorder-schur";
import { tridiagonalQL } from "../eigen/symmetric/tridiagonal-ql";
import { tridiagonalize } from "../eigen/symmetric/tridiagonalize";

/** Higher for the wanted eigenvalues, in the role of ARPACK's WHICH. It must change no faster than its argument. */
export type Score = (value: Complex) => number;

/**
 * H = Z·T·Zᵀ, with the Ritz values by descending score. T is diagonal if H is symmetric. Both matrices are row-major.
 */
export interface OrderedSchur {
  readonly values: Complex[];
  readonly t: Float64Array;
  readonly zTransposed: Float64Array;
}

export function symmetricSchur(n: number, h: Float64Array, score: Score): OrderedSchur {
  const eigen = tridiagonalQL(tridiagonalize(n, h, true));
  const unordered = Array.from(eigen.values, (value) => new Complex(value));
  const order = indices(n).sort((i, j) => score(unordered[j]) - score(unordered[i]));
  const t = new Float64Array(n * n);
  order.forEach((from, i) => (t[i * n + i] = eigen.values[from]));
  return { values: order.map((i) => unordered[i]), t, zTransposed: pickRows(eigen.vectors as Float64Array, n, order) };
}

export function generalSchur(n: number, h: Float64Array, score: Score): OrderedSchur {
  const scale = powerOfTwoBelow(maxAbs(h));
  const { t, basis } = realSchur(n, divideInto(h, h, scale), true);
  const form = { n, t, basis: basis as Float64Array };
  splitRealPairs(form);
  reorderSchur(form, score);
  const values: Complex[] = [];
  while (values.length < n) {
    const value = blockEigenvalue(form, values.length).multiply(scale);
    values.push(...(blockSize(form, values.length) === 2 ? [value, value.conjugate()] : [value]));
  }
  return { values, t: scaleInto(t, t, scale), zTransposed: form.basis };
}

/** `count`, or one more if the leading `count` values would split a 2×2 block of T, which is a conjugate pair. */
export function roundUpToBlock({ values: { length }, t }: OrderedSchur, count: number): number {
  return count > 0 && count < length && t[count * length + count - 1] !== 0 ? count + 1 : count;
}
