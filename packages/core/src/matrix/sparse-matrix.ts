// The two sparse matrices. Each makes the other, as in `S.scale(i)` and `Z.real()`, so they share a module. Their
// arithmetic is in compressed-matrix.ts.
import { checkList, checkSameShape, describe } from "../checks";
import { ArgumentError } from "../errors";
import { widened } from "../routines/compressed/complex";
import { twoNorm, twoNormCondition } from "../routines/sparse-eigen/two-norm";
import { sparseLeastSquares } from "../routines/sparse/least-squares/least-squares";
import { Complex, type ComplexLike } from "../scalar/complex";
import type { Compressed } from "../storage/compressed";
import { CompressedMatrix } from "./compressed-matrix";
import { OWNED, type Rows } from "./dense";
import { type FloatJSON, type MatrixJSON, decodeFloat, decodeTuple, encodeFloat, openStored } from "./json";
import { ComplexMatrix, Matrix } from "./matrix";
import { sparseAdvice } from "./sparse-advice";
import { type SparseEngine, compressedOf, isSparse, partsOf } from "./sparse-base";
import { compressedParts, readTriplets } from "./sparse-cells";
import {
  type CompressedLayout,
  type CoordinateLayout,
  type Diagonals,
  readCompressed,
  readCoordinates,
  readDiagonals,
} from "./sparse-layouts";

/** A sparse matrix of either kind. */
export type AnySparseMatrix = SparseMatrix | ComplexSparseMatrix;

/** The real or complex matrix over one part or two, without a copy. The caller must not change them. */
export function wrapParts(parts: readonly Compressed[]): AnySparseMatrix {
  return Reflect.construct(parts.length === 1 ? SparseMatrix : ComplexSparseMatrix, [OWNED, parts]) as AnySparseMatrix;
}

export function wrapCompressed(storage: Compressed): SparseMatrix {
  return wrapParts([storage]) as SparseMatrix;
}

function wrapComplex(parts: readonly Compressed[]): ComplexSparseMatrix {
  return wrapParts(widened(parts, 2)) as ComplexSparseMatrix;
}

const ENGINE: SparseEngine = {
  wrap: wrapParts,
  twoNorm,
  twoNormCondition,
  leastSquares: sparseLeastSquares,
  advice: sparseAdvice,
};

/**
 * An immutable float64 matrix that stores only the cells that are not zero, in compressed rows.
 * @throws ShapeError for a size that is not a whole number of 0 or more, for rows of different lengths, or for sizes
 * that do not fit an operation.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws LimitError if a result would be past one of the `LIMITS`.
 */
export class SparseMatrix extends CompressedMatrix<number, number, SparseMatrix> {
  private constructor(key: symbol, parts: unknown) {
    super(key, parts);
  }

  /**
   * From any iterable of `[i, j, value]`, in any order. Repeats add up.
   * @example
   * const a = SparseMatrix.fromTriplets(2, 3, [[0, 2, 5], [0, 2, 1]]);
   * a.row(0); // [ 0, 0, 6 ]
   */
  static fromTriplets(rows: number, columns: number, entries: Iterable<readonly number[]>): SparseMatrix {
    return wrapCompressed(readTriplets(rows, columns, 1, entries)[0]);
  }

  /** From compressed rows, as SciPy's `csr_matrix` holds them. A row's indices may come in any order, and repeats add up. */
  static fromCSR(rows: number, columns: number, layout: CompressedLayout): SparseMatrix {
    return wrapCompressed(readCompressed(rows, columns, layout, "row"));
  }

  /**
   * From compressed columns, as SciPy's `csc_matrix` holds them. A column's indices may come in any order, and repeats
   * add up.
   */
  static fromCSC(rows: number, columns: number, layout: CompressedLayout): SparseMatrix {
    return wrapCompressed(readCompressed(rows, columns, layout, "column"));
  }

  /** From three lists of one length, in any order. Repeats add up. */
  static fromCOO(rows: number, columns: number, layout: CoordinateLayout): SparseMatrix {
    return wrapCompressed(readCoordinates(rows, columns, layout));
  }

  /** An n×n band matrix, such as `{ [-1]: -1, 0: 2, 1: -1 }`. A list for the offset k has n − |k| cells. */
  static fromDiagonals(n: number, diagonals: Diagonals): SparseMatrix {
    return wrapCompressed(readDiagonals(n, diagonals));
  }

  /** From a `Matrix` or a list of rows. */
  static from(matrix: Rows<number>): SparseMatrix {
    if (matrix instanceof SparseMatrix) return matrix;
    if (isSparse(matrix)) throw new ArgumentError(`expected real cells, got ${describe(matrix)}: take its real()`);
    return wrapCompressed(compressedParts(matrix instanceof Matrix ? matrix : Matrix.from(matrix))[0]);
  }

  /** No entries; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): SparseMatrix {
    return SparseMatrix.fromTriplets(rows, columns, []);
  }

  /** The n×n identity. */
  static identity(n: number): SparseMatrix {
    return SparseMatrix.fromDiagonals(n, { 0: 1 });
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<number>): SparseMatrix {
    checkList(values, "the diagonal");
    return SparseMatrix.identity(values.length).map((_, i) => values[i]);
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): SparseMatrix {
    const { rows, columns, cells } = openStored(stored, "sparse");
    return SparseMatrix.fromTriplets(
      rows,
      columns,
      cells.map((cell) => decodeTuple(cell, 3).map(decodeFloat)),
    );
  }

