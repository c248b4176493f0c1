// The Galerkin coarse operator R·A·P, by Gustavson's row-wise sparse product (1978). Both products are made a row at a
// time, so that R·A, which is as large as A, is never stored.
import { checkCancelled } from "../../cancellation";
import { checkSparseSize } from "../../checks";
import type { Compressed } from "../../storage/compressed";
import { selectCompressed } from "../compressed/blocks";

/** A row with more than this share of its cells is not sorted. */
const MAX_SORTED_SHARE = 0.03125;

/** One sparse row while it is summed: a dense array of its cells, and a list of the columns that were touched. */
class SparseAccumulator {
  readonly cells: Float64Array;
  readonly touched: Int32Array;
  count = 0;
  /** The multiplications of all rows so far. */
  work = 0;
  private readonly seen: Uint8Array;

  constructor(length: number) {
    [this.cells, this.touched, this.seen] = [new Float64Array(length), new Int32Array(length), new Uint8Array(length)];
  }

  /** Adds a multiple of row i. */
  add(factor: number, { starts, indices, values }: Compressed, i: number): void {
    const { cells, touched, seen } = this;
    let { count } = this;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const j = indices[k];
      if (seen[j] === 0) seen[(touched[count++] = j)] = 1;
      cells[j] += factor * values[k];
    }
    this.count = count;
    this.work += starts[i + 1] - starts[i];
  }

  /** The columns that were touched, ascending. Those of a row that is far from empty are found quicker than sorted. */
  sortedColumns(): Int32Array {
    const { touched, seen, count } = this;
    if (MAX_SORTED_SHARE * seen.length >= count) return touched.subarray(0, count).sort();
    for (let j = 0, k = 0; k < count; j++) {
      touched[k] = j;
      k += seen[j];
    }
    return touched.subarray(0, count);
  }

  /** Returns a cell, and clears it for the next row. */
  take(j: number): number {
    const cell = this.cells[j];
    this.cells[j] = this.seen[j] = 0;
    return cell;
  }
}

/** The most entries that a product may have, and the most multiplications that it may take. */
export interface Budget {
  readonly entries: number;
  readonly work: number;
}

/** The first rows may be the longest, so they may run ahead of their share of a budget by this much of it. */
const HEAD_START = 0.1;
/** One row in this many is computed beforehand, if that makes a sample of as many. */
const SAMPLE_STRIDE = 64;

/** Whether a sample of rows shows that the product is far past its budget. A few long rows can hide that for a long time. */
function isHopeless(restriction: Compressed, a: Compressed, prolongator: Compressed, budget: Budget): boolean {
  const count = Math.floor(restriction.rows / SAMPLE_STRIDE);
  if (count < SAMPLE_STRIDE / 2) return false;
  const sample = selectCompressed(
    restriction,
    Array.from({ length: count }, (_, k) => (k + 1) * SAMPLE_STRIDE - 1),
  );
  const share = 2 / SAMPLE_STRIDE;
  return !multiplyRows(sample, a, prolongator, { entries: share * budget.entries, work: Infinity });
}

/** R·A·P, or `undefined` if it is past the budget. */
export function galerkinProduct(
  restriction: Compressed,
  a: Compressed,
  prolongator: Compressed,
  budget?: Budget,
): Compressed | undefined {
  return budget && isHopeless(restriction, a, prolongator, budget)
    ? undefined
    : multiplyRows(restriction, a, prolongator, budget);
}

/** It gives up as soon as the rows so far have used more than their share of the budget. */
function multiplyRows(
  restriction: Compressed,
  a: Compressed,
  prolongator: Compressed,
  budget?: Budget,
): Compressed | undefined {
  const { rows } = restriction;
  const [rowOfRA, rowOfRAP] = [new SparseAccumulator(a.rows), new SparseAccumulator(prolongator.columns)];
  const starts = new Int32Array(rows + 1);
  const room = Math.min(a.values.length, Math.ceil(budget?.entries ?? Infinity));
  let [indices, values] = [new Int32Array(room), new Float64Array(room)];
  for (let i = 0, end = 0; i < rows; starts[++i] = end) {
    checkCancelled();
    const share = HEAD_START + restriction.starts[i] / (restriction.values.length || 1);
    if (budget && (end > share * budget.entries || rowOfRA.work + rowOfRAP.work > share * budget.work))
      return undefined;
    rowOfRA.count = rowOfRAP.count = 0;
    for (let k = restriction.starts[i]; k < restriction.starts[i + 1]; k++)
      rowOfRA.add(restriction.values[k], a, restriction.indices[k]);
    for (let k = 0; k < rowOfRA.count; k++)
      rowOfRAP.add(rowOfRA.take(rowOfRA.touched[k]), prolongator, rowOfRA.touched[k]);
    if (end + rowOfRAP.count > indices.length) {
      checkSparseSize(rows, prolongator.columns, end + rowOfRAP.count);
      const [oldIndices, oldValues] = [indices, values];
      (indices = new Int32Array(2 * (end + rowOfRAP.count))).set(oldIndices);
      (values = new Float64Array(indices.length)).set(oldValues);
    }
    const columns = rowOfRAP.sortedColumns();
    for (let k = 0; k < columns.length; k++)
      if ((values[end] = rowOfRAP.take((indices[end] = columns[k]))) !== 0) end++;
  }
  return {
    rows,
    columns: prolongator.columns,
    starts,
    indices: indices.subarray(0, starts[rows]),
    values: values.subarray(0, starts[rows]),
  };
}
