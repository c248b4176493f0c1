// Supernodal forward and back substitution with complex factors. assembly/complex-frontal.ts has the same loops, with
// the same order of operations. The factor's planes are apart, but x and `work` are interleaved, so that in WebAssembly
// a cell of theirs is one vector. plain.ts describes the layout, and the offset `line` is shifted as it is there.
import type { SupernodalTriangle } from "./plain";

/** Copies a front's unknowns from x to `work`, or else the first `count` of them back. */
function exchange(
  triangle: SupernodalTriangle,
  front: number,
  x: Float64Array,
  work: Float64Array,
  count?: number,
): number {
  const { firsts, starts, indices } = triangle;
  const pivots = firsts[front + 1] - firsts[front];
  const size = pivots + starts[front + 1] - starts[front];
  for (let j = 0; j < (count ?? size); j++) {
    const at = j < pivots ? firsts[front] + j : indices[starts[front] + j - pivots];
    for (let part = 0; part < 2; part++) {
      if (count === undefined) work[2 * j + part] = x[2 * at + part];
      else x[2 * at + part] = work[2 * j + part];
    }
  }
  return size;
}

/** Divides cell i by re + im·i, which is scaled first, so that its square neither overflows nor underflows. */
function divide(work: Float64Array, i: number, re: number, im: number): void {
  if (re === 1 && im === 0) return;
  const unit = Math.max(Math.abs(re), Math.abs(im));
  const [a, b, c, d] = [work[2 * i], work[2 * i + 1], re / unit, im / unit];
  const divisor = (c * c + d * d) * unit;
  work[2 * i] = (a * c + b * d) / divisor;
  work[2 * i + 1] = (b * c - a * d) / divisor;
}

export function complexForward(
  triangle: SupernodalTriangle,
  from: number,
  to: number,
  x: Float64Array,
  work: Float64Array,
): void {
  const [{ firsts, offsets, values }, imaginary] = [triangle, triangle.imaginary as Float64Array];
  for (let front = from; front < to; front++) {
    const size = exchange(triangle, front, x, work);
    for (let i = 0, line = offsets[front]; i < firsts[front + 1] - firsts[front]; line += size - ++i) {
      divide(work, i, values[line + i], imaginary[line + i]);
      const a = work[2 * i];
      const b = work[2 * i + 1];
      for (let j = i + 1; j < size; j++) {
        work[2 * j] -= a * values[line + j] - b * imaginary[line + j];
        work[2 * j + 1] -= b * values[line + j] + a * imaginary[line + j];
      }
    }
    exchange(triangle, front, x, work, size);
  }
}

export function complexBack(
  triangle: SupernodalTriangle,
  from: number,
  to: number,
  x: Float64Array,
  work: Float64Array,
): void {
  const [{ firsts, offsets, values }, imaginary] = [triangle, triangle.imaginary as Float64Array];
  for (let front = to - 1; front >= from; front--) {
    const size = exchange(triangle, front, x, work);
    const pivots = firsts[front + 1] - firsts[front];
    for (let i = pivots - 1, line = offsets[front + 1] - size; i >= 0; line -= size - i--) {
      // The four real dot products are summed apart, from the end.
      let [reRe, imRe, reIm, imIm] = [0, 0, 0, 0];
      for (let j = size - 1; j > i; j--) {
        reRe += work[2 * j] * values[line + j];
        imRe += work[2 * j + 1] * values[line + j];
        reIm += work[2 * j] * imaginary[line + j];
        imIm += work[2 * j + 1] * imaginary[line + j];
      }
      work[2 * i] -= reRe - imIm;
      work[2 * i + 1] -= imRe + reIm;
      divide(work, i, values[line + i], imaginary[line + i]);
    }
    exchange(triangle, front, x, work, pivots);
  }
}
