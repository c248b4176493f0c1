// Complex Householder reflectors I − τ·v·vᴴ, the counterparts of LAPACK's zlarfg and zlarf. Here τ is real and β is
// complex, where LAPACK has it the other way round. On interleaved cells, such a reflector is then two real ones, along
// v and along i·v. So complex reflectors are stored as twice as many real `Reflectors`, and are applied by the same
// blocked code, with no arithmetic wasted.
import { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { Complex } from "../../scalar/complex";
import { powerOfTwoBelow } from "../../scalar/float";
import { uninitializedCells } from "../../storage/cells";
import { scaleInterleaved } from "../../storage/interleaved";
import { type Reflectors, makeReflector } from "./householder";

/** Transposing this many rows at a time keeps both sides in the cache. */
const STRIP_ROWS = 16;

/** Takes the interleaved columns of a row-major m×n matrix, one a row. */
export function loadColumns(space: Workspace, m: number, n: number, [re, im]: readonly Float64Array[]): View {
  const [{ heap }, at] = [space, space.take(2 * m * n)];
  for (let top = 0; top < m; top += STRIP_ROWS) {
    for (let j = 0, end = Math.min(top + STRIP_ROWS, m); j < n; j++) {
      for (let i = top, cell = at + 2 * (j * m + top); i < end; i++, cell += 2) {
        heap[cell] = re[i * n + j];
        heap[cell + 1] = im[i * n + j];
      }
    }
  }
  return new View(at, n, 2 * m);
}

/** The planes of the matrix whose interleaved columns are the rows of a view, with 0 for −0. */
export function readColumns(
  { heap }: Pick<Workspace, "heap">,
  { at, rows: n, columns, rowStride }: View,
): Float64Array[] {
  const m = columns / 2;
  const [re, im] = [uninitializedCells(m * n), uninitializedCells(m * n)];
  for (let left = 0; left < n; left += STRIP_ROWS) {
    for (let i = 0, end = Math.min(left + STRIP_ROWS, n); i < m; i++) {
      for (let j = left, cell = at + j * rowStride + 2 * i; j < end; j++, cell += rowStride) {
        re[i * n + j] = heap[cell] + 0;
        im[i * n + j] = heap[cell + 1] + 0;
      }
    }
  }
  return [re, im];
}

/** z / |z|, and 1 for zero. */
export function phaseOf(z: Complex): Complex {
  if (z.isZero()) return new Complex(1);
  const scaled = z.divide(powerOfTwoBelow(Math.max(Math.abs(z.re), Math.abs(z.im))));
  return scaled.divide(scaled.abs());
}

/** Where v of complex reflector k starts. i·v is one row further. */
export function complexReflectorAt({ at, length, diagonalOffset }: Reflectors, k: number): number {
  return at + 2 * k * (length + 1) + diagonalOffset;
}

/** Makes reflector k, which takes the interleaved vector x to β·e₀, and returns β. x may lie where v will. */
export function makeComplexReflector(space: Workspace, reflectors: Reflectors, k: number, x: number): Complex {
  const { heap } = space;
  const { length, diagonalOffset, taus } = reflectors;
  const [v, count] = [complexReflectorAt(reflectors, k), (length - diagonalOffset) / 2 - k];
  const phase = phaseOf(new Complex(heap[x], heap[x + 1]));
  scaleInterleaved(heap, count, x, v, phase.re, -phase.im);
  heap[v + 1] = 0;
  const beta = makeReflector(space, 2 * count, v, taus, 2 * k);
  taus[2 * k + 1] = taus[2 * k];
  scaleInterleaved(heap, count, v, v + length, 0, 1);
  return phase.multiply(beta);
}

/** Applies reflector k to each row of C, an interleaved vector as long as v. */
export function reflectComplexRows({ kernels }: Workspace, reflectors: Reflectors, k: number, c: View): void {
  const [v, tau] = [complexReflectorAt(reflectors, k), reflectors.taus[2 * k]];
  if (tau === 0) return;
  const { at, rows, columns, rowStride } = c;
  for (let i = 0, row = at; i < rows; i++, row += rowStride) {
    kernels.reflectRows(1, columns, v, tau, row, rowStride);
    kernels.reflectRows(1, columns, v + reflectors.length, tau, row, rowStride);
  }
}

/** y += i·x for interleaved vectors of `count` cells. */
function addTimesI(heap: Float64Array, count: number, x: number, y: number): void {
  for (const end = y + 2 * count; y < end; x += 2, y += 2) {
    heap[y] -= heap[x + 1];
    heap[y + 1] += heap[x];
  }
}

/** A ← A·(I − τ·v·vᴴ), where the rows of C are the interleaved columns of A. Borrows two rows of C, and two cells. */
export function reflectComplexColumns(space: Workspace, v: number, tau: number, c: View): void {
  const { heap, kernels } = space;
  const { at, rows, columns, rowStride } = c;
  const [w, rotated, factors] = [space.zeros(columns), space.zeros(columns), space.take(2)];
  // w = A·v, from the real and the imaginary parts of v. The row after w then gets −i·w.
  kernels.gemvTransposed(columns, rows, 1, v, 2, at, rowStride, w);
  kernels.gemvTransposed(columns, rows, 1, v + 1, 2, at, rowStride, rotated);
  addTimesI(heap, columns / 2, rotated, w);
  scaleInterleaved(heap, columns / 2, w, rotated, 0, -1);
  for (let j = 0; j < rows; j++) {
    heap[factors] = tau * heap[v + 2 * j];
    heap[factors + 1] = tau * heap[v + 2 * j + 1];
    kernels.gemvTransposed(columns, 2, -1, factors, 1, w, columns, at + j * rowStride);
  }
  space.top = w;
}
