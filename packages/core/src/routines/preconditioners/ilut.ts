// Threshold incomplete LU with column pivoting, after ILUTP (Saad, 1994 and 2003). Where ILUTP keeps a fixed number of
// cells in each row, this caps the fill of all rows so far, as SuperLU's area-based rule does (Li and Shao, 2011), so
// what the short early rows leave unused goes to the long late ones. A pivot that is still tiny is replaced.
import { checkCancelled } from "../../cancellation";
import { checkSparseSize } from "../../checks";
import { type FloatCompressed, withValues } from "../../storage/float-compressed";
import { swapCells } from "../../storage/cells";
import { gather, naturalOrder } from "../../storage/permutation";
import { PriorityQueue } from "../../storage/priority-queue";
import { type Cells, copyCell, divideCell, magnitudeAt } from "./cells";
import type { TriangularFactors } from "./substitution";

/** A smaller pivot is raised to this, or to the drop tolerance. */
const MIN_PIVOT = 1e-8;
/** The diagonal cell stays the pivot while it is this share of the largest cell to its right. */
const PIVOT_THRESHOLD = 0.1;

export interface IlutSettings {
  /** It is absolute, so the largest cells of A must be near 1. */
  readonly dropTolerance: number;
  /** The most entries in the factors for each entry of A. */
  readonly fillFactor: number;
  /** Asked after each row, with the multiplications and the entries of U so far. If it says so, the factorization ends. */
  readonly givesUp?: (row: number, work: number, upperEntries: number) => boolean;
}

/** The factors of A with its columns in the order `columnOrder`. */
export interface PivotedFactors extends TriangularFactors {
  readonly columnOrder: Int32Array;
}

function newCells(length: number, isComplex: boolean): Cells {
  return { re: new Float64Array(length), im: isComplex ? new Float64Array(length) : undefined };
}

function planesOf({ re, im }: Cells, length: number): Float64Array[] {
  return (im ? [re, im] : [re]).map((plane) => plane.subarray(0, length));
}

/** A triangle that grows a row at a time. */
class GrowingTriangle {
  readonly starts: Int32Array;
  indices = new Int32Array(0);
  cells: Cells;

  constructor(
    private readonly n: number,
    isComplex: boolean,
  ) {
    [this.starts, this.cells] = [new Int32Array(n + 1), newCells(0, isComplex)];
  }

  /** Appends as row i the cells of `row` in the listed columns. */
  append(i: number, row: Cells, columns: Int32Array): void {
    const start = this.starts[i];
    const end = (this.starts[i + 1] = start + columns.length);
    if (end > this.indices.length) {
      checkSparseSize(this.n, this.n, end);
      const { indices, cells } = this;
      (this.indices = new Int32Array(2 * end + this.n)).set(indices);
      this.cells = newCells(this.indices.length, cells.im !== undefined);
      this.cells.re.set(cells.re);
      this.cells.im?.set(cells.im ?? []);
    }
    for (let k = 0; k < columns.length; k++)
      copyCell(this.cells, start + k, row, (this.indices[start + k] = columns[k]));
  }

  /** The finished triangle, with each column at its place in the order of the pivots. */
  compress(places: Int32Array): FloatCompressed {
    const { n, starts } = this;
    const [indices, planes] = [gather(places, this.indices.subarray(0, starts[n])), planesOf(this.cells, starts[n])];
    return withValues({ rows: n, columns: n, starts, indices, values: planes[0] }, planes);
  }
}

/** The methods are the steps for one row, which `factor` runs in order. Columns keep their indices in A until the end. */
class Ilutp {
  readonly lower: GrowingTriangle;
  readonly upper: GrowingTriangle;
  readonly pivots: Cells;
  /** The column at each place in the order of the pivots, and the place of each column. */
  readonly columnOrder: Int32Array;
  readonly places: Int32Array;
  work = 0;
  /** The row in hand, scattered. A cell belongs to it if `lastRowOf` says so. */
  private readonly row: Cells;
  private readonly lastRowOf: Int32Array;
  /** The places of its cells that are still to be eliminated. Fill joins the queue as it arises. */
  private readonly pending: PriorityQueue;
  /** Its columns in L and in U, and how many there are. */
  private readonly left: Int32Array;
  private readonly right: Int32Array;
  private leftCount = 0;
  private rightCount = 0;

  constructor(
    private readonly a: FloatCompressed,
    private readonly settings: IlutSettings,
  ) {
    const [n, isComplex] = [a.rows, a.imaginary !== undefined];
    [this.lower, this.upper] = [new GrowingTriangle(n, isComplex), new GrowingTriangle(n, isComplex)];
    [this.pivots, this.row] = [newCells(n, isComplex), newCells(n, isComplex)];
    [this.columnOrder, this.places] = [naturalOrder(n), naturalOrder(n)];
    [this.lastRowOf, this.pending] = [new Int32Array(n).fill(-1), new PriorityQueue(n)];
    [this.left, this.right] = [new Int32Array(n), new Int32Array(n)];
  }

