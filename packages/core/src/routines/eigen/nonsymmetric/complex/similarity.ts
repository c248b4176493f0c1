// Unitary similarities of a complex matrix by Givens rotations, and the reduction to Hessenberg form by them, which
// serves small matrices. That is the counterpart of LAPACK's zgehd2, which uses reflectors.
import { rotateComplex } from "../../../../kernels/eigen/transforms";
import { Complex } from "../../../../scalar/complex";
import { powerOfTwoBelow } from "../../../../scalar/float";
import type { Planes } from "../../../product/product";

/**
 * A = Z·T·Zᴴ, while rotations bring T to triangular form. T is row-major, and `basis` holds the columns of Z, one a
 * row.
 */
export interface UnitarySimilarity {
  readonly n: number;
  readonly t: Planes;
  readonly basis: Planes | undefined;
}

export function cellOf({ n, t }: UnitarySimilarity, i: number, j: number): Complex {
  return new Complex(t.re[i * n + j], t.im[i * n + j]);
}

export function setCell({ n, t }: UnitarySimilarity, i: number, j: number, { re, im }: Complex): void {
  t.re[i * n + j] = re;
  t.im[i * n + j] = im;
}

export function clearCell({ n, t }: UnitarySimilarity, i: number, j: number): void {
  t.re[i * n + j] = t.im[i * n + j] = 0;
}

/**
 * T ← G·T·Gᴴ for the rotation G of rows k and k + 1 that takes (x, y) to (r, 0). The rows change from `firstColumn` on,
 * and the columns down to `lastRow`.
 */
export function rotateSimilarity(
  { n, t, basis }: UnitarySimilarity,
  k: number,
  x: Complex,
  y: Complex,
  firstColumn: number,
  lastRow: number,
): void {
  if (y.isZero()) return;
  const scale = powerOfTwoBelow(Math.max(Math.abs(x.re), Math.abs(x.im), Math.abs(y.re), Math.abs(y.im)));
  const p = x.re / scale,
    q = x.im / scale,
    r = y.re / scale,
    s = y.im / scale;
  const norm = Math.sqrt(p * p + q * q + r * r + s * s);
  const cRe = p / norm,
    cIm = q / norm,
    sRe = r / norm,
    sIm = s / norm;
  rotateComplex(t, n - firstColumn, k * n + firstColumn, (k + 1) * n + firstColumn, 1, cRe, -cIm, sRe, -sIm);
  rotateComplex(t, lastRow + 1, k, k + 1, n, cRe, cIm, sRe, sIm);
  if (basis) rotateComplex(basis, n, k * n, (k + 1) * n, 1, cRe, cIm, sRe, sIm);
}

export function identityPlanes(n: number): Planes {
  const re = new Float64Array(n * n);
  for (let i = 0; i < n; i++) re[i * n + i] = 1;
  return { re, im: new Float64Array(n * n) };
}

/** Brings the first `end` rows and columns to Hessenberg form. Below them, those columns must be zero. */
export function reduceByRotations(form: UnitarySimilarity, end: number): void {
  for (let j = 0; j < end - 2; j++) {
    for (let i = end - 1; i > j + 1; i--) {
      rotateSimilarity(form, i - 1, cellOf(form, i - 1, j), cellOf(form, i, j), j, end - 1);
      clearCell(form, i, j);
    }
  }
}

/** Brings `t` to Hessenberg form in place. A Hermitian matrix becomes tridiagonal. */
export function complexHessenberg(n: number, t: Planes, wantBasis: boolean): UnitarySimilarity {
  const form = { n, t, basis: wantBasis ? identityPlanes(n) : undefined };
  reduceByRotations(form, n);
  return form;
}
