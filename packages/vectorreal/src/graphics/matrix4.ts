// A 4×4 matrix in homogeneous coordinates, as 16 numbers: row-major, for vectors that are rows. That is WebGL's order
// too.
import { ArgumentError } from "@camelin/core/errors";
import { type Numeric, type VectorLike, VectorReal, checkNumber, componentsOf, readVector } from "../vector-real";

export type Cells = readonly number[];

/** A vector, or the x and y of one whose z is 0. */
export type PointLike = VectorLike | { readonly x: Numeric; readonly y: Numeric };

export const POINT_AT_INFINITY = "a point in the plane of the eye has no image";

/** Three rows of three, and an offset, as a transform. */
export function affine(rows: readonly Iterable<number>[], offset: Iterable<number> = [0, 0, 0]): number[] {
  return [...rows.flatMap((row) => [...row, 0]), ...offset, 1];
}

export function isAffine(m: Cells): boolean {
  return !(m[3] || m[7] || m[11]) && m[15] !== 0;
}

/** Whether a transform takes X, Y or Z to nothing, as a zero scale does. */
export function hasZeroAxis(m: Cells): boolean {
  return !((m[0] || m[1] || m[2] || m[3]) && (m[4] || m[5] || m[6] || m[7]) && (m[8] || m[9] || m[10] || m[11]));
}

export function toRows(cells: Cells, n = 4): number[][] {
  return cells.slice(0, n).map((_, i) => cells.slice(n * i, n * i + n));
}

/** The first three cells of each row: the images of X, Y and Z, and then the offset. */
export function rowVectors(m: Cells): VectorReal[] {
  return [0, 4, 8, 12].map((k) => new VectorReal(m[k], m[k + 1], m[k + 2]));
}

function readPoint(given: PointLike, name: string): VectorReal {
  if (given instanceof VectorReal) return given;
  const parts = componentsOf(given);
  return readVector(parts.length === 2 ? [parts[0], parts[1], 0] : parts, name);
}

/** The w of a value that has x, y, z and w, and otherwise 1. */
export function weightOf(point: PointLike): number {
  const { z, w } = Object(point) as { z?: unknown; w?: unknown };
  return z === undefined || w === undefined ? 1 : checkNumber(w, "the point's w is not a number");
}

/** A vector in homogeneous coordinates, times a matrix. Its `weight` is 0 if it is a direction. */
export function homogeneousImage(m: Cells, given: PointLike, weight: number): [number, number, number, number] {
  const v = readPoint(given, weight ? "the point" : "the direction");
  const cell = (j: number): number => v.x() * m[j] + v.y() * m[4 + j] + v.z() * m[8 + j] + weight * m[12 + j] + 0;
  return [cell(0), cell(1), cell(2), cell(3)];
}

/** Transforms a point, with the perspective division, or a direction. */
export function transformVector(m: Cells, given: PointLike, isPoint: boolean): VectorReal {
  // Only in a `DOMPoint` is w sure to be a coordinate. Elsewhere it may be a width or a radius.
  const isHomogeneous = !!(given as { matrixTransform?: unknown } | undefined)?.matrixTransform;
  const image = homogeneousImage(m, given, isPoint ? (isHomogeneous ? weightOf(given) : 1) : 0);
  const w = isPoint ? image[3] : 1;
  if (w === 0) throw new ArgumentError(POINT_AT_INFINITY);
  return new VectorReal(image[0] / w, image[1] / w, image[2] / w);
}

/** A·B, with the sums in index order. The first cell of the literal makes it an array of floats from the start. */
// prettier-ignore
export function multiply(a: Cells, b: Cells): number[] {
  const c = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  for (let j = 0; j < 4; j++) {
    const x = b[j], y = b[j + 4], z = b[j + 8], w = b[j + 12];
    c[j] = x * a[0] + y * a[1] + z * a[2] + w * a[3] + 0;
    c[j + 4] = x * a[4] + y * a[5] + z * a[6] + w * a[7] + 0;
    c[j + 8] = x * a[8] + y * a[9] + z * a[10] + w * a[11] + 0;
    c[j + 12] = x * a[12] + y * a[13] + z * a[14] + w * a[15] + 0;
  }
  return c;
}

/**
 * Whether each row is within the tolerance of the other's, relative to its own length, so that a far offset or a long
 * axis hides no other. An axis that is mere rounding error beside the longest counts as zero.
 */
export function areClose(a: Cells, b: Cells, tolerance: number): boolean {
  const [first, second] = [toRows(a), toRows(b)];
  const lengths = first.map((row, i) => Math.max(Math.hypot(...row), Math.hypot(...second[i])));
  const roundingError = Math.min(tolerance, 2 ** -50) * Math.max(...lengths.slice(0, 3));
  return first.every(
    (row, i) =>
      Math.hypot(...row.map((cell, j) => cell - second[i][j])) <= tolerance * lengths[i] + (i < 3 ? roundingError : 0),
  );
}
