import type { AnyMatrix } from "@camelin/core";
import { checkIndex } from "@camelin/core/internal";
import { type Area, checkNamed, selected } from "../arguments";
import { Range } from "../numbers/range";
import { isZero, larger, smaller } from "../numbers/tower";
import { BoxedNum, type Cell, toCell, toInput } from "../numbers/value";
import { euclideanNorm } from "../operations/measures";
import { diagonalOf, skewDiagonalOf, withoutRowAndColumn } from "../operations/parts";
import { type GistLimits, checkLimit, gistText, sourceText, tableText } from "../operations/text";
import { asArray, hashOf, listOf } from "../storage/lists";
import { MatrixCells, cached, createLike, gridOf } from "../storage/matrix-cells";

/** The named arguments of `gist`. */
export interface GistOptions {
  /**
   * The width that the cells of a row may take.
   * @defaultValue The last that was given, and 80 at first.
   */
  readonly "max-chars"?: number;
  /**
   * The same as `max-chars`.
   * @defaultValue The last that was given, and 80 at first.
   */
  readonly maxChars?: number;
  /**
   * The number of rows to show.
   * @defaultValue The last that was given, and 20 at first.
   */
  readonly "max-rows"?: number;
  /**
   * The same as `max-rows`.
   * @defaultValue The last that was given, and 20 at first.
   */
  readonly maxRows?: number;
}

/** The limits that `gist` was last given for each matrix. */
const gistLimits = new WeakMap<MatrixAccessors, GistLimits>();

/** The accessors and converters of `MathMatrix`. Every list that they give is a copy, which remembers its Nums. */
export abstract class MatrixAccessors extends MatrixCells {
  /** The cell in a row and column, both counted from 0. */
  element(row: number, column: number): Cell {
    checkIndex(row, gridOf(this).rows, "row");
    checkIndex(column, gridOf(this).columns, "column");
    return toCell(gridOf(this).at(row, column));
  }

  /**
   * As `element`, but a Num comes out as `Num(x)`. So it is still a Num in another matrix, in the tag, and in `Str`.
   * @example
   * const cell = MM("0.25e0").typedElement(0, 0);
   * MM([[cell]]).narrowestElementType(); // 'Num'
   */
  "typed-element"(row: number, column: number): Cell | BoxedNum {
    const cell = this.element(row, column);
    return typeof gridOf(this).at(row, column) === "number" ? new BoxedNum(cell as number) : cell;
  }

  /** One row: what `m[row]` reads. */
  "AT-POS"(row: number): Cell[] {
    return this.row(row);
  }

  /** The cells of one row. */
  row(row: number): Cell[] {
    checkIndex(row, gridOf(this).rows, "row");
    return listOf(gridOf(this).row(row), "Array");
  }

  /** The cells of one column. */
  column(column: number): Cell[] {
    checkIndex(column, gridOf(this).columns, "column");
    return listOf(gridOf(this).column(column));
  }

  /** The main diagonal, or the one that is `offset` above it. */
  diagonal(offset = 0): Cell[] {
    return listOf(diagonalOf(gridOf(this), offset));
  }

  /** A square matrix's diagonal from the lower left to the upper right, or the one that is `offset` below it. */
  "skew-diagonal"(offset = 0): Cell[] {
    return listOf(skewDiagonalOf(gridOf(this), offset));
  }

  /** The matrix without one row and one column. */
  submatrix(row: number, column: number): this;
  /** The rows and columns that are named, in that order. */
  submatrix(area?: Area): this;
  submatrix(first: number | Area = {}, column?: number): this {
    const grid = gridOf(this);
    if (typeof first === "number") return createLike(this, withoutRowAndColumn(grid, first, column ?? NaN));
    const { rows, columns } = checkNamed(first, ["rows", "columns"]);
    return createLike(this, grid.select(selected(rows, grid.rows, "row"), selected(columns, grid.columns, "column")));
  }

  /** An equal matrix. */
  clone(): this {
    return createLike(this, gridOf(this));
  }

  /** Whether any cell is not zero: Raku's `?$m`. */
  Bool(): boolean {
    return !gridOf(this).every(isZero);
  }

  /** The cells between spaces, and the rows on lines: Raku's `~$m`. A Rat is rounded. */
  Str(): string {
    return tableText(gridOf(this));
  }

  /** The Euclidean norm: Raku's `+$m`. */
  Numeric(): number {
    return cached(this, "Numeric", euclideanNorm);
  }

  /** The range from the smallest cell to the largest. */
  Range(): Range {
    const values = gridOf(this).flat();
    return new Range(toInput(values.reduce(smaller)), toInput(values.reduce(larger)));
  }

  /** An Array of the rows: Raku's `@ $m`. */
  Array(): Cell[][] {
    return asArray([...this]);
  }

  /** All cells, row after row: Raku's `|$m`. */
  list(): Cell[] {
    return listOf(gridOf(this).flat());
  }

  /** A list of the rows. */
  "list-rows"(): Cell[][] {
    return gridOf(this)
      .allRows()
      .map((row) => listOf(row));
  }

  /** A list of the columns. */
  "list-columns"(): Cell[][] {
    return gridOf(this)
      .allColumns()
      .map((column) => listOf(column));
  }

  /** The cells by row index, then by column index: Raku's `% $m`. */
  Hash(): Record<number, Record<number, Cell>> {
    return Object.fromEntries(
      gridOf(this)
        .allRows()
        .map((row, i) => [i, hashOf(row)]),
    );
  }

  /** An aligned view that is cut to fit, as `say` prints. The limits that are given are remembered. */
  gist(options: GistOptions = {}): string {
    checkNamed(options, ["max-chars", "maxChars", "max-rows", "maxRows"]);
    const last = gistLimits.get(this) ?? { chars: 80, rows: 20 };
    const chars = checkLimit(options["max-chars"] ?? options.maxChars ?? last.chars);
    const rows = checkLimit(options["max-rows"] ?? options.maxRows ?? last.rows);
    gistLimits.set(this, { chars, rows });
    return gistText(gridOf(this), { chars, rows });
  }

  /** Raku source for the matrix. `MathMatrix.new` reads it back, with every value and type. */
  perl(): string {
    return sourceText(gridOf(this));
  }

  /** The newer name of `perl`. */
  raku(): string {
    return this.perl();
  }

  /** The matrix in the core: a `RationalMatrix` if every cell is exact, else a `Matrix` or a `ComplexMatrix`. */
  "to-core"(): AnyMatrix {
    return gridOf(this).core();
  }

  /** The text of `perl`, which `MathMatrix.new` reads back. */
  toJSON(): string {
    return this.perl();
  }

  /** The same as `Str`. */
  override toString(): string {
    return this.Str();
  }

  /** `+m` is `Numeric`, and anything else is `Str`. */
  [Symbol.toPrimitive](hint: string): number | string {
    return hint === "number" ? this.Numeric() : this.Str();
  }

  /** Yields each row. */
  *[Symbol.iterator](): IterableIterator<Cell[]> {
    for (let i = 0; i < gridOf(this).rows; i++) yield this.row(i);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.gist();
  }
}
