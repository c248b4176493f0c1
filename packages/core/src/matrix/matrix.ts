// The two dense matrices of floats. Each makes the other, as in `A.scale(i)` and `Z.real()`, so they share a module.
// `SparseMatrix` builds on them, and is imported here only as a type that their signatures name.
import {
  checkDenseSize,
  checkFinite,
  checkFunction,
  checkList,
  checkNumber,
  checkSameShape,
  describe,
} from "../checks";
import { ArgumentError } from "../errors";
import { addInto, broadcastInto, scaleInto, subtractInto } from "../kernels/elementwise";
import { checkOptions } from "../options";
import { DenseSolving } from "../routines/lu/dense-solver";
import { type Planes, complexProduct, product } from "../routines/product/product";
import { Complex, type ComplexLike } from "../scalar/complex";
import { COMPLEXES, FLOATS, type Field } from "../scalar/field";
import { randomSource } from "../scalar/random";
import type { Rational } from "../scalar/rational";
import { newCells, transposed, uninitializedCells } from "../storage/cells";
import { checkFlat, holdsComplex, isComplex } from "./arguments";
import { DenseMatrix, OWNED, type Rows, readRows } from "./dense";
import { type FloatJSON, type MatrixJSON, decodeFloat, decodeTuple, encodeFloat, openStored } from "./json";
import { type SparseBase, isComplexSparse, isSparse } from "./sparse-base";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "./sparse-matrix";

type Floats = Matrix | ComplexMatrix | AnySparseMatrix;

/** Options of `Matrix.random`. */
export interface RandomOptions {
  /**
   * A whole number. The same seed gives the same matrix on every machine.
   * @defaultValue None: each call gives another matrix.
   */
  readonly seed?: number;
  /**
   * The lower bound.
   * @defaultValue `0`
   */
  readonly min?: number;
  /**
   * The upper bound, which is never reached.
   * @defaultValue `1`
   */
  readonly max?: number;
}

/** A matrix over the given storage, without a copy. The caller must not change it while the matrix is in use. */
export let wrapMatrix: (rows: number, columns: number, cells: Float64Array) => Matrix;
/** The storage of a matrix, without a copy. The caller must not change it. */
export let cellsOf: (matrix: Matrix) => Float64Array;

/**
 * An immutable matrix of float64 cells.
 * @throws ShapeError for a size that is not a whole number of 0 or more, for rows of different lengths, or for sizes
 * that do not fit an operation.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws LimitError if a result would be past one of the `LIMITS`.
 */
export class Matrix extends DenseMatrix<number, number, Matrix, SparseMatrix> {
  private readonly _cells: Float64Array;

  static {
    wrapMatrix = (rows, columns, cells) => new Matrix(OWNED, rows, columns, cells);
    cellsOf = (matrix) => matrix._cells;
  }

  private constructor(key: symbol, rows: number, columns: number, cells: Float64Array) {
    super(key, rows, columns);
    this._cells = cells;
  }

  /**
   * From a list of rows, which is copied.
   * @example
   * const a = Matrix.from([[1, 2], [3, 4]]);
   * a.multiply([1, 1]); // [ 3, 7 ]
   */
  static from(rows: Rows<number>): Matrix {
    if (isSparse(rows) && !isComplexSparse(rows)) return denseOf(rows) as Matrix;
    const source = readRows(rows);
    return Matrix.fromFunction(source.rows, source.columns, source.at);
  }

  /** From the cells row after row, which are copied. */
  static fromFlat(rows: number, columns: number, values: ArrayLike<number>): Matrix {
    checkFlat(rows, columns, values);
    const cells = uninitializedCells(rows * columns);
    if (values instanceof Float64Array) cells.set(values);
    else for (let i = 0; i < cells.length; i++) cells[i] = checkNumber(values[i]);
    return wrapMatrix(rows, columns, cells);
  }

