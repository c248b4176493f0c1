// The multishift QR iteration on a large real Hessenberg matrix, as LAPACK's dlaqr0. Each bulge has a pair of shifts, and
// is chased with 3×3 reflectors.
import type { EigenKernels } from "../../../../kernels/eigen/kernels";
import { eigenKernels } from "../../../../kernels/eigen/machine";
import { reflectPairs } from "../../../../kernels/eigen/transforms";
import { makeReflector } from "../../../qr/householder";
import { type Hessenberg, type Stage, multishiftStep, sweepCells } from "../multishift";
import { type ShiftPair, doubleShiftQR, introduceBulge } from "./double-shift";
import { aggressiveEarlyDeflation, deflationWindowCells } from "./early-deflation";

/** The order of a deflation window. This balances the cost of the windows against that of the sweeps. */
function windowSize(rows: number): number {
  return Math.round(2.2 * Math.sqrt(rows));
}

/** The cells that `multishiftQR` borrows. */
export function multishiftCells(n: number): number {
  return 3 + Math.max(deflationWindowCells(n, 2 * windowSize(n)), sweepCells(n));
}

function advanceBulge(
  form: Hessenberg,
  kernels: EigenKernels,
  { top, bottom, first, end }: Stage,
  k: number,
  shifts: ShiftPair,
  record: number,
  tau: Float64Array,
): void {
  const { space, n, h } = form;
  const { heap } = space;
  // The last reflector, which pushes a bulge out at the bottom, is 2×2.
  const [bulge, size] = [h + k * n + k - 1, k < bottom - 1 ? 3 : 2];
  heap[record + 2] = 0;
  if (k === top) introduceBulge(form, top, shifts, record);
  else {
    for (let i = 0; i < size; i++) {
      heap[record + i] = heap[bulge + i * n];
      heap[bulge + i * n] = 0;
    }
  }
  const beta = makeReflector(space, size, record, tau, 0);
  if (k > top) heap[bulge] = beta;
  heap[record] = k - first;
  heap[record + 3] = tau[0];
  const [v1, v2, rows] = [heap[record + 1], heap[record + 2], Math.min(k + 3, bottom) + 1 - first];
  if (size === 3) {
    kernels.reflect3(end - k, bulge + 1, 1, n, v1, v2, tau[0]);
    kernels.reflect3(rows, h + first * n + k, n, 1, v1, v2, tau[0]);
  } else {
    reflectPairs(heap, end - k, bulge + 1, 1, n, v1, tau[0]);
    reflectPairs(heap, rows, h + first * n + k, n, 1, v1, tau[0]);
  }
}

/**
 * Brings a large Hessenberg form to real Schur form. `doubleShiftQR` finds the active blocks, and deflates between
 * sweeps.
 */
export function multishiftQR(form: Hessenberg): void {
  const [kernels, tau] = [eigenKernels(form.space), new Float64Array(1)];
  const step = multishiftStep<ShiftPair>(form, {
    bulgeRows: 3,
    windowSize: windowSize(form.n),
    deflate: (top, bottom, size) => aggressiveEarlyDeflation(form, top, bottom, size),
    advanceBulge: (stage, k, shifts, record) => {
      advanceBulge(form, kernels, stage, k, shifts, record, tau);
    },
  });
  doubleShiftQR(form, step);
}