  /** A copy of the compressed rows, each by ascending column, as `fromCSR` and SciPy take them. */
  toCSR(): { indptr: Int32Array; indices: Int32Array; data: Float64Array } {
    const { starts, indices, values } = compressedOf(this);
    return { indptr: starts.slice(), indices: indices.slice(), data: values.slice() };
  }

  /** A plain object with each entry as `[i, j, value]`. */
  toJSON(): MatrixJSON<"sparse", [number, number, FloatJSON]> {
    const cells = Array.from(this.entries(), ([i, j, value]): [number, number, FloatJSON] => [
      i,
      j,
      encodeFloat(value),
    ]);
    return { version: 1, type: "sparse", rows: this.rows, columns: this.columns, cells };
  }

  protected get typeName(): string {
    return "SparseMatrix";
  }

  protected engine(): unknown {
    return ENGINE;
  }
}

/**
 * An immutable matrix of complex float64 cells that stores only those that are not zero.
 * @throws ShapeError for a size that is not a whole number of 0 or more, for rows of different lengths, or for sizes
 * that do not fit an operation.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws LimitError if a result would be past one of the `LIMITS`.
 */
export class ComplexSparseMatrix extends CompressedMatrix<Complex, ComplexLike, ComplexSparseMatrix> {
  private constructor(key: symbol, parts: unknown) {
    super(key, parts);
  }

  /** From any iterable of `[i, j, value]`, in any order, where a value is a number or `{ re, im }`. Repeats add up. */
  static fromTriplets(rows: number, columns: number, entries: Iterable<readonly ComplexLike[]>): ComplexSparseMatrix {
    return wrapComplex(readTriplets(rows, columns, 2, entries));
  }

  /** `real` + `imaginary`·i. The two may have different patterns. */
  static fromParts(real: SparseMatrix | Matrix, imaginary: SparseMatrix | Matrix): ComplexSparseMatrix {
    const [re, im] = [real, imaginary].map((part) => {
      if (part instanceof SparseMatrix || part instanceof Matrix) return compressedOf(SparseMatrix.from(part));
      throw new ArgumentError(`fromParts needs a SparseMatrix, got ${describe(part)}`);
    });
    checkSameShape(re, im, "fromParts");
    return wrapComplex([re, im]);
  }

  /** From a matrix of floats, sparse or dense, or a list of rows. */
  static from(matrix: Rows<ComplexLike>): ComplexSparseMatrix {
    if (matrix instanceof ComplexSparseMatrix) return matrix;
    if (isSparse(matrix)) return wrapComplex(partsOf(matrix));
    const isFloat = matrix instanceof Matrix || matrix instanceof ComplexMatrix;
    return wrapComplex(compressedParts(isFloat ? matrix : ComplexMatrix.from(matrix)));
  }

  /** No entries; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): ComplexSparseMatrix {
    return ComplexSparseMatrix.from(SparseMatrix.zeros(rows, columns));
  }

  /** The n×n identity. */
  static identity(n: number): ComplexSparseMatrix {
    return ComplexSparseMatrix.from(SparseMatrix.identity(n));
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<ComplexLike>): ComplexSparseMatrix {
    checkList(values, "the diagonal");
    return ComplexSparseMatrix.identity(values.length).map((_, i) => values[i]);
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): ComplexSparseMatrix {
    const { rows, columns, cells } = openStored(stored, "complex-sparse");
    const entries = cells.map((cell) => decodeTuple(cell, 4).map(decodeFloat));
    return ComplexSparseMatrix.fromTriplets(
      rows,
      columns,
      entries.map(([i, j, re, im]) => [i, j, new Complex(re, im)]),
    );
  }

  /** A plain object with each entry as `[i, j, re, im]`. */
  toJSON(): MatrixJSON<"complex-sparse", [number, number, FloatJSON, FloatJSON]> {
    const cells = Array.from(this.entries(), ([i, j, { re, im }]): [number, number, FloatJSON, FloatJSON] => [
      i,
      j,
      encodeFloat(re),
      encodeFloat(im),
    ]);
    return { version: 1, type: "complex-sparse", rows: this.rows, columns: this.columns, cells };
  }

  /** The real parts. */
  real(): SparseMatrix {
    return wrapCompressed(partsOf(this)[0]);
  }

  /** The imaginary parts. */
  imaginary(): SparseMatrix {
    return wrapCompressed(partsOf(this)[1]);
  }

  /** Every cell conjugated. */
  conjugate(): ComplexSparseMatrix {
    return ComplexSparseMatrix.fromParts(this.real(), this.imaginary().negate());
  }

  /** Aᴴ. */
  conjugateTranspose(): ComplexSparseMatrix {
    return this.conjugate().transpose();
  }

  protected get typeName(): string {
    return "ComplexSparseMatrix";
  }

  protected engine(): unknown {
    return ENGINE;
  }
}
