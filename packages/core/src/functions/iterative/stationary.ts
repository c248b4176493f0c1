import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { checkOptions } from "../../options";
import type { Matrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { relaxationMethod } from "../../routines/iterative/stationary";
import { nonzeroDiagonal } from "../../routines/preconditioners/jacobi";
import { iterate } from "./iterate";
import { compressedSystem } from "./operator";
import type { ComplexOrNone, FloatRightHandSide, IterativeOptions, RightHandSide, ResultOf, SorOptions } from "./types";

function relax<B extends FloatRightHandSide, Z>(
  name: string,
  a: Matrix | SparseMatrix,
  b: B,
  options: IterativeOptions,
  simultaneous: boolean,
  weight: number,
): ResultOf<B, Z> {
  const matrix = compressedSystem(a, name);
  const method = relaxationMethod(matrix, nonzeroDiagonal(matrix), simultaneous, weight);
  return iterate({ name, a: matrix, method }, b, options) as ResultOf<B, Z>;
}

/**
 * Solves A·x = b by Jacobi's iteration. It converges if A is strictly diagonally dominant.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const { x } = jacobi(Matrix.fromFlat(2, 2, [4, 1, 2, 3]), [6, 8]);
 * x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000' ]
 */
export function jacobi<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: Matrix | SparseMatrix,
  b: B & RightHandSide,
  options: IterativeOptions = {},
): ResultOf<B, Z> {
  return relax<B, Z>("jacobi", a, b, options, true, 1);
}

/**
 * Solves A·x = b by Gauss–Seidel. It converges if A is strictly diagonally dominant, or symmetric positive definite.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const { x } = gaussSeidel(Matrix.fromFlat(2, 2, [4, 1, 2, 3]), [6, 8]);
 * x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000' ]
 */
export function gaussSeidel<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: Matrix | SparseMatrix,
  b: B & RightHandSide,
  options: IterativeOptions = {},
): ResultOf<B, Z> {
  return relax<B, Z>("gaussSeidel", a, b, options, false, 1);
}

/**
 * Solves A·x = b by successive over-relaxation. It converges for a symmetric positive definite A and 0 < weight < 2.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = Matrix.fromFlat(2, 2, [4, 1, 1, 3]);
 * sor(a, [6, 7], { weight: 1.1 }).x.map((cell) => cell.toFixed(6));
 * // [ '1.000000', '2.000000' ]
 */
export function sor<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: Matrix | SparseMatrix,
  b: B & RightHandSide,
  options: SorOptions = {},
): ResultOf<B, Z> {
  const { weight = 1 } = checkOptions(options, "sor");
  if (!Number.isFinite(weight)) throw new ArgumentError(`expected a finite weight, got ${describe(weight)}`);
  return relax<B, Z>("sor", a, b, options, false, weight);
}
