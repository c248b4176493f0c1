import type { Shape } from "../../checks";
import { ShapeError, SingularMatrixError } from "../../errors";
import { wrapFlat } from "../../matrix/kinds";
import { type ComplexMatrix, Matrix } from "../../matrix/matrix";
import type { RationalMatrix } from "../../matrix/rational-matrix";
import { type CovarianceFactors, errorBars } from "../../routines/least-squares/error-bars";
import { Rational } from "../../scalar/rational";
import { exactRoot } from "../norms/norm";
import { inverse } from "../systems/square";

/**
 * The error bars that `lstsq` and `polyfit` add under `{ statistics: true }`. They are NaN for a coefficient that the data
 * do not determine, and for all if there are no degrees of freedom. Fractions throw in those two cases.
 */
export interface FitStatistics<Covariance = Matrix, Errors = number[]> {
  /**
   * s²·(Aᴴ·W·A)⁻¹, with s² = residual² / `degreesOfFreedom`: exact for fractions. If x has several columns, it is the
   * covariance of all their cells, column after column.
   */
  readonly covariance: Covariance;
  /** The roots of the covariance's diagonal, as floats in the form of x. */
  readonly standardErrors: Errors;
  /** The rows whose weight is not 0, less the rank. */
  readonly degreesOfFreedom: number;
}

export function floatStatistics(factors: CovarianceFactors): FitStatistics<Matrix | ComplexMatrix, Matrix> {
  const { covariance, standardErrors, degreesOfFreedom } = errorBars(factors);
  return { covariance: wrapFlat(covariance), standardErrors: wrapFlat(standardErrors) as Matrix, degreesOfFreedom };
}

/** From the weighted Gram matrices of the independent columns of A, and of the residuals. */
export function exactStatistics(
  { rows, columns: n }: Shape,
  gram: RationalMatrix,
  squares: RationalMatrix,
): FitStatistics<RationalMatrix, Matrix> {
  if (gram.rows < n)
    throw new SingularMatrixError(
      `exact statistics need independent columns, got rank ${gram.rows} for ${n} coefficients: fit fewer, or use floats, which give NaN for those that are not determined`,
    );
  const degreesOfFreedom = rows - n;
  if (degreesOfFreedom === 0)
    throw new ShapeError(`exact statistics need more observations than coefficients, got ${n} of each`);
  const covariance = squares.scale(new Rational(1, degreesOfFreedom)).kronecker(inverse(gram));
  const standardErrors = Matrix.fromFunction(n, squares.rows, (i, k) =>
    exactRoot(covariance.get(k * n + i, k * n + i)),
  );
  return { covariance, standardErrors, degreesOfFreedom };
}
