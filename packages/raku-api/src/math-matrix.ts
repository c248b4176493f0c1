import { ArgumentError } from "@camelin/core";
import { describe, isList } from "@camelin/core/internal";
import { type CamelCaseTwins, TWINS } from "./generated/twins";
import { MatrixDecompositions } from "./methods/decompositions";
import type { CellInput } from "./numbers/value";
import { identity, kroneckerProduct } from "./operations/products";
import { checkTriangular } from "./operations/properties";
import { settings } from "./settings";
import { Grid } from "./storage/grid";
import { type MatrixData, gridOf, toGrid } from "./storage/matrix-cells";

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type -- the static block installs them */
export interface MathMatrix extends CamelCaseTwins {}

/**
 * Raku's Math::Matrix: immutable, counted from 0, and exact as long as its cells are. Each cell keeps its Raku type.
 * @throws ShapeError if the sizes do not fit a method, as when it needs a square matrix.
 * @throws IndexError for an index that is out of range, or not whole.
 * @throws ConvergenceError if an iteration on Nums reaches its cap.
 * @throws LimitError for a matrix, an exact number or a power past one of the limits.
 */
export class MathMatrix extends MatrixDecompositions {
  static {
    for (const [twin, name] of TWINS) {
      Object.defineProperty(this.prototype, twin, {
        value: Reflect.get(this.prototype, name),
        writable: true,
        configurable: true,
      });
    }
  }

  /**
   * Off by default. When on, inexact results follow the module's less stable arithmetic, so that two outputs can be compared,
   * and a Rat turns into a Num on the way as it does there. It is much slower.
   */
  static get SAME_DIGITS(): boolean {
    return settings.sameDigits;
  }

  static set SAME_DIGITS(on: boolean) {
    if (typeof on !== "boolean") throw new ArgumentError(`expected true or false as SAME_DIGITS, got ${describe(on)}`);
    settings.sameDigits = on;
  }

  /** From a list of rows, or from text as `Str`, `gist` or `perl` gives it. The text is never evaluated. */
  static new<M extends MathMatrix>(this: MatrixClass<M>, data: MatrixData): M;
  /** The same, as a plain function. */
  // eslint-disable-next-line @typescript-eslint/no-misused-new -- it is Raku's name
  static new(this: void, data: MatrixData): MathMatrix;
  static new(this: unknown, data: MatrixData): MathMatrix {
    return create(this, toGrid(data));
  }

  /** A matrix of zeros; square if `columns` is left out. */
  static "new-zero"<M extends MathMatrix>(this: MatrixClass<M>, rows: number, columns?: number): M;
  /** The same, as a plain function. */
  static "new-zero"(this: void, rows: number, columns?: number): MathMatrix;
  static "new-zero"(this: unknown, rows: number, columns: number = rows): MathMatrix {
    return create(
      this,
      Grid.build(rows, columns, () => 0n),
    );
  }

  /** The n×n identity. */
  static "new-identity"<M extends MathMatrix>(this: MatrixClass<M>, n: number): M;
  /** The same, as a plain function. */
  static "new-identity"(this: void, n: number): MathMatrix;
  static "new-identity"(this: unknown, n: number): MathMatrix {
    return create(this, identity(n));
  }

  /** A square matrix with these values, or those of one list, on its diagonal. */
  static "new-diagonal"<M extends MathMatrix>(
    this: MatrixClass<M>,
    ...values: readonly Word[] | readonly [ArrayLike<Word>]
  ): M;
  /** The same, as a plain function. */
  static "new-diagonal"(this: void, ...values: readonly Word[] | readonly [ArrayLike<Word>]): MathMatrix;
  static "new-diagonal"(this: unknown, ...values: readonly Word[] | readonly [ArrayLike<Word>]): MathMatrix {
    const diagonal = Grid.read([values.length === 1 && isList(values[0]) ? values[0] : values]);
    return create(
      this,
      Grid.build(diagonal.columns, diagonal.columns, (i, j) => (i === j ? diagonal.at(0, j) : 0n)),
    );
  }

