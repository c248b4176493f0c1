// `solve`, `inverse` and `det`. Each checks its arguments and calls the solver that the kind of matrix supplies.
import { checkSquare } from "../../checks";
import { wrapLike } from "../../matrix/dense";
import { type AnyMatrix, type CellOf, type InputOf, type SameKind, kindOf } from "../../matrix/kinds";
import { type ComplexMatrix, Matrix } from "../../matrix/matrix";
import { solvingOf } from "../../matrix/solvable";
import { isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import type { Complex, ComplexLike } from "../../scalar/complex";
import { type SolveOptions, checkSolvable, solveFor } from "./factorization";

type Real = Matrix | SparseMatrix;
type Wide = ComplexMatrix | ComplexSparseMatrix;

function checkMatrix(a: AnyMatrix | AnySparseMatrix, operation: string): void {
  if (!(a instanceof Matrix || isSparse(a))) kindOf(a, operation);
}

/**
 * x with A·x = b, for a square A: exact for rationals. `b` is a list or a matrix, and x has the same form.
 * A float matrix that is triangular or has a narrow band takes a shorter way. If either side is complex, so is x.
 * Fractions do not mix with complex numbers.
 * @returns A list if `b` is one, and otherwise a dense matrix. It is exact for fractions, and complex if either side
 * is.
 * @throws SingularMatrixError if A is singular, or for floats if its condition number is past 1/ε however it is scaled.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if elimination is unstable in every order that is tried, or if refinement fails.
 * @throws ShapeError if A is not square, or b does not have as many rows.
 * @example
 * solve(Matrix.fromFlat(2, 2, [2, 1, 1, -1]), [5, 1]); // [ 2, 1 ]
 * solve(RationalMatrix.fromFlat(2, 2, [4, 1, 1, 3]), [1, 2]); // [ 1/11, 7/11 ]
 */
export function solve<M extends AnyMatrix>(a: M, b: SameKind<M>, options?: SolveOptions): M;
/**
 * x with A·x = b for a sparse A, by the factorization that `factorize` chooses, refined until `backwardError` is a few ε.
 * @throws SingularMatrixError if A is singular, by its pattern or to working precision.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 */
export function solve(a: Real, b: Real, options?: SolveOptions): Matrix;
export function solve(a: Real, b: ArrayLike<number>, options?: SolveOptions): number[];
/** The same for a dense A and a list. */
export function solve<M extends AnyMatrix>(a: M, b: ArrayLike<InputOf<M>>, options?: SolveOptions): CellOf<M>[];
/** The same where one side is complex, or both are. */
export function solve(a: Real | Wide, b: Wide, options?: SolveOptions): ComplexMatrix;
export function solve(a: Wide, b: Real, options?: SolveOptions): ComplexMatrix;
export function solve(a: Real | Wide, b: ArrayLike<ComplexLike>, options?: SolveOptions): Complex[];
/** A dense A and a list again, for use as a callback, where TypeScript looks at the last signature only. */
export function solve<M extends AnyMatrix>(a: M, b: ArrayLike<InputOf<M>>): CellOf<M>[];
export function solve(a: AnyMatrix | AnySparseMatrix, b: unknown, options: SolveOptions = {}): unknown {
  checkMatrix(a, "solve");
  checkSolvable(a);
  return solveFor(a, b, options, () => solvingOf(a));
}

/**
 * A⁻¹: exact for rationals. To solve a system, `solve` is faster and more accurate.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if elimination is unstable in every order that is tried, or if refinement fails.
 * @throws SingularMatrixError if A is singular, or for floats if its condition number is past 1/ε however it is scaled.
 * @example
 * inverse(RationalMatrix.fromFlat(2, 2, [1, 2, 3, 4]));
 * // RationalMatrix 2×2
 * //    -2     1
 * //   3/2  -1/2
 */
export function inverse<M extends AnyMatrix>(a: M): M {
  if (!(a instanceof Matrix)) kindOf(a, "inverse");
  checkSquare(a, "inverse");
  return wrapLike(a, a.rows, a.rows, solvingOf(a).inverse());
}

/**
 * The determinant of a square matrix: exact for rationals, and 1 for 0×0. If it is beyond float64, see `factorize(A).logDet()`.
 * @returns The cells of `a` decide which.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if the factors of a sparse matrix would fill in past `LIMITS.factorEntries`.
 * @throws ConvergenceError if elimination is unstable in every order that is tried.
 * @example
 * det(Matrix.fromFlat(2, 2, [4, 2, 1, 3])); // 10
 * det(RationalMatrix.fromFlat(2, 2, ["1/2", 1, 1, "1/3"])); // -5/6
 */
export function det<M extends AnyMatrix | AnySparseMatrix>(a: M): CellOf<M>;
export function det(a: AnyMatrix | AnySparseMatrix): unknown {
  checkMatrix(a, "det");
  checkSquare(a, "det");
  return solvingOf(a).det();
}
