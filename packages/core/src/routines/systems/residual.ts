import { productError, sumError } from "../../kernels/compensated";
import type { Compressed } from "../../kernels/compressed";
import { EPSILON, LEAST_NORMAL, maxAbs, sumAbs, unitOf } from "../../kernels/scaling";

/** b − A·x as if in twice the precision, beside the size of each row's terms. */
export class Residual {
  readonly cells: Float64Array;
  /** |A|·|x| + |b|. */
  private readonly sizes: Float64Array;
  /** Each row's residual over its size. */
  private readonly errors: Float64Array;

  constructor(private readonly a: Compressed) {
    this.cells = new Float64Array(a.rows);
    this.sizes = new Float64Array(a.rows);
    this.errors = new Float64Array(a.rows);
  }

  /** Returns the componentwise backward error: the least relative change to each cell of A and b that makes x exact. */
  measure(x: Float64Array, b: Float64Array): number {
    const { rows, starts, values } = this.a;
    for (let i = 0; i < rows; i++) {
      this.measureRow(i, x, b, 1);
      const length = starts[i + 1] - starts[i];
      if (this.sizes[i] === Infinity)
        this.measureRow(i, x, b, 2 ** -32 / unitOf(Math.max(1, maxAbs(values, starts[i], length))));
      // Where a solution dies away, its last cells underflow, and no float could do better.
      if (this.sizes[i] < 1e-200 && this.errors[i] > 0 && Math.abs(b[i]) < LEAST_NORMAL)
        this.errors[i] /= 1 + (LEAST_NORMAL * (1 + sumAbs(values, starts[i], length))) / this.sizes[i];
    }
    return maxAbs(this.errors);
  }

  /** The residual with zeros in the rows that are done, whose rounding would drown rows with far smaller terms. */
  unfinished(): Float64Array {
    const { cells, errors } = this;
    for (let i = 0; i < cells.length; i++) if (errors[i] <= EPSILON) cells[i] = 0;
    return cells;
  }

  private measureRow(i: number, x: Float64Array, b: Float64Array, scale: number): void {
    const { starts, indices, values } = this.a;
    let sum = b[i] * scale;
    let size = Math.abs(sum);
    let lost = 0;
    for (let k = starts[i], end = starts[i + 1]; k < end; k++) {
      const cell = -values[k] * scale;
      const term = cell * x[indices[k]];
      lost += productError(cell, x[indices[k]], term) + sumError(sum, term, (sum += term));
      size += Math.abs(term);
    }
    if (lost - lost === 0) sum += lost;
    this.cells[i] = sum / scale;
    this.sizes[i] = size / scale;
    this.errors[i] = sum === 0 ? 0 : Math.abs(sum) / size;
  }
}
