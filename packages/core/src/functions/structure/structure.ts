import { checkChoice, checkTolerance } from "../../checks";
import { type AnyMatrix, fieldOf as fieldOfKind, generic } from "../../matrix/kinds";
import { Matrix, cellsOf, isComplexKind } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isSparse, storageOf } from "../../matrix/sparse-base";
import { cellOfParts } from "../../matrix/sparse-cells";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions, checkSwitch } from "../../options";
import type { Complex } from "../../scalar/complex";
import type { Field } from "../../scalar/field";
import { EPSILON } from "../../scalar/float";
import { Rational } from "../../scalar/rational";
import type { FloatCompressed } from "../../storage/float-compressed";

type Testable = AnyMatrix | AnySparseMatrix;

const fieldOf = (a: Testable): Field<unknown> => fieldOfKind(a, "a structure test");

function everyEntry(a: FloatCompressed, test: (cell: unknown, i: number, j: number) => boolean): boolean {
  const { rows, starts, indices, values, imaginary } = a;
  for (let i = 0, k = 0; i < rows; i++)
    for (; k < starts[i + 1]; k++) if (!test(cellOfParts(values[k], imaginary?.[k]), i, indices[k])) return false;
  return true;
}

/** Whether every cell that is not zero passes. */
function everyNonzero(a: Testable, test: (cell: unknown, i: number, j: number) => boolean): boolean {
  const { equals, zero } = fieldOf(a);
  if (isSparse(a)) return everyEntry(storageOf(a), test);
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.columns; j++) {
      const cell = a.get(i, j);
      if (!equals(cell, zero) && !test(cell, i, j)) return false;
    }
  }
  return true;
}

/** Whether each cell is within `tolerance` of the image of its mirror cell. */
function mirrors(a: Testable, tolerance: number, image: (cell: unknown) => unknown): boolean {
  const { equals, magnitude, subtract } = fieldOf(a);
  checkTolerance(tolerance);
  return (
    isSquare(a) &&
    everyNonzero(a, (cell, i, j) => {
      const mirror = image(a.get(j, i));
      return equals(cell, mirror) || (tolerance > 0 && magnitude(subtract(cell, mirror)) <= tolerance);
    })
  );
}

/**
 * Whether there are as many rows as columns.
 * @example
 * isSquare(Matrix.zeros(2, 3)); // false
 */
export function isSquare(a: AnyMatrix | AnySparseMatrix): boolean {
  fieldOf(a);
  return a.rows === a.columns;
}

/**
 * Whether every cell is zero.
 * @example
 * isZero(Matrix.zeros(2, 3)); // true
 */
export function isZero(a: AnyMatrix | AnySparseMatrix): boolean {
  return everyNonzero(a, () => false);
}

/** How many diagonals below and above the main one it takes to hold every cell that is not zero. */
export interface Bandwidth {
  /** The diagonals below the main one. */
  lower: number;
  /** The diagonals above the main one. */
  upper: number;
}

/**
 * How many diagonals below and above the main one reach a cell that is not zero.
 * @example
 * bandwidth(SparseMatrix.fromDiagonals(5, { [-1]: 1, 2: 1 }));
 * // { lower: 1, upper: 2 }
 */
export function bandwidth(a: AnyMatrix | AnySparseMatrix): Bandwidth {
  const band = { lower: 0, upper: 0 };
  everyNonzero(a, (_, i, j) => {
    band.lower = Math.max(band.lower, i - j);
    band.upper = Math.max(band.upper, j - i);
    return true;
  });
  return band;
}

/**
 * Whether the matrix is square, with zeros off its diagonal.
 * @example
 * isDiagonal(Matrix.fromFlat(2, 2, [1, 0, 0, 2])); // true
 */
export function isDiagonal(a: AnyMatrix | AnySparseMatrix): boolean {
  return isSquare(a) && everyNonzero(a, (_, i, j) => i === j);
}

/**
 * Whether the matrix is the identity.
 * @example
 * isIdentity(Matrix.diagonal([1, 1])); // true
 */
export function isIdentity(a: AnyMatrix | AnySparseMatrix): boolean {
  const { equals, one } = fieldOf(a);
  return isDiagonal(a) && a.diagonal().every((cell) => equals(cell, one));
}

/**
 * Whether the matrix is square, with zeros below its diagonal.
 * @example
 * isUpperTriangular(Matrix.fromFlat(2, 2, [1, 2, 0, 3])); // true
 */
export function isUpperTriangular(a: AnyMatrix | AnySparseMatrix): boolean {
  return isSquare(a) && everyNonzero(a, (_, i, j) => i <= j);
}

/**
 * Whether the matrix is square, with zeros above its diagonal.
 * @example
 * isLowerTriangular(Matrix.fromFlat(2, 2, [1, 0, 2, 3])); // true
 */
export function isLowerTriangular(a: AnyMatrix | AnySparseMatrix): boolean {
  return isSquare(a) && everyNonzero(a, (_, i, j) => i >= j);
}

/**
 * Whether the matrix is square, with zeros beyond the diagonal and its two neighbours.
 * @example
 * isTridiagonal(SparseMatrix.fromDiagonals(9, { [-1]: 1, 1: 1 })); // true
 */
