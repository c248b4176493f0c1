import { checkDenseSize, checkFunction, checkList, checkSameShape, describe } from "../checks";
import { ArgumentError } from "../errors";
import { newCells } from "../kernels/cells";
import { DenseSolving } from "../routines/lu/dense";
import { type Planes, complexProduct } from "../routines/product/product";
import { Complex, type ComplexLike } from "../scalar/complex";
import { COMPLEXES, type Field } from "../scalar/field";
import type { Rational } from "../scalar/rational";
import { checkFlat } from "./arguments";
import { DenseMatrix, OWNED, type Rows, readRows } from "./dense";
import { type FloatJSON, type MatrixJSON, decodeFloat, decodeTuple, encodeFloat, openStored } from "./json";
import { Matrix, cellsOf, wrapMatrix } from "./matrix";
import { isSparse } from "./sparse-base";
import type { SparseMatrix } from "./sparse-matrix";

// These are not set in a static block, which would keep the class in every bundle.

/** A matrix over the given storage, without a copy. The caller must not change it. */
export function wrapPlanes(rows: number, columns: number, planes: Planes): ComplexMatrix {
  return Reflect.construct(ComplexMatrix, [OWNED, rows, columns, planes]) as ComplexMatrix;
}

/** The storage of a matrix, without a copy. The caller must not change it. */
export function planesOf(matrix: ComplexMatrix): Planes {
  return (matrix as unknown as { _planes: Planes })._planes;
}

/** A float matrix as a complex one, which shares its cells. */
export function complexOf(real: Matrix): ComplexMatrix {
  return ComplexMatrix.fromParts(real, Matrix.zeros(real.rows, real.columns));
}

/** An immutable matrix of complex float64 cells. */
export class ComplexMatrix extends DenseMatrix<Complex, ComplexLike, ComplexMatrix, Matrix | SparseMatrix> {
  private readonly _planes: Planes;

  private constructor(key: symbol, rows: number, columns: number, planes: Planes) {
    super(key, rows, columns);
    this._planes = planes;
  }

  /** From a list of rows of numbers and `{ re, im }`, or from a float or rational matrix. */
  static from(rows: Rows<ComplexLike | Rational>): ComplexMatrix {
    const source = readRows(rows as Rows<ComplexLike>);
    return ComplexMatrix.fromFunction(source.rows, source.columns, source.at);
  }

  /** From the cells row after row. */
  static fromFlat(rows: number, columns: number, values: ArrayLike<ComplexLike>): ComplexMatrix {
    checkFlat(rows, columns, values);
    return ComplexMatrix.fromFunction(rows, columns, (i, j) => values[i * columns + j]);
  }

  /** With `f(i, j)` in each cell. */
  static fromFunction(rows: number, columns: number, f: (i: number, j: number) => ComplexLike): ComplexMatrix {
    checkFunction(f);
    checkDenseSize(rows, columns);
    const planes = { re: newCells(rows * columns), im: newCells(rows * columns) };
    for (let index = 0; index < rows * columns; index++) {
      const { re, im } = COMPLEXES.from(f(Math.floor(index / columns), index % columns));
      planes.re[index] = re;
      planes.im[index] = im;
    }
    return wrapPlanes(rows, columns, planes);
  }

  /** `real` + `imaginary`·i. */
  static fromParts(real: Matrix, imaginary: Matrix): ComplexMatrix {
    for (const part of [real, imaginary]) {
      if (!(part instanceof Matrix)) throw new ArgumentError(`fromParts needs a Matrix, got ${describe(part)}`);
    }
    checkSameShape(real, imaginary, "fromParts");
    return wrapPlanes(real.rows, real.columns, { re: cellsOf(real), im: cellsOf(imaginary) });
  }

  /** All zeros; square if `columns` is left out. */
  static zeros(rows: number, columns: number = rows): ComplexMatrix {
    return ComplexMatrix.fromParts(Matrix.zeros(rows, columns), Matrix.zeros(rows, columns));
  }

  /** The n×n identity. */
  static identity(n: number): ComplexMatrix {
    return ComplexMatrix.fromParts(Matrix.identity(n), Matrix.zeros(n));
  }

  /** A square matrix with these values on its diagonal. */
  static diagonal(values: ArrayLike<ComplexLike>): ComplexMatrix {
    checkList(values, "the diagonal");
    return ComplexMatrix.fromFunction(values.length, values.length, (i, j) => (i === j ? values[i] : 0));
  }

  /** Reads what `toJSON` gave, as the object or as its text. */
  static fromJSON(stored: unknown): ComplexMatrix {
    const { rows, columns, cells } = openStored(stored, "complex");
    const parts = cells.map((cell) => decodeTuple(cell, 2).map(decodeFloat));
    return ComplexMatrix.fromFlat(
      rows,
      columns,
      parts.map(([re, im]) => new Complex(re, im)),
    );
  }

  /** A plain object with each cell as `[re, im]`. */
  toJSON(): MatrixJSON<"complex", [FloatJSON, FloatJSON]> {
    const cells = this.toFlat().map(({ re, im }): [FloatJSON, FloatJSON] => [encodeFloat(re), encodeFloat(im)]);
    return { version: 1, type: "complex", rows: this.rows, columns: this.columns, cells };
  }

  /** The real parts. */
  real(): Matrix {
    return wrapMatrix(this.rows, this.columns, this._planes.re);
  }

  /** The imaginary parts. */
  imaginary(): Matrix {
    return wrapMatrix(this.rows, this.columns, this._planes.im);
  }

  /** Every cell conjugated. */
  conjugate(): ComplexMatrix {
    return ComplexMatrix.fromParts(this.real(), this.imaginary().negate());
  }

  /** Aᴴ. */
  conjugateTranspose(): ComplexMatrix {
    return this.conjugate().transpose();
  }

  override transpose(): ComplexMatrix {
    return ComplexMatrix.fromParts(this.real().transpose(), this.imaginary().transpose());
  }

  protected get field(): Field<Complex, ComplexLike> {
    return COMPLEXES;
  }

  protected get typeName(): string {
    return "ComplexMatrix";
  }

  protected get planes(): Float64Array[] {
    return [this._planes.re, this._planes.im];
  }

  protected wrap(rows: number, columns: number, [re, im]: readonly Float64Array[]): ComplexMatrix {
    return wrapPlanes(rows, columns, { re, im });
  }

  protected cell(index: number): Complex {
    return new Complex(this._planes.re[index], this._planes.im[index]);
  }

  protected build(rows: number, columns: number, cellAt: (i: number, j: number) => ComplexLike): ComplexMatrix {
    return ComplexMatrix.fromFunction(rows, columns, cellAt);
  }

  protected times(other: ComplexMatrix): ComplexMatrix {
    return wrapPlanes(
      this.rows,
      other.columns,
      complexProduct(this.rows, this.columns, other.columns, this._planes, other._planes),
    );
  }

  protected override operand(other: unknown, operation: string): ComplexMatrix {
    const dense = isSparse(other) ? other.toDense() : other;
    return dense instanceof Matrix ? complexOf(dense) : super.operand(other, operation);
  }

  protected solving(): unknown {
    return new DenseSolving(this.rows, this.planes);
  }
}
