// A scaling multiplies rows and columns by powers of two, which rounds nothing. Its four makers are beside this file:
// equilibration, the symmetric scaling, matching and balancing.
import type { Compressed } from "../../kernels/compressed";
import { newCells } from "../../kernels/cells";
import { fullExponentOf, hypot, maxAbs, timesPowerOfTwo } from "../../kernels/scaling";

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

/** R·A·C for a dense A. The result may be A. */
export function scaledCells(
  cells: Float64Array,
  { rows, columns }: Scaling,
  result: Float64Array = new Float64Array(cells.length),
): Float64Array {
  for (let i = 0, k = 0; i < rows.length; i++)
    for (let j = 0; j < columns.length; j++, k++) result[k] = timesPowerOfTwo(cells[k], rows[i] + columns[j]);
  return result;
}

/** The largest sum of moduli in a column of a dense matrix with n columns, once it is scaled, if a scaling is given. */
export function oneNorm(n: number, planes: readonly Float64Array[], scaling?: Scaling): number {
  const [re, im] = [planes[0], planes.at(1)];
  const sums = newCells(n);
  for (let i = 0, k = 0; k < re.length; i++) {
    for (let j = 0; j < n; j++, k++) {
      const exponent = scaling ? scaling.rows[i] + scaling.columns[j] : 0;
      const real = scaling ? timesPowerOfTwo(re[k], exponent) : re[k];
      sums[j] += im ? hypot(real, timesPowerOfTwo(im[k], exponent)) : Math.abs(real);
    }
  }
  return maxAbs(sums);
}

/** The scaling that undoes another. */
export function inverted({ rows, columns }: Scaling): Scaling {
  return { rows: rows.map((exponent) => -exponent), columns: columns.map((exponent) => -exponent) };
}

/** The same scaling for the real form of a matrix with so many parts. */
export function forRealForm(scaling: Scaling, parts: number): Scaling {
  const twice = (exponents: Int32Array): Int32Array => Int32Array.from([...exponents, ...exponents]);
  return parts === 1 ? scaling : { rows: twice(scaling.rows), columns: twice(scaling.columns) };
}

/** The power of two by which the scaling multiplies a determinant. */
export function totalExponent({ rows, columns }: Scaling): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) sum += rows[i] + columns[i];
  return sum;
}

/** How many powers of two the scales of the rows span, or those of the columns if that is more. */
export function spanOf({ rows, columns }: Scaling): number {
  return Math.max(rangeOf(rows), rangeOf(columns));
}

export function rangeOf(exponents: Int32Array): number {
  let low = exponents[0];
  let high = low;
  for (let i = 1; i < exponents.length; i++) {
    if (exponents[i] < low) low = exponents[i];
    if (exponents[i] > high) high = exponents[i];
  }
  return (high - low) | 0;
}

/** How many powers of two the magnitudes of the cells span, zeros aside. */
export function spanOfCells(planes: readonly Float64Array[]): number {
  const [re, im] = [planes[0], planes.at(1)];
  let [least, largest] = [Infinity, 0];
  for (let k = 0; k < re.length; k++) {
    const size = Math.max(Math.abs(re[k]), im ? Math.abs(im[k]) : 0);
    if (size > 0 && size < least) least = size;
    if (size > largest) largest = size;
  }
  return largest === 0 ? 0 : fullExponentOf(largest) - fullExponentOf(least);
}
