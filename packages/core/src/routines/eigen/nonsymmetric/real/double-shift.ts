// Francis's implicit double-shift QR iteration on a real Hessenberg matrix (Francis, 1961), as LAPACK's dlahqr. Unlike
// that, it deflates by the classical test against the neighbouring diagonal cells, and does not standardize the 2×2
// blocks.
import { checkCancelled } from "../../../../cancellation";
import { ConvergenceError } from "../../../../errors";
import { eigenKernels } from "../../../../kernels/eigen/machine";
import { EPSILON } from "../../../../scalar/float";
import { GivensRotation } from "../../../qr/givens";
import { makeReflector } from "../../../qr/householder";
import {
  EXCEPTIONAL_SHIFT_PERIOD,
  MAX_SWEEPS_PER_VALUE,
  UNDERFLOW_THRESHOLD,
  hasStagnated,
  normwiseTolerance,
  perturbsShift,
} from "../../convergence";
import type { Hessenberg, MultishiftStep } from "../multishift";

/** The roots of (x − a)·(x − b) + imSquared: two real shifts a and b, or with a = b the pair a ± i·√imSquared. */
export type ShiftPair = readonly [a: number, b: number, imSquared: number];

/** The eigenvalues of the trailing 2×2 block, or exceptional shifts if the iteration stagnates. */
function francisShifts({ space: { heap }, n, h }: Hessenberg, bottom: number, sinceDeflation: number): ShiftPair {
  const last = h + bottom * (n + 1);
  let [a, d, offDiagonalProduct] = [heap[last - n - 1], heap[last], heap[last - 1] * heap[last - n]];
  if (sinceDeflation % EXCEPTIONAL_SHIFT_PERIOD === 0) {
    const size = Math.abs(heap[last - 1]) + Math.abs(heap[last - n - 2]);
    a = d += 0.75 * size;
    offDiagonalProduct = -0.4375 * size * size;
  } else if (perturbsShift(sinceDeflation)) {
    const perturbation = Math.abs(heap[last - n - 2]);
    a += 0.75 * perturbation;
    d += 0.75 * perturbation;
    offDiagonalProduct -= perturbation * Math.sqrt(Math.abs(offDiagonalProduct));
  }
  const half = (a - d) / 2;
  const discriminant = half * half + offDiagonalProduct;
  // Of two real eigenvalues, the one nearer to the last diagonal cell is used twice.
  const imSquared = Math.max(-discriminant, 0);
  const far = half + (half < 0 ? -1 : 1) * Math.sqrt(discriminant + imSquared);
  const shift = imSquared > 0 || far === 0 ? d + half : d - offDiagonalProduct / far;
  return [shift, shift, imSquared];
}

/** Writes at `v` the direction of the first column of (H − a)·(H − b) + imSquared (dlaqr1). */
export function introduceBulge(
  { space: { heap }, n, h }: Hessenberg,
  top: number,
  [a, b, imSquared]: ShiftPair,
  v: number,
): void {
  const first = h + top * (n + 1);
  const shifted = heap[first] - a;
  heap[v] = shifted * (heap[first] - b) + imSquared + heap[first + 1] * heap[first + n];
  heap[v + 1] = heap[first + n] * (shifted + (heap[first + n + 1] - b));
  heap[v + 2] = heap[first + n] * heap[first + 2 * n + 1];
}

/** One Francis double-shift sweep: chases the bulge at `v` from row `top` out at row `bottom`. */
function francisSweep({ space, n, h, z }: Hessenberg, top: number, bottom: number, v: number): void {
  const [{ heap }, kernels] = [space, eigenKernels(space)];
  // Without vectors, only the active block matters.
  const firstRow = z === undefined ? top : 0;
  const end = z === undefined ? bottom + 1 : n;
  const tau = new Float64Array(1);
  for (let k = top; k < bottom - 1; k++) {
    const bulge = h + k * n + k - 1;
    if (k > top) {
      for (let i = 0; i < 3; i++) {
        heap[v + i] = heap[bulge + i * n];
        heap[bulge + i * n] = 0;
      }
    }
    const beta = makeReflector(space, 3, v, tau, 0);
    if (k > top) heap[bulge] = beta;
    const v1 = heap[v + 1];
    const v2 = heap[v + 2];
    kernels.reflect3(end - k, bulge + 1, 1, n, v1, v2, tau[0]);
    kernels.reflect3(Math.min(k + 3, bottom) + 1 - firstRow, h + firstRow * n + k, n, 1, v1, v2, tau[0]);
    if (z !== undefined) kernels.reflect3(n, z + k * n, 1, n, v1, v2, tau[0]);
  }
  // The last step has only two rows, and is a rotation.
  const k = bottom - 1;
  const corner = h + k * n + k;
  const rotation = new GivensRotation();
  rotation.generate(heap[corner - 1], heap[corner + n - 1]);
  const { c, s } = rotation;
  heap[corner - 1] = rotation.r;
  heap[corner + n - 1] = 0;
  kernels.rotate(end - k, corner, corner + n, c, s);
  for (let at = h + firstRow * n + k; at <= corner + n; at += n) {
    const left = heap[at];
    heap[at] = c * left + s * heap[at + 1];
    heap[at + 1] = c * heap[at + 1] - s * left;
  }
  if (z !== undefined) kernels.rotate(n, z + k * n, z + (k + 1) * n, c, s);
}

/** Whether the subdiagonal cell of row i may be set to zero. */
function isNegligible({ space: { heap }, n, h }: Hessenberg, i: number, sinceDeflation: number): boolean {
  const stagnated = hasStagnated(sinceDeflation);
  const at = h + i * (n + 1);
  let neighbours = Math.abs(heap[at]) + Math.abs(heap[at - n - 1]);
  if (neighbours === 0 || stagnated)
    neighbours += (i > 1 ? Math.abs(heap[at - n - 2]) : 0) + (i < n - 1 ? Math.abs(heap[at + n]) : 0);
  return (
    Math.abs(heap[at - 1]) <=
    (stagnated
      ? normwiseTolerance(sinceDeflation) * Math.max(neighbours, 1)
      : EPSILON * neighbours + UNDERFLOW_THRESHOLD)
  );
}

/**
 * Brings a Hessenberg form to real Schur form. `multishiftStep` may work on the active block, rows `top` to `bottom`,
 * in place of a sweep, and says whether it did. Borrows 3 cells.
 */
export function doubleShiftQR(form: Hessenberg, multishiftStep?: MultishiftStep): void {
  const { space, n } = form;
  const v = space.take(3);
  for (let bottom = n - 1, sweeps = 0, sinceDeflation = 0; bottom > 0;) {
    checkCancelled();
    let top = bottom;
    while (top > 0 && !isNegligible(form, top, sinceDeflation)) top--;
    if (top > 0) space.heap[form.h + top * n + top - 1] = 0;
    if (bottom - top < 2) {
      bottom = top - 1;
      sinceDeflation = 0;
      continue;
    }
    if (++sweeps > MAX_SWEEPS_PER_VALUE * Math.max(n, 10))
      throw new ConvergenceError(`eig did not converge in ${sweeps - 1} sweeps`);
    sinceDeflation++;
    if (multishiftStep?.(top, bottom, sinceDeflation)) continue;
    introduceBulge(form, top, francisShifts(form, bottom, sinceDeflation), v);
    francisSweep(form, top, bottom, v);
  }
  space.top = v;
}
