// Norms of a CSR matrix.
import { maxAbs, norm2, sumAbs } from "../../kernels/reductions";
import type { Compressed } from "../../storage/compressed";

/** The sum of the magnitudes in each column. */
export function columnOneNorms({ columns, indices, values }: Compressed): Float64Array {
  const sums = new Float64Array(columns);
  for (let k = 0; k < values.length; k++) sums[indices[k]] += Math.abs(values[k]);
  return sums;
}

export function oneNorm(a: Compressed): number {
  return maxAbs(columnOneNorms(a));
}

export function rowOneNorms({ rows, starts, values }: Compressed): Float64Array {
  const sums = new Float64Array(rows);
  for (let i = 0; i < rows; i++) sums[i] = sumAbs(values, starts[i], starts[i + 1] - starts[i]);
  return sums;
}

export function rowTwoNorms({ rows, starts, values }: Compressed): Float64Array {
  const norms = new Float64Array(rows);
  for (let i = 0; i < rows; i++) norms[i] = norm2(values, starts[i], starts[i + 1] - starts[i]);
  return norms;
}

/** An upper bound on ‖A‖₂: the lesser of √(‖A‖₁·‖A‖∞) and the Frobenius norm. */
export function twoNormBound(a: Compressed): number {
  return Math.min(Math.sqrt(oneNorm(a)) * Math.sqrt(maxAbs(rowOneNorms(a))), norm2(a.values));
}
