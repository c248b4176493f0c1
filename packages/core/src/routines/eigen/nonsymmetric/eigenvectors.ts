// The right eigenvectors of a complex Schur form, by back substitution in T and then multiplication by Z, as LAPACK's
// ztrevc. A real matrix comes here too, so there is no counterpart of dtrevc's solves with 2×2 blocks.
import { Complex } from "../../../scalar/complex";
import { type Planes, complexProduct } from "../../product/product";
import { MAX_UNBLOCKED_ORDER } from "../../qr/crossover";
import { scaleComplexVector } from "../normalization";
import { RESCALE_THRESHOLD, blockedEigenvectors, smallestPivot } from "./blocked-eigenvectors";
import { type UnitarySimilarity, cellOf } from "./complex/similarity";

/** Writes at `start` the eigenvector of the triangle for its diagonal cell k. */
function backSubstitute(form: UnitarySimilarity, k: number, y: Planes, start: number): void {
  const {
    n,
    t: { re, im },
  } = form;
  const value = cellOf(form, k, k);
  const smallest = smallestPivot(value.abs());
  y.re[start + k] = 1;
  for (let i = k - 1; i >= 0; i--) {
    let sumRe = 0;
    let sumIm = 0;
    for (let at = i * n + i + 1, j = start + i + 1; j <= start + k; at++, j++) {
      const cellRe = re[at],
        cellIm = im[at],
        yRe = y.re[j],
        yIm = y.im[j];
      sumRe += cellRe * yRe - cellIm * yIm;
      sumIm += cellRe * yIm + cellIm * yRe;
    }
    const pivot = value.subtract(cellOf(form, i, i));
    const cell = new Complex(sumRe, sumIm).divide(pivot.abs() < smallest ? smallest : pivot);
    y.re[start + i] = cell.re;
    y.im[start + i] = cell.im;
    if (cell.abs() > RESCALE_THRESHOLD) scaleComplexVector(y, start, k + 1, new Complex(1 / cell.abs()));
  }
}

/** The eigenvectors, one a row, for the `wanted` diagonal cells of a triangular form, in ascending order. */
export function eigenvectorsFromSchur(form: UnitarySimilarity, basis: Planes, wanted: readonly number[]): Planes {
  const { n } = form;
  if (n > MAX_UNBLOCKED_ORDER) return blockedEigenvectors(form, basis, wanted);
  const y = { re: new Float64Array(wanted.length * n), im: new Float64Array(wanted.length * n) };
  wanted.forEach((k, row) => {
    backSubstitute(form, k, y, row * n);
  });
  return complexProduct(wanted.length, n, n, y, basis);
}
