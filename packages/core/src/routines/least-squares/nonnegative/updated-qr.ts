// The QR factorization of a changing set of columns. Q is not kept: each transformation is applied at once to all of
// [A b]. A column enters by a Householder reflector, after the row exchange of Powell and Reid (1969) that keeps heavy
// rows from rounding light ones away, and leaves by Givens rotations. Either takes O(m·n) operations.
import { eigenKernels } from "../../../kernels/eigen/machine";
import { rotateStrided } from "../../../kernels/eigen/transforms";
import { View } from "../../../kernels/view";
import type { Workspace } from "../../../kernels/workspace";
import { powerOfTwoBelow } from "../../../scalar/float";
import { indices, swapCells, swapFloats } from "../../../storage/cells";
import { GivensRotation } from "../../qr/givens";
import { makeReflector, reflectRows } from "../../qr/householder";
import type { CellSizes } from "./cell-sizes";

/** The cells that `UpdatedQR` takes. */
export function updatedQRCells(m: number, n: number): number {
  return m * (n + 3) + n;
}

export class UpdatedQR {
  /** The number of factored columns, which come first. */
  size = 0;
  /** The column of A at each position. */
  readonly order: number[];
  /** Qᵀ·[A b], a column a row. */
  private readonly columns: View;
  /** Two vectors of m cells, and one of n. */
  private readonly scratch: readonly number[];

  /** From the n columns of A, one after another, and b. A column is independent if any of the `sizes` shows that. */
  constructor(
    private readonly space: Workspace,
    private readonly n: number,
    cells: Float64Array,
    b: Float64Array,
    private readonly sizes: readonly CellSizes[],
  ) {
    this.order = indices(n);
    this.columns = new View(space.load(cells), n + 1, b.length);
    space.load(b);
    this.scratch = [b.length, b.length, n].map((length) => space.take(length));
  }

  /** The least-squares fit by the factored columns to the column at position j, or by default to b. */
  fit(j = this.n): Float64Array {
    const [{ heap, kernels }, { columns, size }, [x]] = [this.space, this, this.scratch];
    heap.copyWithin(x, columns.offset(j, 0), columns.offset(j, size));
    for (let k = size - 1; k >= 0; k--)
      kernels.axpy(k, -(heap[x + k] /= heap[columns.offset(k, k)]), columns.offset(k, 0), x);
    return this.space.read(x, size);
  }

  /** A positive multiple of Aᵀ·r for the residual r of that fit to b, by position. It is 0 at the factored columns. */
  dual(): Float64Array {
    const [{ space, n, size }, [r, , w]] = [this, this.scratch];
    const rest = this.columns.block(size, size, n - size);
    this.copyRest(n, r);
    space.kernels.divide(rest.columns, powerOfTwoBelow(space.kernels.largest(rest.columns, r)), r);
    space.clear(w, n);
    eigenKernels(space).addGemv(rest.rows, rest.columns, rest.at, rest.rowStride, r, w + size);
    return space.read(w, n);
  }

  /** Factors the column at position j too, unless it depends on the others or its coefficient would not be positive. */
  tryAdd(j: number): boolean {
    const [{ space, columns, size }, [v, r], tau] = [this, this.scratch, new Float64Array(1)];
    const [{ heap }, length, combination] = [space, columns.columns - size, this.fit(j)];
    const rest = heap.subarray(columns.offset(j, size), columns.offset(j + 1, 0));
    if (!this.sizes.some((sizes) => sizes.isAboveNoise(j, combination, rest))) return false;
    const largest = space.kernels.largest(length, columns.offset(j, size));
    this.swapRows(size, size + rest.findIndex((cell) => Math.abs(cell) === largest));
    this.copyRest(j, v);
    this.copyRest(this.n, r);
    const diagonal = makeReflector(space, length, v, tau, 0);
    reflectRows(space, v, tau[0], new View(r, 1, length));
    if (!(heap[r] / diagonal > 0 && heap[r] / diagonal < Infinity)) return false;
    rest.fill(0)[0] = diagonal;
    this.swapColumns(size, j);
    reflectRows(space, v, tau[0], columns.block(size + 1, size));
    for (const sizes of this.sizes) sizes.reflect(size, heap.subarray(v, v + length));
    this.size++;
    return true;
  }

  /** Takes out the factored column at position j. The others keep their order. */
  remove(j: number): void {
    const [{ heap }, { columns }, rotation] = [this.space, this, new GivensRotation()];
    for (this.size--; j < this.size; j++) {
      this.swapColumns(j, j + 1);
      const at = columns.offset(j, j);
      rotation.generate(heap[at], heap[at + 1]);
      rotateStrided(heap, columns.rows - j, at, at + 1, columns.rowStride, rotation);
      heap[at + 1] = 0;
      for (const sizes of this.sizes) sizes.rotate(j, rotation);
    }
  }

  /** Copies the part of a column that is orthogonal to the factored ones. */
  private copyRest(j: number, to: number): void {
    this.space.heap.copyWithin(to, this.columns.offset(j, this.size), this.columns.offset(j + 1, 0));
  }

  private swapRows(i: number, k: number): void {
    const { at, rows, rowStride } = this.columns;
    swapFloats(this.space.heap, rows, at + i, at + k, rowStride);
    for (const sizes of this.sizes) sizes.swapRows(i, k);
  }

  private swapColumns(j: number, k: number): void {
    if (j === k) return;
    this.space.kernels.swap(this.columns.columns, this.columns.offset(j, 0), this.columns.offset(k, 0));
    swapCells(this.order, 1, j, k);
    for (const sizes of this.sizes) sizes.swapColumns(j, k);
  }
}
