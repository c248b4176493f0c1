// Compressed sparse row (CSR) storage, and its assembly from triplets. It is CSparse's compressed-column form with rows
// in place of columns, and `compress` does the work of cs_compress, cs_dupl and cs_dropzeros.
import { checkCancelled } from "../cancellation";
import { checkSparseSize } from "../checks";
import { LIMITS } from "../limits";
import { type Lists, bucketStarts } from "./lists";

/**
 * A CSR matrix: the entries of row i are `starts[i]` up to `starts[i + 1]`, by ascending column. A `SparseMatrix` stores
 * no zeros, but a working copy on a fixed pattern may.
 */
export interface Compressed {
  readonly rows: number;
  readonly columns: number;
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
  /** Never present, so that the compiler refuses a `FloatCompressed` where its imaginary parts would be lost. */
  readonly imaginary?: undefined;
}

/**
 * A matrix in triplet (coordinate) form, in any order. Duplicates add up, and zeros are dropped. Indices are not
 * checked.
 */
export class TripletList {
  private count = 0;
  private rowOf: Int32Array;
  private columnOf: Int32Array;
  private values: Float64Array;

  constructor(
    readonly rows: number,
    readonly columns: number,
    expected = 0,
  ) {
    checkSparseSize(rows, columns, expected);
    const capacity = Math.max(expected, 16);
    [this.rowOf, this.columnOf, this.values] = [
      new Int32Array(capacity),
      new Int32Array(capacity),
      new Float64Array(capacity),
    ];
  }

  push(i: number, j: number, value: number): void {
    if (value === 0) {
      this.drop?.(i, j);
      return;
    }
    if (this.count === this.values.length) this.#grow();
    this.rowOf[this.count] = i;
    this.columnOf[this.count] = j;
    this.values[this.count++] = value;
  }

  /** Called for each zero that is dropped. */
  protected drop?(i: number, j: number): void;

  #grow(): void {
    checkSparseSize(this.rows, this.columns, this.count + 1);
    const { rowOf, columnOf, values } = this;
    const capacity = Math.min(2 * this.count, LIMITS.sparseSize);
    (this.rowOf = new Int32Array(capacity)).set(rowOf);
    (this.columnOf = new Int32Array(capacity)).set(columnOf);
    (this.values = new Float64Array(capacity)).set(values);
  }

  compress(): Compressed {
    checkCancelled();
    const { rows, columns, count } = this;
    const starts = bucketStarts(this.rowOf, count, rows);
    const indices = new Int32Array(count);
    const values = new Float64Array(count);
    // A counting sort by row, which leaves `starts[i]` at the end of row i.
    for (let k = 0; k < count; k++) {
      const to = starts[this.rowOf[k]]++;
      indices[to] = this.columnOf[k];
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

/**
 * The CSR form of a row-major matrix. `limited` applies the limit on a sparse matrix's entries, from which a dense
 * matrix's own working copy is exempt.
 */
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

/** The union of the matrices' patterns. Its values mean nothing. */
export function patternUnion(...matrices: Compressed[]): Compressed {
  const list = new TripletList(matrices[0].rows, matrices[0].columns);
  for (const matrix of matrices)
    forEachEntry(matrix, (i, j) => {
      list.push(i, j, 1);
    });
  return list.compress();
}

/** Where cell (i, j) is stored, or −1. */
export function findEntry({ starts, indices }: Lists, i: number, j: number): number {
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

export function transposeCompressed({ rows, columns, starts, indices, values }: Compressed): Compressed {
  const result = {
    rows: columns,
    columns: rows,
    starts: bucketStarts(indices, indices.length, columns),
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

/** Sorts one row by column. The sort is stable, so duplicates add up in the order in which they were given. */
export function sortRow(indices: Int32Array, values: Float64Array, start: number, end: number): void {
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
