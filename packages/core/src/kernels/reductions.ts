// Norms and dot products of ordinary arrays, as BLAS's dasum, dnrm2 and ddot.
import { powerOfTwoBelow } from "../scalar/float";
import { isInSafeRange } from "../scalar/hypot";

/** The largest magnitude, or NaN if there is one. */
export function maxAbs(cells: Float64Array, start = 0, count = cells.length): number {
  let largest = 0;
  for (let i = start, end = start + count; i < end; i++) {
    // Most cells are passed over, four at a time.
    while (
      i + 4 < end &&
      Math.abs(cells[i]) <= largest &&
      Math.abs(cells[i + 1]) <= largest &&
      Math.abs(cells[i + 2]) <= largest &&
      Math.abs(cells[i + 3]) <= largest
    )
      i += 4;
    const size = Math.abs(cells[i]);
    if (!(size <= largest)) {
      if (size !== size) return NaN;
      largest = size;
    }
  }
  return largest;
}

/** The same over the planes of a real or complex matrix: the largest magnitude of any part of a cell. */
export function largestPart(planes: readonly Float64Array[], start?: number, count?: number): number {
  return Math.max(...planes.map((plane) => maxAbs(plane, start, count)));
}

export function sumAbs(cells: Float64Array, start = 0, count = cells.length, step = 1): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += Math.abs(cells[start + i * step]);
  return sum;
}

/** Σ x·y in index order. */
export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

/** The root of the plain sum of squares, rescaled only if that sum overflows or underflows. */
export function norm2(cells: Float64Array, start = 0, count = cells.length): number {
  let squares = 0;
  for (let i = start; i < start + count; i++) squares += cells[i] * cells[i];
  if (isInSafeRange(squares)) return Math.sqrt(squares);
  const largest = maxAbs(cells, start, count);
  if (!Number.isFinite(largest)) return largest;
  const unit = powerOfTwoBelow(largest);
  squares = 0;
  for (let i = start; i < start + count; i++) squares += (cells[i] / unit) * (cells[i] / unit);
  return Math.sqrt(squares) * unit;
}
