import { isForeign } from "../brand";
import {
  type Shape,
  checkDenseSize,
  checkFunction,
  checkIndex,
  checkList,
  checkProductShape,
  checkSameShape,
  checkSquare,
  describe,
  isList,
} from "../checks";
import { ArgumentError, ShapeError } from "../errors";
import { LIMITS } from "../limits";
import { powerBySquaring } from "../routines/product/product";
import type { Field } from "../scalar/field";
import { type Piece, type Plane, assemblePlanes } from "../storage/blocks";
import { indices } from "../storage/cells";
import { type Tolerance, allowedDifference, refuseScalar, selection } from "./arguments";
import { NOT_CLONED } from "./cloning";
import { type IndexRange, checkLine, checkPlacement, readDiagonal, readRange, readShape } from "./ranges";
import { Solvable, solvingOf } from "./solvable";
import { type SparseBase, isSparse } from "./sparse-base";
import { type PrintOptions, tabulate } from "./tabulate";

/** Rows of cells: nested lists, or a matrix. */
export type Rows<Input> = Iterable<ArrayLike<Input>>;

/** What generic code needs to compute with one kind of matrix. */
export interface Kind<M> {
  readonly field: Field<unknown>;
  /** Whether nothing is rounded. */
  readonly exact: boolean;
  readonly build: (rows: number, columns: number, cellAt: (i: number, j: number) => unknown) => M;
}

// A matrix brings the code for its kind with it, so a bundle that makes only floats holds no exact code.
export let ownKind: <M extends Shape>(matrix: M) => Kind<M>;
/** The storage of a matrix, without a copy. */
export let storedPlanes: (matrix: Shape) => readonly Plane[];
/** A matrix of the same kind as `like` over the given storage, without a copy. */
export let wrapLike: <M extends Shape>(like: M, rows: number, columns: number, planes: readonly Plane[]) => M;
/** All of a matrix, as a piece that goes to the row-major position `to`. */
export let wholePiece: (matrix: Shape, to: number) => Piece;
/** A matrix of the same kind as `like`, which the pieces cover. */
export let fromPieces: <M extends Shape>(like: M, rows: number, columns: number, pieces: readonly Piece[]) => M;

/** Only code that holds this key can wrap storage in a matrix. */
export const OWNED = /* @__PURE__ */ Symbol("owned storage");

/** Fractions mix with nothing unasked, and a comparison needs one kind. */
function conversionAdvice(other: unknown): string {
  return other instanceof DenseMatrix
    ? ": convert one of them with toFloat, RationalMatrix.from or ComplexMatrix.from"
    : "";
}

/** A·S = (Sᵀ·Aᵀ)ᵀ, which the sparse matrix computes. */
function timesSparse<M extends Shape & { transpose(): M }>(a: M, other: SparseBase): M {
  checkProductShape(a, other);
  const sparse = other as unknown as { transpose(): { multiply(dense: M): M } };
  return sparse.transpose().multiply(a.transpose()).transpose();
}

/** The shape of nested rows, checked, with a reader for their cells. */
export function readRows<Input>(source: Rows<Input>): Shape & { at: (i: number, j: number) => Input } {
  if (source instanceof DenseMatrix)
    return { rows: source.rows, columns: source.columns, at: (i, j) => source.get(i, j) as Input };
  if (typeof source !== "object" || isForeign(source) || !(Symbol.iterator in Object(source))) {
    throw new ArgumentError(`expected a list of rows, got ${describe(source)}`);
  }
  if (isSparse(source)) {
    checkDenseSize(source.rows, source.columns);
    return { rows: source.rows, columns: source.columns, at: (i, j) => source.get(i, j) as Input };
  }
  const list: ArrayLike<Input>[] = [];
  for (const row of source) {
    const i = list.push(row) - 1;
    checkList(row, `row ${i}`);
    if (i * row.length > LIMITS.denseCells) checkDenseSize(i, row.length);
    if (row.length !== list[0].length)
      throw new ShapeError(`expected ${list[0].length} cells in row ${i}, as in row 0, got ${row.length}`);
  }
  return { rows: list.length, columns: list.length > 0 ? list[0].length : 0, at: (i, j) => list[i][j] };
}

