// The inverse, the determinant and the normal matrix of a 4×4 matrix.
import { safeScale } from "../vector-real";
import { type Cells, isAffine, rowVectors, toRows } from "./matrix4";

/**
 * Changing each cell of A by a fraction δ changes det(A) by up to δ·Σ|aᵢⱼ·(A⁻¹)ⱼᵢ| of itself. No scaling of rows or columns
 * changes that sum. Past this limit, the rounding errors of a few products would explain the whole determinant.
 */
const MAX_SENSITIVITY = 2 ** 46;
/** The same for cells that were stored as float32, which rounds by up to 2⁻²⁴. */
const MAX_FLOAT32_SENSITIVITY = 2 ** 22;

/** Each row of the elimination is [A | I | bounds], where a bound is the sum of the magnitudes of the terms that formed its cell. */
function significantCell(row: Cells, j: number): number {
  return Math.abs(row[j]) > 4e-15 * row[8 + j] ? row[j] : 0;
}

/**
 * Of all ways to give each column from k on a row of its own, the one with the largest product of cells, as in MC64. It gives
 * the logarithm of that product, and the row for column k. No scaling of rows or columns changes the choice.
 */
function bestMatching(logs: readonly Cells[], k: number, used: number): [sum: number, row: number] {
  let best: [number, number] = [k < 4 ? -Infinity : 0, -1];
  for (let i = 0; i < 4 && k < 4; i++) {
    if (used & (1 << i) || !(logs[i][k] > -Infinity)) continue;
    const sum = logs[i][k] + bestMatching(logs, k + 1, used | (1 << i))[0];
    if (sum > best[0]) best = [sum, i];
  }
  return best;
}

/** Gauss–Jordan elimination whose pivots, and whose test for singularity, do not depend on the units. */
function invertByGaussJordan(m: Cells, maxSensitivity: number): number[] | undefined {
  const rows = toRows(m).map((row, i) => [...row, ...row.map((_, j) => Number(i === j)), ...row.map(Math.abs)]);
  for (let k = 0; k < 4; k++) {
    const logs = rows.map((row) => [0, 1, 2, 3].map((j) => Math.log(Math.abs(significantCell(row, j)))));
    const [, pivot] = bestMatching(logs, k, (1 << k) - 1);
    if (pivot < 0) return undefined;
    [rows[k], rows[pivot]] = [rows[pivot], rows[k]];
    const pivotRow = rows[k];
    rows.forEach((row, i) => {
      const factor = significantCell(row, k) / pivotRow[k];
      if (i !== k)
        rows[i] = row.map((cell, j) => (j === k ? 0 : cell + (j < 8 ? -factor : Math.abs(factor)) * pivotRow[j]));
    });
  }
  const cells = rows.flatMap((row, i) => row.slice(4, 8).map((cell) => cell / row[i] + 0));
  const sensitivity = cells.reduce((sum, cell, k) => sum + Math.abs(cell * m[4 * (k % 4) + (k >> 2)]), 0);
  return sensitivity < maxSensitivity ? cells : undefined;
}

/**
 * A⁻¹ = adj(A) / det(A), unless cancellation, overflow or underflow would cost it digits. The cofactors of a row come
 * from the row that it is paired with, and the 2×2 minors of the other two. It is `undefined` if A is singular to within
 * rounding.
 */
// prettier-ignore
export function invert(m: Cells, maxSensitivity = MAX_SENSITIVITY): number[] | undefined {
  const c = [0.5, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
  // Hadamard's bound on det². The offset of an affine transform does not enter its determinant.
  let bound = 1;
  for (let j = 0, q = 8; j < 4; q = 0) {
    const a = m[q], b = m[q + 1], d = m[q + 2], e = m[q + 3], f = m[q + 4], g = m[q + 5], h = m[q + 6], i = m[q + 7];
    const xy = a * g - b * f, xz = a * h - d * f, xw = a * i - e * f, yz = b * h - d * g, yw = b * i - e * g, zw = d * i - e * h;
    for (let s = 1; s > -2; s -= 2, j++) {
      const p = 4 * j ^ 4, x = m[p] * s, y = m[p + 1] * s, z = m[p + 2] * s, w = m[p + 3] * s;
      c[j] = y * zw - z * yw + w * yz;
      c[j + 4] = z * xw - x * zw - w * xz;
      c[j + 8] = x * yw - y * xw + w * xy;
      c[j + 12] = y * xz - x * yz - z * xy;
      bound *= w * w + (p < 12 || m[3] || m[7] || m[11] ? x * x + y * y + z * z : 0);
    }
  }
  const det = m[3] * c[12] + m[7] * c[13] + m[11] * c[14] + m[15] * c[15];
  if (!(det * det > 1e-6 * bound && bound > 1e-200)) return invertByGaussJordan(m, maxSensitivity);
  for (let j = 0, s = 1 / det; j < 15; j++) c[j] = c[j] * s + 0;
  c[15] = c[15] / det + 0;
  return c;
}

/** A projection is not judged so, because a far camera has a large sensitivity and still a useful inverse. */
export function isFlatInFloat32(m: Cells): boolean {
  return isAffine(m) && !invert(m, MAX_FLOAT32_SENSITIVITY);
}

/** The 3×3 part alone, as a transform. */
function linearPart(m: Cells): number[] {
  return m.map((cell, k) => (k < 12 && k % 4 < 3 ? cell : Number(k === 15)));
}

/** By Laplace's expansion along the last column, so that the offset of an affine transform does not enter it. */
export function determinant(m: Cells): number {
  const rows = rowVectors(m);
  return rows.reduce((sum, _, i) => {
    if (m[4 * i + 3] === 0) return sum;
    const others = rows.filter((__, k) => k !== i);
    const scales = others.map(safeScale);
    const [a, b, c] = others.map((row, k) => row.times(scales[k]));
    // The scales are undone in an order in which large ones meet small ones first.
    const [least, middle, greatest] = scales.sort((p, q) => p - q);
    const volume = a.cross(b).dot(c);
    const minor = least < 1 && greatest > 1 ? volume / (least * greatest) / middle : volume / least / greatest / middle;
    return sum + (i % 2 ? minor : -minor) * m[4 * i + 3];
  }, 0);
}

/** The cofactors of the 3×3 part, with zero where only rounding error is left. Their common scale is kept in range. */
function cofactors(m: Cells): number[] {
  const largest = Math.max(...m.slice(0, 11).map((cell, k) => (k % 4 < 3 ? Math.abs(cell) : 0)));
  const scale = largest > 1e15 || (largest < 1e-15 && largest > 0) ? largest : 1;
  const cell = (i: number, j: number): number => m[4 * (i % 3) + (j % 3)] / scale;
  return [0, 1, 2].flatMap((i) =>
    [0, 1, 2].map((j) => {
      const [first, second] = [cell(i + 1, j + 1) * cell(i + 2, j + 2), cell(i + 1, j + 2) * cell(i + 2, j + 1)];
      return Math.abs(first - second) * MAX_SENSITIVITY > Math.abs(first) + Math.abs(second) ? first - second : 0;
    }),
  );
}

/** The inverse transpose of the 3×3 part. If there is none, its cofactors, which are that times the determinant. */
export function normalMatrix(m: Cells, isFlat = false): number[] {
  const c = isFlat ? undefined : invert(linearPart(m));
  return c ? [c[0], c[4], c[8], c[1], c[5], c[9], c[2], c[6], c[10]] : cofactors(m);
}
