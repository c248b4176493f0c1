import { checkChoice, checkList, checkSquare, describe, isList } from "../../checks";
import { ArgumentError } from "../../errors";
import { maxAbs, norm2, sumAbs } from "../../kernels/reductions";
import { type AnyMatrix, type CellOf, fieldOf, flatOf, floatPlanes, kindOf } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { engineOf, isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";
import { type CellNorm, denseNorm } from "../../routines/norms/norm";
import { singularValuesOf } from "../../routines/svd/flat-svd";
import type { ComplexLike } from "../../scalar/complex";
import { RATIONALS } from "../../scalar/field";
import { powerOfTwoBelow, timesPowerOfTwo } from "../../scalar/float";
import { isInSafeRange } from "../../scalar/hypot";
import { bitLength } from "../../scalar/integers";
import { Rational, type RationalLike } from "../../scalar/rational";
import { forEachEntry } from "../../storage/compressed";
import { magnitudesOf } from "../../storage/float-compressed";
import { asRows } from "../blocks/vectors";

/** The norms that need no root: the largest column sum, the largest row sum, the largest magnitude, the sum of all. */
export type ExactNormKind = "one" | "infinity" | "max" | "sum";
/** An `ExactNormKind`, the root of the sum of squares, or the largest singular value. The numbers 1, 2 and Infinity may stand for their names. */
export type NormKind = ExactNormKind | "frobenius" | "two";

const KINDS = ["frobenius", "one", "two", "infinity", "max", "sum"] as const;

function sparseNorm(a: AnySparseMatrix, kind: CellNorm): number {
  const storage = magnitudesOf(storageOf(a));
  if (kind !== "one" && kind !== "infinity") return denseNorm(1, a.nonzeros, [storage.values], kind);
  const sums = new Float64Array(kind === "one" ? a.columns : a.rows);
  forEachEntry(storage, (i, j, value) => (sums[kind === "one" ? j : i] += Math.abs(value)));
  return maxAbs(sums);
}

/** The root of an exact number, which may itself be beyond float64. */
export function exactRoot(square: Rational): number {
  const half = (bitLength(square.numerator) - bitLength(square.denominator)) >> 1;
  const shift = 1n << BigInt(2 * Math.abs(half));
  return timesPowerOfTwo(Math.sqrt((half >= 0 ? square.divide(shift) : square.multiply(shift)).toNumber()), half);
}

function exactNorm(a: RationalMatrix, kind: CellNorm): Rational | number {
  const total = (cells: Rational[]): Rational => cells.reduce((sum, cell) => sum.add(cell.abs()), RATIONALS.zero);
  if (kind === "frobenius") return exactRoot(total(a.hadamard(a).toFlat()));
  const groups = {
    sum: () => [a.toFlat()],
    max: () => a.toFlat().map((cell) => [cell]),
    one: () => a.transpose().toArray(),
    infinity: () => a.toArray(),
  };
  return groups[kind]()
    .map(total)
    .reduce((best, sum) => (sum.compare(best) > 0 ? sum : best), RATIONALS.zero);
}

/**
 * A norm of a matrix, `"frobenius"` by default. A list of any kind of cell counts as one column.
 * For fractions, the norms that need no root are exact. The two-norm of a sparse matrix is found by iteration.
 * @param kind `"one"` or 1 is the largest column sum, `"infinity"` or Infinity the largest row sum, and `"two"` or 2 the largest
 * singular value. `"max"` is the largest magnitude, `"sum"` the sum of all, and `"frobenius"` the root of the sum of their squares.
 * For other numbers, use `vectorNorm`.
 * @throws ConvergenceError if the iteration for the two-norm reaches its cap.
 * @throws ArgumentError for NaN or Infinity, in the two-norm.
 * @example
 * const a = Matrix.fromFlat(2, 2, [1, -2, 2, 4]);
 * norm(a); // 5
 * norm(a, "one"); // 6
 */
export function norm(a: RationalMatrix, kind: ExactNormKind | 1): Rational;
export function norm(a: RationalMatrix, kind?: "frobenius" | "two" | 2): number;
export function norm(
  a: Matrix | ComplexMatrix | AnySparseMatrix | ArrayLike<ComplexLike>,
  kind?: NormKind | number,
): number;
/** The same for a list that holds fractions. */
export function norm(a: ArrayLike<Exclude<RationalLike, string>>, kind: ExactNormKind | 1): Rational;
/** The norms of such a list that need a root. */
export function norm(a: ArrayLike<Exclude<RationalLike, string>>, kind?: "frobenius" | "two" | 2): number;
export function norm(
  a: AnyMatrix | AnySparseMatrix | ArrayLike<Exclude<RationalLike, string>>,
  kind?: NormKind | number,
): number | Rational;
export function norm(
  a: AnyMatrix | AnySparseMatrix | ArrayLike<unknown>,
  kind: NormKind | number = "frobenius",
): number | Rational {
  const name = checkChoice(
    (kind === 1 ? "one" : kind === 2 ? "two" : kind === Infinity ? "infinity" : kind) as NormKind,
    KINDS,
    "the norm",
  );
  if (isList(a)) return norm(asRows(a)[0].reshape(a.length, 1), name === "two" ? "frobenius" : name);
  if (isSparse(a)) return name === "two" ? engineOf(a).twoNorm(storageOf(a)) : sparseNorm(a, name);
  kindOf(a, "norm");
  if (name === "two") return singularValuesOf(flatOf(a instanceof RationalMatrix ? a.toFloat() : a, "norm")).at(0) ?? 0;
  if (a instanceof RationalMatrix) return exactNorm(a, name);
  return denseNorm(a.rows, a.columns, floatPlanes(a, "norm"), name);
}

/**
 * (Σ |x|ᵖ)^(1/p) for p ≥ 1, rescaled only if the plain sum overflows or underflows.
 * @example
 * vectorNorm([3, -4]); // 5
 * vectorNorm([3, -4], 1); // 7
 */
export function vectorNorm(values: ArrayLike<number>, p = 2): number {
  checkList(values, "the vector");
  if (typeof p !== "number" || !(p >= 1)) throw new ArgumentError(`expected a p of 1 or more, got ${describe(p)}`);
  return powerNorm(cellsOf(Matrix.fromFlat(1, values.length, values)), p, Math.pow);
}

/** The p-norm, with the powers taken by `power`. */
export function powerNorm(cells: Float64Array, p: number, power: (x: number, y: number) => number): number {
  if (p === 1) return sumAbs(cells);
  if (p === 2) return norm2(cells);
  const largest = maxAbs(cells);
  if (p === Infinity || largest === 0 || !Number.isFinite(largest)) return largest;
  const sum = (unit: number): number => cells.reduce((total, x) => total + power(Math.abs(x / unit), p), 0);
  for (const unit of [1, powerOfTwoBelow(largest)]) {
    const total = sum(unit);
    if (isInSafeRange(total)) return unit * power(total, 1 / p);
  }
  return largest * power(sum(largest), 1 / p);
}

/**
 * The sum of the diagonal of a square matrix.
 * @returns The cells of `a` decide which.
 * @throws ShapeError if the matrix is not square.
 * @example
 * trace(Matrix.fromFlat(2, 2, [1, 2, 3, 4])); // 5
 */
export function trace<M extends AnyMatrix | AnySparseMatrix>(a: M): CellOf<M> {
  const { add, zero } = fieldOf(a, "trace");
  checkSquare(a, "trace");
  return (a.diagonal() as unknown[]).reduce((sum, cell) => add(sum, cell), zero) as CellOf<M>;
}
