import { type AnyMatrix, ArgumentError, ComplexMatrix, Matrix, RationalMatrix, ShapeError } from "@camelin/core";
import { checkDenseSize, describe, readRows, setHidden } from "@camelin/core/internal";
import { readRakuCells } from "@camelin/parsers/internal";
import {
  COMPLEX,
  INT,
  NUM,
  RAT,
  type Value,
  atLevel,
  fromLiteral,
  levelOf,
  toComplex,
  toRational,
  toValueOrWord,
} from "../numbers/value";
import { itemOf } from "./lists";

function checkSize(rows: number, columns: number): void {
  if (![rows, columns].every((count) => Number.isInteger(count) && count > 0)) {
    throw new ShapeError(
      `a Math::Matrix needs a whole number of rows and columns, 1 or more, got ${describe(rows)}×${describe(columns)}`,
    );
  }
  checkDenseSize(rows, columns);
}

/** The typed cells of a matrix, and their form in the core. A grid of Nums is nothing but the core's `Matrix`. */
export class Grid {
  /** The widest numeric type among the cells, as `levelOf` numbers them. */
  readonly level: number;
  declare private readonly _core?: AnyMatrix;

  private constructor(
    readonly rows: number,
    readonly columns: number,
    /** Row-major. It is an own property so that deep comparisons see it, while the form derived from it is hidden. */
    readonly cells: readonly Value[] | Matrix,
  ) {
    this.level =
      cells instanceof Matrix ? NUM : cells.reduce<number>((level, value) => Math.max(level, levelOf(value)), 0);
  }

  static build(rows: number, columns: number, valueAt: (i: number, j: number) => Value): Grid {
    checkSize(rows, columns);
    const values: Value[] = [];
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) values.push(valueAt(i, j));
    return new Grid(
      rows,
      columns,
      values.every((value) => typeof value === "number") ? Matrix.fromFlat(rows, columns, values) : values,
    );
  }

  /** A result of the core, with exact cells at the given level. */
  static of(matrix: AnyMatrix, level: number): Grid {
    checkSize(matrix.rows, matrix.columns);
    if (matrix instanceof Matrix) return new Grid(matrix.rows, matrix.columns, matrix);
    return Grid.build(matrix.rows, matrix.columns, (i, j) => atLevel(matrix.get(i, j), level));
  }

  /** From rows of cells or words, text, or a matrix of the core. */
  static read(data: unknown): Grid {
    if (data instanceof Matrix || data instanceof ComplexMatrix) return Grid.of(data, INT);
    if (data instanceof RationalMatrix) {
      return Grid.build(data.rows, data.columns, (i, j) =>
        data.get(i, j).isInteger() ? data.get(i, j).numerator : data.get(i, j),
      );
    }
    if (typeof data === "string") {
      const { source, rows } = readRakuCells(data);
      return Grid.build(rows.length, rows[0].length, (i, j) => fromLiteral(source, rows[i][j]));
    }
    if (!Array.isArray(data)) throw new ArgumentError(`expected a list of rows, or text, got ${describe(data)}`);
    const lines = Array.from(
      data,
      (row: unknown) => (typeof row === "string" ? row.trim().split(/\s+/) : row) as ArrayLike<unknown>,
    );
    const { rows, columns } = readRows(lines);
    return Grid.build(rows, columns, (i, j) => toValueOrWord(itemOf(lines[i], j)));
  }

  /** The core's matrix, if every cell is a Num. */
  get floats(): Matrix | undefined {
    return this.cells instanceof Matrix ? this.cells : undefined;
  }

  /** The level of a quotient of these cells. */
  get quotientLevel(): number {
    return Math.max(this.level, RAT);
  }

  at(i: number, j: number): Value {
    return this.cells instanceof Matrix ? this.cells.get(i, j) : this.cells[i * this.columns + j];
  }

  row(i: number): Value[] {
    return Array.from({ length: this.columns }, (_, j) => this.at(i, j));
  }

  column(j: number): Value[] {
    return Array.from({ length: this.rows }, (_, i) => this.at(i, j));
  }

  allRows(): Value[][] {
    return Array.from({ length: this.rows }, (_, i) => this.row(i));
  }

  allColumns(): Value[][] {
    return Array.from({ length: this.columns }, (_, j) => this.column(j));
  }

  flat(): readonly Value[] {
    return this.cells instanceof Matrix ? this.cells.toFlat() : this.cells;
  }

  every(test: (value: Value, i: number, j: number) => boolean): boolean {
    return this.flat().every((value, k) => test(value, Math.floor(k / this.columns), k % this.columns));
  }

  map(f: (value: Value, i: number, j: number) => Value): Grid {
    return Grid.build(this.rows, this.columns, (i, j) => f(this.at(i, j), i, j));
  }

  select(rows: readonly number[], columns: readonly number[]): Grid {
    return this.floats
      ? Grid.of(this.floats.select(rows, columns), NUM)
      : Grid.build(rows.length, columns.length, (i, j) => this.at(rows[i], columns[j]));
  }

  transposed(): Grid {
    return this.floats
      ? Grid.of(this.floats.transpose(), NUM)
      : Grid.build(this.columns, this.rows, (i, j) => this.at(j, i));
  }

  /** The matrix of the core's kind for a level, by default this grid's own. Cells above that level count as 0. */
  core(level = this.level): AnyMatrix {
    const kind = (of: number): number => Math.max(of, NUM - 1);
    if (kind(level) !== kind(this.level)) return this.convert(kind(level));
    return this.floats ?? this._core ?? setHidden(this, "_core", this.convert(kind(level)));
  }

  private convert(level: number): AnyMatrix {
    const { rows, columns } = this;
    const values = this.flat().map((value) => (levelOf(value) > level ? 0n : value));
    if (level === COMPLEX) return ComplexMatrix.fromFlat(rows, columns, values.map(toComplex));
    return level === NUM
      ? Matrix.fromFlat(rows, columns, values.map(Number))
      : RationalMatrix.fromFlat(rows, columns, values.map(toRational));
  }
}
