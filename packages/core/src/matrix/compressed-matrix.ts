// What the real and the complex sparse matrix share. Each operation works on the parts, of which there are one or two.
import { checkFunction, checkIndex, checkProductShape, checkSameShape, checkSquare, describe, isList } from "../checks";
import { ArgumentError } from "../errors";
import { multiplyVector } from "../kernels/iterative/matrix-vector";
import { maxAbs } from "../kernels/reductions";
import {
  identityCompressed,
  reshapeCompressed,
  selectCompressed,
  sliceCompressed,
  spliceCompressed,
} from "../routines/compressed/blocks";
import { complexProductOf, multiplyParts, pairParts, widened } from "../routines/compressed/complex";
import {
  differenceCompressed,
  hadamardCompressed,
  kroneckerCompressed,
  mapCompressed,
  sumCompressed,
  transposeWithZeros,
} from "../routines/compressed/elementwise";
import { multiplyCompressed } from "../routines/compressed/product";
import { powerBySquaring } from "../routines/product/product";
import { sparseSolving } from "../routines/sparse/factorization";
import type { Complex, ComplexLike } from "../scalar/complex";
import { type Compressed, entryAt, forEachEntry } from "../storage/compressed";
import { forEachExplicitZero, joinWithZeros } from "../storage/explicit-zeros";
import { type FloatCompressed, joinParts, magnitudesOf } from "../storage/float-compressed";
import { type Tolerance, allowedDifference, refuseScalar, selection } from "./arguments";
import { OWNED } from "./dense";
import { floatPlanes, wrapFloats } from "./kinds";
import { ComplexMatrix, Matrix, cellsOf, floatColumn } from "./matrix";
import { type IndexRange, checkLine, checkPlacement, readDiagonal, readRange, readShape } from "./ranges";
import { SparseBase, engineOf, isSparse, partsOf, storageOf } from "./sparse-base";
import { cellOfParts, compressCells, compressedParts, partsOfScalar } from "./sparse-cells";
import type { ComplexSparseMatrix, SparseMatrix } from "./sparse-matrix";
import { type PrintOptions, tabulate } from "./tabulate";

type Dense = Matrix | ComplexMatrix;
/** `Real` for a matrix of real cells, and otherwise `Wide`. */
type ByCell<Cell, Real, Wide> = Cell extends number ? Real : Wide;

/** The two parts of each complex matrix on one pattern, once that has been needed. */
const JOINED = /* @__PURE__ */ new WeakMap<readonly Compressed[], FloatCompressed>();

function isDense(value: unknown): value is Dense {
  return value instanceof Matrix || value instanceof ComplexMatrix;
}

function operandParts(other: unknown, operation: string): readonly Compressed[] {
  if (!isSparse(other)) throw new ArgumentError(`${operation} needs another SparseMatrix, got ${describe(other)}`);
  return partsOf(other);
}

function timesReal(a: Compressed, b: Matrix): Matrix {
  const result = Matrix.zeros(b.columns, a.rows);
  const [source, target] = [cellsOf(b.transpose()), cellsOf(result)];
  for (let j = 0; j < b.columns; j++) multiplyVector(a, source.subarray(j * b.rows), target.subarray(j * a.rows));
  return result.transpose();
}

function timesDense(a: readonly Compressed[], b: Dense): Dense {
  const right = b instanceof Matrix ? [b] : [b.real(), b.imaginary()];
  const parts = complexProductOf(a, right, timesReal, (x, sign, y) => (sign > 0 ? x.add(y) : x.subtract(y)));
  return parts.length === 1 ? parts[0] : ComplexMatrix.fromParts(parts[0], parts[1]);
}

/** An immutable matrix that stores only the cells that are not zero. It holds `Cell`s, and accepts `Input`s for them. */
export abstract class CompressedMatrix<Cell extends Input, Input extends ComplexLike, Self> extends SparseBase {
  protected constructor(key: symbol, parts: unknown) {
    if (key !== OWNED) throw new ArgumentError("a sparse matrix is made by its static methods, such as fromTriplets");
    super(parts);
  }

  private get _parts(): readonly Compressed[] {
    return partsOf(this);
  }

  private get _storage(): FloatCompressed {
    const parts = this._parts;
    if (parts.length === 1) return parts[0];
    let joined = JOINED.get(parts);
    if (!joined) JOINED.set(parts, (joined = joinWithZeros(parts)));
    return joined;
  }

