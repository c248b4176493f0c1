import { checkSquare, sizeText } from "../../checks";
import { ShapeError } from "../../errors";
import { checkFiniteCells, flatOf, floatPlanes, wrapFlat } from "../../matrix/kinds";
import { type ComplexMatrix, Matrix, complexOf, isComplexKind } from "../../matrix/matrix";
import { solveSylvester } from "../../routines/matrix-functions/sylvester/sylvester";
import { checkRepresentable } from "../../routines/systems/overflow";

/**
 * The X with A·X + X·B = C, for A m×m, B n×n and C m×n, by the method of Bartels and Stewart: about 25·(m³ + n³)
 * operations. With B = Aᴴ this is Lyapunov's equation, and a Hermitian C then gives an exactly Hermitian X. If any of
 * the three is complex, so is X.
 * @throws SingularMatrixError if A and −B share an eigenvalue, to working precision.
 * @throws ArgumentError for NaN or Infinity, or if the result is too large for float64.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @throws ShapeError if A or B is not square, or C is not m×n.
 * @example
 * const a = Matrix.fromFlat(2, 2, [-1, 1, 0, -1]);
 * sylvester(a, a.transpose(), Matrix.identity(2).negate());
 * // Matrix 2×2
 * //   0.75  0.25
 * //   0.25   0.5
 */
export function sylvester(a: Matrix, b: Matrix, c: Matrix): Matrix;
/** If any of the three is complex, so is X. */
export function sylvester(a: ComplexMatrix, b: Matrix | ComplexMatrix, c: Matrix | ComplexMatrix): ComplexMatrix;
export function sylvester(a: Matrix | ComplexMatrix, b: ComplexMatrix, c: Matrix | ComplexMatrix): ComplexMatrix;
export function sylvester(a: Matrix | ComplexMatrix, b: Matrix | ComplexMatrix, c: ComplexMatrix): ComplexMatrix;
/** Matrices of floats whose kinds are not known. */
export function sylvester(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  c: Matrix | ComplexMatrix,
): Matrix | ComplexMatrix;
export function sylvester(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  c: Matrix | ComplexMatrix,
): Matrix | ComplexMatrix {
  const given = [a, b, c];
  for (const matrix of given) floatPlanes(matrix, "sylvester");
  for (const matrix of [a, b]) checkSquare(matrix, "sylvester");
  if (c.rows !== a.rows || c.columns !== b.rows)
    throw new ShapeError(
      `sylvester needs a ${a.rows}×${b.rows} C for a ${sizeText(a)} A and a ${sizeText(b)} B, got ${sizeText(c)}`,
    );
  for (const matrix of given) checkFiniteCells(matrix, "sylvester");
  const isComplex = given.some(isComplexKind);
  const [left, right, side] = given.map((matrix) =>
    flatOf(isComplex && matrix instanceof Matrix ? complexOf(matrix) : matrix, "sylvester"),
  );
  const x = solveSylvester(left, right, side);
  for (const plane of x.planes) checkRepresentable(plane, "sylvester");
  return wrapFlat(x);
}
