// Diagonal scaling R·A·C by powers of two, which causes no rounding error. The files beside this one compute scalings:
// by equilibration, symmetric equilibration, matching and balancing.
import { fullExponentOf, powerOfTwo, timesPowerOfTwo } from "../../scalar/float";
import { uninitializedCells } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";

/** The exponents of the powers of two that multiply each row and each column: R·A·C. */
export interface Scaling {
  readonly rows: Int32Array;
  readonly columns: Int32Array;
}

/** R·A·C, on the same pattern. A cell that is tiny beside its row may become zero. */
export function scaled(a: Compressed, { rows, columns }: Scaling): Compressed {
  const { starts, indices } = a;
  const values = new Float64Array(indices.length);
  for (let i = 0, k = 0; i < a.rows; i++)
    for (; k < starts[i + 1]; k++) values[k] = timesPowerOfTwo(a.values[k], rows[i] + columns[indices[k]]);
  return { ...a, values };
}

function scaleRow(result: Float64Array, cells: Float64Array, at: number, factor: number, factors: Float64Array): void {
  for (let j = 0; j < factors.length; j++) result[at + j] = cells[at + j] * (factor * factors[j]);
}

/** R·A·C for a dense A. The result may be A. */
export function scaledCells(
  cells: Float64Array,
  { rows, columns }: Scaling,
  result = uninitializedCells(cells.length),
): Float64Array {
  const [n, factors] = [columns.length, uninitializedCells(columns.length)];
  for (let j = 0; j < n; j++) factors[j] = timesPowerOfTwo(1, columns[j]);
  // Looking a power up for each cell takes five times as long, and is needed only where their product could leave the range.
  const room = 1000 - Math.abs(columns[0]) - exponentRange(columns);
  for (let i = 0, at = 0; i < rows.length; i++, at += n) {
    if (Math.abs(rows[i]) <= room) scaleRow(result, cells, at, powerOfTwo(rows[i]), factors);
    else for (let j = 0; j < n; j++) result[at + j] = timesPowerOfTwo(cells[at + j], rows[i] + columns[j]);
  }
  return result;
}

/** The scaling that undoes another. */
export function inverseScaling({ rows, columns }: Scaling): Scaling {
  return { rows: rows.map((exponent) => -exponent), columns: columns.map((exponent) => -exponent) };
}

/** The power of two by which the scaling multiplies a determinant. */
export function totalExponent({ rows, columns }: Scaling): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += rows[i] + columns[i];
  return sum;
}

/** The largest exponent less the smallest. */
export function exponentRange(exponents: Int32Array): number {
  let low = exponents[0];
  let high = low;
  for (let i = 1; i < exponents.length; i++) {
    if (exponents[i] < low) low = exponents[i];
    if (exponents[i] > high) high = exponents[i];
  }
  return (high - low) | 0;
}

/** The exponent of the largest cell less that of the smallest nonzero one. */
export function cellExponentRange(planes: readonly Float64Array[]): number {
  const [re, im] = [planes[0], planes.at(1)];
  let [least, largest] = [Infinity, 0];
  for (let k = 0; k < re.length; k++) {
    const size = Math.max(Math.abs(re[k]), im ? Math.abs(im[k]) : 0);
    if (size > 0 && size < least) least = size;
    if (size > largest) largest = size;
  }
  return largest === 0 ? 0 : fullExponentOf(largest) - fullExponentOf(least);
}
