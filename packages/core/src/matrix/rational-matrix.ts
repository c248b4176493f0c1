import { checkDenseSize, checkFunction, checkList } from "../checks";
import { LIMITS } from "../limits";
import { checkPowerGrowth } from "../routines/exact/power-limit";
import { exactProduct } from "../routines/exact/product";
import { exactSolving } from "../routines/exact/solve";
import { powerBySquaring } from "../routines/product/product";
import { DigitBudget } from "../scalar/digit-budget";
import { type Field, RATIONALS } from "../scalar/field";
import { Rational, type RationalLike } from "../scalar/rational";
import { type Tolerance, checkFlat, readTolerance } from "./arguments";
import { DenseMatrix, OWNED, type Rows, readRows } from "./dense";
import { type MatrixJSON, openStored } from "./json";
import { Matrix } from "./matrix";

// These are not set in a static block, which would keep the class in every bundle.

/** A matrix over the given cells, without a copy. The caller must not change them. */
export function wrapRationals(rows: number, columns: number, cells: readonly Rational[]): RationalMatrix {
  return Reflect.construct(RationalMatrix, [OWNED, rows, columns, cells]) as RationalMatrix;
}

/** The cells of a matrix, without a copy. */
export function rationalsOf(matrix: RationalMatrix): readonly Rational[] {
  return (matrix as unknown as { _cells: readonly Rational[] })._cells;
}

/** Stored cells are our own output, and may be longer than a literal is allowed to be. */
function decodeRational(cell: unknown): RationalLike {
  if (typeof cell !== "string" || !/^-?\d+(\/\d+)?$/.test(cell)) return cell as RationalLike;
  const [numerator, denominator] = cell.split("/").map(BigInt);
  return new Rational(numerator, denominator);
}

/**
 * An immutable matrix of exact fractions.
 * @throws ShapeError for a size that is not a whole number of 0 or more, for rows of different lengths, or for sizes
 * that do not fit an operation.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws LimitError if a result would be past one of the `LIMITS`.
 */
export class RationalMatrix extends DenseMatrix<Rational, RationalLike, RationalMatrix> {
  private readonly _cells: readonly Rational[];

  private constructor(key: symbol, rows: number, columns: number, cells: readonly Rational[]) {
    super(key, rows, columns);
    this._cells = cells;
  }

  /**
   * From a list of rows or a `Matrix`. A number means the decimal that it prints as, so 0.1 is 1/10.
   * @example
   * RationalMatrix.from([[0.1, "2/6"]]).row(0); // [ 1/10, 1/3 ]
   */
  static from(rows: Rows<RationalLike>): RationalMatrix {
    const source = readRows(rows);
    return RationalMatrix.fromFunction(source.rows, source.columns, source.at);
  }

  /** From the cells row after row. */
  static fromFlat(rows: number, columns: number, values: ArrayLike<RationalLike>): RationalMatrix {
    checkFlat(rows, columns, values);
    return RationalMatrix.fromFunction(rows, columns, (i, j) => values[i * columns + j]);
  }

  /** With `f(i, j)` in each cell. */
  static fromFunction(rows: number, columns: number, f: (i: number, j: number) => RationalLike): RationalMatrix {
    checkFunction(f);
    checkDenseSize(rows, columns);
    const cells: Rational[] = [];
    const budget = new DigitBudget();
    for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) cells.push(Rational.from(budget.charge(f(i, j))));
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
    return { version: 1, type: "rational", rows: this.rows, columns: this.columns, cells: this._cells.map(String) };
  }

  /** Each cell rounded to the nearest float64. */
  toFloat(): Matrix {
    return Matrix.fromFunction(this.rows, this.columns, (i, j) => this._cells[i * this.columns + j].toNumber());
  }

  /** Whether the sizes are equal and all cells are within the tolerance, which is an object. The comparison is exact. */
  override isClose(other: RationalMatrix, tolerance: Tolerance = {}): boolean {
    this.checkKind(other, "isClose");
    const { relative, absolute } = readTolerance(tolerance);
    if (this.rows !== other.rows || this.columns !== other.columns) return false;
    if (relative + absolute === Infinity) return true;
    const larger = (most: Rational, cell: Rational): Rational => (cell.abs().compare(most) > 0 ? cell.abs() : most);
    const allowed = other._cells
      .reduce(larger, this._cells.reduce(larger, RATIONALS.zero))
      .multiply(relative)
      .add(absolute);
    return this._cells.every((cell, k) => cell.subtract(other._cells[k]).abs().compare(allowed) <= 0);
  }

  protected override raised(exponent: number): RationalMatrix {
    return powerBySquaring<RationalMatrix>(
      this,
      exponent,
      (a, b) => a.productWith(b),
      (square, further) => {
        checkPowerGrowth(this.rows, square._cells, further, LIMITS.powerDigits);
      },
    );
  }

  protected get field(): Field<Rational, RationalLike> {
    return RATIONALS;
  }

  protected get typeName(): string {
    return "RationalMatrix";
  }

  protected get planes(): Rational[][] {
    return [this._cells as Rational[]];
  }

  protected wrap(rows: number, columns: number, [cells]: readonly Rational[][]): RationalMatrix {
    return wrapRationals(rows, columns, cells);
  }

  protected cell(index: number): Rational {
    return this._cells[index];
  }

  protected build(rows: number, columns: number, cellAt: (i: number, j: number) => RationalLike): RationalMatrix {
    return RationalMatrix.fromFunction(rows, columns, cellAt);
  }

  protected productWith(other: RationalMatrix): RationalMatrix {
    return wrapRationals(
      this.rows,
      other.columns,
      exactProduct(this.rows, this.columns, other.columns, this._cells, other._cells),
    );
  }

  protected solving(): unknown {
    return exactSolving(this.rows, this._cells);
  }
}
