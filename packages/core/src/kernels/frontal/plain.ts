// Supernodal forward and back substitution, the counterpart of CHOLMOD's supernodal solves. assembly/frontal.ts has the
// same loops, with the same order of operations.
//
// A "line" is a column of L or a row of U. Each front's unknowns are gathered into `work`, and its lines are taken four
// at a time, so that in WebAssembly one pass over `work` serves all four. The offsets p0…p3 are shifted so that the
// cell of a line that multiplies `work[j]` is at its offset plus j.

/**
 * A triangular factor in supernodal form: L by columns, or U by rows. The lines of each front are packed one after
 * another as a trapezoid. Each line has its diagonal cell, a cell for every later pivot of that front, and then a cell
 * for each of the front's `indices`.
 */
export interface SupernodalTriangle {
  /** For each front, and once more for the end: its first pivot, its first index and its first value. */
  readonly firsts: Int32Array;
  readonly starts: Int32Array;
  readonly offsets: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  /** The imaginary parts of the values, if they are complex. */
  readonly imaginary?: Float64Array;
}

/** Forward substitution through the fronts from `from` to `to`, with the lines as columns. */
export function substituteForward(
  triangle: SupernodalTriangle,
  from: number,
  to: number,
  x: Float64Array,
  work: Float64Array,
): void {
  const { firsts, starts, offsets, indices, values } = triangle;
  for (let front = from; front < to; front++) {
    const first = firsts[front];
    const pivots = firsts[front + 1] - first;
    const list = starts[front] - pivots;
    const size = starts[front + 1] - list;
    for (let j = 0; j < pivots; j++) work[j] = x[first + j];
    for (let j = pivots; j < size; j++) work[j] = x[indices[list + j]];
    let p0 = offsets[front];
    let i = 0;
    for (; i + 4 <= pivots; i += 4) {
      const p1 = p0 + size - i - 1;
      const p2 = p1 + size - i - 2;
      const p3 = p2 + size - i - 3;
      const x0 = (x[first + i] = work[i] / values[p0 + i]);
      const x1 = (x[first + i + 1] = (work[i + 1] - x0 * values[p0 + i + 1]) / values[p1 + i + 1]);
      const x2 = (x[first + i + 2] =
        (work[i + 2] - x0 * values[p0 + i + 2] - x1 * values[p1 + i + 2]) / values[p2 + i + 2]);
      const x3 = (x[first + i + 3] =
        (work[i + 3] - x0 * values[p0 + i + 3] - x1 * values[p1 + i + 3] - x2 * values[p2 + i + 3]) /
        values[p3 + i + 3]);
      for (let j = i + 4; j < size; j++)
        work[j] -= x0 * values[p0 + j] + x1 * values[p1 + j] + (x2 * values[p2 + j] + x3 * values[p3 + j]);
      p0 = p3 + size - i - 4;
    }
    for (; i < pivots; p0 += size - ++i) {
      const x0 = (x[first + i] = work[i] / values[p0 + i]);
      for (let j = i + 1; j < size; j++) work[j] -= x0 * values[p0 + j];
    }
    for (let j = pivots; j < size; j++) x[indices[list + j]] = work[j];
  }
}

/**
 * `cell` minus the dot product of a line with `work`, from `start` to `end`. The terms are added in two SIMD lanes from
 * the end, since back substitution walks down through memory. If their number is odd, the first is subtracted last.
 */
function subtractDot(
  cell: number,
  values: Float64Array,
  line: number,
  work: Float64Array,
  start: number,
  end: number,
): number {
  let low = 0;
  let high = 0;
  for (; end - start >= 2; end -= 2) {
    low += work[end - 2] * values[line + end - 2];
    high += work[end - 1] * values[line + end - 1];
  }
  cell -= low + high;
  return end > start ? cell - work[start] * values[line + start] : cell;
}

/** Back substitution through the same fronts, last first, with the lines as rows. */
export function substituteBack(
  triangle: SupernodalTriangle,
  from: number,
  to: number,
  x: Float64Array,
  work: Float64Array,
): void {
  const { firsts, starts, offsets, indices, values } = triangle;
  for (let front = to - 1; front >= from; front--) {
    const first = firsts[front];
    const pivots = firsts[front + 1] - first;
    const list = starts[front] - pivots;
    const size = starts[front + 1] - list;
    for (let j = pivots; j < size; j++) work[j] = x[indices[list + j]];
    let p3 = offsets[front + 1] - size;
    let i = pivots - 1;
    for (; i >= 3; i -= 4) {
      const p2 = p3 - size + i;
      const p1 = p2 - size + i - 1;
      const p0 = p1 - size + i - 2;
      const x0 = subtractDot(x[first + i - 3], values, p0, work, i + 1, size);
      let x1 = subtractDot(x[first + i - 2], values, p1, work, i + 1, size);
      let x2 = subtractDot(x[first + i - 1], values, p2, work, i + 1, size);
      let x3 = subtractDot(x[first + i], values, p3, work, i + 1, size);
      x[first + i] = work[i] = x3 /= values[p3 + i];
      x[first + i - 1] = work[i - 1] = x2 = (x2 - x3 * values[p2 + i]) / values[p2 + i - 1];
      x[first + i - 2] = work[i - 2] = x1 = (x1 - x3 * values[p1 + i] - x2 * values[p1 + i - 1]) / values[p1 + i - 2];
      x[first + i - 3] = work[i - 3] =
        (x0 - x3 * values[p0 + i] - x2 * values[p0 + i - 1] - x1 * values[p0 + i - 2]) / values[p0 + i - 3];
      p3 = p0 - size + i - 3;
    }
    for (; i >= 0; p3 -= size - i--)
      x[first + i] = work[i] = subtractDot(x[first + i], values, p3, work, i + 1, size) / values[p3 + i];
  }
}
