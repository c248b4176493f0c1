// Supernodal storage of L by columns, or of U by rows. A "line" is a column of L or a row of U. `SupernodalTriangle`
// describes the layout.
import { checkCancelled } from "../../../cancellation";
import type { SupernodalTriangle } from "../../../kernels/frontal/plain";
import type { Arithmetic } from "../../../kernels/machine";
import type { View } from "../../../kernels/view";
import { LIMITS } from "../../../limits";
import { fillLimitError } from "../symbolic/analysis";
import { trapezoidEntries } from "../symbolic/supernodes";

type CellVisitor = (line: number, place: number, value: number) => void;

/** A triangular factor that is filled front by front. Its arrays grow if delayed pivots make it larger than planned. */
export class TriangularFactor implements SupernodalTriangle {
  readonly firsts: Int32Array;
  readonly starts: Int32Array;
  readonly offsets: Int32Array;
  /** The values, a plane for each part. */
  readonly planes: Float64Array[];

  constructor(
    parts: number,
    fronts: number,
    entries: number,
    public indices: Int32Array,
  ) {
    this.firsts = new Int32Array(fronts + 1);
    this.starts = new Int32Array(fronts + 1);
    this.offsets = new Int32Array(fronts + 1);
    this.planes = Array.from({ length: parts }, () => new Float64Array(entries));
  }

  get values(): Float64Array {
    return this.planes[0];
  }

  get imaginary(): Float64Array | undefined {
    return this.planes.at(1);
  }

  get entries(): number {
    return this.offsets[this.offsets.length - 1];
  }

  /**
   * Makes room for the next front's `pivots` lines, the first of which has `size` cells. Returns the offset of their
   * values.
   */
  #allocate(front: number, pivots: number, size: number): number {
    const end = this.offsets[front] + trapezoidEntries(pivots, size);
    const stop = this.starts[front] + size - pivots;
    const { planes, indices } = this;
    if (planes.length * end > LIMITS.factorEntries) throw fillLimitError();
    if (end > planes[0].length)
      for (const [part, plane] of planes.entries()) (planes[part] = new Float64Array(Math.ceil(1.5 * end))).set(plane);
    if (stop > indices.length) (this.indices = new Int32Array(2 * stop)).set(indices);
    this.firsts[front + 1] = this.firsts[front] + pivots;
    this.starts[front + 1] = stop;
    this.offsets[front + 1] = end;
    return this.offsets[front];
  }

  /** Stores the next front's lines, which are the rows of `lines`, each from its diagonal cell on. */
  store(front: number, { heap, planes }: Arithmetic, lines: View): void {
    const { rows: pivots, columns: size, rowStride, columnStride } = lines;
    const offset = this.#allocate(front, pivots, size);
    for (let part = 0; part < planes.length; part++) {
      const values = this.planes[part];
      let to = offset;
      for (let i = 0, diagonal = lines.at + planes[part]; i < pivots; i++, diagonal += rowStride + columnStride)
        for (let from = diagonal, end = to + size - i; to < end; from += columnStride) values[to++] = heap[from];
    }
  }

  /** Visits each line with its index, the offset of its diagonal cell in `values`. */
  forEachLine(visit: (pivot: number, at: number) => unknown): void {
    const { firsts, starts } = this;
    for (let front = 0, at = 0; front < firsts.length - 1; front++) {
      for (let pivot = firsts[front]; pivot < firsts[front + 1]; pivot++) {
        visit(pivot, at);
        at += firsts[front + 1] - pivot + starts[front + 1] - starts[front];
      }
    }
  }

  /** Visits each cell of one of the planes, line by line: as (column, row) for L, and as (row, column) for U. */
  forEachCell(values: Float64Array, visit: CellVisitor): void {
    for (let front = 0; front < this.firsts.length - 1; front++) this.forEachCellOfFront(front, values, visit);
  }

  forEachCellOfFront(front: number, values: Float64Array, visit: CellVisitor): void {
    const { firsts, starts, indices } = this;
    for (let pivot = firsts[front], at = this.offsets[front]; pivot < firsts[front + 1]; pivot++) {
      checkCancelled();
      for (let place = pivot; place < firsts[front + 1]; place++) visit(pivot, place, values[at++]);
      for (let k = starts[front]; k < starts[front + 1]; k++) visit(pivot, indices[k], values[at++]);
    }
  }
}
