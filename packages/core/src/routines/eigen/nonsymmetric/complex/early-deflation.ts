// Aggressive early deflation in a complex Hessenberg matrix, as LAPACK's zlaqr2. The steps are those of the real one, in
// ../real/early-deflation.ts, with rotations throughout.
import { View } from "../../../../kernels/view";
import type { Complex } from "../../../../scalar/complex";
import { EPSILON } from "../../../../scalar/float";
import { hypot } from "../../../../scalar/hypot";
import { copyBlock, indices } from "../../../../storage/cells";
import type { Planes } from "../../../product/product";
import { UNDERFLOW_THRESHOLD } from "../../convergence";
import { type ComplexHessenberg, updateOutsideWindow } from "../multishift";
import { swapEigenvalues } from "./reorder-schur";
import { type UnitarySimilarity, cellOf, identityPlanes, reduceByRotations, setCell } from "./similarity";
import { singleShiftQR } from "./single-shift";

/** The cells of each plane that `aggressiveEarlyDeflation` borrows for a window of `size` rows. */
export function deflationWindowCells(n: number, size: number): number {
  return size * (size + n);
}

/**
 * Tests the eigenvalues from the last. One with a negligible cell of the spike deflates, and any other is swapped to the
 * top. Gives the row where the deflated ones start.
 */
function detectDeflations(window: UnitarySimilarity, { re, im }: Planes, spike: number): number {
  let end = window.n;
  for (let untested = 1; untested < end;) {
    const [last, at] = [end - 1, (end - 1) * window.n + 1];
    const magnitude = cellOf(window, last, last).abs() || spike;
    if (spike * hypot(re[at], im[at]) <= EPSILON * magnitude + UNDERFLOW_THRESHOLD) end--;
    else {
      for (let k = last - 1; k >= untested; k--) swapEigenvalues(window, k);
      untested++;
    }
  }
  return end;
}

/** `Variant.deflate` for the matrix of `form`, which `whole` sees as planes. */
export function aggressiveEarlyDeflation(
  form: ComplexHessenberg,
  whole: UnitarySimilarity,
  top: number,
  bottom: number,
  size: number,
): { deflated: number; shifts: Complex[] } {
  const { space, n } = form;
  // The window has one more row and column, in front, for the spike.
  const [start, order] = [bottom + 1 - size, size + 1];
  const [corner, inner] = [start * (n + 1), order + 1];
  const basis = identityPlanes(order);
  const window = { n: order, t: identityPlanes(order), basis };
  for (const part of ["re", "im"] as const)
    copyBlock(size, size, whole.t[part], corner, n, window.t[part], inner, order);
  singleShiftQR(window);
  const spike = start > top ? cellOf(whole, start, start - 1) : undefined;
  const end = detectDeflations(window, basis, spike?.abs() ?? 0);
  const shifts = indices(end - 1).map((k) => cellOf(window, k + 1, k + 1));
  if (end === order) return { deflated: 0, shifts };

  // With the spike as its first column, the undeflated part is reduced to Hessenberg form again.
  for (let i = 1; spike && i < end; i++)
    setCell(window, i, 0, spike.multiply(cellOf({ ...window, t: basis }, i, 1).conjugate()));
  reduceByRotations(window, end);
  if (spike) setCell(whole, start, start - 1, cellOf(window, 1, 0));
  const vt = new View(space.take(size * size), size, size);
  for (const part of ["re", "im"] as const) {
    copyBlock(size, size, window.t[part], inner, order, whole.t[part], corner, n);
    copyBlock(size, size, basis[part], inner, order, space.heap, vt.at + (part === "im" ? form.im : 0), size);
  }
  updateOutsideWindow(form, top, start, vt);
  space.top = vt.at;
  return { deflated: order - end, shifts };
}
