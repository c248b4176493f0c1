import { checkSquare } from "../../checks";
import { ownSolution } from "../../matrix/dense";
import { exactDeterminant } from "../../routines/exact/solve";
import { lu } from "./lu";
import { withWorkspace } from "../../kernels/workspace";
import { type AnyMatrix, type CellOf, type InputOf, generic, kindOf, solverFor } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf } from "../../matrix/rational-matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { factorSparse, sparseSolver } from "../sparse/solving";
import { determinantOf } from "../../routines/lu/determinant";
import { factorEquilibrated, factoringCells } from "../../routines/lu/equilibrated";
import { invertSquare } from "../../routines/lu/solve";

/**
 * x with A·x = b, for a square A: exact for rationals. `b` is a list or a matrix, and x has the same form.
 * A float matrix that is triangular or has a narrow band takes a shorter way.
 * @throws SingularMatrixError if A is singular, or for floats if its condition number is past 1/ε however it is scaled.
 * @throws ArgumentError for NaN or Infinity.
 * @example
 * solve(Matrix.fromFlat(2, 2, [2, 1, 1, -1]), [5, 1]); // [ 2, 1 ]
 * solve(RationalMatrix.fromFlat(2, 2, [4, 1, 1, 3]), [1, 2]); // [ 1/11, 7/11 ]
 */
export function solve<M extends AnyMatrix>(a: M, b: NoInfer<M>): M;
/**
 * x with A·x = b for a sparse A, by the factorization that `factorize` chooses, refined until `backwardError` is a few ε.
 * @throws SingularMatrixError if A is singular, by its pattern or to working precision.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 */
export function solve(a: SparseMatrix, b: Matrix): Matrix;
export function solve(a: SparseMatrix, b: ArrayLike<number>): number[];
/** The same for a dense A and a list. */
export function solve<M extends AnyMatrix>(a: M, b: ArrayLike<InputOf<M>>): CellOf<M>[];
export function solve(a: AnyMatrix | SparseMatrix, b: unknown): unknown {
  if (isSparse(a)) return sparseSolver(a, () => factorSparse(a, { method: "auto" }, "solve"))(b as Matrix);
  kindOf(a, "solve");
  checkSquare(a, "solve");
  return solverFor(a, (side) => ownSolution(a, side))(b as AnyMatrix);
}

/**
 * A⁻¹: exact for rationals. To solve a system, `solve` is faster and more accurate.
 * @throws SingularMatrixError as `solve` does.
 * @example
 * inverse(RationalMatrix.fromFlat(2, 2, [1, 2, 3, 4]));
 * // RationalMatrix 2×2
 * //    -2     1
 * //   3/2  -1/2
 */
export function inverse<M extends AnyMatrix>(a: M): M {
  if (!(a instanceof Matrix)) kindOf(a, "inverse");
  checkSquare(a, "inverse");
  return (
    a instanceof Matrix ? wrapMatrix(a.rows, a.rows, invertSquare(a.rows, cellsOf(a))) : generic(a).power(-1)
  ) as M;
}

/**
 * The determinant of a square matrix: exact for rationals, and 1 for 0×0. If it is beyond float64, see `lu(A).logDet()`.
 * @example
 * det(Matrix.fromFlat(2, 2, [4, 2, 1, 3])); // 10
 * det(RationalMatrix.fromFlat(2, 2, ["1/2", 1, 1, "1/3"])); // -5/6
 */
export function det<M extends AnyMatrix | SparseMatrix>(a: M): CellOf<M>;
export function det(a: AnyMatrix | SparseMatrix): unknown {
  if (isSparse(a)) return factorSparse(a, { method: "auto" }, "det").determinant().value;
  kindOf(a, "det");
  checkSquare(a, "det");
  const n = a.rows;
  if (a instanceof RationalMatrix) return exactDeterminant(n, rationalsOf(a));
  if (!(a instanceof Matrix)) return lu(a).det();
  return withWorkspace(
    factoringCells(n),
    (space) => determinantOf(cellsOf(a), space.heap, factorEquilibrated(space, n, cellsOf(a), "det")).value,
    (n * n * n) / 3,
  );
}
