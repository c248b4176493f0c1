// Complex cells as pairs of floats, real part first. A complex vector is then a real one of twice the length, on which
// the real kernels work.
import { newCells } from "./cells";

/** Interleaves a real and an imaginary plane. A single plane is returned as it is. */
export function interleave(planes: readonly Float64Array[]): Float64Array {
  if (planes.length === 1) return planes[0];
  const [re, im] = planes;
  const pairs = newCells(2 * re.length);
  for (let k = 0; k < re.length; k++) {
    pairs[2 * k] = re[k];
    pairs[2 * k + 1] = im[k];
  }
  return pairs;
}

/** The real and the imaginary plane of interleaved cells. */
export function deinterleave(cells: Float64Array): Float64Array[] {
  const [re, im] = [newCells(cells.length / 2), newCells(cells.length / 2)];
  for (let k = 0; k < re.length; k++) {
    re[k] = cells[2 * k];
    im[k] = cells[2 * k + 1];
  }
  return [re, im];
}

/** y = (re + im·i)·x for interleaved complex vectors of `count` cells. With y at x, it is BLAS's zscal. */
export function scaleInterleaved(
  heap: Float64Array,
  count: number,
  x: number,
  y: number,
  re: number,
  im: number,
): void {
  for (const end = x + 2 * count; x < end; x += 2, y += 2) {
    const real = heap[x];
    const imaginary = heap[x + 1];
    heap[y] = real * re - imaginary * im;
    heap[y + 1] = real * im + imaginary * re;
  }
}
