import { checkSquare } from "../../checks";
import { checkFiniteCells, flatOf, wrapFlat } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import type { FlatMatrix } from "../../routines/arithmetic/flat-matrix";
import { exponential } from "../../routines/matrix-functions/exponential";
import { principalLogarithm } from "../../routines/matrix-functions/logarithm";
import { principalRoot } from "../../routines/matrix-functions/square-root";
import { checkRepresentable } from "../../routines/systems/overflow";

function apply<M extends Matrix | ComplexMatrix>(routine: (a: FlatMatrix) => FlatMatrix, a: M, operation: string): M {
  const flat = flatOf(a, operation);
  checkSquare(a, operation);
  checkFiniteCells(a, operation);
  const result = routine(flat);
  for (const plane of result.planes) checkRepresentable(plane, operation);
  return wrapFlat(result) as M;
}

/**
 * The exponential e^A of a real or complex matrix, by balancing, scaling, a Padé approximant and squaring.
 * @throws ArgumentError for NaN or Infinity, or if the result is too large for float64.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if elimination is unstable in every order that is tried.
 * @example
 * expm(Matrix.fromFlat(2, 2, [0, 3, 0, 0]));
 * // Matrix 2×2
 * //   1  3
 * //   0  1
 */
export function expm<M extends Matrix | ComplexMatrix>(a: M): M;
/** A real matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function expm(a: Matrix): Matrix;
export function expm(a: Matrix | ComplexMatrix): Matrix | ComplexMatrix {
  return apply(exponential, a, "expm");
}

/**
 * The principal logarithm: the X with e^X = A whose eigenvalues have imaginary parts above −π and up to π, by inverse
 * scaling and squaring.
 * @throws ArgumentError if a real matrix has a negative eigenvalue, so that the logarithm is complex; or for NaN or Infinity.
 * @throws SingularMatrixError if the matrix is singular to working precision.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues, or the taking of square roots, reaches its cap.
 * @example
 * logm(Matrix.fromFlat(2, 2, [1, 3, 0, 1])).toString({ digits: 6 });
 * // Matrix 2×2
 * //   0  3
 * //   0  0
 */
export function logm<M extends Matrix | ComplexMatrix>(a: M): M {
  return apply(principalLogarithm, a, "logm");
}

/**
 * The principal square root: the X with X·X = A whose eigenvalues have no negative real part, by the Schur method.
 * An eigenvalue that is zero but for rounding counts as zero, so a singular covariance has a root.
 * @throws ArgumentError if a real matrix has a negative eigenvalue, so that the root is complex; or for NaN or Infinity.
 * @throws SingularMatrixError if there is no such root, as for [[0, 1], [0, 0]].
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * sqrtm(Matrix.fromFlat(2, 2, [4, 5, 0, 9])).toString({ digits: 6 });
 * // Matrix 2×2
 * //   2  1
 * //   0  3
 */
export function sqrtm<M extends Matrix | ComplexMatrix>(a: M): M {
  return apply(principalRoot, a, "sqrtm");
}
