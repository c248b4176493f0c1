import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { type AnyMatrix, flatOf, kindOf, wrapFlat } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { engineOf, isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";
import { pseudoinverse } from "../../routines/least-squares/pseudoinverse";
import { scaleIntoRange, singularValuesOf } from "../../routines/svd/flat-svd";
import { checkRepresentable } from "../../routines/systems/overflow";
import { Rational } from "../../scalar/rational";
import { exactRoot, norm } from "../norms/norm";
import { type RankOptions, checkRankOptions, rank } from "../rank/rank";
import { inverse } from "../systems/square";
import { lstsq } from "./lstsq";

/** The fit to the identity, which is made on the shorter side. */
function exactPseudoinverse(a: RationalMatrix): RationalMatrix {
  return a.rows > a.columns
    ? exactPseudoinverse(a.transpose()).transpose()
    : lstsq(a, RationalMatrix.identity(a.rows)).x;
}

/** The exact condition number takes an exact inverse, which is quick up to this many cells. */
const MAX_EXACT_CELLS = 900;

/** The two-norm, as an exact size and a float factor, so that it may be past the range of floats. */
function splitNorm(a: RationalMatrix): [size: Rational, factor: number] {
  const size = norm(a, "max");
  return [size, norm(a.scale(new Rational(1).divide(size)), "two")];
}

/** ‖A‖₂·‖A⁻¹‖₂ with A⁻¹ exact, since rounding A first would lose the smallest singular value. */
function exactCondition(a: RationalMatrix): number {
  if (a.rows * a.columns === 0) return 1;
  if (rank(a) < Math.min(a.rows, a.columns)) return Infinity;
  // A rectangle's condition number is the root of that of its Gram matrix.
  const square = a.rows === a.columns ? a : a.rows > a.columns ? a.transpose().multiply(a) : a.multiply(a.transpose());
  const [[size, left], [inverseSize, right]] = [splitNorm(square), splitNorm(inverse(square))];
  const sizes = size.multiply(inverseSize);
  return square === a ? sizes.toNumber() * left * right : exactRoot(sizes) * Math.sqrt(left * right);
}

/**
 * The Moore–Penrose pseudoinverse, n×m: exact for rationals. For floats, singular values within the tolerance are taken as zero.
 * @throws ArgumentError for NaN or Infinity, or if the result is too large for float64.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @example
 * pinv(Matrix.from([[3, 4]])).toString({ digits: 6 });
 * // Matrix 2×1
 * //   0.12
 * //   0.16
 */
export function pinv<M extends AnyMatrix>(a: M, options?: RankOptions): M;
/** A real matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function pinv(a: Matrix, options?: RankOptions): Matrix;
export function pinv(a: AnyMatrix, options: RankOptions = {}): AnyMatrix {
  kindOf(a, "pinv");
  checkRankOptions(options, "pinv");
  if (a instanceof RationalMatrix) return exactPseudoinverse(a);
  const result = pseudoinverse(flatOf(a, "pinv"), options.tolerance);
  for (const plane of result.planes) checkRepresentable(plane, "pinv");
  return wrapFlat(result);
}

/**
 * The two-norm condition number: the largest singular value over the smallest. Infinity if that is zero.
 * That of a rational matrix is right however large it is. A sparse matrix is factored and iterated on, and gives
 * Infinity if it is singular to working precision; `factorize(S).cond()` is a quicker estimate.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws LimitError if the factors of a sparse matrix would fill in past `LIMITS.factorEntries`.
 * @example
 * cond(Matrix.diagonal([8, 2])); // 4
 */
export function cond(a: AnyMatrix | AnySparseMatrix): number;
export function cond(a: AnyMatrix | AnySparseMatrix, ...rest: unknown[]): number {
  // As a callback it gets two more arguments. One alone would name another norm, as in NumPy.
  if (rest.length === 1 && ![undefined, 2, "two"].includes(rest[0] as never))
    throw new ArgumentError(
      `cond is in the two-norm, and takes no ${describe(rest[0])}: multiply norm(A, kind) by that of the inverse, or for a sparse matrix use factorize(S).cond()`,
    );
  if (isSparse(a)) return engineOf(a).twoNormCondition(storageOf(a));
  if (a instanceof RationalMatrix) return exactCondition(a);
  const values = singularValuesOf(scaleIntoRange(flatOf(a, "cond"))[0]);
  const smallest = values.at(-1);
  return smallest === undefined ? 1 : smallest === 0 ? Infinity : values[0] / smallest;
}

/**
 * The condition number of a matrix of full rank, for a report that must be quick. Floats, and the fractions of a large
 * matrix once they are rounded, hide one above 1e15, and it is then `undefined`.
 */
export function quickCondition(a: AnyMatrix): number | undefined {
  if (a instanceof RationalMatrix && a.rows * a.columns <= MAX_EXACT_CELLS) return cond(a);
  const condition = cond(a instanceof RationalMatrix ? a.scale(new Rational(1).divide(norm(a, "max"))).toFloat() : a);
  return condition > 1e15 ? undefined : condition;
}
