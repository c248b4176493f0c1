// An eigenpair of a real operator, which may be complex, and its residual.
import { addScaledInto } from "../../kernels/elementwise";
import type { Complex } from "../../scalar/complex";
import { hypot } from "../../scalar/hypot";
import type { Apply } from "../iterative/method";
import type { Planes } from "../product/product";

export interface Pair {
  readonly value: Complex;
  readonly vector: Planes;
}

/** The modulus of each cell of A·x − λ·x. */
export function residualModuli(apply: Apply, { value, vector }: Pair): Float64Array {
  const part = (own: Float64Array, sign: number, other: Float64Array): Float64Array => {
    const r = new Float64Array(own.length);
    apply(own, r);
    return addScaledInto(r, addScaledInto(r, r, -value.re, own), sign * value.im, other);
  };
  const re = part(vector.re, 1, vector.im);
  return moduliOf({ re, im: value.im === 0 ? vector.im : part(vector.im, -1, vector.re) });
}

export function moduliOf({ re, im }: Planes): Float64Array {
  return re.map((cell, i) => (im[i] === 0 ? Math.abs(cell) : hypot(cell, im[i])));
}