  /** The number of rows. */
  get rows(): number {
    return this._parts[0].rows;
  }

  /** The number of columns. */
  get columns(): number {
    return this._parts[0].columns;
  }

  /** The number of cells that are not zero. */
  get nonzeros(): number {
    return this._storage.values.length;
  }

  /** The cell in row i and column j. */
  get(i: number, j: number): Cell {
    checkIndex(i, this.rows, "row");
    checkIndex(j, this.columns, "column");
    return this._at(i, j);
  }

  /** Row i, with its zeros. */
  row(i: number): Cell[] {
    checkIndex(i, this.rows, "row");
    return Array.from({ length: this.columns }, (_, j) => this._at(i, j));
  }

  /** Column j, with its zeros. */
  column(j: number): Cell[] {
    checkIndex(j, this.columns, "column");
    return Array.from({ length: this.rows }, (_, i) => this._at(i, j));
  }

  /** The main diagonal, or the one `offset` above it, with its zeros. */
  diagonal(offset = 0): Cell[] {
    const [top, left, length] = readDiagonal(this, offset);
    return Array.from({ length }, (_, k) => this._at(top + k, left + k));
  }

  /** Yields `[i, j, value]` for each cell that is not zero, row by row. */
  *entries(): IterableIterator<[number, number, Cell]> {
    const { rows, starts, indices, values, imaginary } = this._storage;
    for (let i = 0; i < rows; i++)
      for (let k = starts[i]; k < starts[i + 1]; k++)
        yield [i, indices[k], cellOfParts(values[k], imaginary?.[k]) as Cell];
  }

  /** Yields each row, with its zeros. */
  *[Symbol.iterator](): IterableIterator<Cell[]> {
    for (let i = 0; i < this.rows; i++) yield this.row(i);
  }

  /** The same cells as a dense matrix. */
  toDense(): ByCell<Cell, Matrix, ComplexMatrix> {
    const { rows, columns } = this;
    const planes = this._parts.map((part) => {
      const cells = cellsOf(Matrix.zeros(rows, columns));
      forEachEntry(part, (i, j, value) => (cells[i * columns + j] = value));
      return cells;
    });
    return wrapFloats(rows, columns, planes) as never;
  }

  /** All cells, as a list of rows. */
  toArray(): Cell[][] {
    return this.toDense().toArray() as Cell[][];
  }

  /**
   * The given rows and columns, in that order, repeats allowed. `undefined` takes them all.
   * @param rows All rows if it is left out.
   * @param columns All columns if it is left out.
   */
  select(rows?: ArrayLike<number>, columns?: ArrayLike<number>): Self {
    const down = rows === undefined ? undefined : selection(rows, this.rows, "row");
    const across = columns === undefined ? undefined : selection(columns, this.columns, "column");
    return this._eachPart((part) => selectCompressed(part, down, across));
  }

  /**
   * The rows and columns in two ranges, as `Array.slice` takes them. `undefined` takes them all.
   * @param rows All rows if it is left out.
   * @param columns All columns if it is left out.
   */
  slice(rows?: IndexRange, columns?: IndexRange): Self {
    return this._eachPart((part) =>
      sliceCompressed(part, readRange(this.rows, rows), readRange(this.columns, columns)),
    );
  }

  /** The same cells, row after row, in another shape. One size may be −1, for whatever fits. */
  reshape(rows: number, columns: number): Self {
    return this._eachPart((part) => reshapeCompressed(part, ...readShape(this, rows, columns)));
  }

  /** A copy with `block`, zeros included, in place of the cells from row i and column j on. */
  withBlock(i: number, j: number, block: SparseMatrix | Matrix): Self;
  withBlock(i: number, j: number, block: ComplexSparseMatrix | ComplexMatrix): ComplexSparseMatrix;
  /** The first form again, for use as a callback, where TypeScript looks at the last signature only. */
  withBlock(i: number, j: number, block: SparseMatrix | Matrix): Self;
  withBlock(i: number, j: number, block: unknown): unknown {
    const parts = isDense(block) ? compressedParts(block) : operandParts(block, "withBlock");
    checkPlacement(this, i, j, parts[0]);
    return this._wrap(pairParts(this._parts, parts, (whole, part) => spliceCompressed(whole, i, j, part)));
  }

