import { ArgumentError, type Matrix, adjugate, solve } from "@camelin/core";
import { isList } from "@camelin/core/internal";
import { checkNamed } from "../arguments";
import { type Operation, add, conjugate, equal, multiply, negate, subtract } from "../numbers/tower";
import { type Cell, type CellInput, isCellInput, toValue, toValueOrWord } from "../numbers/value";
import {
  type Place,
  broadcast,
  elementwise,
  inverseOf,
  kroneckerProduct,
  matrixPower,
  matrixProduct,
  rrefOf,
} from "../operations/products";
import { Grid } from "../storage/grid";
import { itemsOf, listOf } from "../storage/lists";
import { type MatrixData, cached, createLike, gridOf, toGrid } from "../storage/matrix-cells";
import { MatrixLists } from "./lists";

/** The other side of `add`, `subtract` or `multiply`: a matrix, a vector for one row or column, or a scalar. */
export type Term = MatrixData | ArrayLike<CellInput> | CellInput;

function isRowOfWords(item: unknown): boolean {
  return typeof item === "string" && /\S\s+\S/.test(item);
}

function isVector(other: unknown): other is ArrayLike<unknown> {
  return isList(other) && other.length > 0 && !isList(other[0]) && !isRowOfWords(other[0]);
}

function applyTerm(grid: Grid, other: Term, place: Place, operation: Operation, name: string): Grid {
  if (isCellInput(other)) return broadcast(grid, toValue(other), place, operation);
  if (isVector(other)) return broadcast(grid, itemsOf(other).map(toValueOrWord), place, operation);
  if (Object.keys(checkNamed(place, ["row", "column"])).length > 0)
    throw new ArgumentError(`${name} takes a row or column only with a vector or a scalar`);
  return elementwise(grid, toGrid(other), operation, name);
}

/** The arithmetic of `MathMatrix`, and the matrices that derive from one. */
export abstract class MatrixAlgebra extends MatrixLists {
  /** Whether the sizes are equal and all cells are numerically equal, whatever their types: Raku's `==`. */
  equal(other: MatrixData): boolean {
    const [a, b] = [gridOf(this), toGrid(other)];
    return a.rows === b.rows && a.columns === b.columns && a.every((value, i, j) => equal(value, b.at(i, j)));
  }

  /** The sum with a matrix, with a vector in one row or column, or with a scalar in every cell or in the place named. */
  add(other: Term, place: Place = {}): this {
    return createLike(this, applyTerm(gridOf(this), other, place, add, "add"));
  }

  /** The difference, in every form of `add`. */
  subtract(other: Term, place: Place = {}): this {
    return createLike(this, applyTerm(gridOf(this), other, place, subtract, "subtract"));
  }

  /** The product cell by cell, in every form of `add`. For the matrix product, see `dot-product`. */
  multiply(other: Term, place: Place = {}): this {
    return createLike(this, applyTerm(gridOf(this), other, place, multiply, "multiply"));
  }

  /** The matrix product: Raku's `⋅`. */
  "dot-product"(other: MatrixData): this {
    return createLike(this, matrixProduct(gridOf(this), toGrid(other)));
  }

  /** The Kronecker product: Raku's `⊗`. */
  "tensor-product"(other: MatrixData): this {
    return createLike(this, kroneckerProduct(gridOf(this), toGrid(other)));
  }

  /**
   * A whole power of a square matrix: Raku's `**`.
   * @throws SingularMatrixError for a negative power of a singular matrix.
   */
  power(exponent: number): this {
    return createLike(this, matrixPower(gridOf(this), exponent));
  }

  /** The matrix with rows and columns exchanged. */
  transposed(): this {
    return createLike(this, gridOf(this).transposed());
  }

  /** The same as `transposed`. */
  T(): this {
    return this.transposed();
  }

  /** Every cell with the other sign. */
  negated(): this {
    return createLike(this, gridOf(this).map(negate));
  }

  /** Every Complex cell conjugated. */
  conjugated(): this {
    return createLike(this, gridOf(this).map(conjugate));
  }

  /** The same as `conjugated`. */
  conj(): this {
    return this.conjugated();
  }

  /** The conjugate transpose. */
  H(): this {
    return this.conjugated().transposed();
  }

  /** The adjugate of a square matrix, with A · adj A = det A · I. */
  adjugated(): this {
    return cached(this, "adjugated", (grid) => createLike(this, Grid.of(adjugate(grid.core()), grid.level)));
  }

  /** The signed minors of a square matrix: the transpose of `adjugated`. */
  cofactors(): this {
    return this.adjugated().transposed();
  }

  /**
   * The inverse, which is exact if the cells are.
   * @throws SingularMatrixError if there is none, or for Nums if it would be mere rounding.
   */
  inverted(): this {
    return cached(this, "inverted", (grid) => createLike(this, inverseOf(grid)));
  }

  /** The reduced row echelon form. */
  "reduced-row-echelon-form"(): this {
    return cached(this, "rref", (grid) => createLike(this, rrefOf(grid)));
  }

  /** The same as `reduced-row-echelon-form`. */
  rref(): this {
    return this["reduced-row-echelon-form"]();
  }

  /**
   * The X with A ⋅ X = B, for a square A: exact if both sides are. For a list b, x is a list.
   * @throws SingularMatrixError if the matrix is singular.
   * @example
   * MM("2 1\n1 3").solve([1, 0]); // [ 3/5, -1/5 ]
   */
  solve(b: MatrixData): this;
  /** The x with A ⋅ x = b, as a list. */
  solve(b: readonly CellInput[]): Cell[];
  solve(b: MatrixData | readonly CellInput[]): this | Cell[] {
    const rhs = isVector(b) ? Grid.read([b]).transposed() : toGrid(b);
    const level = Math.max(gridOf(this).quotientLevel, rhs.level);
    const x = Grid.of(solve(gridOf(this).core(level) as Matrix, rhs.core(level) as Matrix), level);
    return isVector(b) ? listOf(x.flat()) : createLike(this, x);
  }
}
