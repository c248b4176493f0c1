import { SingularMatrixError } from "../../errors";
import { EPSILON } from "../../kernels/scaling";
import type { Field } from "../../scalar/field";
import { needsExchange } from "../lu/elimination";

/** How far the updates outgrew the matrix, and the step that added most to that. */
export interface Growth {
  factor: number;
  step: number;
}

/**
 * Overwrites the lower triangle of a Hermitian matrix with L, and its diagonal with D, without pivoting. Only that
 * triangle is computed, so rounding cannot set the two apart. Cell (i, j) is of the size of `scales[i]·scales[j]`.
 */
export function eliminateHermitian<T>(
  field: Field<T, never>,
  n: number,
  cells: T[],
  scales: Float64Array,
  real: (cell: T) => T,
): Growth {
  const { conjugate, divide, magnitude, multiply, subtract, zero } = field;
  const growth = { factor: 0, step: 0 };
  const [sums, column] = [new Float64Array(n), new Array<T>(n)];
  for (let k = 0; k < n; k++) {
    const pivot = (cells[k * n + k] = real(cells[k * n + k]));
    const pivotSize = magnitude(pivot) / scales[k] / scales[k];
    for (let i = k + 1; i < n; i++) {
      const size = magnitude(cells[i * n + k]) / scales[i] / scales[k];
      // Where a singular matrix has run out of rank, noise stands below noise, and dividing the two would magnify it.
      if (size === 0 || (size <= 4 * n * EPSILON && size * size >= pivotSize)) {
        column[i] = cells[i * n + k] = zero;
        continue;
      }
      const added = (size / pivotSize) * size;
      if (!(added < Infinity)) throw new SingularMatrixError(needsExchange(k));
      if ((sums[i] += added) > growth.factor)
        Object.assign(growth, { factor: sums[i], step: 2 * added > sums[i] ? k : growth.step });
      column[i] = conjugate(cells[i * n + k]);
      const multiple = (cells[i * n + k] = divide(cells[i * n + k], pivot));
      for (let j = k + 1; j <= i; j++) cells[i * n + j] = subtract(cells[i * n + j], multiply(multiple, column[j]));
    }
  }
  return growth;
}