export function isTridiagonal(a: AnyMatrix | AnySparseMatrix): boolean {
  return isSquare(a) && everyNonzero(a, (_, i, j) => Math.abs(i - j) <= 1);
}

/**
 * Whether A = Aᵀ, each cell to within an absolute `tolerance`.
 * @example
 * const a = Matrix.fromFlat(2, 2, [1, 0.3, 0.1 + 0.2, 1]);
 * isSymmetric(a); // false
 * isSymmetric(a, 1e-12); // true
 */
export function isSymmetric(a: AnyMatrix | AnySparseMatrix, tolerance = 0): boolean {
  if (!(a instanceof Matrix)) return mirrors(a, tolerance, (cell) => cell);
  checkTolerance(tolerance);
  const [n, cells] = [a.rows, cellsOf(a)];
  if (n !== a.columns) return false;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      const cell = cells[i * n + j];
      if (cell !== cells[j * n + i] && !(Math.abs(cell - cells[j * n + i]) <= tolerance)) return false;
    }
  }
  return true;
}

/**
 * Whether A = −Aᵀ, each cell to within an absolute `tolerance`.
 * @example
 * isSkewSymmetric(Matrix.fromFlat(2, 2, [0, -1, 1, 0])); // true
 */
export function isSkewSymmetric(a: AnyMatrix | AnySparseMatrix, tolerance = 0): boolean {
  const { subtract, zero } = fieldOf(a);
  return mirrors(a, tolerance, (cell) => subtract(zero, cell));
}

/**
 * Whether A = Aᴴ, each cell to within an absolute `tolerance`.
 * @example
 * isHermitian(ComplexMatrix.diagonal([{ re: 1, im: 1 }])); // false
 */
export function isHermitian(a: AnyMatrix | AnySparseMatrix, tolerance = 0): boolean {
  return isComplexKind(a) ? mirrors(a, tolerance, (cell) => (cell as Complex).conjugate()) : isSymmetric(a, tolerance);
}

function invertedBy(a: Testable, other: Testable, tolerance = 30 * a.rows * EPSILON): boolean {
  if (!isSquare(a)) return false;
  // A sparse matrix has the same methods, and they keep it sparse.
  const result = generic(a as AnyMatrix).multiply(generic(other as AnyMatrix));
  return a instanceof RationalMatrix
    ? result.equals(result.power(0))
    : result.isClose(result.power(0), { relative: 0, absolute: tolerance });
}

/**
 * Whether A·Aᵀ = I: exactly for rationals, and otherwise each cell to within `tolerance`, 30·n·ε by default.
 * @param tolerance How far a cell of the product may be from that of the identity: 30·n·ε by default.
 * @example
 * isOrthogonal(Matrix.fromFlat(2, 2, [0.6, -0.8, 0.8, 0.6])); // true
 */
export function isOrthogonal(a: AnyMatrix | AnySparseMatrix, tolerance?: number): boolean {
  return isSquare(a) && invertedBy(a, a.transpose(), tolerance);
}

/**
 * Whether A·Aᴴ = I, with the tolerance of `isOrthogonal`.
 * @param tolerance How far a cell of the product may be from that of the identity: 30·n·ε by default.
 * @example
 * isUnitary(ComplexMatrix.diagonal([1, { re: 0, im: 1 }])); // true
 */
export function isUnitary(a: AnyMatrix | AnySparseMatrix, tolerance?: number): boolean {
  return isComplexKind(a) ? invertedBy(a, a.conjugateTranspose(), tolerance) : isOrthogonal(a, tolerance);
}

/** Options of `isDiagonallyDominant`. */
export interface DominanceOptions {
  /**
   * Whether a diagonal cell is compared with the rest of its row or of its column.
   * @defaultValue `"rows"`
   */
  readonly by?: "rows" | "columns";
  /**
   * Whether equality is too little.
   * @defaultValue `false`
   */
  readonly strict?: boolean;
}

/**
 * Whether each diagonal cell is at least as large in magnitude as the rest of its row, or column, together.
 * @example
 * isDiagonallyDominant(Matrix.fromFlat(2, 2, [3, 1, 2, -4])); // true
 */
export function isDiagonallyDominant(a: AnyMatrix | AnySparseMatrix, options: DominanceOptions = {}): boolean {
  const { by = "rows", strict = false } = checkOptions(options, "isDiagonallyDominant");
  checkSwitch(strict, "strict");
  checkChoice(by, ["rows", "columns"], "by");
  if (!isSquare(a)) return false;
  const { magnitude } = fieldOf(a);
  const exact = a instanceof RationalMatrix;
  const sums = fieldOf(exact ? a : Matrix.zeros(0));
  const size = (cell: unknown): unknown => (cell instanceof Rational ? cell.abs() : magnitude(cell));
  const rest = new Array<unknown>(a.rows).fill(sums.zero);
  everyNonzero(a, (cell, i, j) => {
    const line = by === "rows" ? i : j;
    if (i !== j) rest[line] = sums.add(rest[line], size(cell));
    return true;
  });
  return a.diagonal().every((cell, i) => {
    const margin = sums.subtract(size(cell), rest[i]);
    const sign = margin instanceof Rational ? margin.compare(0) : (margin as number);
    return strict ? sign > 0 : sign >= 0;
  });
}
