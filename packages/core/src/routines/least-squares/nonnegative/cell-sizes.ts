// What counts as rounding noise in a matrix while orthogonal transformations mix its rows. One norm would not do, since a
// heavy row or column would make all others look like noise.
import { maxAbs } from "../../../kernels/reductions";
import { EPSILON } from "../../../scalar/float";
import { swapFloats } from "../../../storage/cells";
import type { GivensRotation } from "../../qr/givens";

/** The rounding error of a transformed cell, relative to its bound. In a large matrix, the errors of the terms partly cancel. */
const noiseLevel = (rows: number): number => 8 * Math.min(rows, 8) * EPSILON;

/** A small row may hold the noise of large ones, so a cell that is noise in norm must be this large beside its own bound. */
const SIGNIFICANT_IN_ROW = 1e-11;

/** Cell (i, j), and each term that went into it, is at most about rows[i]·columns[j]. */
export class CellSizes {
  readonly rows: Float64Array;
  readonly columns: Float64Array;

  /** From the n columns of A, one after another. The rows are measured with each column times its factor. */
  constructor(m: number, cells: Float64Array, factors: Float64Array) {
    const rows = (this.rows = new Float64Array(m));
    factors.forEach((factor, j) => {
      for (let i = 0, at = j * m; i < m; i++, at++) {
        const size = Math.abs(cells[at]) * factor;
        if (size > rows[i]) rows[i] = size;
      }
    });
    this.columns = factors.map((_, j) => {
      let largest = 0;
      for (let i = 0, at = j * m; i < m; i++, at++)
        if (Math.abs(cells[at]) > largest * rows[i] && rows[i] > 0) largest = Math.abs(cells[at]) / rows[i];
      return largest;
    });
  }

  swapRows(i: number, k: number): void {
    swapFloats(this.rows, 1, i, k);
  }

  swapColumns(j: number, k: number): void {
    swapFloats(this.columns, 1, j, k);
  }

  /** Follows a reflector v of the rows from `top` down. */
  reflect(top: number, v: Float64Array): void {
    const rows = this.rows.subarray(top);
    let mixed = 0;
    for (let i = 0; i < v.length; i++) mixed = Math.max(mixed, Math.abs(v[i]) * rows[i]);
    for (let i = 0; i < v.length; i++) rows[i] = Math.max(rows[i], Math.abs(v[i]) * mixed);
  }

  /** Follows a rotation of rows i and i + 1. */
  rotate(i: number, { c, s }: GivensRotation): void {
    const [upper, lower] = [this.rows[i], this.rows[i + 1]];
    this.rows[i] = Math.max(Math.abs(c) * upper, Math.abs(s) * lower);
    this.rows[i + 1] = Math.max(Math.abs(s) * upper, Math.abs(c) * lower);
  }

  /** Whether `rest`, which is column j less a combination of the leading columns, from that many rows down, is more than noise. */
  isAboveNoise(j: number, combination: Float64Array, rest: Float64Array): boolean {
    const size = combination.reduce((sum, factor, k) => sum + Math.abs(factor) * this.columns[k], this.columns[j]);
    const noise = noiseLevel(this.rows.length) * size;
    const [normwise, rowwise] = [noise * maxAbs(this.rows), Math.max(noise, SIGNIFICANT_IN_ROW * this.columns[j])];
    return rest.some((cell, i) => Math.abs(cell) > Math.min(normwise, rowwise * this.rows[combination.length + i]));
  }
}