  /** The matrix of each value of the first list times each of the second. */
  static "new-vector-product"<M extends MathMatrix>(
    this: MatrixClass<M>,
    column: ArrayLike<Word>,
    row: ArrayLike<Word>,
  ): M;
  /** The same, as a plain function. */
  static "new-vector-product"(this: void, column: ArrayLike<Word>, row: ArrayLike<Word>): MathMatrix;
  static "new-vector-product"(this: unknown, column: ArrayLike<Word>, row: ArrayLike<Word>): MathMatrix {
    return create(this, kroneckerProduct(Grid.read([column]).transposed(), Grid.read([row])));
  }

  /**
   * As `new`, for cells that are meant to be lower triangular.
   * @throws ArgumentError if they are not.
   */
  static "new-lower-triangular"<M extends MathMatrix>(this: MatrixClass<M>, data: MatrixData): M;
  /** The same, as a plain function. */
  static "new-lower-triangular"(this: void, data: MatrixData): MathMatrix;
  static "new-lower-triangular"(this: unknown, data: MatrixData): MathMatrix {
    return create(this, checkTriangular(toGrid(data), "lower"));
  }

  /** As `new-lower-triangular`, for an upper triangle. */
  static "new-upper-triangular"<M extends MathMatrix>(this: MatrixClass<M>, data: MatrixData): M;
  /** The same, as a plain function. */
  static "new-upper-triangular"(this: void, data: MatrixData): MathMatrix;
  static "new-upper-triangular"(this: unknown, data: MatrixData): MathMatrix {
    return create(this, checkTriangular(toGrid(data), "upper"));
  }

  /* eslint-disable @typescript-eslint/unbound-method -- each works with any `this` */
  /** A matrix of zeros; square if `columns` is left out. */
  static readonly newZero: (typeof MathMatrix)["new-zero"] = this["new-zero"];
  /** The n×n identity. */
  static readonly newIdentity: (typeof MathMatrix)["new-identity"] = this["new-identity"];
  /** A square matrix with these values, or those of one list, on its diagonal. */
  static readonly newDiagonal: (typeof MathMatrix)["new-diagonal"] = this["new-diagonal"];
  /** The matrix of each value of the first list times each of the second. */
  static readonly newVectorProduct: (typeof MathMatrix)["new-vector-product"] = this["new-vector-product"];
  /** As `new`, for cells that are meant to be lower triangular. */
  static readonly newLowerTriangular: (typeof MathMatrix)["new-lower-triangular"] = this["new-lower-triangular"];
  /** As `new`, for cells that are meant to be upper triangular. */
  static readonly newUpperTriangular: (typeof MathMatrix)["new-upper-triangular"] = this["new-upper-triangular"];
}

type MatrixClass<M> = new (data: MatrixData) => M;

/** A cell, or a word that is one. */
type Word = CellInput | string;

export function isMatrixClass(value: unknown): value is typeof MathMatrix {
  return value === MathMatrix || (typeof value === "function" && value.prototype instanceof MathMatrix);
}

/**
 * A constructor may also be called on nothing, as when it is a callback. A subclass whose own constructor does not pass its
 * first argument on to `super` cannot be given the cells, so it too gets a plain `MathMatrix`.
 */
function create(receiver: unknown, grid: Grid): MathMatrix {
  const data = grid as unknown as MatrixData;
  try {
    const made = isMatrixClass(receiver) && new receiver(data);
    if (made && gridOf(made) === grid) return made;
  } catch {
    // The subclass's constructor has another signature.
  }
  return new MathMatrix(data);
}

/**
 * Short for `MathMatrix.new`.
 * @throws LimitError for input past one of the `LIMITS`.
 * @example
 * MM("1 2\n3 4").inverted().perl(); // 'Math::Matrix.new([[-2.0, 1.0], [1.5, -0.5]])'
 */
export function MM(data: MatrixData): MathMatrix {
  return new MathMatrix(data);
}
