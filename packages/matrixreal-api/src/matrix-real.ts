import { Matrix } from "@camelin/core";
import { checkFunction } from "@camelin/core/internal";
import { keepZeroSigns } from "@camelin/parsers/internal";
import { type Flag, type Numeric, isTrue, numify, uncheckedInteger } from "./arguments";
import { MatrixSolving } from "./methods/solving";
import {
  type Line,
  type RandomArguments,
  fromColumnMajor,
  fromDiagonal,
  fromLines,
  randomMatrix,
  tridiagonalFromBands,
} from "./operations/construct";
import { matrixProduct } from "./operations/products";
import { readRows } from "./operations/text";
import { settings } from "./settings";
import { readStored } from "./storage/json";
import { checkSize, fromCore, withFloatZeros, zeros } from "./storage/matrix-data";
import {
  type MatrixClass,
  OPERATOR,
  type Operand,
  create,
  createLike,
  dataOf,
  stateOf,
} from "./storage/matrix-storage";
import { matrixOperator } from "./tag/matrix-operators";
import { warnings } from "./warnings";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- a global name survives any bundling of the types
  namespace Camelin {
    /** The methods that `camelin/vectorreal` adds to `MatrixReal` when it is loaded. */
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it is filled by merging
    interface MatrixRealBridge {}
  }
}

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- see above */
export interface MatrixReal extends Camelin.MatrixRealBridge {}

/**
 * Perl's Math::MatrixReal: a mutable matrix of floats, counted from 1, with Perl's digits and messages.
 * @throws ShapeError for a size that is not a whole number of 1 or more, or for sizes that do not fit a method.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws ConvergenceError if an iteration for eigenvalues reaches its cap.
 * @throws LimitError for a matrix, a text or a printf format past one of the limits.
 */
export class MatrixReal extends MatrixSolving {
  /** Receives what Perl would `warn` or `carp`. It is `console.warn` until it is set. */
  static get warn(): (message: string) => void {
    return warnings.handler;
  }

  static set warn(handler: (message: string) => void) {
    checkFunction(handler);
    warnings.handler = handler;
  }

  /**
   * Off by default. When on, the few methods that are more accurate than Perl's round as Perl does, so that two outputs can
   * be compared: the constructors from lists, `cofactor`, `adjoint` and very high powers. A negative zero then prints with its sign.
   */
  static get SAME_DIGITS(): boolean {
    return settings.sameDigits;
  }

  static set SAME_DIGITS(on: Flag) {
    settings.sameDigits = isTrue(on);
    keepZeroSigns(settings.sameDigits);
  }

  /** A matrix of zeros. */
  static new<M extends MatrixReal>(this: MatrixClass<M>, rows: Numeric, columns: Numeric): M {
    return new this(uncheckedInteger(rows), uncheckedInteger(columns));
  }

  /**
   * From rows, each a list, a row vector or bracketed text.
   * @throws ParseError for text that is no row of numbers.
   */
  static new_from_rows<M extends MatrixReal>(this: MatrixClass<M>, rows: readonly Line[]): M {
    return create(this, fromLines(rows, "row"));
  }

  /**
   * From columns, each a list, a column vector or bracketed text.
   * @throws ParseError for text that is no row of numbers.
   */
  static new_from_cols<M extends MatrixReal>(this: MatrixClass<M>, columns: readonly Line[]): M {
    return create(this, fromLines(columns, "column"));
  }

  /** The same as `new_from_cols`. */
  static new_from_columns<M extends MatrixReal>(this: MatrixClass<M>, columns: readonly Line[]): M {
    return create(this, fromLines(columns, "column"));
  }

  /**
   * From text with one `[ 1 2 ]` a line. Short rows are filled with zeros, with a warning.
   * @throws ParseError for text that is empty, or has a line that is no row.
   */
  static new_from_string<M extends MatrixReal>(this: MatrixClass<M>, text: string): M {
    return create(this, readRows(text));
  }

  /** A square matrix with these values on its diagonal. */
  static new_diag<M extends MatrixReal>(this: MatrixClass<M>, values: ArrayLike<Numeric>): M {
    return create(this, withFloatZeros(fromDiagonal(values)));
  }

  /** A tridiagonal matrix from its three bands, of n − 1, n and n − 1 values. */
  static new_tridiag<M extends MatrixReal>(
    this: MatrixClass<M>,
    lower: ArrayLike<Numeric>,
    diagonal: ArrayLike<Numeric>,
    upper: ArrayLike<Numeric>,
  ): M {
    return create(this, tridiagonalFromBands(lower, diagonal, upper));
  }

  /**
   * A random matrix, which is square if the options take the place of `columns`.
   * @example
   * const m = MatrixReal.new_random(3, 3, { symmetric: 1, seed: 7 });
   * m.is_symmetric(); // true
   */
  static new_random<M extends MatrixReal>(this: MatrixClass<M>, rows: Numeric, ...rest: RandomArguments): M {
    return create(this, randomMatrix(uncheckedInteger(rows), rest));
  }

  /** From values that fill it column after column. */
  static reshape<M extends MatrixReal>(
    this: MatrixClass<M>,
    rows: Numeric,
    columns: Numeric,
    values: ArrayLike<Numeric>,
  ): M {
    return create(this, fromColumnMajor(uncheckedInteger(rows), uncheckedInteger(columns), values));
  }

