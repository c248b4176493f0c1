// The residual b − A·x by compensated dot products (Dot2 of Ogita, Rump and Oishi, 2005), which is as accurate as in
// twice the working precision, and from it the componentwise backward error (Oettli and Prager, 1964).
import { maxAbs } from "../../../kernels/reductions";
import { productError, sumError } from "../../../scalar/error-free";
import { EPSILON, MIN_NORMAL, powerOfTwoBelow } from "../../../scalar/float";
import type { Compressed } from "../../../storage/compressed";

/** The residual of the x that was last measured, in `cells`, and the backward error of each row. */
export class Residual {
  readonly cells: Float64Array;
  /** |A|·|x| + |b|. */
  readonly denominators: Float64Array;
  /** |b − A·x| / (|A|·|x| + |b|), row by row. */
  readonly errors: Float64Array;
  readonly #underflowThreshold: number;

  /**
   * The error that underflow in x causes is discounted in the rows where b is zero, as where a solution decays. With
   * `underflowInAnyRow`, it is discounted in all rows.
   */
  constructor(
    private readonly a: Compressed,
    private readonly underflowInAnyRow = false,
  ) {
    this.cells = new Float64Array(a.rows);
    this.denominators = new Float64Array(a.rows);
    this.errors = new Float64Array(a.rows);
    this.#underflowThreshold = 1e-200 * Math.max(maxAbs(a.values), 1);
  }

  /**
   * Computes the residual, and returns the componentwise backward error: the least relative change to each cell of A
   * and b that makes x exact.
   */
  measure(x: Float64Array, b: Float64Array): number {
    const { rows, starts, values } = this.a;
    const { cells, denominators } = this;
    this.#sumRows(0, rows, x, b, 1);
    // A row whose sum has overflowed is summed again, scaled down.
    for (let i = denominators.indexOf(Infinity); i >= 0; i = denominators.indexOf(Infinity, i + 1)) {
      const scale = 2 ** -32 / powerOfTwoBelow(Math.max(1, maxAbs(values, starts[i], starts[i + 1] - starts[i])));
      this.#sumRows(i, i + 1, x, b, scale);
      cells[i] /= scale;
      denominators[i] /= scale;
    }
    return this.#largestError(x, b);
  }

  /** The same after x has changed by a `step` so small that r − A·step is accurate in working precision. */
  update(step: Float64Array, x: Float64Array, b: Float64Array): number {
    const { rows, starts, indices, values } = this.a;
    const { cells, denominators, errors } = this;
    for (let i = 0, k = 0; i < rows; i++) {
      let sum = cells[i];
      for (const end = starts[i + 1]; k < end; k++) sum -= values[k] * step[indices[k]];
      cells[i] = sum;
      errors[i] = sum === 0 ? 0 : Math.abs(sum) / denominators[i];
    }
    return this.#largestError(x, b);
  }

  /**
   * The residual, set to zero in the rows that have converged. Their rounding errors would otherwise swamp the
   * correction for rows with far smaller terms.
   */
  unconverged(): Float64Array {
    const { cells, errors } = this;
    for (let i = 0; i < cells.length; i++) if (errors[i] <= EPSILON) cells[i] = 0;
    return cells;
  }

  /** A cell of x that has underflowed can be no better, so in the denominator it counts as the least normal float. */
  #allowUnderflow(i: number, x: Float64Array): void {
    const { starts, indices, values } = this.a;
    let slack = MIN_NORMAL;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      if (Math.abs(x[indices[k]]) < MIN_NORMAL) slack += MIN_NORMAL * Math.abs(values[k]);
    this.errors[i] /= 1 + slack / this.denominators[i];
  }

  #largestError(x: Float64Array, b: Float64Array): number {
    const { errors, underflowInAnyRow } = this;
    // Only a row whose terms are tiny relative to the cells of A can owe its error to underflow.
    for (let i = 0; i < errors.length; i++)
      if (
        this.denominators[i] < this.#underflowThreshold &&
        errors[i] > EPSILON &&
        (underflowInAnyRow || Math.abs(b[i]) < MIN_NORMAL)
      )
        this.#allowUnderflow(i, x);
    return maxAbs(errors);
  }

  /** Computes the residuals and errors of the rows from `first` to `end`, with A and b multiplied by `scale`. */
  #sumRows(first: number, end: number, x: Float64Array, b: Float64Array, scale: number): void {
    const { starts, indices, values } = this.a;
    const { cells, denominators, errors } = this;
    for (let i = first, k = starts[first]; i < end; i++) {
      let sum = b[i] * scale;
      let denominator = Math.abs(sum);
      let compensation = 0;
      for (const stop = starts[i + 1]; k < stop; k++) {
        const cell = -values[k] * scale;
        const unknown = x[indices[k]];
        const term = cell * unknown;
        compensation += productError(cell, unknown, term) + sumError(sum, term, (sum += term));
        denominator += Math.abs(term);
      }
      // The compensation is dropped if it is not finite, as when a factor is too large to split.
      if (compensation - compensation === 0) sum += compensation;
      cells[i] = sum;
      denominators[i] = denominator;
      errors[i] = sum === 0 ? 0 : Math.abs(sum) / denominator;
    }
  }
}
