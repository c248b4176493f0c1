// Whole-matrix arithmetic, for the algorithms that textbooks state as formulas in matrices.
import { checkDenseSize } from "../../checks";
import { addInto, broadcastInto, scaleInto, subtractInto } from "../../kernels/elementwise";
import { Complex } from "../../scalar/complex";
import { copyBlock, indices, newCells, pickCells, transposed, uninitializedCells } from "../../storage/cells";
import { type CellNorm, denseNorm } from "../norms/norm";
import { multiplyPlanes } from "../product/product";

/**
 * A shape and row-major arrays: one plane if the matrix is real, and two if it is complex. Nothing changes them, and
 * nothing is checked but the limit on size: the operands of a sum or a product must fit, and be of one kind.
 */
export class FlatMatrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly planes: readonly Float64Array[],
  ) {}

  /** The matrix with `f(i, j, part)` in each part of each cell. It is real unless it has two `parts`. */
  static from(rows: number, columns: number, f: (i: number, j: number, part: number) => number, parts = 1): FlatMatrix {
    checkDenseSize(rows, columns);
    const planes = indices(parts).map((part) => {
      const cells = uninitializedCells(rows * columns);
      for (let i = 0, k = 0; i < rows; i++) for (let j = 0; j < columns; j++) cells[k++] = f(i, j, part);
      return cells;
    });
    return new FlatMatrix(rows, columns, planes);
  }

  get isComplex(): boolean {
    return this.planes.length > 1;
  }

  /** The real part of a cell, or for a `part` of 1 the imaginary one. */
  get(i: number, j: number, part = 0): number {
    return this.planes[part][i * this.columns + j];
  }

  /** A column of a real matrix. */
  column(j: number): Float64Array {
    const cells = newCells(this.rows);
    copyBlock(this.rows, 1, this.planes[0], j, this.columns, cells, 0, 1);
    return cells;
  }

  /** The diagonal of a square matrix. */
  diagonal(): Complex[] {
    return indices(this.rows).map((k) => new Complex(this.get(k, k), this.isComplex ? this.get(k, k, 1) : 0));
  }

  /** A copy of a square matrix with another diagonal. */
  withDiagonal(values: readonly Complex[]): FlatMatrix {
    return this.map((value, i, j, part) => (i !== j ? value : part ? values[i].im : values[i].re));
  }

  /** The identity of this size and kind. */
  identity(): FlatMatrix {
    const identity = this.mapPlanes((plane) => newCells(plane.length));
    for (let i = Math.min(this.rows, this.columns) - 1; i >= 0; i--) identity.planes[0][i * this.columns + i] = 1;
    return identity;
  }

  mapPlanes(f: (plane: Float64Array, part: number) => Float64Array): FlatMatrix {
    return new FlatMatrix(this.rows, this.columns, this.planes.map(f));
  }

  /** Applies `f` to each part of each cell. */
  map(f: (value: number, i: number, j: number, part: number) => number): FlatMatrix {
    return FlatMatrix.from(
      this.rows,
      this.columns,
      (i, j, part) => f(this.get(i, j, part), i, j, part),
      this.planes.length,
    );
  }

  /** The given rows and columns, in that order. */
  select(rows: ArrayLike<number>, columns: ArrayLike<number> = indices(this.columns)): FlatMatrix {
    checkDenseSize(rows.length, columns.length);
    const planes = this.planes.map((plane) => pickCells(plane, this.columns, rows, columns));
    return new FlatMatrix(rows.length, columns.length, planes);
  }

  /** The columns from `first` to below `end`. */
  columnRange(first: number, end = this.columns): FlatMatrix {
    if (end - first === this.columns) return this;
    return this.select(indices(this.rows), indices(end).slice(first));
  }

  /** Aᴴ, which is Aᵀ for a real A. */
  adjoint(): FlatMatrix {
    const planes = this.planes.map((plane) => transposed(this.rows, this.columns, plane));
    for (const im of planes.slice(1)) for (let k = 0; k < im.length; k++) im[k] = 0 - im[k];
    return new FlatMatrix(this.columns, this.rows, planes);
  }

  add(other: FlatMatrix): FlatMatrix {
    return this.mapPlanes((plane, part) => addInto(uninitializedCells(plane.length), plane, other.planes[part]));
  }

  subtract(other: FlatMatrix): FlatMatrix {
    return this.mapPlanes((plane, part) => subtractInto(uninitializedCells(plane.length), plane, other.planes[part]));
  }

  multiply(other: FlatMatrix): FlatMatrix {
    const [m, k, n] = [this.rows, this.columns, other.columns];
    checkDenseSize(m, n);
    return new FlatMatrix(m, n, multiplyPlanes(m, k, n, this.planes, other.planes));
  }

  /** Only a complex matrix takes a complex factor. */
  scale(factor: number | Complex): FlatMatrix {
    const { re, im } = Complex.from(factor);
    return this.#withCrossTerms((plane) => scaleInto(uninitializedCells(plane.length), plane, re), im);
  }

  scaleRows(factors: ArrayLike<number>): FlatMatrix {
    return this.#scaleLines(Float64Array.from(factors), true);
  }

  scaleColumns(factors: ArrayLike<number>): FlatMatrix {
    return this.#scaleLines(Float64Array.from(factors), false);
  }

  norm(kind: CellNorm = "frobenius"): number {
    return denseNorm(this.rows, this.columns, this.planes, kind);
  }

  #scaleLines(factors: Float64Array, byRow: boolean): FlatMatrix {
    const times = (plane: Float64Array): Float64Array =>
      broadcastInto(uninitializedCells(plane.length), plane, this.columns, factors, byRow, false);
    return this.#withCrossTerms(times, 0);
  }

  /** Completes a product with the real parts of its factors by their imaginary part, with the bits of `Complex.multiply`. */
  #withCrossTerms(timesReal: (plane: Float64Array) => Float64Array, imaginary: number): FlatMatrix {
    const product = this.mapPlanes(timesReal);
    if (!this.isComplex) return product;
    const [[re, im], [x, y]] = [product.planes, this.planes];
    for (let k = 0; k < re.length; k++) {
      re[k] -= y[k] * imaginary;
      im[k] += x[k] * imaginary;
    }
    return product;
  }
}
