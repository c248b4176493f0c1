// Aggressive early deflation (Braman, Byers and Mathias, 2002), as LAPACK's dlaqr2. A window at the end of the active
// block is brought to Schur form, which turns the subdiagonal cell on its left into a column, the spike. Eigenvalues
// whose cells of the spike are negligible deflate. The rest of the window is returned to Hessenberg form, and its
// eigenvalues are good shifts.
import { View } from "../../../../kernels/view";
import { EPSILON } from "../../../../scalar/float";
import { reflectColumns } from "../../../qr/householder";
import { UNDERFLOW_THRESHOLD } from "../../convergence";
import { type Hessenberg, updateOutsideWindow } from "../multishift";
import { type ShiftPair, doubleShiftQR } from "./double-shift";
import { reduceColumn } from "./hessenberg";
import { type RealSchur, blockDiscriminant, blockSize, swapBlocks } from "./reorder-schur";

/** The cells that `aggressiveEarlyDeflation` borrows for a window of `size` rows. */
export function deflationWindowCells(n: number, size: number): number {
  return 2 * (size + 1) * (size + 3) + 3 + size * n;
}

/**
 * Tests the blocks from the last. One with a negligible part of the spike deflates, and any other is swapped to the
 * top. Gives the row where the deflated blocks start.
 */
function detectDeflations(form: RealSchur, spike: number): number {
  const { n, t, basis } = form;
  const sizeBefore = (k: number, first: number): number => (k - 2 >= first ? blockSize(form, k - 2) : 1);
  let end = n;
  for (let untested = 1; untested < end;) {
    const size = sizeBefore(end, untested);
    let k = end - size;
    const [first, last] = [k * (n + 1), (end - 1) * (n + 1)];
    const imaginary = size === 2 ? Math.sqrt(Math.abs(t[first + 1] * t[first + n])) : 0;
    const magnitude = Math.max(Math.abs(t[first]), Math.abs(t[last])) + imaginary || Math.abs(spike);
    const spikeSize = Math.abs(spike) * Math.max(Math.abs(basis[k * n + 1]), Math.abs(basis[(end - 1) * n + 1]));
    if (spikeSize <= EPSILON * magnitude + UNDERFLOW_THRESHOLD) {
      end = k;
      continue;
    }
    while (k > untested) {
      const before = sizeBefore(k, untested);
      if (!swapBlocks(form, k - before, before, size)) break;
      k -= before;
    }
    untested = k + size;
  }
  return end;
}

/** The eigenvalues of the blocks from row 1 to `end`, in pairs. */
function shiftsOf(form: RealSchur, end: number): ShiftPair[] {
  const shifts: ShiftPair[] = [];
  let unpaired: number | undefined;
  for (let k = 1; k < end; k += blockSize(form, k)) {
    const cell = form.t[k * (form.n + 1)];
    if (blockSize(form, k) === 2) {
      const [half, discriminant] = blockDiscriminant(form, k);
      const root = Math.sqrt(Math.max(discriminant, 0));
      shifts.push([cell - half - root, cell - half + root, Math.max(-discriminant, 0)]);
    } else if (unpaired === undefined) unpaired = cell;
    else {
      shifts.push([unpaired, cell, 0]);
      unpaired = undefined;
    }
  }
  return shifts;
}

/** `Variant.deflate` for a real matrix. */
export function aggressiveEarlyDeflation(
  form: Hessenberg,
  top: number,
  bottom: number,
  size: number,
): { deflated: number; shifts: ShiftPair[] } {
  const { space, n, h } = form;
  const { heap } = space;
  // The window has one more row and column, in front, for the spike.
  const [start, order] = [bottom + 1 - size, size + 1];
  const corner = h + start * (n + 1);
  const window = { space, n: order, h: space.zeros(order * order), z: space.identity(order) };
  const rowAt = (i: number): number => window.h + (i + 1) * order + 1;
  for (let i = 0; i < size; i++) heap.copyWithin(rowAt(i), corner + i * n, corner + i * n + size);
  doubleShiftQR(window);
  const spike = start > top ? heap[corner - 1] : 0;
  const schur = { n: order, t: heap.subarray(window.h, window.z), basis: heap.subarray(window.z, space.top) };
  const end = detectDeflations(schur, spike);
  const shifts = shiftsOf(schur, end);
  if (end < order) {
    // With the spike as its first column, the undeflated part is reduced to Hessenberg form again.
    const zt = new View(window.z, order, order);
    for (let i = 1; i < end; i++) schur.t[i * order] = spike * schur.basis[i * order + 1];
    const [v, taus] = [space.take(order), new Float64Array(order)];
    for (let k = 0; k < end - 2; k++) {
      reduceColumn(window, k, end, v, taus);
      reflectColumns(space, v, taus[k], zt.block(k + 1, 0, end - k - 1));
    }
    if (start > top) heap[corner - 1] = schur.t[order];
    for (let i = 0; i < size; i++) heap.copyWithin(corner + i * n, rowAt(i), rowAt(i) + size);
    updateOutsideWindow(form, top, start, zt.block(1, 1));
  }
  space.top = window.h;
  return { deflated: order - end, shifts };
}