  /** With `f(i, j)` in each cell. */
  static fromFunction(rows: number, columns: number, f: (i: number, j: number) => number): Matrix {
    checkFunction(f);
    const matrix = Matrix.zeros(rows, columns);
    const cells = matrix._cells;
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) cells[i * columns + j] = checkNumber(f(i, j));
    return matrix;
  }

  /** All zeros; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): Matrix {
    checkDenseSize(rows, columns);
    return wrapMatrix(rows, columns, newCells(rows * columns));
  }

  /** The n×n identity. */
  static identity(n: number): Matrix {
    const matrix = Matrix.zeros(n);
    for (let i = 0; i < n; i++) matrix._cells[i * n + i] = 1;
    return matrix;
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<number>): Matrix {
    checkList(values, "the diagonal");
    return Matrix.fromFunction(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
  }

  /** Cells drawn uniformly from [min, max). */
  static random(rows: number, columns: number = rows, options: RandomOptions = {}): Matrix {
    const { seed, min = 0, max = 1 } = checkOptions(options, "random");
    checkFinite([checkNumber(min), checkNumber(max), max - min], "random");
    if (min > max) throw new ArgumentError(`expected min to be at most max, got ${min} and ${max}`);
    const next = randomSource(seed);
    return Matrix.fromFunction(rows, columns, () => min + (max - min) * next());
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): Matrix {
    const { rows, columns, cells } = openStored(stored, "float");
    return Matrix.fromFlat(rows, columns, cells.map(decodeFloat));
  }

  /** A plain object that keeps every cell, NaN, the infinities and −0 included. */
  toJSON(): MatrixJSON<"float", FloatJSON> {
    return {
      version: 1,
      type: "float",
      rows: this.rows,
      columns: this.columns,
      cells: Array.from(this._cells, encodeFloat),
    };
  }

  /** A copy of the cells, row after row. */
  toFloat64Array(): Float64Array {
    return this._cells.slice();
  }

  override transpose(): Matrix {
    return wrapMatrix(this.columns, this.rows, transposed(this.rows, this.columns, this._cells));
  }

  override toFlat(): number[] {
    const [cells, list] = [this._cells, new Array<number>(this._cells.length)];
    for (let k = 0; k < cells.length; k++) list[k] = cells[k];
    return list;
  }

  /** A + B. Here and in all arithmetic, a sparse side gives a dense result, and a complex one a complex result. */
  override add(other: Matrix | SparseMatrix): Matrix;
  override add(other: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override add(other: Matrix): Matrix;
  override add(other: Floats): Floats {
    return isComplexKind(other) ? complexOf(this).add(other) : this._pairwise(other, "add", addInto);
  }

  /** A − B. */
  override subtract(other: Matrix | SparseMatrix): Matrix;
  override subtract(other: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override subtract(other: Matrix): Matrix;
  override subtract(other: Floats): Floats {
    if (isComplexKind(other)) return complexOf(this).subtract(other);
    return this._pairwise(other, "subtract", subtractInto);
  }

  /** The product cell by cell. */
  override hadamard(other: Matrix | SparseMatrix): Matrix;
  override hadamard(other: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override hadamard(other: Matrix): Matrix;
  override hadamard(other: Floats): Floats {
    return isComplexKind(other) ? complexOf(this).hadamard(other) : super.hadamard(other);
  }

  /** The Kronecker product A ⊗ B. */
  override kronecker(other: Matrix | SparseMatrix): Matrix;
  override kronecker(other: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override kronecker(other: Matrix): Matrix;
  override kronecker(other: Floats): Floats {
    return isComplexKind(other) ? complexOf(this).kronecker(other) : super.kronecker(other);
  }

  /** A copy with `part` in place of the cells from row i and column j on. */
  override withBlock(i: number, j: number, part: Matrix | SparseMatrix): Matrix;
  override withBlock(i: number, j: number, part: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override withBlock(i: number, j: number, part: Matrix): Matrix;
  override withBlock(i: number, j: number, part: Floats): Floats {
    return isComplexKind(part) ? complexOf(this).withBlock(i, j, part) : super.withBlock(i, j, part);
  }

  /** The matrix product A·B. A list is taken as a column, and gives a list. */
  override multiply(other: Matrix | SparseMatrix): Matrix;
  override multiply(other: ArrayLike<number>): number[];
  override multiply(other: ComplexMatrix | ComplexSparseMatrix): ComplexMatrix;
  override multiply(other: ArrayLike<ComplexLike>): Complex[];
  /** A list of floats again, for use as a callback, where TypeScript looks at the last signature only. */
  override multiply(other: ArrayLike<number>): number[];
  override multiply(other: unknown): unknown {
    const isWider = isComplexKind(other) || holdsComplex(other);
    return isWider ? complexOf(this).multiply(other as ComplexMatrix) : super.multiply(other as Matrix);
  }

  /** Every cell times a number. */
  override scale(factor: number): Matrix;
  override scale(factor: Exclude<ComplexLike, number>): ComplexMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  override scale(factor: number): Matrix;
  override scale(factor: ComplexLike): Floats {
    if (isComplex(factor)) return complexOf(this).scale(factor);
    return wrapMatrix(
      this.rows,
      this.columns,
      scaleInto(uninitializedCells(this._cells.length), this._cells, checkNumber(factor)),
    );
  }

  protected get field(): Field<number> {
    return FLOATS;
  }

  protected get typeName(): string {
    return "Matrix";
  }

  protected get planes(): Float64Array[] {
    return [this._cells];
  }

  protected wrap(rows: number, columns: number, [cells]: readonly Float64Array[]): Matrix {
    return wrapMatrix(rows, columns, cells);
  }

  protected override broadcast(line: Matrix, byRow: boolean, adding: boolean): Matrix {
    const { rows, columns, _cells: cells } = this;
    return wrapMatrix(
      rows,
      columns,
      broadcastInto(uninitializedCells(cells.length), cells, columns, line._cells, byRow, adding),
    );
  }

  protected cell(index: number): number {
    return this._cells[index];
  }

  protected build(rows: number, columns: number, cellAt: (i: number, j: number) => number): Matrix {
    return Matrix.fromFunction(rows, columns, cellAt);
  }

  protected productWith(other: Matrix): Matrix {
    return wrapMatrix(
      this.rows,
      other.columns,
      product(this.rows, this.columns, other.columns, this._cells, other._cells),
    );
  }

  protected override operand(other: unknown, operation: string): Matrix {
    return super.operand(isSparse(other) ? denseOf(other) : other, operation);
  }

  protected solving(): unknown {
    return new DenseSolving(this.rows, [this._cells]);
  }

  private _pairwise(given: unknown, operation: string, kernel: typeof addInto): Matrix {
    const other = this.operand(given, operation);
    checkSameShape(this, other, operation);
    return wrapMatrix(
      this.rows,
      this.columns,
      kernel(uninitializedCells(this._cells.length), this._cells, other._cells),
    );
  }
}

/** A matrix over the given storage, without a copy. The caller must not change it. */
export let wrapPlanes: (rows: number, columns: number, planes: Planes) => ComplexMatrix;
/** The storage of a matrix, without a copy. The caller must not change it. */
export let planesOf: (matrix: ComplexMatrix) => Planes;

export function denseOf(sparse: SparseBase): Matrix | ComplexMatrix {
  return sparse.toDense() as Matrix | ComplexMatrix;
}

export function isComplexKind(value: unknown): value is ComplexMatrix | ComplexSparseMatrix {
  return value instanceof ComplexMatrix || isComplexSparse(value);
}

/** A float matrix as a complex one, which shares its cells. */
export function complexOf(real: Matrix): ComplexMatrix {
  return ComplexMatrix.fromParts(real, Matrix.zeros(real.rows, real.columns));
}

/**
 * An immutable matrix of complex float64 cells.
 * @throws ShapeError for a size that is not a whole number of 0 or more, for rows of different lengths, or for sizes
 * that do not fit an operation.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws LimitError if a result would be past one of the `LIMITS`.
 */
export class ComplexMatrix extends DenseMatrix<Complex, ComplexLike, ComplexMatrix, Matrix | AnySparseMatrix> {
  private readonly _planes: Planes;

  static {
    wrapPlanes = (rows, columns, planes) => new ComplexMatrix(OWNED, rows, columns, planes);
    planesOf = (matrix) => matrix._planes;
  }

  private constructor(key: symbol, rows: number, columns: number, planes: Planes) {
    super(key, rows, columns);
    this._planes = planes;
  }

  /** From a list of rows of numbers and `{ re, im }`, or from a float or rational matrix. */
  static from(rows: Rows<ComplexLike | Rational>): ComplexMatrix {
    const source = readRows(rows as Rows<ComplexLike>);
    return ComplexMatrix.fromFunction(source.rows, source.columns, source.at);
  }

  /** From the cells row after row. */
  static fromFlat(rows: number, columns: number, values: ArrayLike<ComplexLike>): ComplexMatrix {
    checkFlat(rows, columns, values);
    return ComplexMatrix.fromFunction(rows, columns, (i, j) => values[i * columns + j]);
  }

  /** With `f(i, j)` in each cell. */
  static fromFunction(rows: number, columns: number, f: (i: number, j: number) => ComplexLike): ComplexMatrix {
    checkFunction(f);
    checkDenseSize(rows, columns);
    const planes = { re: newCells(rows * columns), im: newCells(rows * columns) };
    for (let index = 0; index < rows * columns; index++) {
      const { re, im } = COMPLEXES.from(f(Math.floor(index / columns), index % columns));
      planes.re[index] = re;
      planes.im[index] = im;
    }
    return wrapPlanes(rows, columns, planes);
  }

  /** `real` + `imaginary`·i. */
  static fromParts(real: Matrix, imaginary: Matrix): ComplexMatrix {
    for (const part of [real, imaginary]) {
      if (!(part instanceof Matrix)) throw new ArgumentError(`fromParts needs a Matrix, got ${describe(part)}`);
    }
    checkSameShape(real, imaginary, "fromParts");
    return wrapPlanes(real.rows, real.columns, { re: cellsOf(real), im: cellsOf(imaginary) });
  }

  /** All zeros; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): ComplexMatrix {
    return ComplexMatrix.fromParts(Matrix.zeros(rows, columns), Matrix.zeros(rows, columns));
  }

  /** The n×n identity. */
  static identity(n: number): ComplexMatrix {
    return ComplexMatrix.fromParts(Matrix.identity(n), Matrix.zeros(n));
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<ComplexLike>): ComplexMatrix {
    checkList(values, "the diagonal");
    return ComplexMatrix.fromFunction(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): ComplexMatrix {
    const { rows, columns, cells } = openStored(stored, "complex");
    const parts = cells.map((cell) => decodeTuple(cell, 2).map(decodeFloat));
    return ComplexMatrix.fromFlat(
      rows,
      columns,
      parts.map(([re, im]) => new Complex(re, im)),
    );
  }

  /** A plain object with each cell as `[re, im]`. */
  toJSON(): MatrixJSON<"complex", [FloatJSON, FloatJSON]> {
    const cells = this.toFlat().map(({ re, im }): [FloatJSON, FloatJSON] => [encodeFloat(re), encodeFloat(im)]);
    return { version: 1, type: "complex", rows: this.rows, columns: this.columns, cells };
  }

  /** The real parts. */
  real(): Matrix {
    return wrapMatrix(this.rows, this.columns, this._planes.re);
  }

  /** The imaginary parts. */
  imaginary(): Matrix {
    return wrapMatrix(this.rows, this.columns, this._planes.im);
  }

  /** Every cell conjugated. */
  conjugate(): ComplexMatrix {
    return ComplexMatrix.fromParts(this.real(), this.imaginary().negate());
  }

  /** Aᴴ. */
  conjugateTranspose(): ComplexMatrix {
    return this.conjugate().transpose();
  }

  override transpose(): ComplexMatrix {
    return ComplexMatrix.fromParts(this.real().transpose(), this.imaginary().transpose());
  }

  protected get field(): Field<Complex, ComplexLike> {
    return COMPLEXES;
  }

  protected get typeName(): string {
    return "ComplexMatrix";
  }

  protected get planes(): Float64Array[] {
    return [this._planes.re, this._planes.im];
  }

  protected wrap(rows: number, columns: number, [re, im]: readonly Float64Array[]): ComplexMatrix {
    return wrapPlanes(rows, columns, { re, im });
  }

  protected cell(index: number): Complex {
    return new Complex(this._planes.re[index], this._planes.im[index]);
  }

  protected build(rows: number, columns: number, cellAt: (i: number, j: number) => ComplexLike): ComplexMatrix {
    return ComplexMatrix.fromFunction(rows, columns, cellAt);
  }

  protected productWith(other: ComplexMatrix): ComplexMatrix {
    return wrapPlanes(
      this.rows,
      other.columns,
      complexProduct(this.rows, this.columns, other.columns, this._planes, other._planes),
    );
  }

  protected override operand(other: unknown, operation: string): ComplexMatrix {
    const dense = isSparse(other) ? denseOf(other) : other;
    return dense instanceof Matrix ? complexOf(dense) : super.operand(dense, operation);
  }

  protected solving(): unknown {
    return new DenseSolving(this.rows, this.planes);
  }
}

/** A list as one column, which is complex if any of its cells is. */
export function floatColumn(list: ArrayLike<unknown>): Matrix | ComplexMatrix {
  return (holdsComplex(list) ? ComplexMatrix : Matrix).fromFlat(list.length, 1, list as ArrayLike<number>);
}
