import { ArgumentError, SingularMatrixError } from "@camelin/core";
import { addInto, newCells, subtractInto, transposed } from "@camelin/core/internal";
import { forgetFloatZeros } from "@camelin/parsers/internal";
import { type Numeric, numify, perlMessage, uncheckedInteger } from "../arguments";
import { inverseOf } from "../operations/elimination";
import { concatenate } from "../operations/parts";
import { adjugateOf, crossProduct, dotProduct, kleene, matrixProduct, power } from "../operations/products";
import { negateAsPerl, scaleAsPerl, withoutNegativeZeros } from "../operations/signed-zeros";
import { type MatrixData, asCore, checkSameSize, fromCore, shapeError } from "../storage/matrix-data";
import {
  type MatrixStorage,
  type Operand,
  cellsForWriting,
  createLike,
  dataOf,
  isOperand,
  stateOf,
} from "../storage/matrix-storage";
import { MatrixProperties } from "./properties";

function elementwiseInto(
  target: MatrixStorage,
  a: MatrixData,
  b: MatrixData,
  method: string,
  kernel: typeof addInto,
): void {
  checkSameSize(a, b, method);
  checkSameSize(stateOf(target), a, method);
  forgetFloatZeros(a.cells);
  forgetFloatZeros(b.cells);
  withoutNegativeZeros(kernel(cellsForWriting(target), a.cells, b.cells));
}

function scaled({ rows, columns, cells }: MatrixData, factor: number): MatrixData {
  return { rows, columns, cells: scaleAsPerl(newCells(cells.length), cells, factor) };
}

function divisorInverse(divisor: MatrixData): MatrixData {
  if (divisor.rows !== divisor.columns)
    throw shapeError("Math::MatrixReal '/': this operation is defined only for square matrices", divisor);
  const inverse = inverseOf(divisor);
  if (!inverse) throw new SingularMatrixError("Math::MatrixReal '/': matrix not invertible");
  return inverse;
}

/** The methods of `MatrixReal` that compute with matrices. In those that work in place, any operand may be the receiver. */
export abstract class MatrixArithmetic extends MatrixProperties {
  /** Stores a + b in this matrix. */
  add(a: Operand, b: Operand): void {
    elementwiseInto(this, dataOf(a, "add"), dataOf(b, "add"), "add", addInto);
  }

  /** Stores a − b in this matrix. */
  subtract(a: Operand, b: Operand): void {
    elementwiseInto(this, dataOf(a, "subtract"), dataOf(b, "subtract"), "subtract", subtractInto);
  }

  /** Stores −a in this matrix. */
  negate(a: Operand): void {
    const source = dataOf(a, "negate");
    checkSameSize(stateOf(this), source, "negate");
    negateAsPerl(cellsForWriting(this), source.cells);
  }

  /** Stores a times a number in this matrix. */
  multiply_scalar(a: Operand, factor: Numeric): void {
    const [source, number] = [dataOf(a, "multiply_scalar"), numify(factor, perlMessage("multiply_scalar", ""))];
    checkSameSize(stateOf(this), source, "multiply_scalar");
    scaleAsPerl(cellsForWriting(this), source.cells, number);
  }

  /** A new matrix that is the transpose of this one. */
  transpose(): this;
  /** Stores the transpose of a in this matrix. */
  transpose(a: Operand): void;
  transpose(...given: readonly Operand[]): this | undefined {
    if (given.length === 0) return this.transposed();
    const [state, source] = [stateOf(this), dataOf(given[0], "transpose")];
    if (state.rows !== source.columns || state.columns !== source.rows)
      throw shapeError(perlMessage("transpose", "matrix size mismatch"), state, source);
    cellsForWriting(this).set(transposed(source.rows, source.columns, source.cells));
    return undefined;
  }

  /** The matrix product, as a new matrix. */
  multiply(other: Operand): this {
    return createLike(this, matrixProduct(stateOf(this), dataOf(other, "multiply")));
  }

  /** A whole power of a square matrix. A negative power of a singular one is `undefined`, with a warning. */
  exponent(exponent: Numeric): this | undefined {
    const result = power(stateOf(this), uncheckedInteger(exponent));
    return result && createLike(this, result);
  }

  /** The inverse; `undefined`, with a warning, if a pivot is exactly zero. See `condition` for how far to trust it. */
  inverse(): this | undefined {
    const result = inverseOf(stateOf(this));
    return result && createLike(this, result);
  }

  /** The signed determinants of all minors, in O(n³). Exact for a small matrix of integers. */
  cofactor(): this {
    return createLike(this, fromCore(asCore(adjugateOf(stateOf(this))).transpose()));
  }

  /** The transpose of `cofactor`. */
  adjoint(): this {
    return createLike(this, adjugateOf(stateOf(this)));
  }

  /** The cost of the cheapest path between each two nodes, from the costs of single steps. */
  kleene(): this {
    return createLike(this, kleene(stateOf(this)));
  }

  /** The dot product of two column vectors. */
  scalar_product(other: Operand): number {
    return dotProduct(stateOf(this), dataOf(other, "scalar_product"));
  }

  /** The cross product of two column vectors of three cells. */
  vector_product(other: Operand): this {
    return createLike(this, crossProduct(stateOf(this), dataOf(other, "vector_product")));
  }

  /** Perl's `$a + $b`. */
  plus(other: Operand): this {
    const sum = this.shadow();
    sum.add(this, other);
    return sum;
  }

  /** Perl's `$a - $b`. */
  minus(other: Operand): this {
    const difference = this.shadow();
    difference.subtract(this, other);
    return difference;
  }

  /** Perl's `$a * $b`, for a matrix or a number. */
  times(other: Operand | Numeric): this {
    return isOperand(other)
      ? this.multiply(other)
      : createLike(this, scaled(stateOf(this), numify(other, "Math::MatrixReal '*': wrong argument type: ")));
  }

  /**
   * Perl's `$a / $b`: the product with a matrix's inverse, or with a number's reciprocal.
   * @throws SingularMatrixError for a singular divisor.
   */
  divided_by(other: Operand | Numeric): this {
    if (isOperand(other))
      return createLike(this, matrixProduct(stateOf(this), divisorInverse(dataOf(other, "multiply"))));
    const divisor = numify(other, "Math::MatrixReal '/': wrong argument type: ");
    if (divisor === 0) throw new ArgumentError("Illegal division by zero");
    return this.times(1 / divisor);
  }

  /** Perl's `-$m`. */
  negated(): this {
    const { rows, columns, cells } = stateOf(this);
    return createLike(this, { rows, columns, cells: negateAsPerl(newCells(cells.length), cells) });
  }

  /** Perl's `~$m`. */
  transposed(): this {
    return createLike(this, fromCore(asCore(stateOf(this)).transpose()));
  }

  /** Perl's `$a . $b`: the two side by side. */
  concat(other: Operand): this {
    return createLike(this, concatenate(stateOf(this), dataOf(other, "concat")));
  }

  /** Perl's `$a == $b`: whether the sizes and all cells are equal. */
  equals(other: Operand): boolean {
    return asCore(stateOf(this)).equals(asCore(dataOf(other, "equals")));
  }
}
