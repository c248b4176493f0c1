// A scaling multiplies rows and columns by powers of two, which rounds nothing. Its four makers are beside this file:
// equilibration, the symmetric scaling, matching and balancing.
import type { Compressed } from "../../kernels/compressed";
import { blankCells, newCells } from "../../kernels/cells";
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

/** Two powers of two up to this one multiply without overflow. */
const SAFE_EXPONENT = 500;

/** Scales runs of cells within the rows of a dense matrix. */
export class RowScaler {
  private readonly factors: Float64Array;
  private isSafe = true;

  constructor(private readonly columns: ArrayLike<number>) {
    this.factors = blankCells(columns.length);
    for (let j = 0; j < columns.length; j++) {
      this.factors[j] = timesPowerOfTwo(1, columns[j]);
      this.isSafe &&= Math.abs(columns[j]) <= SAFE_EXPONENT;
    }
  }

  /** Copies the row at `from` to `to`, from column `first` to `end`, each cell times 2^(`exponent` + that of its column). */
  scale(
    source: Float64Array,
    from: number,
    target: Float64Array,
    to: number,
    exponent: number,
    first: number,
    end: number,
  ): void {
    const { factors, columns } = this;
    const factor = timesPowerOfTwo(1, exponent);
    if (this.isSafe && Math.abs(exponent) <= SAFE_EXPONENT)
      for (let j = first; j < end; j++) target[to + j] = source[from + j] * (factor * factors[j]);
    else for (let j = first; j < end; j++) target[to + j] = timesPowerOfTwo(source[from + j], exponent + columns[j]);
  }
}

/** R·A·C for a dense A. The result may be A. */
export function scaledCells(
  cells: Float64Array,
  { rows, columns }: Scaling,
  result: Float64Array = blankCells(cells.length),
): Float64Array {
  const scaler = new RowScaler(columns);
  for (let i = 0, row = 0; i < rows.length; i++, row += columns.length)
    scaler.scale(cells, row, result, row, rows[i], 0, columns.length);
  return result;
}

/** The largest sum of moduli in a column of a dense square matrix, once it is scaled, if a scaling is given. */
export function oneNorm(n: number, planes: readonly Float64Array[], scaling?: Scaling): number {
  const [sums, scaler] = [newCells(n), scaling && new RowScaler(scaling.columns)];
  const [re, im] = scaling ? planes.map(() => blankCells(n)) : planes;
  for (let i = 0; i < n; i++) {
    const row = scaling ? 0 : i * n;
    for (let part = 0; scaling && part < planes.length; part++)
      scaler?.scale(planes[part], i * n, part ? im : re, 0, scaling.rows[i], 0, n);
    if (planes.length === 1) for (let j = 0; j < n; j++) sums[j] += Math.abs(re[row + j]);
    else for (let j = 0; j < n; j++) sums[j] += hypot(re[row + j], im[row + j]);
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
