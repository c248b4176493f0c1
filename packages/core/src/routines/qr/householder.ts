import { checkFinite } from "../../checks";
import { maxAbs, norm2, powerOfTwo, unitOf } from "../../kernels/scaling";
import type { Workspace } from "../../kernels/workspace";
import { solveLower } from "../systems/triangular";

/** Reflectors are applied this many at a time, as one block through `gemm`. */
export const REFLECTOR_BLOCK = 32;

/**
 * Reflections H = I − τ·v·vᵀ of vectors of `length` cells. Vector k lies in row k of the matrix at `at`, from column
 * k + `shift`, where its leading 1 is stored. The cells before that are not read.
 */
export interface Reflectors {
  readonly at: number;
  readonly length: number;
  readonly shift: number;
  readonly taus: Float64Array;
}

/** Divides cells by the power of two that brings the largest near 1, and returns it. NaN and Infinity are refused. */
export function normalizeScale(space: Workspace, at: number, count: number, operation: string): number {
  const largest = maxAbs(space.heap, at, count);
  if (!(largest < Infinity)) checkFinite(space.heap.subarray(at, at + count), operation);
  const unit = unitOf(largest);
  if (unit !== 1) space.kernels.divide(count, unit, at);
  return unit;
}

/**
 * Overwrites x with the v that reflects it onto β·e₀, stores τ in `taus[k]` and returns β.
 * β has the sign opposite to x[0], with 0 taken as positive. Only a zero vector is left unreflected.
 */
export function makeReflector(
  { heap, kernels }: Workspace,
  n: number,
  x: number,
  taus: Float64Array,
  k: number,
): number {
  let length = norm2(heap, x, n);
  // Subnormal cells have too few digits to give an orthogonal H.
  const unit = length < 1e-290 ? powerOfTwo(-600) : 1;
  if (unit !== 1) {
    kernels.divide(n, unit, x);
    length = norm2(heap, x, n);
  }
  const alpha = heap[x];
  const beta = alpha >= 0 ? -length : length;
  taus[k] = length === 0 ? 0 : (beta - alpha) / beta;
  if (length > 0) kernels.divide(n - 1, alpha - beta, x + 1);
  heap[x] = 1;
  return beta * unit + 0;
}

/** C ← C·H for C rows×n. */
export function reflectRows(
  { kernels }: Workspace,
  rows: number,
  n: number,
  v: number,
  tau: number,
  c: number,
  cRow: number,
): void {
  if (tau === 0) return;
  for (let i = 0; i < rows; i++, c += cRow) kernels.axpy(n, -tau * kernels.dot(n, v, c), v, c);
}

/** C ← H·C for C n×columns. Borrows `columns` cells. */
export function reflectColumns(
  space: Workspace,
  n: number,
  columns: number,
  v: number,
  tau: number,
  c: number,
  cRow: number,
): void {
  if (tau === 0) return;
  const { heap, kernels } = space;
  const w = space.zeros(columns);
  kernels.combine(columns, n, 1, v, 1, c, cRow, w);
  for (let i = 0; i < n; i++) kernels.axpy(columns, -tau * heap[v + i], w, c + i * cRow);
  space.top = w;
}

/** The cells that `reflectBlock` borrows, for up to `count` reflectors of `length` cells and `rows` rows. */
export function blockScratch(count: number, length: number, rows: number): number {
  const size = Math.min(count, REFLECTOR_BLOCK);
  return size * (length + size + rows);
}

/**
 * C ← C·H(first)·…·H(first + count − 1), or the same reflections in the opposite order if `reversed`.
 * `c` is the start of C's first row, and its rows are as long as the reflectors'.
 * With the vectors as the rows of V, the block is I − Vᵀ·T·V, and T⁻¹ is a triangle of V·Vᵀ with 1/τ on its diagonal.
 */
export function reflectBlock(
  space: Workspace,
  { at, length, shift, taus }: Reflectors,
  first: number,
  count: number,
  reversed: boolean,
  rows: number,
  c: number,
): void {
  const { heap, kernels } = space;
  const start = first + shift;
  const n = length - start;
  const v = space.zeros(count * n);
  const triangle = space.zeros(count * count);
  const w = space.zeros(count * rows);
  for (let i = 0; i < count; i++) {
    const k = reversed ? count - 1 - i : i;
    const row = at + (first + k) * length;
    if (taus[first + k] !== 0) heap.copyWithin(v + i * n + k, row + start + k, row + length);
    for (let j = 0; j < i; j++) heap[triangle + i * count + j] = kernels.dot(n, v + i * n, v + j * n);
    heap[triangle + i * count + i] = 1 / (taus[first + k] || 1);
  }
  kernels.gemm(count, rows, n, 1, v, n, 1, c + start, 1, length, w, rows);
  solveLower(space, count, rows, triangle, count, 1, false, w, rows);
  kernels.gemm(rows, n, count, -1, w, 1, rows, v, n, 1, c + start, length);
  space.top = v;
}

/**
 * Takes and fills the first `rows` rows of Qᵀ, where Q = H(0)·H(1)·…, for cells of `parts` floats each.
 * Borrows `blockScratch` cells.
 */
export function formTransposedQ(space: Workspace, reflectors: Reflectors, rows: number, parts = 1): number {
  const { length, shift, taus } = reflectors;
  const q = space.zeros(rows * length);
  for (let i = 0; i < rows; i++) space.heap[q + i * (length + parts)] = 1;
  for (
    let first = (Math.ceil(taus.length / REFLECTOR_BLOCK) - 1) * REFLECTOR_BLOCK;
    first >= 0;
    first -= REFLECTOR_BLOCK
  ) {
    // The rows above `start` are still unit vectors that this block leaves alone.
    const start = (first + shift) / parts;
    reflectBlock(
      space,
      reflectors,
      first,
      Math.min(REFLECTOR_BLOCK, taus.length - first),
      true,
      rows - start,
      q + start * length,
    );
  }
  return q;
}