  /** The stored cells of row i times `factors[i]`. */
  scaleRows(factors: ArrayLike<Input>): Self {
    return this._scaleLines(factors, "rows");
  }

  /** The stored cells of column j times `factors[j]`. */
  scaleColumns(factors: ArrayLike<Input>): Self {
    return this._scaleLines(factors, "columns");
  }

  /** A copy with one cell replaced. */
  with(row: number, column: number, value: Input): Self {
    checkIndex(row, this.rows, "row");
    checkIndex(column, this.columns, "column");
    const cell = compressCells(1, 1, this._parts.length, (push) => {
      push(0, 0, value);
    });
    return this._eachPart((part, k) => spliceCompressed(part, row, column, cell[k]));
  }

  /** Replaces each stored cell by `f(cell, i, j)`. Zeros stay zero. */
  map(f: (cell: Cell, i: number, j: number) => Input): Self {
    checkFunction(f);
    const storage = this._storage;
    const { rows, columns, starts, indices, values, imaginary } = storage;
    const parts = compressCells(rows, columns, this._parts.length, (push) => {
      for (let i = 0; i < rows; i++)
        for (let k = starts[i]; k < starts[i + 1]; k++)
          push(i, indices[k], f(cellOfParts(values[k], imaginary?.[k]) as Cell, i, indices[k]));
      forEachExplicitZero(storage, push);
    });
    return this._wrap(parts);
  }

  /** Aᵀ. */
  transpose(): Self {
    return this._eachPart(transposeWithZeros);
  }

  /** A + B. Here and in all arithmetic, the result is dense if a side is dense, and complex if a side is complex. */
  add(other: SparseMatrix): Self;
  add(other: ComplexSparseMatrix): ComplexSparseMatrix;
  add<M extends Dense>(other: M): ByCell<Cell, M, ComplexMatrix>;
  /** With its own kind again, for use as a callback, where TypeScript looks at the last signature only. */
  add(other: Self): Self;
  add(other: unknown): unknown {
    if (isDense(other)) return this.toDense().add(other as Matrix);
    return this._wrap(pairParts(this._parts, this._beside(other, "add"), (a, b) => sumCompressed(a, 1, b)));
  }

  /** A − B. */
  subtract(other: SparseMatrix): Self;
  subtract(other: ComplexSparseMatrix): ComplexSparseMatrix;
  subtract<M extends Dense>(other: M): ByCell<Cell, M, ComplexMatrix>;
  /** With its own kind again, for use as a callback, where TypeScript looks at the last signature only. */
  subtract(other: Self): Self;
  subtract(other: unknown): unknown {
    if (isDense(other)) return this.toDense().subtract(other as Matrix);
    return this._wrap(pairParts(this._parts, this._beside(other, "subtract"), (a, b) => sumCompressed(a, -1, b)));
  }

  /** Every stored cell times a number. */
  scale(factor: number): Self;
  scale(factor: ComplexLike): ComplexSparseMatrix;
  /** With its own kind again, for use as a callback, where TypeScript looks at the last signature only. */
  scale(factor: Input): Self;
  scale(factor: ComplexLike): unknown {
    const times = (part: Compressed, by: number): Compressed => mapCompressed(part, (cell) => cell * by);
    return this._wrap(multiplyParts(this._parts, partsOfScalar(factor), times));
  }

  /** −A. */
  negate(): Self {
    return this.scale(-1);
  }

  /** The product cell by cell. */
  hadamard(other: SparseMatrix): Self;
  hadamard(other: ComplexSparseMatrix): ComplexSparseMatrix;
  hadamard<M extends Dense>(other: M): ByCell<Cell, M, ComplexMatrix>;
  /** With its own kind again, for use as a callback, where TypeScript looks at the last signature only. */
  hadamard(other: Self): Self;
  hadamard(other: unknown): unknown {
    if (isDense(other)) return this.toDense().hadamard(other as Matrix);
    return this._wrap(multiplyParts(this._parts, this._beside(other, "hadamard"), hadamardCompressed));
  }

