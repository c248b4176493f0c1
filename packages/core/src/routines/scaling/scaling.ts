import type { Compressed } from "../../kernels/compressed";
import { fullExponentOf, timesPowerOfTwo } from "../../kernels/scaling";

/** The exponents of the powers of two that multiply each row and each column. */
export interface Scaling {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

const NONE = -(2 ** 30);

/** R·A·C, on the same pattern. A cell that is tiny beside its row may become zero. */
export function scaled(a: Compressed, { rows, columns }: Scaling): Compressed {
  const { starts, indices } = a;
  const values = new Float64Array(indices.length);
  for (let i = 0, k = 0; i < a.rows; i++)
    for (; k < starts[i + 1]; k++) values[k] = timesPowerOfTwo(a.values[k], rows[i] + columns[indices[k]]);
  return { ...a, values };
}

/** Brings the largest cell of each row near 1, and then that of each column. The columns begin at `start`. */
export function equilibrate(a: Compressed, start: Int32Array = new Int32Array(a.columns)): Scaling {
  const { starts, indices } = a;
  const exponents = new Int32Array(indices.length);
  const rows = new Int32Array(a.rows);
  const columns = new Int32Array(a.columns).fill(NONE);
  for (let i = 0; i < a.rows; i++) {
    let top = NONE;
    for (let k = starts[i]; k < starts[i + 1]; k++) {
      exponents[k] = a.values[k] === 0 ? NONE : fullExponentOf(a.values[k]);
      if (a.values[k] !== 0) top = Math.max(top, exponents[k] + start[indices[k]]);
    }
    rows[i] = top === NONE ? 0 : -top;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      if (a.values[k] !== 0) columns[indices[k]] = Math.max(columns[indices[k]], exponents[k] + rows[i]);
  }
  for (let j = 0; j < a.columns; j++) columns[j] = columns[j] === NONE ? 0 : -columns[j];
  return { rows, columns };
}

/** Half of what would bring each column's largest cell near 1. Starting there keeps a symmetric matrix about symmetric. */
export function halfwayScales({ columns, indices, values }: Compressed): Int32Array {
  const largest = new Float64Array(columns);
  for (let k = 0; k < values.length; k++) largest[indices[k]] = Math.max(largest[indices[k]], Math.abs(values[k]));
  const exponents = new Int32Array(columns);
  for (let j = 0; j < columns; j++) if (largest[j] > 0) exponents[j] = -(fullExponentOf(largest[j]) >> 1);
  return exponents;
}

/** R·A·C for a dense A. */
export function scaledCells(cells: Float64Array, { rows, columns }: Scaling): Float64Array {
  const result = new Float64Array(cells.length);
  for (let i = 0, k = 0; i < rows.length; i++)
    for (let j = 0; j < columns.length; j++, k++) result[k] = timesPowerOfTwo(cells[k], rows[i] + columns[j]);
  return result;
}

/** The power of two by which the scaling multiplies a determinant. */
export function totalExponent({ rows, columns }: Scaling): number {
  return rows.reduce((sum, exponent, i) => sum + exponent + columns[i], 0);
}