/**
 * What `Matrix`, `RationalMatrix` and `ComplexMatrix` share. All are immutable and count from zero. Their own pages
 * list the methods.
 * @typeParam Cell What they hold.
 * @typeParam Input What they accept for a cell.
 * @typeParam Narrower The other kinds that their arithmetic takes.
 */
export abstract class DenseMatrix<
  Cell extends Input,
  Input,
  Self extends DenseMatrix<Cell, Input, Self, Narrower>,
  Narrower = never,
> extends Solvable {
  private readonly _rows: number;
  private readonly _columns: number;
  protected readonly _clone: symbol = NOT_CLONED;

  static {
    interface Any extends DenseMatrix<unknown, unknown, Any> {
      readonly rows: number;
    }
    const dense = (matrix: unknown): Any => matrix as Any;
    ownKind = (matrix) => {
      const own = dense(matrix);
      return { field: own.field, exact: own.typeName === "RationalMatrix", build: own.build.bind(own) as never };
    };
    storedPlanes = (matrix) => dense(matrix).planes;
    wrapLike = (like, rows, columns, planes) => dense(like).wrap(rows, columns, planes) as never;
    wholePiece = (matrix, to) => {
      const { rows, columns, planes } = dense(matrix);
      return { planes, rows, columns, from: 0, stride: columns, to };
    };
    fromPieces = (like, rows, columns, pieces) => {
      checkDenseSize(rows, columns);
      return dense(like).wrap(rows, columns, assemblePlanes(rows, columns, pieces)) as never;
    };
  }

  protected constructor(key: symbol, rows: number, columns: number) {
    super();
    if (key !== OWNED) throw new ArgumentError("a matrix is made by its static methods, such as from(rows)");
    this._rows = rows;
    this._columns = columns;
  }

  protected abstract get field(): Field<Cell, Input>;
  /** The storage, without a copy. */
  protected abstract get planes(): readonly Plane[];
  protected abstract wrap(rows: number, columns: number, planes: readonly Plane[]): Self;
  /** The cell at a row-major position. */
  protected abstract cell(index: number): Cell;
  protected abstract build(rows: number, columns: number, cellAt: (i: number, j: number) => Input): Self;
  protected abstract productWith(other: Self): Self;

  /** The number of rows. */
  get rows(): number {
    return this._rows;
  }

  /** The number of columns. */
  get columns(): number {
    return this._columns;
  }

  /** The cell in row i and column j. */
  get(i: number, j: number): Cell {
    checkIndex(i, this._rows, "row");
    checkIndex(j, this._columns, "column");
    return this._at(i, j);
  }

  /** A copy of row i. */
  row(i: number): Cell[] {
    checkIndex(i, this._rows, "row");
    return indices(this._columns).map((j) => this._at(i, j));
  }

  /** A copy of column j. */
  column(j: number): Cell[] {
    checkIndex(j, this._columns, "column");
    return indices(this._rows).map((i) => this._at(i, j));
  }

  /** A copy of the main diagonal, or of the one `offset` above it. */
  diagonal(offset = 0): Cell[] {
    const [top, left, length] = readDiagonal(this, offset);
    return indices(length).map((k) => this._at(top + k, left + k));
  }

  /** A copy of the cells, as a list of rows. */
  toArray(): Cell[][] {
    return [...this];
  }

  /** A copy of the cells, row after row in one list. */
  toFlat(): Cell[] {
    return indices(this._rows * this._columns).map((index) => this.cell(index));
  }

  /** Yields a copy of each row. */
  *[Symbol.iterator](): IterableIterator<Cell[]> {
    for (let i = 0; i < this._rows; i++) yield this.row(i);
  }

  /**
   * The given rows and columns, in that order, repeats allowed. `undefined` takes them all.
   * @param rows All rows if it is left out.
   * @param columns All columns if it is left out.
   */
  select(rows?: ArrayLike<number>, columns?: ArrayLike<number>): Self {
    const down = selection(rows, this._rows, "row");
    const across = selection(columns, this._columns, "column");
    return this.build(down.length, across.length, (i, j) => this._at(down[i], across[j]));
  }

  /**
   * The rows and columns in two ranges, such as `[1, 3]` or `[-2]`, as `Array.slice` takes them. `undefined` takes them all.
   * @param rows All rows if it is left out.
   * @param columns All columns if it is left out.
   */
  slice(rows?: IndexRange, columns?: IndexRange): Self {
    const [[top, m], [left, n]] = [readRange(this._rows, rows), readRange(this._columns, columns)];
    return fromPieces(this as unknown as Self, m, n, [
      { ...wholePiece(this, 0), rows: m, columns: n, from: top * this._columns + left },
    ]);
  }

  /** The same cells, row after row, in another shape. One size may be −1, for whatever fits. */
  reshape(rows: number, columns: number): Self {
    const [m, n] = readShape(this, rows, columns);
    return fromPieces(this as unknown as Self, m, n, [{ ...wholePiece(this, 0), rows: m, columns: n, stride: n }]);
  }

  /** A copy with `part` in place of the cells from row i and column j on. */
  withBlock(i: number, j: number, part: Self | Narrower): Self {
    const block = this.operand(part, "withBlock");
    checkPlacement(this, i, j, block);
    return fromPieces(this as unknown as Self, this._rows, this._columns, [
      wholePiece(this, 0),
      wholePiece(block, i * this._columns + j),
    ]);
  }

  /** The list added to every row. */
  addToRows(list: ArrayLike<Input>): Self {
    return this._along(list, "columns", true);
  }

  /** The list added to every column. */
  addToColumns(list: ArrayLike<Input>): Self {
    return this._along(list, "rows", true);
  }

  /** Row i times `factors[i]`. */
  scaleRows(factors: ArrayLike<Input>): Self {
    return this._along(factors, "rows", false);
  }

  /** Column j times `factors[j]`. */
  scaleColumns(factors: ArrayLike<Input>): Self {
    return this._along(factors, "columns", false);
  }

  /** A copy with one cell replaced. */
  with(row: number, column: number, value: Input): Self {
    this.get(row, column);
    return this.map((cell, i, j) => (i === row && j === column ? value : cell));
  }

  /** The matrix of `f(cell, i, j)`. */
  map(f: (cell: Cell, i: number, j: number) => Input): Self {
    checkFunction(f);
    return this.build(this._rows, this._columns, (i, j) => f(this._at(i, j), i, j));
  }

  /** Aᵀ, without conjugation. */
  transpose(): Self {
    return this.build(this._columns, this._rows, (i, j) => this._at(j, i));
  }

  /** A + B. */
  add(other: Self | Narrower): Self {
    return this._zip(other, "add", this.field.add);
  }

  /** A − B. */
  subtract(other: Self | Narrower): Self {
    return this._zip(other, "subtract", this.field.subtract);
  }

  /** The product cell by cell. */
  hadamard(other: Self | Narrower): Self {
    return this._zip(other, "hadamard", this.field.multiply);
  }

  /** Every cell times a number. */
  scale(factor: Input): Self {
    const value = this.field.from(factor);
    return this.map((cell) => this.field.multiply(cell, value));
  }

  /** −A. */
  negate(): Self {
    return this.map((cell) => this.field.subtract(this.field.zero, cell));
  }

  /** The matrix product A·B. A list is taken as a column, and gives a list. */
  multiply(other: Self | Narrower): Self;
  multiply(other: ArrayLike<Input>): Cell[];
  multiply(other: Self | Narrower | ArrayLike<Input>): Self | Cell[] {
    if (!(other instanceof DenseMatrix) && isList(other)) {
      return this.multiply(this.build(other.length, 1, (i) => other[i])).toFlat();
    }
    if (!(other instanceof DenseMatrix)) {
      refuseScalar(other);
      if (isSparse(other) && this.typeName !== "RationalMatrix") return timesSparse(this as unknown as Self, other);
    }
    const right = this.operand(other, "multiply");
    checkProductShape(this, right);
    checkDenseSize(this._rows, right._columns);
    return this.productWith(right);
  }

  /** The Kronecker product A ⊗ B. */
  kronecker(right: Self | Narrower): Self {
    const other = this.operand(right, "kronecker");
    const { rows, columns } = other;
    return this.build(this._rows * rows, this._columns * columns, (i, j) =>
      this.field.multiply(this._at(Math.floor(i / rows), Math.floor(j / columns)), other._at(i % rows, j % columns)),
    );
  }

  /**
   * Aⁿ for a whole n, by repeated squaring.
   * @throws SingularMatrixError for a negative power of a singular matrix.
   * @throws ShapeError if the matrix is not square.
   */
  power(exponent: number): Self {
    checkSquare(this, "power");
    if (!Number.isSafeInteger(exponent))
      throw new ArgumentError(`expected a whole exponent, got ${describe(exponent)}`);
    if (exponent === 0) return this.map((_, i, j) => (i === j ? this.field.one : this.field.zero));
    const base =
      exponent < 0 ? this.wrap(this._rows, this._rows, solvingOf(this).inverse()) : (this as unknown as Self);
    return base.raised(Math.abs(exponent));
  }

  /** Whether the sizes and all cells are equal. Among floats, NaN equals nothing, and −0 equals 0. */
  equals(other: Self): boolean {
    this.checkKind(other, "equals");
    return this._agrees(other, this.field.equals);
  }

  /** Whether the sizes are equal and all cells are within the tolerance, which is an object such as `{ absolute: 0.01 }`. */
  isClose(other: Self, tolerance: Tolerance = {}): boolean {
    this.checkKind(other, "isClose");
    const { equals, magnitude, subtract } = this.field;
    const sizes = [...this.toFlat(), ...other.toFlat()].map(magnitude).filter(Number.isFinite);
    const allowed = allowedDifference(
      sizes.reduce((a, b) => Math.max(a, b), 0),
      tolerance,
    );
    return this._agrees(other, (a, b) => equals(a, b) || magnitude(subtract(a, b)) <= allowed);
  }

  /** The kind, the size and the cells in aligned columns, rounded if `digits` is given. A large matrix is shortened. */
  toString(options?: PrintOptions): string {
    return tabulate(this.typeName, this, options);
  }

  /** For an exponent of 1 or more. */
  protected raised(exponent: number): Self {
    return powerBySquaring(this as unknown as Self, exponent, (a, b) => a.productWith(b));
  }

  /** Each cell plus, or times, the cell of `line` for its row or for its column. */
  protected broadcast(line: Self, byRow: boolean, adding: boolean): Self {
    const combine = adding ? this.field.add : this.field.multiply;
    return this.map((cell, i, j) => combine(cell, line.cell(byRow ? i : j)));
  }

  /** The other side of an operation, as a matrix of this kind. */
  protected operand(other: unknown, operation: string): Self {
    this.checkKind(other, operation);
    return other;
  }

  protected checkKind(other: unknown, operation: string): asserts other is Self {
    if (!(other instanceof DenseMatrix) || other.constructor !== this.constructor) {
      throw new ArgumentError(
        `${operation} needs another ${this.typeName}, got ${describe(other)}${conversionAdvice(other)}`,
      );
    }
  }

  private _at(i: number, j: number): Cell {
    return this.cell(i * this._columns + j);
  }

  private _along(list: ArrayLike<Input>, each: "rows" | "columns", adding: boolean): Self {
    checkLine(this, list, each);
    return this.broadcast(
      this.build(1, list.length, (_, k) => list[k]),
      each === "rows",
      adding,
    );
  }

  private _zip(given: unknown, operation: string, combine: (a: Cell, b: Cell) => Cell): Self {
    const other = this.operand(given, operation);
    checkSameShape(this, other, operation);
    return this.map((cell, i, j) => combine(cell, other._at(i, j)));
  }

  private _agrees(other: Self, agree: (a: Cell, b: Cell) => boolean): boolean {
    if (this._rows !== other._rows || this._columns !== other._columns) return false;
    for (let index = 0; index < this._rows * this._columns; index++)
      if (!agree(this.cell(index), other.cell(index))) return false;
    return true;
  }
}
