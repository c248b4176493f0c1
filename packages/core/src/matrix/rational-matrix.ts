import { checkDenseSize, checkFunction, checkList } from "../checks";
import { exactProduct } from "../routines/exact/product";
import { exactInverse } from "../routines/exact/solve";
import { type Field, RATIONALS } from "../scalar/field";
import { Rational, type RationalLike } from "../scalar/rational";
import { DenseMatrix, OWNED, type Rows, checkFlat, readRows } from "./dense";
import { type MatrixJSON, openStored } from "./json";
import { Matrix } from "./matrix";

/** A matrix over the given cells, without a copy. The caller must not change them. */
export let wrapRationals: (rows: number, columns: number, cells: readonly Rational[]) => RationalMatrix;
/** The cells of a matrix, without a copy. */
export let rationalsOf: (matrix: RationalMatrix) => readonly Rational[];

/** Stored cells are our own output, and may be longer than a literal is allowed to be. */
function decodeRational(cell: unknown): Rational {
  if (typeof cell !== "string" || !/^-?\d+(\/\d+)?$/.test(cell)) return Rational.from(cell as RationalLike);
  const [numerator, denominator] = cell.split("/").map(BigInt);
  return new Rational(numerator, denominator);
}

/** An immutable matrix of exact fractions. */
export class RationalMatrix extends DenseMatrix<Rational, RationalLike, RationalMatrix> {
  readonly #cells: readonly Rational[];

  static {
    wrapRationals = (rows, columns, cells) => new RationalMatrix(OWNED, rows, columns, cells);
    rationalsOf = (matrix) => matrix.#cells;
  }

  private constructor(key: symbol, rows: number, columns: number, cells: readonly Rational[]) {
    super(key, rows, columns);
    this.#cells = cells;
  }

  /** From a list of rows or a `Matrix`. A number means the decimal that it prints as, so 0.1 is 1/10. */
  static from(rows: Rows<RationalLike>): RationalMatrix {
    const source = readRows(rows);
    return RationalMatrix.fromFunction(source.rows, source.columns, source.at);
  }

  /** From the cells row after row. */
  static fromFlat(rows: number, columns: number, values: ArrayLike<RationalLike>): RationalMatrix {
    checkFlat(rows, columns, values);
    return wrapRationals(rows, columns, Array.from(values, RATIONALS.from));
  }

  /** With `f(i, j)` in each cell. */
  static fromFunction(rows: number, columns: number, f: (i: number, j: number) => RationalLike): RationalMatrix {
    checkFunction(f);
    checkDenseSize(rows, columns);
    const cells: Rational[] = [];
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) cells.push(Rational.from(f(i, j)));
    return wrapRationals(rows, columns, cells);
  }

  /** All zeros; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): RationalMatrix {
    return RationalMatrix.fromFunction(rows, columns, () => RATIONALS.zero);
  }

  /** The n×n identity. */
  static identity(n: number): RationalMatrix {
    return RationalMatrix.fromFunction(n, n, (i, j) => (i === j ? RATIONALS.one : RATIONALS.zero));
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<RationalLike>): RationalMatrix {
    checkList(values, "the diagonal");
    return RationalMatrix.fromFunction(values.length, values.length, (i, j) => (i === j ? values[i] : RATIONALS.zero));
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): RationalMatrix {
    const { rows, columns, cells } = openStored(stored, "rational");
    return RationalMatrix.fromFlat(rows, columns, cells.map(decodeRational));
  }

  /** A plain object with each cell as text, such as `"1/3"`. */
  toJSON(): MatrixJSON<"rational", string> {
    return { version: 1, type: "rational", rows: this.rows, columns: this.columns, cells: this.#cells.map(String) };
  }

  /** Each cell rounded to the nearest float64. */
  toFloat(): Matrix {
    return Matrix.fromFunction(this.rows, this.columns, (i, j) => this.#cells[i * this.columns + j].toNumber());
  }

  protected get field(): Field<Rational, RationalLike> {
    return RATIONALS;
  }

  protected get typeName(): string {
    return "RationalMatrix";
  }

  protected cell(index: number): Rational {
    return this.#cells[index];
  }

  protected build(rows: number, columns: number, cellAt: (i: number, j: number) => RationalLike): RationalMatrix {
    return RationalMatrix.fromFunction(rows, columns, cellAt);
  }

  protected times(other: RationalMatrix): RationalMatrix {
    return wrapRationals(
      this.rows,
      other.columns,
      exactProduct(this.rows, this.columns, other.columns, this.#cells, other.#cells),
    );
  }

  protected inverted(): RationalMatrix {
    return wrapRationals(this.rows, this.rows, exactInverse(this.rows, this.#cells));
  }
}
