// The arithmetic of the incomplete factorizations on single cells, real or complex, so that one elimination serves both.
import { Complex } from "../../scalar/complex";
import { hypot } from "../../scalar/hypot";

/** The planes of some cells. `im` is `undefined` if they are real. */
export interface Cells {
  re: Float64Array;
  im: Float64Array | undefined;
}

export function magnitudeAt({ re, im }: Cells, k: number): number {
  return im ? hypot(re[k], im[k]) : Math.abs(re[k]);
}

export function copyCell(to: Cells, k: number, from: Cells, p: number): void {
  to.re[k] = from.re[p];
  if (to.im && from.im) to.im[k] = from.im[p];
}

/** x[k] = x[k] / y[p]. */
export function divideCell(x: Cells, k: number, y: Cells, p: number): void {
  if (x.im && y.im)
    ({ re: x.re[k], im: x.im[k] } = new Complex(x.re[k], x.im[k]).divide(new Complex(y.re[p], y.im[p])));
  else x.re[k] /= y.re[p];
}

/** x[k] = x[k] − x[factor]·y[p]. */
export function subtractProduct(x: Cells, k: number, factor: number, y: Cells, p: number): void {
  x.re[k] -= x.re[factor] * y.re[p];
  if (!x.im || !y.im) return;
  x.re[k] += x.im[factor] * y.im[p];
  x.im[k] -= x.re[factor] * y.im[p] + x.im[factor] * y.re[p];
}
