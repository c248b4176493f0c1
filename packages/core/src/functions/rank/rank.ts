import { type AnyMatrix, flatOf, generic, kindOf, wrapFlat } from "../../matrix/kinds";
import { RationalMatrix, rationalsOf, wrapRationals } from "../../matrix/rational-matrix";
import { checkOptions } from "../../options";
import { exactEchelon, exactRref, nullSpaceOfRref } from "../../routines/exact/solve";
import { reduceRows } from "../../routines/lu/row-reduction";
import { numericalRank, pivotColumns } from "../../routines/rank/rank";
import { scaleIntoRange, singularValuesOf, svdOf } from "../../routines/svd/flat-svd";

/** The tolerance of the numerical rank. Rationals need none. */
export interface RankOptions {
  /**
   * A singular value up to this times the largest counts as zero.
   * @defaultValue max(m, n)·ε
   */
  readonly tolerance?: number;
}

export function checkRankOptions(options: RankOptions, operation: string): void {
  checkOptions(options, operation, {
    tol: "tolerance",
    rtol: "tolerance",
    atol: "tolerance",
    rcond: "tolerance",
    cond: "tolerance",
  });
}

/**
 * The number of independent columns: exact for rationals, and otherwise from the singular values.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @example
 * rank(Matrix.fromFunction(3, 3, (i, j) => 3 * i + j + 1)); // 2
 */
export function rank(a: AnyMatrix, options: RankOptions = {}): number {
  kindOf(a, "rank");
  checkRankOptions(options, "rank");
  if (a instanceof RationalMatrix) return exactEchelon(a.rows, a.columns, rationalsOf(a)).leading.length;
  return numericalRank(singularValuesOf(scaleIntoRange(flatOf(a, "rank"))[0]), a, options.tolerance);
}

/**
 * The reduced row echelon form: exact for rationals. For floats it has as many leading ones as `rank` counts.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @example
 * rref(RationalMatrix.fromFlat(2, 3, [2, 1, 5, 1, -1, 1]));
 * // RationalMatrix 2×3
 * //   1  0  2
 * //   0  1  1
 */
export function rref<M extends AnyMatrix>(a: M, options: RankOptions = {}): M {
  const { field, build } = kindOf(a, "rref");
  checkRankOptions(options, "rref");
  const { rows, columns } = a;
  if (a instanceof RationalMatrix)
    return wrapRationals(rows, columns, exactRref(rows, columns, rationalsOf(a)).cells) as M;
  const [scaled] = scaleIntoRange(flatOf(a, "rref"));
  const cells = generic(wrapFlat(scaled)).toFlat();
  reduceRows(field, columns, cells, pivotColumns(scaled, options.tolerance));
  return build(rows, columns, (i, j) => cells[i * columns + j]);
}

/** The null space of the first n columns of reduced rows that are `width` long. */
export function reducedNullSpace(reduced: ReturnType<typeof exactRref>, n: number, width: number): RationalMatrix {
  const { free, basis } = nullSpaceOfRref(reduced, n, width);
  return wrapRationals(n, free.length, basis);
}

/**
 * A basis of the x with A·x = 0, as the n − rank columns of a matrix. For floats it is orthonormal.
 * For rationals it is exact, with a 1 at each free unknown in turn.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * nullSpace(RationalMatrix.fromFlat(2, 2, [1, 2, 2, 4])).column(0); // [ -2, 1 ]
 */
export function nullSpace<M extends AnyMatrix>(a: M, options?: RankOptions): M;
export function nullSpace(a: AnyMatrix, options: RankOptions = {}): AnyMatrix {
  kindOf(a, "nullSpace");
  checkRankOptions(options, "nullSpace");
  if (a instanceof RationalMatrix)
    return reducedNullSpace(exactRref(a.rows, a.columns, rationalsOf(a)), a.columns, a.columns);
  const { values, V } = svdOf(scaleIntoRange(flatOf(a, "nullSpace"))[0], a.rows < a.columns);
  return wrapFlat(V.columnRange(numericalRank(values, a, options.tolerance)));
}