  /** The matrix product, of the same form as the right side. */
  multiply(other: SparseMatrix): Self;
  multiply(other: ComplexSparseMatrix): ComplexSparseMatrix;
  multiply(other: Matrix): ByCell<Cell, Matrix, ComplexMatrix>;
  multiply(other: ArrayLike<number>): Cell[];
  multiply(other: ComplexMatrix): ComplexMatrix;
  multiply(other: ArrayLike<ComplexLike>): Complex[];
  /** A list again, for use as a callback, where TypeScript looks at the last signature only. */
  multiply(other: ArrayLike<Input>): Cell[];
  multiply(other: unknown): unknown {
    if (isList(other)) return this.multiply(floatColumn(other) as Matrix).toFlat();
    refuseScalar(other);
    if (!isDense(other)) {
      const parts = operandParts(other, "multiply");
      checkProductShape(this, parts[0]);
      return this._wrap(multiplyParts(this._parts, parts, multiplyCompressed));
    }
    checkProductShape(this, other);
    return timesDense(this._parts, other);
  }

  /** The Kronecker product A ⊗ B. */
  kronecker(other: SparseMatrix): Self;
  kronecker(other: ComplexSparseMatrix): ComplexSparseMatrix;
  kronecker<M extends Dense>(other: M): ByCell<Cell, M, ComplexMatrix>;
  /** With its own kind again, for use as a callback, where TypeScript looks at the last signature only. */
  kronecker(other: Self): Self;
  kronecker(other: unknown): unknown {
    if (isDense(other)) return this.toDense().kronecker(other as Matrix);
    return this._wrap(multiplyParts(this._parts, operandParts(other, "kronecker"), kroneckerCompressed));
  }

  /** Aⁿ for a whole n of 0 or more. */
  power(exponent: number): Self {
    checkSquare(this, "power");
    if (!Number.isSafeInteger(exponent) || exponent < 0) {
      throw new ArgumentError(`expected a whole exponent of 0 or more for a sparse matrix, got ${describe(exponent)}`);
    }
    return this._wrap(
      exponent === 0
        ? widened([identityCompressed(this.rows)], this._parts.length)
        : powerBySquaring(this._parts, exponent, (a, b) => multiplyParts(a, b, multiplyCompressed)),
    );
  }

  /** Whether the sizes and all cells are equal. */
  equals(other: Self): boolean {
    return this.isClose(other, { relative: 0 });
  }

  /** Whether the sizes are equal and all cells are within the tolerance, which is an object such as `{ absolute: 0.01 }`. */
  isClose(other: Self, tolerance: Tolerance = {}): boolean {
    if (!isSparse(other) || partsOf(other).length !== this._parts.length)
      throw new ArgumentError(`a comparison needs another ${this.typeName}, got ${describe(other)}`);
    if (this.rows !== other.rows || this.columns !== other.columns) return false;
    const sizes = [this, other].map((side) => maxAbs(magnitudesOf(storageOf(side)).values.filter(Number.isFinite)));
    const difference = joinParts(pairParts(this._parts, partsOf(other), differenceCompressed));
    return maxAbs(magnitudesOf(difference).values) <= allowedDifference(Math.max(...sizes), tolerance);
  }

  /** The size and the cells in aligned columns, rounded if `digits` is given. A large matrix is shortened. */
  toString(options?: PrintOptions): string {
    return tabulate(this.typeName, this, options);
  }

  protected storage(): unknown {
    return this._storage;
  }

  protected solving(): unknown {
    return sparseSolving(this._storage);
  }

  private _at(i: number, j: number): Cell {
    const parts = this._parts;
    return cellOfParts(entryAt(parts[0], i, j), parts.length > 1 ? entryAt(parts[1], i, j) : undefined) as Cell;
  }

  private _wrap(parts: readonly Compressed[]): Self {
    return engineOf(this).wrap(parts) as Self;
  }

  private _eachPart(f: (part: Compressed, index: number) => Compressed): Self {
    return this._wrap(this._parts.map(f));
  }

  private _scaleLines(factors: ArrayLike<Input>, each: "rows" | "columns"): Self {
    checkLine(this, factors, each);
    const line = this._parts.length > 1 ? floatColumn(factors) : Matrix.fromFlat(factors.length, 1, factors as never);
    const times = (part: Compressed, by: Float64Array): Compressed =>
      mapCompressed(part, (cell, i, j) => cell * by[each === "rows" ? i : j]);
    return this._wrap(multiplyParts(this._parts, floatPlanes(line, "scale"), times));
  }

  /** The parts of another sparse matrix of the same size. */
  private _beside(other: unknown, operation: string): readonly Compressed[] {
    const parts = operandParts(other, operation);
    checkSameShape(this, parts[0], operation);
    return parts;
  }
}
