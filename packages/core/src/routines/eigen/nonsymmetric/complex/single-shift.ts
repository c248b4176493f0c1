// The implicit single-shift QR iteration on a complex Hessenberg matrix (Francis, 1961), the counterpart of LAPACK's
// zlahqr. It chases the bulge with Givens rotations.
import { ConvergenceError } from "../../../../errors";
import { Complex } from "../../../../scalar/complex";
import { EPSILON } from "../../../../scalar/float";
import { EXCEPTIONAL_SHIFT_PERIOD, MAX_SWEEPS_PER_VALUE, normwiseTolerance, perturbsShift } from "../../convergence";
import type { MultishiftStep } from "../multishift";
import { type UnitarySimilarity, cellOf, clearCell, rotateSimilarity } from "./similarity";

/** The eigenvalues of the 2×2 block at k, less its last cell d. The one nearer to d is Wilkinson's shift. */
export function eigenvalueOffsets(form: UnitarySimilarity, k: number): [far: Complex, near: Complex] {
  const half = cellOf(form, k, k)
    .subtract(cellOf(form, k + 1, k + 1))
    .divide(2);
  const offDiagonalProduct = cellOf(form, k, k + 1).multiply(cellOf(form, k + 1, k));
  const root = half.multiply(half).add(offDiagonalProduct).sqrt();
  const far = half.re * root.re + half.im * root.im < 0 ? half.subtract(root) : half.add(root);
  return [far, far.isZero() ? far : offDiagonalProduct.divide(far).negate()];
}

/**
 * Brings a Hessenberg form to triangular form by single-shift QR, with `multishiftStep` in place of a sweep where that
 * serves. Its largest cell must be near 1.
 */
export function singleShiftQR(form: UnitarySimilarity, multishiftStep?: MultishiftStep): void {
  const modulus = (i: number, j: number): number => cellOf(form, i, j).abs();
  for (let bottom = form.n - 1, sweeps = 0, sinceDeflation = 0; bottom > 0;) {
    const tolerance = normwiseTolerance(sinceDeflation);
    let top = bottom;
    while (top > 0 && modulus(top, top - 1) > EPSILON * (modulus(top, top) + modulus(top - 1, top - 1)) + tolerance)
      top--;
    if (top > 0) clearCell(form, top, top - 1);
    if (top === bottom) {
      bottom--;
      sinceDeflation = 0;
      continue;
    }
    if (++sweeps > MAX_SWEEPS_PER_VALUE * Math.max(form.n, 10))
      throw new ConvergenceError(`eig did not converge in ${sweeps - 1} sweeps`);
    sinceDeflation++;
    if (multishiftStep?.(top, bottom, sinceDeflation)) continue;
    // The shift is Wilkinson's, unless the iteration stagnates.
    const offset =
      sinceDeflation % EXCEPTIONAL_SHIFT_PERIOD === 0
        ? new Complex(0.75, 0.4).multiply(modulus(bottom, bottom - 1))
        : eigenvalueOffsets(form, bottom - 1)[1];
    const perturbation = perturbsShift(sinceDeflation) && bottom - top > 1 ? modulus(bottom - 1, bottom - 2) : 0;
    const shift = cellOf(form, bottom, bottom)
      .add(offset)
      .add(new Complex(0.75 * perturbation, 0.4 * perturbation));
    rotateSimilarity(
      form,
      top,
      cellOf(form, top, top).subtract(shift),
      cellOf(form, top + 1, top),
      top,
      Math.min(top + 2, bottom),
    );
    for (let k = top + 1; k < bottom; k++) {
      rotateSimilarity(form, k, cellOf(form, k, k - 1), cellOf(form, k + 1, k - 1), k - 1, Math.min(k + 2, bottom));
      clearCell(form, k + 1, k - 1);
    }
  }
}
