// A matrix in block triangular form, for its eigenproblem. Its eigenvalues are those of its diagonal blocks. A Krylov
// method on the whole would find others in their place: a rounding error of ε moves the zeros of a strictly triangular
// matrix by as much as ε^(1/n). An eigenvector of a block extends to one of the matrix by block back substitution.
import { checkCancelled } from "../../cancellation";
import { maxAbs } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { powerOfTwoBelow } from "../../scalar/float";
import { type Compressed, entryAt } from "../../storage/compressed";
import { groupBy } from "../../storage/lists";
import { inversePermutation, naturalOrder } from "../../storage/permutation";
import { selectCompressed, sliceCompressed } from "../compressed/blocks";
import type { Planes } from "../product/product";
import { blockTriangularForm } from "../sparse/ordering/block-triangular";
import type { Pair } from "./pair";
import { solveShifted } from "./shifted-solve";

/** A vector that grows past this in the substitution is scaled down. */
const MAX_GROWTH = 2 ** 200;

/** The diagonal blocks of a square matrix whose cells are near 1. */
export class DiagonalBlocks {
  readonly count: number;
  /** The original index of each row and column of `matrix`, and the first of each block. */
  private readonly order: Int32Array;
  private readonly firsts: Int32Array;
  /** Block upper triangular. */
  private readonly matrix: Compressed;
  /** Whether a block has a cell above it, in its columns. */
  readonly isFed: Uint8Array;

  constructor(a: Compressed) {
    const { blockOf, count } = blockTriangularForm(a, naturalOrder(a.rows));
    ({ starts: this.firsts, indices: this.order } = groupBy(blockOf, count));
    [this.count, this.isFed] = [count, new Uint8Array(count)];
    this.matrix = count > 1 ? selectCompressed(a, this.order, this.order) : a;
    for (let i = 0, k = 0; i < a.rows; i++)
      for (; k < a.starts[i + 1]; k++) if (blockOf[a.indices[k]] !== blockOf[i]) this.isFed[blockOf[a.indices[k]]] = 1;
  }

  sizeOf(k: number): number {
    return this.firsts[k + 1] - this.firsts[k];
  }

  block(k: number): Compressed {
    const span = [this.firsts[k], this.sizeOf(k)] as const;
    return this.count === 1 ? this.matrix : sliceCompressed(this.matrix, span, span);
  }

  /** The cell of a 1×1 block. */
  cellOf(k: number): number {
    return entryAt(this.matrix, this.firsts[k], this.firsts[k]);
  }

  /** The eigenvector of the whole matrix that belongs to a pair of block k. */
  extend(k: number, { value, vector }: Pair): Planes {
    const { firsts, order } = this;
    const x = [new Float64Array(order.length), new Float64Array(order.length)];
    [vector.re, vector.im].forEach((plane, part) => {
      x[part].set(plane, firsts[k]);
    });
    // The cells from `end` on are zero.
    for (let block = k - 1, end = firsts[k + 1]; block >= 0; block--) {
      checkCancelled();
      const largest = this.#substitute(block, value, value.im === 0 ? [x[0]] : x);
      if (!(largest > MAX_GROWTH)) continue;
      const unit = powerOfTwoBelow(largest);
      for (const plane of x) for (let i = firsts[block]; i < end; i++) plane[i] /= unit;
      while (x[0][end - 1] === 0 && x[1][end - 1] === 0) end--;
    }
    const positions = inversePermutation(order);
    const [re, im] = x.map((plane) => plane.map((_, i) => plane[positions[i]]));
    return { re, im };
  }

  /** Solves for the cells of x in one block, given those after it. Returns the largest part of any. */
  #substitute(block: number, value: Complex, x: readonly Float64Array[]): number {
    const { starts, indices, values } = this.matrix;
    const [first, size] = [this.firsts[block], this.sizeOf(block)];
    const b = new Float64Array(x.length * size);
    x.forEach((plane, part) => {
      for (let i = 0; i < size; i++)
        for (let k = starts[first + i]; k < starts[first + i + 1]; k++)
          b[part * size + i] -= values[k] * plane[indices[k]];
    });
    if (maxAbs(b) === 0) return 0;
    const solution = size > 1 ? solveShifted(this.block(block), value, b) : this.#divide(block, value, b);
    x.forEach((plane, part) => {
      plane.set(solution.subarray(part * size, (part + 1) * size), first);
    });
    return maxAbs(solution);
  }

  /** The same solve for a 1×1 block. A pivot of zero becomes one that leaves no trace of the later cells. */
  #divide(block: number, value: Complex, b: Float64Array): Float64Array {
    const pivot = new Complex(this.cellOf(block)).subtract(value);
    const least = maxAbs(b) / MAX_GROWTH / MAX_GROWTH / MAX_GROWTH;
    const { re, im } = new Complex(b[0], b.at(1)).divide(pivot.abs() > least ? pivot : least || Number.MIN_VALUE);
    return Float64Array.of(re, im).subarray(0, b.length);
  }
}