  scatter(i: number): void {
    const { a, row } = this;
    const cells = { re: a.values, im: a.imaginary };
    this.leftCount = this.rightCount = 0;
    this.#include(i, this.columnOrder[i]);
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      const j = a.indices[k];
      if (this.lastRowOf[j] !== i) this.#include(i, j);
      copyCell(row, j, cells, k);
    }
  }

  eliminate(i: number): void {
    const { row, pending, pivots } = this;
    while (pending.size > 0) {
      const place = pending.pop();
      const j = this.columnOrder[place];
      if (magnitudeAt(row, j) <= this.settings.dropTolerance * Math.min(magnitudeAt(pivots, place), 1)) continue;
      divideCell(row, j, pivots, place);
      this.left[this.leftCount++] = j;
      const { starts, cells } = this.upper;
      this.work += starts[place + 1] - starts[place];
      this.#subtractRow(i, place, row.re[j], cells.re, row.re);
      if (!row.im || !cells.im) continue;
      this.#subtractRow(i, place, -row.im[j], cells.im, row.re);
      this.#subtractRow(i, place, row.re[j], cells.im, row.im);
      this.#subtractRow(i, place, row.im[j], cells.re, row.im);
    }
  }

  /** The pivot ends up first among the columns of U. */
  pivot(i: number): void {
    const { row, right, columnOrder, places, pivots } = this;
    let best = 0;
    for (let k = 1; k < this.rightCount; k++) if (magnitudeAt(row, right[k]) > magnitudeAt(row, right[best])) best = k;
    if (magnitudeAt(row, right[0]) < PIVOT_THRESHOLD * magnitudeAt(row, right[best])) {
      swapCells(columnOrder, 1, i, places[right[best]]);
      swapCells(places, 1, right[0], right[best]);
      swapCells(right, 1, 0, best);
    }
    copyCell(pivots, i, row, right[0]);
    const least = Math.max(Math.min(this.settings.dropTolerance, 1), MIN_PIVOT);
    if (magnitudeAt(pivots, i) < least) pivots.re[i] = pivots.re[i] < 0 ? -least : least;
  }

  store(i: number): void {
    const { a, row, lower, upper } = this;
    const { dropTolerance, fillFactor } = this.settings;
    const larger = (columns: Int32Array, cutoff: number): Int32Array => {
      let kept = 0;
      for (let k = 0; k < columns.length; k++) if (magnitudeAt(row, columns[k]) > cutoff) columns[kept++] = columns[k];
      return columns.subarray(0, kept);
    };
    const scale = Math.min(magnitudeAt(this.pivots, i), 1);
    let left = this.left.subarray(0, this.leftCount);
    let right = larger(this.right.subarray(1, this.rightCount), dropTolerance * scale);
    const room = Math.floor(fillFactor * a.starts[i + 1]) - lower.starts[i] - upper.starts[i] - (i + 1);
    if (left.length + right.length > room) {
      const sizes = Float64Array.from([...left, ...right], (j) => magnitudeAt(row, j)).sort();
      const cutoff = sizes[sizes.length - room - 1];
      [left, right] = [larger(left, cutoff), larger(right, cutoff)];
    }
    lower.append(i, row, left);
    upper.append(i, row, right);
  }

  /** Subtracts from one plane of row i a multiple of one plane of row `place` of U. */
  #subtractRow(i: number, place: number, factor: number, source: Float64Array, target: Float64Array): void {
    const { starts, indices } = this.upper;
    const { lastRowOf } = this;
    for (let p = starts[place], end = starts[place + 1]; p < end; p++) {
      const j = indices[p];
      if (lastRowOf[j] !== i) this.#include(i, j);
      target[j] -= factor * source[p];
    }
  }

  /** Gives the row in hand a cell of zero in column j. */
  #include(i: number, j: number): void {
    const { row } = this;
    this.lastRowOf[j] = i;
    row.re[j] = 0;
    if (row.im) row.im[j] = 0;
    if (this.places[j] < i) this.pending.decreaseKey(this.places[j], this.places[j]);
    else this.right[this.rightCount++] = j;
  }
}

/** The factors of a matrix without empty rows, or `undefined` if it gives up. */
export function ilut(a: FloatCompressed, settings: IlutSettings): PivotedFactors | undefined {
  const state = new Ilutp(a, settings);
  for (let i = 0; i < a.rows; i++) {
    checkCancelled();
    state.scatter(i);
    state.eliminate(i);
    state.pivot(i);
    state.store(i);
    if (settings.givesUp?.(i, state.work, state.upper.starts[i + 1] + i + 1)) return undefined;
  }
  const { lower, upper, pivots, places, columnOrder } = state;
  return {
    lower: lower.compress(places),
    upper: upper.compress(places),
    pivots: planesOf(pivots, a.rows),
    columnOrder,
  };
}
