import { checkSparseSize } from "../checks";
import { LIMITS } from "../limits";
import { runStarts } from "./permutation";
import { maxAbs } from "./scaling";

/** Compressed rows: the entries of row i are `starts[i]` up to `starts[i + 1]`, by ascending column, and none is zero. */
export interface Compressed {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** Sorts one row by column, keeping the order of repeats. */
function sortRow(indices: Int32Array, values: Float64Array, start: number, end: number): void {
  let sorted = true;
  for (let k = start + 1; k < end && sorted; k++) sorted = indices[k - 1] <= indices[k];
  if (sorted) return;
  if (end - start > 32) {
    const order = Array.from({ length: end - start }, (_, k) => start + k).sort((p, q) => indices[p] - indices[q]);
    values.set(
      order.map((k) => values[k]),
      start,
    );
    indices.set(
      order.map((k) => indices[k]),
      start,
    );
    return;
  }
  for (let k = start + 1; k < end; k++) {
    const column = indices[k];
    const value = values[k];
    let to = k;
    for (; to > start && indices[to - 1] > column; to--) {
      indices[to] = indices[to - 1];
      values[to] = values[to - 1];
    }
    indices[to] = column;
    values[to] = value;
  }
}

/** Collects entries in any order. Repeats add up, and zeros are dropped. Indices are not checked. */
export class EntryList {
  private count = 0;
  private down: Int32Array;
  private across: Int32Array;
  private values: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
    expected = 0,
  ) {
    checkSparseSize(rows, columns, expected);
    const room = Math.max(expected, 16);
    [this.down, this.across, this.values] = [new Int32Array(room), new Int32Array(room), new Float64Array(room)];
  }

  push(i: number, j: number, value: number): void {
    if (value === 0) {
      this.drop?.(i, j);
      return;
    }
    if (this.count === this.values.length) this.grow();
    this.down[this.count] = i;
    this.across[this.count] = j;
    this.values[this.count++] = value;
  }

  /** Told of each zero that is dropped. */
  protected drop?(i: number, j: number): void;

  private grow(): void {
    checkSparseSize(this.rows, this.columns, this.count + 1);
    const { down, across, values } = this;
    const room = Math.min(2 * this.count, LIMITS.sparseSize);
    (this.down = new Int32Array(room)).set(down);
    (this.across = new Int32Array(room)).set(across);
    (this.values = new Float64Array(room)).set(values);
  }

  compress(): Compressed {
    const { rows, columns, count } = this;
    const starts = runStarts(this.down, count, rows);
    const indices = new Int32Array(count);
    const values = new Float64Array(count);
    // Filling a row moves its start to its end.
    for (let k = 0; k < count; k++) {
      const to = starts[this.down[k]]++;
      indices[to] = this.across[k];
      values[to] = this.values[k];
    }
    let kept = 0;
    for (let i = 0, k = 0; i < rows; i++) {
      const end = starts[i];
      starts[i] = kept;
      sortRow(indices, values, k, end);
      while (k < end) {
        const column = indices[k];
        let sum = values[k++];
        while (k < end && indices[k] === column) sum += values[k++];
        if (sum === 0) this.drop?.(i, column);
        else {
          indices[kept] = column;
          values[kept++] = sum;
        }
      }
    }
    starts[rows] = kept;
    return { rows, columns, starts, indices: indices.subarray(0, kept), values: values.subarray(0, kept) };
  }
}

export function forEachEntry(
  { rows, starts, indices, values }: Compressed,
  visit: (i: number, j: number, value: number) => void,
): void {
  for (let i = 0; i < rows; i++) for (let k = starts[i]; k < starts[i + 1]; k++) visit(i, indices[k], values[k]);
}

/** The limit on entries is for sparse matrices, and not for a dense one's own working copy. */
export function compressDense(rows: number, columns: number, cells: Float64Array, limited = true): Compressed {
  let count = 0;
  for (let k = 0; k < cells.length; k++) if (cells[k] !== 0) count++;
  if (limited) checkSparseSize(rows, columns, count);
  const [starts, indices, values] = [new Int32Array(rows + 1), new Int32Array(count), new Float64Array(count)];
  for (let i = 0, from = 0, to = 0; i < rows; starts[++i] = to) {
    for (let j = 0; j < columns; j++, from++) {
      if (cells[from] === 0) continue;
      indices[to] = j;
      values[to++] = cells[from];
    }
  }
  return { rows, columns, starts, indices, values };
}

/** A matrix with a cell wherever one of these has. */
export function patternOf(...matrices: Compressed[]): Compressed {
  const list = new EntryList(matrices[0].rows, matrices[0].columns);
  for (const matrix of matrices)
    forEachEntry(matrix, (i, j) => {
      list.push(i, j, 1);
    });
  return list.compress();
}

