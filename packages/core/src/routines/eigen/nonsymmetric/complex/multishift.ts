// The multishift QR iteration on a large complex Hessenberg matrix, as LAPACK's zlaqr0. Where zlaqr5 chases bulges of two
// shifts with reflectors, each bulge here has one, and is chased with rotations whose cosines are real.
import { rotatePlanes } from "../../../../kernels/eigen/transforms";
import { type Workspace, withWorkspace } from "../../../../kernels/workspace";
import type { Complex } from "../../../../scalar/complex";
import { powerOfTwoBelow } from "../../../../scalar/float";
import { hypot } from "../../../../scalar/hypot";
import type { Planes } from "../../../product/product";
import { type ComplexHessenberg, type Stage, multishiftStep, sweepCells } from "../multishift";
import { aggressiveEarlyDeflation, deflationWindowCells } from "./early-deflation";
import type { UnitarySimilarity } from "./similarity";
import { singleShiftQR } from "./single-shift";

/** Beside a cell near 1, one this small is taken as zero, since its own square would underflow. */
const NEGLIGIBLE = 1e-140;

/** The order of a deflation window. This balances the cost of the windows against that of the sweeps. */
function windowSize(rows: number): number {
  return Math.round(1.4 * Math.sqrt(rows));
}

/** Writes (c, re s, im s) for the rotation that takes (f, g) to (r, 0), as zlartg. */
function generateRotation(heap: Float64Array, to: number, fRe: number, fIm: number, gRe: number, gIm: number): void {
  const unit = powerOfTwoBelow(Math.max(Math.abs(fRe), Math.abs(fIm), Math.abs(gRe), Math.abs(gIm)));
  const p = fRe / unit,
    q = fIm / unit,
    r = gRe / unit,
    s = gIm / unit;
  const modulus = hypot(p, q);
  const length = hypot(modulus, hypot(r, s));
  const phaseRe = modulus < NEGLIGIBLE ? 1 : p / modulus;
  const phaseIm = modulus < NEGLIGIBLE ? 0 : q / modulus;
  heap[to] = length === 0 ? 1 : modulus / length;
  heap[to + 1] = length && (phaseRe * r + phaseIm * s) / length;
  heap[to + 2] = length && (phaseIm * r - phaseRe * s) / length;
}

function advanceBulge(
  { space: { heap }, n, h, im }: ComplexHessenberg,
  { top, bottom, first, end }: Stage,
  k: number,
  shift: Complex,
  record: number,
): void {
  // The first rotation comes from the first column of H − shift, and each later one zeroes the bulge.
  const column = k === top ? k : k - 1;
  const f = h + k * n + column;
  const shiftRe = k === top ? shift.re : 0,
    shiftIm = k === top ? shift.im : 0;
  heap[record] = k - first;
  generateRotation(heap, record + 1, heap[f] - shiftRe, heap[f + im] - shiftIm, heap[f + n], heap[f + n + im]);
  const c = heap[record + 1],
    sRe = heap[record + 2],
    sIm = heap[record + 3];
  rotatePlanes(heap, end - column, f, f + n, 1, im, c, sRe, sIm);
  if (k > top) heap[f + n] = heap[f + n + im] = 0;
  const above = h + first * n + k;
  rotatePlanes(heap, Math.min(k + 2, bottom) + 1 - first, above, above + 1, n, im, c, sRe, -sIm);
}

/**
 * Brings a Hessenberg form to triangular form, in new arrays. Its largest cell must be near 1. Without the basis, only
 * the diagonal is right.
 */
export function multishiftQR({ n, t, basis }: UnitarySimilarity): UnitarySimilarity {
  const usualSize = windowSize(n);
  const planeCells = (basis ? 2 : 1) * n * n + Math.max(deflationWindowCells(n, 2 * usualSize), sweepCells(n));
  const solve = (space: Workspace): UnitarySimilarity => {
    // The second half of the workspace holds the imaginary parts of all that is taken from the first.
    const [{ heap }, im] = [space, planeCells];
    space.end -= im;
    const load = (planes: Planes): number => {
      heap.set(planes.im, space.top + im);
      return space.load(planes.re);
    };
    const form = { space, n, h: load(t), z: basis && load(basis), im };
    const asPlanes = (plane: (at: number) => Float64Array): UnitarySimilarity => {
      const planesAt = (at: number): Planes => ({ re: plane(at), im: plane(at + im) });
      return { n, t: planesAt(form.h), basis: form.z === undefined ? undefined : planesAt(form.z) };
    };
    const whole = asPlanes((at) => heap.subarray(at, at + n * n));
    const step = multishiftStep<Complex>(form, {
      bulgeRows: 2,
      windowSize: usualSize,
      deflate: (top, bottom, size) => aggressiveEarlyDeflation(form, whole, top, bottom, size),
      advanceBulge: (stage, k, shift, record) => {
        advanceBulge(form, stage, k, shift, record);
      },
    });
    singleShiftQR(whole, step);
    return asPlanes((at) => space.read(at, n * n));
  };
  return withWorkspace(2 * planeCells, solve, 12 * n * n * n);
}
