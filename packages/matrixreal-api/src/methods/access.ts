import { ArgumentError, LIMITS, LimitError, Matrix, max, min } from "@camelin/core";
import { copyCells } from "@camelin/core/internal";
import { noteFloatZeros } from "@camelin/parsers/internal";
import { type Named, type Numeric, namedArguments, uncheckedInteger } from "../arguments";
import {
  type CellFunction,
  type Extreme,
  findExtremes,
  mapCells,
  overwriteRow,
  pickColumn,
  pickRow,
  submatrix,
  swapRowsOrColumns,
  withoutRowAndColumn,
} from "../operations/parts";
import { type LatexOptions, type ScriptOptions, asLatex, asMatlab, asYacas, stringify } from "../operations/text";
import { type MatrixRealJSON, storedForm } from "../storage/json";
import { asCore, checkSameSize, checkSquareCapitalized, withFloatZeros, zeros } from "../storage/matrix-data";
import {
  MatrixStorage,
  type Operand,
  cellsForWriting,
  createLike,
  dataOf,
  isMatrix,
  stateOf,
} from "../storage/matrix-storage";

/** The methods of `MatrixReal` that copy, cut, rearrange and print cells. */
export abstract class MatrixAccess extends MatrixStorage {
  /** A matrix of zeros of the same size. */
  shadow(): this {
    return createLike(this, withFloatZeros(zeros(...this.dim())));
  }

  /** A copy, which is an LR matrix if this is one. The display precision is not copied. */
  clone(): this {
    const { rows, columns, cells, pivots } = stateOf(this);
    const copy = createLike(this, { rows, columns, cells: copyCells(cells) });
    stateOf(copy).pivots = pivots;
    return copy;
  }

  /** Overwrites this matrix with another of its size, and becomes an LR matrix if that is one. */
  copy(source: Operand): void {
    const [state, flat] = [stateOf(this), dataOf(source, "copy")];
    checkSameSize(state, flat, "copy");
    state.cells.set(flat.cells);
    state.pivots = isMatrix(source) ? stateOf(source).pivots : undefined;
  }

  /** Sets every cell to 0, in place. */
  zero(): this {
    noteFloatZeros(cellsForWriting(this).fill(0));
    return this;
  }

  /** Sets the diagonal to 1 and all else to 0, in place. */
  one(): this {
    const [rows, columns] = this.zero().dim();
    for (let i = 1; i <= Math.min(rows, columns); i++) this.assign(i, i, 1);
    return this;
  }

  /** A copy of one row, counted from 1. */
  row(row: Numeric): this {
    return createLike(this, pickRow(stateOf(this), uncheckedInteger(row)));
  }

  /** A copy of one column, counted from 1. */
  column(column: Numeric): this {
    return createLike(this, pickColumn(stateOf(this), uncheckedInteger(column)));
  }

  /** The same as `column`. */
  col(column: Numeric): this {
    return this.column(column);
  }

  /** A copy without one row and one column. */
  minor(row: Numeric, column: Numeric): this {
    return createLike(this, withoutRowAndColumn(stateOf(this), uncheckedInteger(row), uncheckedInteger(column)));
  }

  /** A copy of the cells from one corner to another, both included. */
  submatrix(top: Numeric, left: Numeric, bottom: Numeric, right: Numeric): this {
    return createLike(
      this,
      submatrix(
        stateOf(this),
        uncheckedInteger(top),
        uncheckedInteger(left),
        uncheckedInteger(bottom),
        uncheckedInteger(right),
      ),
    );
  }

  /** A new matrix of `f(value, row, column)` for every cell. As in Perl, a call that returns nothing gives 0. */
  each(f: CellFunction): this {
    return createLike(this, mapCells(stateOf(this), f, "each"));
  }

  /** A copy of a square matrix with `f(value, row, column)` on its diagonal. */
  each_diag(f: CellFunction): this {
    checkSquareCapitalized(stateOf(this));
    return createLike(this, mapCells(stateOf(this), f, "each_diag"));
  }

