import type { FrontalTriangle } from "../../../kernels/frontal/plain";
import { LIMITS } from "../../../limits";
import { tooMuchFill } from "../symbolic/analysis";
import { trapezoid } from "../symbolic/supernodes";

/** A triangular factor, as it is filled front by front. */
export class Triangle implements FrontalTriangle {
  readonly firsts: Int32Array;
  readonly starts: Int32Array;
  readonly offsets: Int32Array;
  values: Float64Array;

  constructor(
    fronts: number,
    entries: number,
    public indices: Int32Array,
  ) {
    this.firsts = new Int32Array(fronts + 1);
    this.starts = new Int32Array(fronts + 1);
    this.offsets = new Int32Array(fronts + 1);
    this.values = new Float64Array(entries);
  }

  get entries(): number {
    return this.offsets[this.offsets.length - 1];
  }

  /** Makes room for the next front, of `size` lines of which `pivots` are eliminated. Returns where its values go. */
  open(front: number, pivots: number, size: number): number {
    const end = this.offsets[front] + trapezoid(pivots, size);
    const stop = this.starts[front] + size - pivots;
    const { values, indices } = this;
    if (end > LIMITS.factorEntries) throw tooMuchFill();
    if (end > values.length) (this.values = new Float64Array(Math.ceil(1.5 * end))).set(values);
    if (stop > indices.length) (this.indices = new Int32Array(2 * stop)).set(indices);
    this.firsts[front + 1] = this.firsts[front] + pivots;
    this.starts[front + 1] = stop;
    this.offsets[front + 1] = end;
    return this.offsets[front];
  }

  /** Takes the lines of the next front from a dense one, where they are `apart` and have their cells `along` apart. */
  store(
    front: number,
    pivots: number,
    size: number,
    heap: Float64Array,
    at: number,
    apart: number,
    along: number,
  ): void {
    let to = this.open(front, pivots, size);
    const { values } = this;
    for (let i = 0; i < pivots; i++, at += apart + along)
      for (let from = at, end = to + size - i; to < end; from += along) values[to++] = heap[from];
  }

  /** Visits each line with its pivot, where its diagonal is stored, and its front. */
  forEachLine(visit: (pivot: number, at: number, front: number) => unknown): void {
    const { firsts, starts } = this;
    for (let front = 0, at = 0; front < firsts.length - 1; front++) {
      for (let pivot = firsts[front]; pivot < firsts[front + 1]; pivot++) {
        visit(pivot, at, front);
        at += firsts[front + 1] - pivot + starts[front + 1] - starts[front];
      }
    }
  }

  /** Visits each stored cell with its line and its place along that line, line by line. */
  forEachCell(visit: (line: number, place: number, value: number) => void): void {
    const { firsts, starts, indices, values } = this;
    this.forEachLine((pivot, at, front) => {
      for (let place = pivot; place < firsts[front + 1]; place++) visit(pivot, place, values[at++]);
      for (let k = starts[front]; k < starts[front + 1]; k++) visit(pivot, indices[k], values[at++]);
    });
  }
}
