import { isList } from "../../checks";
import {
  type AnyMatrix,
  type CellOf,
  type InputOf,
  type SameKind,
  checkFiniteCells,
  flatOf,
  kindOf,
  wrapFlat,
} from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf } from "../../matrix/rational-matrix";
import { commonKind } from "../../matrix/right-hand-side";
import { exactRref } from "../../routines/exact/solve";
import { generalSolution } from "../../routines/least-squares/general-solution";
import { hstack } from "../blocks/stack";
import { type RankOptions, checkRankOptions, reducedNullSpace } from "../rank/rank";

/** Every solution of A·x = b is `x` plus a combination of the columns of `nullSpace`. */
export interface Solutions<X, M> {
  /** For floats the shortest solution; for rationals the one whose free unknowns are 0. */
  readonly x: X;
  /**
   * A basis in the form that the function `nullSpace` gives, with no columns if the solution is unique. For floats the
   * rank is decided once rows and columns are scaled, so it may have fewer columns than that function's.
   */
  readonly nullSpace: M;
}

function exactSolutions(a: RationalMatrix, b: RationalMatrix): Solutions<RationalMatrix, RationalMatrix> | undefined {
  const [n, both] = [a.columns, hstack([a, b])];
  const reduced = exactRref(both.rows, both.columns, rationalsOf(both));
  const { cells, leading } = reduced;
  if (leading.some((j) => j >= n)) return undefined;
  const x = RationalMatrix.fromFunction(n, b.columns, (j, k) =>
    leading.includes(j) ? cells[leading.indexOf(j) * both.columns + n + k] : 0,
  );
  return { x, nullSpace: reducedNullSpace(reduced, n, both.columns) };
}

function floatSolutions(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  { tolerance }: RankOptions,
): Solutions<AnyMatrix, AnyMatrix> | undefined {
  for (const matrix of [a, b]) checkFiniteCells(matrix, "solutions");
  const found = generalSolution(flatOf(a, "solutions"), flatOf(b, "solutions"), tolerance);
  return found && { x: wrapFlat(found.x), nullSpace: wrapFlat(found.nullSpace) };
}

/**
 * All solutions of A·x = b, for a dense A of any shape and rank, or `undefined` if there is none: exact for rationals.
 * For floats, each equation must be met to within rounding at its own scale, or to within the `tolerance`.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws ShapeError if b does not have as many rows as A.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = RationalMatrix.fromFlat(2, 2, [1, 2, 2, 4]);
 * solutions(a, [1, 2])?.x; // [ 1, 0 ]
 * solutions(a, [1, 3]); // undefined
 */
export function solutions<M extends AnyMatrix>(
  a: M,
  b: SameKind<M>,
  options?: RankOptions,
): Solutions<M, M> | undefined;
/** If either side is complex, so are the solutions. */
export function solutions(
  a: Matrix,
  b: ComplexMatrix,
  options?: RankOptions,
): Solutions<ComplexMatrix, ComplexMatrix> | undefined;
export function solutions(
  a: ComplexMatrix,
  b: Matrix,
  options?: RankOptions,
): Solutions<ComplexMatrix, ComplexMatrix> | undefined;
export function solutions<M extends AnyMatrix>(
  a: M,
  b: ArrayLike<InputOf<M>>,
  options?: RankOptions,
): Solutions<CellOf<M>[], M> | undefined;
export function solutions(
  given: AnyMatrix,
  b: unknown,
  options: RankOptions = {},
): Solutions<unknown, AnyMatrix> | undefined {
  kindOf(given, "solutions");
  checkRankOptions(options, "solutions");
  const [a, side] = commonKind(given, b);
  const found =
    a instanceof RationalMatrix
      ? exactSolutions(a, side as RationalMatrix)
      : floatSolutions(a, side as typeof a, options);
  return found && isList(b) ? { ...found, x: found.x.toFlat() } : found;
}
