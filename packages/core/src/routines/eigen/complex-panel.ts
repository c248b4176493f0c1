// The deferred updates of a blocked complex reduction, as in LAPACK's zlatrd, zlabrd and zlahr2. With each column of A
// interleaved, a complex rank-one update is two real ones, so a real `Panel` does the work.
import type { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { scaleInterleaved } from "../../storage/interleaved";
import { PANEL_WIDTH, Panel } from "./panel";

/**
 * A complex A less its deferred updates. A method works on the trailing block from row `top` and column `left`. Vectors are
 * interleaved, and indexed as the rows or columns of the whole A are. One that is as long as a column is followed at
 * once by i times itself, as a complex reflector is.
 */
export class ComplexPanel {
  readonly #panel: Panel;
  /** The cells in a column of A. */
  private readonly length: number;
  /** Scratch for the two parts of a vector that is as long as a row. */
  private readonly re: number;
  private readonly im: number;

  /** The cells that a panel takes for an m×n matrix. */
  static cells(m: number, n: number): number {
    return Panel.cells(n, 2 * m) + 2 * n;
  }

  /** Row j of `columns` is column j of A. */
  constructor(
    private readonly space: Workspace,
    private readonly columns: View,
  ) {
    this.#panel = new Panel(space, columns);
    [this.length, this.re, this.im] = [columns.columns, space.take(columns.rows), space.take(columns.rows)];
  }

  /** Subtracts x·yᴴ. */
  deferUpdate(top: number, left: number, x: number, y: number): void {
    this.#split(left, y, 1, -1);
    this.#panel.deferUpdate(left, 2 * top, this.re, x);
    this.#panel.deferUpdate(left, 2 * top, this.im, x + this.length);
  }

  /** Applies the deferred updates to column j, which must not be used through the panel again. */
  updateColumn(j: number, top: number): void {
    this.#panel.updateRow(j, 2 * top);
  }

  /** y = the conjugate of row i. */
  readRow(i: number, left: number, y: number): void {
    this.#panel.readColumn(2 * i, left, this.re);
    this.#panel.readColumn(2 * i + 1, left, this.im);
    this.#join(left, y, 1, -1);
  }

  /** y = τ·Aᴴ·x. The real products with x and i·x are its real and its negated imaginary parts. */
  adjointTimes(top: number, left: number, tau: number, x: number, y: number): void {
    this.#panel.multiply(left, 2 * top, [
      [x, this.re],
      [x + this.length, this.im],
    ]);
    this.#join(left, y, tau, -tau);
  }

  /** x = τ·A·y, followed by i·x. */
  times(top: number, left: number, tau: number, y: number, x: number): void {
    const [{ heap }, ix] = [this.space, x + this.length];
    this.#split(left, y, tau, tau);
    this.#panel.multiplyTransposed(left, 2 * top, [
      [this.re, x],
      [this.im, ix],
    ]);
    for (let k = 2 * top; k < this.length; k += 2) {
      heap[x + k] -= heap[ix + k + 1];
      heap[x + k + 1] += heap[ix + k];
    }
    this.appendTimesI(top, x);
  }

  /** Writes i·x after x. */
  appendTimesI(top: number, x: number): void {
    scaleInterleaved(this.space.heap, this.length / 2 - top, x + 2 * top, x + this.length + 2 * top, 0, 1);
  }

  /** Ends a step that has deferred two updates and finished the columns before `left`. A full panel is applied. */
  endStep(top: number, left: number): void {
    if (left % (PANEL_WIDTH / 2) === 0) this.#panel.updateTrailing(left, 2 * top);
  }

  #split(left: number, y: number, reFactor: number, imFactor: number): void {
    const [{ heap }, { re, im }] = [this.space, this];
    for (let j = left; j < this.columns.rows; j++) {
      heap[re + j] = reFactor * heap[y + 2 * j];
      heap[im + j] = imFactor * heap[y + 2 * j + 1];
    }
  }

  #join(left: number, y: number, reFactor: number, imFactor: number): void {
    const [{ heap }, { re, im }] = [this.space, this];
    for (let j = left; j < this.columns.rows; j++) {
      heap[y + 2 * j] = reFactor * heap[re + j];
      heap[y + 2 * j + 1] = imFactor * heap[im + j];
    }
  }
}
