// Allocates, copies, transposes and permutes the flat, row-major arrays that hold dense matrices.
import { uninitializedArray } from "./allocation";

// A typed array past 64 bytes gets a buffer outside the JavaScript heap, which costs more than a 4×4 product.
// Small arrays are therefore cut from a shared slab. That is safe because storage is never handed out.
const SLAB_CELLS = 2048;
const MAX_POOLED_CELLS = 64;
const MAX_ON_HEAP_CELLS = 8;
/** From this many cells on, it pays to make a subarray and copy it with `set`. */
const MIN_BULK_COPY_CELLS = 256;
/** A long copy goes in chunks that fit the second-level cache, for which the C library has a faster path. */
const COPY_CHUNK_CELLS = 65_536;

let slab: ArrayBuffer | undefined;
let used = 0;

/** A new array of zeros, to be the storage of a matrix. */
export function newCells(length: number): Float64Array {
  if (!(length > MAX_ON_HEAP_CELLS && length <= MAX_POOLED_CELLS)) return new Float64Array(length);
  if (slab === undefined || used + length > SLAB_CELLS) {
    slab = new ArrayBuffer(8 * SLAB_CELLS);
    used = 0;
  }
  used += length;
  return new Float64Array(slab, 8 * (used - length), length);
}

/** Like `newCells`, but possibly uninitialized, so the caller must write every cell. */
export function uninitializedCells(length: number): Float64Array {
  return length > MAX_POOLED_CELLS ? uninitializedArray(length) : newCells(length);
}

/** A copy of `length` cells from `start`. */
export function copyCells(source: Float64Array, start = 0, length = source.length): Float64Array {
  // Unlike `slice`, the constructor does not clear the copy first.
  if (length > MAX_POOLED_CELLS) return new Float64Array(source.subarray(start, start + length));
  const copy = newCells(length);
  for (let i = 0; i < length; i++) copy[i] = source[start + i];
  return copy;
}

/** Copies `count` cells from one array to another. */
export function copyRun(count: number, source: Float64Array, from: number, target: Float64Array, to: number): void {
  const end = from + count;
  if (count >= MIN_BULK_COPY_CELLS) {
    for (; from < end; from += COPY_CHUNK_CELLS, to += COPY_CHUNK_CELLS)
      target.set(source.subarray(from, Math.min(from + COPY_CHUNK_CELLS, end)), to);
    return;
  }
  for (; from < end - 3; from += 4, to += 4) {
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
    target[to + 3] = source[from + 3];
  }
  while (from < end) target[to++] = source[from++];
}

/** Copies a rows×columns block, whose rows are `stride` apart in the source and `width` apart in the target. */
export function copyBlock(
  rows: number,
  columns: number,
  source: Float64Array,
  from: number,
  stride: number,
  target: Float64Array,
  to: number,
  width: number,
): void {
  if (columns === 1) for (; rows > 0; rows--, from += stride, to += width) target[to] = source[from];
  else for (; rows > 0; rows--, from += stride, to += width) copyRun(columns, source, from, target, to);
}

/**
 * Writes the transpose of a rows×columns block, or of its rows in the `order` given. It goes by strips of rows, four
 * columns at a time, so that both sides stay in the cache.
 */
export function transposeInto(
  rows: number,
  columns: number,
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
  order?: readonly number[],
): void {
  for (let top = 0; top < rows; top += 64) {
    const bottom = Math.min(top + 64, rows);
    let j = 0;
    for (; j + 4 <= columns; j += 4) {
      for (let i = top, at = to + j * rows + top; i < bottom; i++, at++) {
        const cell = from + (order ? order[i] : i) * columns + j;
        target[at] = source[cell];
        target[at + rows] = source[cell + 1];
        target[at + 2 * rows] = source[cell + 2];
        target[at + 3 * rows] = source[cell + 3];
      }
    }
    for (; j < columns; j++)
      for (let i = top; i < bottom; i++)
        target[to + j * rows + i] = source[from + (order ? order[i] : i) * columns + j];
  }
}

export function transposed(rows: number, columns: number, source: Float64Array, from = 0): Float64Array {
  const target = uninitializedCells(rows * columns);
  transposeInto(rows, columns, source, from, target, 0);
  return target;
}

/** Exchanges the vectors of `count` cells at x and y, both of stride `step`, like BLAS's dswap. */
export function swapCells(cells: { [index: number]: unknown }, count: number, x: number, y: number, step = 1): void {
  for (; count > 0; count--, x += step, y += step) {
    const kept = cells[x];
    cells[x] = cells[y];
    cells[y] = kept;
  }
}

/** `swapCells` for float storage alone, so that the engine compiles it for one array type. */
export function swapFloats(cells: Float64Array, count: number, x: number, y: number, step = 1): void {
  for (; count > 0; count--, x += step, y += step) {
    const kept = cells[x];
    cells[x] = cells[y];
    cells[y] = kept;
  }
}

/** 0, 1, …, count − 1. */
export function indices(count: number): number[] {
  const list = new Array<number>(count);
  for (let i = 0; i < count; i++) list[i] = i;
  return list;
}

/** The rows of a matrix with `columns` columns, in the order given. */
export function pickRows(source: Float64Array, columns: number, order: readonly number[]): Float64Array {
  const target = uninitializedCells(order.length * columns);
  order.forEach((row, i) => {
    target.set(source.subarray(row * columns, (row + 1) * columns), i * columns);
  });
  return target;
}

/** The cells of the given rows and columns, in that order, of a matrix whose rows have `length` cells. */
export function pickCells(
  source: Float64Array,
  length: number,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
): Float64Array {
  const [picked, target] = [Int32Array.from(columns), uninitializedCells(rows.length * columns.length)];
  const isRun = picked.every((column, j) => column === picked[0] + j);
  for (let i = 0, to = 0; i < rows.length && picked.length > 0; i++, to += picked.length) {
    const from = rows[i] * length;
    if (isRun) copyRun(picked.length, source, from + picked[0], target, to);
    else for (let j = 0; j < picked.length; j++) target[to + j] = source[from + picked[j]];
  }
  return target;
}

/** The transpose of `pickRows`, for a source whose rows have `length` cells. */
export function pickAsColumns(source: Float64Array, length: number, order: readonly number[]): Float64Array {
  const target = uninitializedCells(order.length * length);
  transposeInto(order.length, length, source, 0, target, 0, order);
  return target;
}
