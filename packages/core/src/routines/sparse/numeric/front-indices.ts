// The index lists of the multifrontal LU. Delayed pivots change a front's rows and columns, so these are built during
// the numeric phase, and not in the analysis.
import type { Arithmetic } from "../../../kernels/machine";
import type { View } from "../../../kernels/view";
import { gather, inversePermutation } from "../../../storage/permutation";
import type { LUPlan } from "../symbolic/lu-plan";
import type { FrontStack } from "./front-stack";
import { TriangularFactor } from "./triangular-factor";

/** The row indices of the current front, with the factor L that they index; or its column indices, with U. */
export class FrontIndices {
  /**
   * The plan's index of each of the front's `count` rows or columns. The first `fullySummed` have received all their
   * updates, and may be pivots.
   */
  readonly globalIndex: Int32Array;
  count = 0;
  fullySummed = 0;
  /** The inverse of `globalIndex`, as the front was assembled. */
  readonly localIndex: Int32Array;
  /** The plan's indices in the order in which they became pivots. */
  readonly pivotOrder: Int32Array;
  readonly factor: TriangularFactor;
  private readonly seenBy: Int32Array;

  constructor(
    parts: number,
    private readonly plan: LUPlan,
    private readonly firsts: Int32Array,
    private readonly cellIndices: Int32Array,
  ) {
    const n = plan.rowOrder.length;
    this.globalIndex = new Int32Array(n);
    this.localIndex = new Int32Array(n);
    this.pivotOrder = new Int32Array(n);
    this.seenBy = new Int32Array(n).fill(-1);
    this.factor = new TriangularFactor(
      parts,
      plan.parents.length,
      Math.ceil(1.2 * plan.entries),
      new Int32Array(4 * n),
    );
  }

  /** Builds a front's list as the union of its own pivots, its children's contribution blocks and its cells of A. */
  collect(stack: FrontStack, front: number): void {
    const { starts, indices } = this.factor;
    const { cells } = this.plan;
    const end = this.firsts[front + 1];
    this.count = this.fullySummed = 0;
    for (let index = this.firsts[front]; index < end; index++) this.#add(index, front, end);
    for (let child = stack.firstChild[front]; child >= 0; child = stack.nextSibling[child])
      for (let k = starts[child]; k < starts[child + 1]; k++) this.#add(indices[k], front, end);
    for (let k = cells.starts[front]; k < cells.starts[front + 1]; k++)
      this.#add(this.cellIndices[cells.indices[k]], front, end);
    for (let local = 0; local < this.count; local++) this.localIndex[this.globalIndex[local]] = local;
  }

  /** Appends the front's columns of L or rows of U to the factor, with the indices of its contribution block. */
  store(front: number, machine: Arithmetic, lines: View): void {
    const pivots = lines.rows;
    const { factor, globalIndex, count } = this;
    factor.store(front, machine, lines);
    for (let k = 0; k < pivots; k++) this.pivotOrder[factor.firsts[front] + k] = globalIndex[k];
    for (let k = pivots, to = factor.starts[front]; k < count; k++) factor.indices[to++] = globalIndex[k];
  }

  /**
   * Renumbers the factor's indices in pivot order, and returns the position of each of the plan's indices in that
   * order.
   */
  finish(): Int32Array {
    const { factor } = this;
    const positions = inversePermutation(this.pivotOrder);
    factor.indices = gather(positions, factor.indices.subarray(0, factor.starts[factor.starts.length - 1]));
    return positions;
  }

  /**
   * Adds an index once. One below `end` is fully summed, as this front's own or as a delayed pivot, and goes to the
   * leading part.
   */
  #add(index: number, front: number, end: number): void {
    const { globalIndex, seenBy } = this;
    if (seenBy[index] === front) return;
    seenBy[index] = front;
    if (index >= end) globalIndex[this.count++] = index;
    else {
      globalIndex[this.count++] = globalIndex[this.fullySummed];
      globalIndex[this.fullySummed++] = index;
    }
  }
}