/** Where cell (i, j) is stored, or −1. */
export function findEntry({ starts, indices }: Compressed, i: number, j: number): number {
  for (let low = starts[i], high = starts[i + 1]; low < high;) {
    const middle = (low + high) >>> 1;
    if (indices[middle] === j) return middle;
    if (indices[middle] < j) low = middle + 1;
    else high = middle;
  }
  return -1;
}

export function entryAt(a: Compressed, i: number, j: number): number {
  const at = findEntry(a, i, j);
  return at < 0 ? 0 : a.values[at];
}

/** y = A·x. */
export function multiplyVector(
  { rows, starts, indices, values }: Compressed,
  x: Float64Array,
  y: Float64Array,
): Float64Array {
  for (let i = 0, k = 0; i < rows; i++) {
    let sum = 0;
    for (const end = starts[i + 1]; k < end; k++) sum += values[k] * x[indices[k]];
    y[i] = sum;
  }
  return y;
}

/** The entries in the pattern of A·B. The count stops with a `LimitError` once it passes the limit. */
function countProduct(a: Compressed, b: Compressed): number {
  const seenBy = new Int32Array(b.columns).fill(-1);
  let count = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      for (let p = b.starts[a.indices[k]], end = b.starts[a.indices[k] + 1]; p < end; p++) {
        if (seenBy[b.indices[p]] !== i) count++;
        seenBy[b.indices[p]] = i;
      }
    }
    if (count > LIMITS.sparseSize) checkSparseSize(a.rows, b.columns, count);
  }
  return count;
}

/** A·B, a row at a time, summed in a dense row of which only the touched cells are visited. */
export function multiplyCompressed(a: Compressed, b: Compressed): Compressed {
  const count = countProduct(a, b);
  const [starts, indices, values] = [new Int32Array(a.rows + 1), new Int32Array(count), new Float64Array(count)];
  const [sums, seenBy] = [new Float64Array(b.columns), new Int32Array(b.columns).fill(-1)];
  let kept = 0;
  for (let i = 0; i < a.rows; starts[++i] = kept) {
    let end = kept;
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      const cell = a.values[k];
      for (let p = b.starts[a.indices[k]], stop = b.starts[a.indices[k] + 1]; p < stop; p++) {
        const j = b.indices[p];
        if (seenBy[j] !== i) seenBy[(indices[end++] = j)] = i;
        sums[j] += cell * b.values[p];
      }
    }
    if (end - kept > 32) indices.subarray(kept, end).sort();
    else sortRow(indices, values, kept, end);
    for (let k = kept; k < end; k++) {
      const j = indices[k];
      indices[kept] = j;
      values[kept] = sums[j];
      if (sums[j] !== 0) kept++;
      sums[j] = 0;
    }
  }
  return {
    rows: a.rows,
    columns: b.columns,
    starts,
    indices: indices.subarray(0, kept),
    values: values.subarray(0, kept),
  };
}

export function transposeCompressed({ rows, columns, starts, indices, values }: Compressed): Compressed {
  const result = {
    rows: columns,
    columns: rows,
    starts: runStarts(indices, indices.length, columns),
    indices: new Int32Array(indices.length),
    values: new Float64Array(indices.length),
  };
  const next = result.starts.slice();
  for (let i = 0, k = 0; i < rows; i++) {
    for (; k < starts[i + 1]; k++) {
      result.values[next[indices[k]]] = values[k];
      result.indices[next[indices[k]]++] = i;
    }
  }
  return result;
}

export function diagonalOf(a: Compressed): Float64Array {
  const diagonal = new Float64Array(Math.min(a.rows, a.columns));
  for (let i = 0; i < diagonal.length; i++) diagonal[i] = entryAt(a, i, i);
  return diagonal;
}

/** The cells below the diagonal, those above it, or both. */
export function offDiagonal(a: Compressed, below: boolean, above: boolean): Compressed {
  const [starts, indices, values] = [
    new Int32Array(a.rows + 1),
    new Int32Array(a.indices.length),
    new Float64Array(a.indices.length),
  ];
  for (let i = 0, k = 0, kept = 0; i < a.rows; starts[++i] = kept) {
    for (; k < a.starts[i + 1]; k++) {
      if (!(a.indices[k] < i ? below : a.indices[k] > i && above)) continue;
      indices[kept] = a.indices[k];
      values[kept++] = a.values[k];
    }
  }
  return { ...a, starts, indices: indices.subarray(0, starts[a.rows]), values: values.subarray(0, starts[a.rows]) };
}

/** The sum of the magnitudes in each column. */
export function columnSums({ columns, indices, values }: Compressed): Float64Array {
  const sums = new Float64Array(columns);
  for (let k = 0; k < values.length; k++) sums[indices[k]] += Math.abs(values[k]);
  return sums;
}

export function oneNorm(a: Compressed): number {
  return maxAbs(columnSums(a));
}