  /**
   * A copy of the core's `Matrix`, such as `parseMatrix` gives.
   * @example
   * MatrixReal.new_from_matrix(Matrix.identity(2)).element(1, 1); // 1
   */
  static new_from_matrix<M extends MatrixReal>(this: MatrixClass<M>, matrix: Matrix): M {
    const copy = Matrix.from(matrix);
    checkSize(copy.rows, copy.columns);
    return create(this, fromCore(copy));
  }

  /**
   * Reads what `toJSON` gave, as the object or as its text.
   * @example
   * const text = JSON.stringify(MatrixReal.new_diag([2, 3]));
   * MatrixReal.fromJSON(text).det(); // 6
   */
  static fromJSON<M extends MatrixReal>(this: MatrixClass<M>, stored: unknown): M {
    const { cells, pivots, precision } = readStored(stored);
    const matrix = MatrixReal.new_from_matrix.call<MatrixClass<M>, [Matrix], M>(this, cells);
    stateOf(matrix).pivots = pivots;
    if (precision !== undefined) matrix.display_precision(precision);
    return matrix;
  }

  /** Perl's `Math::MatrixReal::multiply($a, $b)`, which is `a.multiply(b)`. */
  static multiply<M extends MatrixReal>(this: void, a: M, b: Operand): M;
  /** A vector counts as a row. The product is a vector if it has three columns, and else a matrix. */
  static multiply<V extends Operand>(this: void, a: V, b: Operand): V & MatrixReal;
  static multiply(this: void, a: Operand, b: Operand): unknown {
    if (a instanceof MatrixReal) return a.multiply(b);
    const product = matrixProduct(dataOf(a, "multiply"), dataOf(b, "multiply"));
    if (product.columns !== 3) return create(MatrixReal, product);
    return new (a.constructor as new (...components: number[]) => unknown)(...product.cells);
  }

  /**
   * As the static `new`, in this matrix's class.
   * @example
   * const m = MatrixReal.new_diag([1, 2]);
   * m.new(1, 3).as_list(); // [ 0, 0, 0 ]
   */
  new(rows: Numeric, columns: Numeric): this {
    return createLike(this, withFloatZeros(zeros(rows, columns)));
  }

  /** As the static `new_from_rows`, in this matrix's class. */
  new_from_rows(rows: readonly Line[]): this {
    return createLike(this, fromLines(rows, "row"));
  }

  /** As the static `new_from_cols`, in this matrix's class. */
  new_from_cols(columns: readonly Line[]): this {
    return createLike(this, fromLines(columns, "column"));
  }

  /** The same as `new_from_cols`. */
  new_from_columns(columns: readonly Line[]): this {
    return this.new_from_cols(columns);
  }

  /** As the static `new_from_string`, in this matrix's class. */
  new_from_string(text: string): this {
    return createLike(this, readRows(text));
  }

  /** As the static `new_diag`, in this matrix's class. */
  new_diag(values: ArrayLike<Numeric>): this {
    return createLike(this, withFloatZeros(fromDiagonal(values)));
  }

  /** As the static `new_tridiag`, in this matrix's class. */
  new_tridiag(lower: ArrayLike<Numeric>, diagonal: ArrayLike<Numeric>, upper: ArrayLike<Numeric>): this {
    return createLike(this, tridiagonalFromBands(lower, diagonal, upper));
  }

  /**
   * As the static `new_random`, in this matrix's class.
   * @example
   * const m = MatrixReal.new(1, 1);
   * m.new_random(2, 3, { integer: 1 }).dim(); // [ 2, 3 ]
   */
  new_random(rows: Numeric, ...rest: RandomArguments): this {
    return createLike(this, randomMatrix(uncheckedInteger(rows), rest));
  }

  /** As the static `reshape`, in this matrix's class. */
  reshape(rows: Numeric, columns: Numeric, values: ArrayLike<Numeric>): this {
    return createLike(this, fromColumnMajor(uncheckedInteger(rows), uncheckedInteger(columns), values));
  }

  /** Supplies the operators of the `perl` tag. */
  [OPERATOR](operator: string, other: unknown, swapped: boolean): unknown {
    return matrixOperator(this, operator, other, swapped);
  }
}

/** The smaller of two numbers. */
export function min(a: Numeric, b: Numeric): number;
/**
 * The smallest cell of a matrix.
 * @example
 * min(2, 3); // 2
 */
export function min(matrix: MatrixReal): number;
export function min(a: MatrixReal | Numeric, b?: Numeric): number {
  return a instanceof MatrixReal ? a.min() : Math.min(numify(a, "min: "), numify(b, "min: "));
}

/** The larger of two numbers. */
export function max(a: Numeric, b: Numeric): number;
/**
 * The largest cell of a matrix.
 * @example
 * max(2, 3); // 3
 */
export function max(matrix: MatrixReal): number;
export function max(a: MatrixReal | Numeric, b?: Numeric): number {
  return a instanceof MatrixReal ? a.max() : Math.max(numify(a, "max: "), numify(b, "max: "));
}