  /** Exchanges two rows, in place. */
  swap_row(first: Numeric, second: Numeric): void {
    swapRowsOrColumns(stateOf(this), "row", uncheckedInteger(first), uncheckedInteger(second));
    cellsForWriting(this);
  }

  /** Exchanges two columns, in place. */
  swap_col(first: Numeric, second: Numeric): void {
    swapRowsOrColumns(stateOf(this), "col", uncheckedInteger(first), uncheckedInteger(second));
    cellsForWriting(this);
  }

  /** Overwrites one row with a row vector, in place. */
  assign_row(row: Numeric, vector: Operand): this {
    overwriteRow(stateOf(this), uncheckedInteger(row), dataOf(vector, "assign_row"));
    cellsForWriting(this);
    return this;
  }

  /** The largest cell of a vector, or that of each column of any other matrix. */
  maximum(): number | number[] {
    return this.maximum_with_position()[0];
  }

  /** The smallest cell of a vector, or that of each column of any other matrix. */
  minimum(): number | number[] {
    return this.minimum_with_position()[0];
  }

  /** Perl's `maximum` in list context: also where it first occurs. */
  maximum_with_position(): Extreme {
    return findExtremes(stateOf(this), 1);
  }

  /** Perl's `minimum` in list context: also where it first occurs. */
  minimum_with_position(): Extreme {
    return findExtremes(stateOf(this), -1);
  }

  /** The largest of all cells. */
  max(): number {
    return max(asCore(stateOf(this)));
  }

  /** The smallest of all cells. */
  min(): number {
    return min(asCore(stateOf(this)));
  }

  /** The cells, row after row. */
  as_list(): number[] {
    return Array.from(stateOf(this).cells);
  }

  /** A copy of the cells as a list of rows. For the matrix's own rows, use `m[0]`. */
  to_array(): number[][] {
    return asCore(stateOf(this)).toArray();
  }

  /** A copy as the core's immutable, zero-indexed `Matrix`. */
  to_matrix(): Matrix {
    return Matrix.fromFlat(...this.dim(), stateOf(this).cells);
  }

  /** The stored form of the core's `Matrix`, with the LR state and the display precision if there are any. */
  toJSON(): MatrixRealJSON {
    return storedForm(stateOf(this));
  }

  /**
   * Sets how many decimals `toString` shows; without an argument, goes back to scientific notation.
   * @param places Scientific notation if it is left out.
   */
  display_precision(places?: Numeric): void {
    const decimals = places === undefined ? places : uncheckedInteger(places);
    if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0)) {
      throw new ArgumentError("Usage: $matrix->display_precision($nonnegative_integer);");
    }
    if ((decimals ?? 0) > LIMITS.printfWidth)
      throw new LimitError(`a display precision is limited to ${LIMITS.printfWidth}`);
    stateOf(this).precision = decimals;
  }

  /** Perl's `"$m"`: each row in brackets on its own line. */
  override toString(): string {
    return stringify(stateOf(this), stateOf(this).precision);
  }

  /** The matrix as a LaTeX formula. */
  as_latex(...options: Named<LatexOptions>): string {
    return asLatex(stateOf(this), namedArguments(options, "as_latex"));
  }

  /** The matrix as Matlab source. */
  as_matlab(...options: Named<ScriptOptions>): string {
    return asMatlab(stateOf(this), namedArguments(options, "as_matlab"));
  }

  /** The same as `as_matlab`. */
  as_scilab(...options: Named<ScriptOptions>): string {
    return this.as_matlab(namedArguments(options, "as_scilab"));
  }

  /** The matrix as Yacas source. */
  as_yacas(...options: Named<ScriptOptions>): string {
    return asYacas(stateOf(this), namedArguments(options, "as_yacas"));
  }

  /** Text where text is wanted. JavaScript's own arithmetic is refused, since it would quietly give NaN. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "number") throw new ArgumentError("a MatrixReal is not a number: use its methods, or the perl tag");
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString().trimEnd();
  }
}
