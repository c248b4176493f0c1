import { checkFinite, checkNumber, describe } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { fitPolynomial } from "../../routines/least-squares/polynomial";
import { Rational, type RationalLike } from "../../scalar/rational";
import { asRows } from "../blocks/vectors";
import { type LeastSquares, type LeastSquaresOptions, checkFitOptions, lstsq, readWeights } from "./lstsq";
import { type FitStatistics, floatStatistics } from "./statistics";

/** What `polyfit` found. */
export interface PolynomialFit<Cell = number, Input = Cell> extends LeastSquares<Cell[]> {
  /** The coefficients, the constant term first. That is the reverse of `polyfit` in NumPy and Matlab. */
  readonly x: Cell[];
  /** `degree` + 1, unless the points do not determine the coefficients. */
  readonly rank: number;
  /** The root of the sum of the squared errors at the points, each times its weight. */
  readonly residual: number;
  /** The polynomial at a point. Far from zero this is more accurate than a sum of the rounded coefficients' terms. */
  readonly evaluate: (at: Input) => Cell;
}

function exactFit(
  x: RationalMatrix,
  y: RationalMatrix,
  degree: number,
  options: LeastSquaresOptions<RationalLike>,
): PolynomialFit<Rational, RationalLike> {
  let power = new Rational(1);
  const vandermonde = RationalMatrix.fromFunction(
    x.columns,
    degree + 1,
    (i, j) => (power = j === 0 ? new Rational(1) : power.multiply(x.get(0, i))),
  );
  const fit = lstsq(vandermonde, y.toFlat(), options);
  const terms = [...fit.x];
  return {
    ...fit,
    evaluate: (at) => terms.reduceRight((value, term) => value.multiply(at).add(term), new Rational(0)),
  };
}

function floatFit(x: Float64Array, y: Float64Array, degree: number, options: LeastSquaresOptions): PolynomialFit {
  for (const list of [x, y]) checkFinite(list, "polyfit");
  const settings = { tolerance: options.tolerance, weights: readWeights(options, x.length, checkNumber) };
  const { coefficients, rank, residual, evaluate, covarianceFactors } = fitPolynomial(x, y, degree, settings);
  const statistics = options.statistics ? floatStatistics(covarianceFactors()) : undefined;
  return {
    x: coefficients,
    rank,
    residual,
    ...(statistics && { ...statistics, standardErrors: statistics.standardErrors.toFlat() }),
    evaluate: (at) => evaluate(checkNumber(at)),
  };
}

/**
 * With `statistics: true`, the fit also has the covariance and the standard errors of its coefficients.
 * @throws SingularMatrixError with `statistics` on fractions, if the data do not determine every coefficient.
 * @throws ShapeError with `statistics` on fractions, if there are no degrees of freedom.
 * @example
 * const fit = polyfit([0, 1, 2, 3], [1, 3, 4, 7], 1, { statistics: true });
 * fit.standardErrors.map((cell) => cell.toFixed(4)); // [ '0.4950', '0.2646' ]
 */
export function polyfit(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  degree: number,
  options: LeastSquaresOptions & { readonly statistics: true },
): PolynomialFit & FitStatistics;
/**
 * The polynomial of a given degree that is nearest to the points (xᵢ, yᵢ) in least squares: exact if they hold fractions.
 * It stays accurate far from zero, as on years or on epoch milliseconds.
 * @throws ArgumentError for NaN or Infinity, or for a negative weight.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws ShapeError if there are no points, or x, y and the weights differ in length.
 * @throws LimitError if the points times the coefficients are more than `LIMITS.denseCells`.
 * @example
 * const fit = polyfit([0, 1, 2, 3], [1, 6, 17, 34], 2);
 * fit.x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000', '3.000000' ]
 * fit.evaluate(4).toFixed(6); // '57.000000'
 */
export function polyfit(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  degree: number,
  options?: LeastSquaresOptions,
): PolynomialFit;
export function polyfit(
  x: ArrayLike<RationalLike>,
  y: ArrayLike<RationalLike>,
  degree: number,
  options: LeastSquaresOptions<RationalLike> & { readonly statistics: true },
): PolynomialFit<Rational, RationalLike> & FitStatistics<RationalMatrix>;
export function polyfit(
  x: ArrayLike<RationalLike>,
  y: ArrayLike<RationalLike>,
  degree: number,
  options?: LeastSquaresOptions<RationalLike>,
): PolynomialFit<Rational, RationalLike>;
export function polyfit(
  x: ArrayLike<unknown>,
  y: ArrayLike<unknown>,
  degree: number,
  options: LeastSquaresOptions<RationalLike> = {},
): unknown {
  const [points, values] = asRows(x, y);
  if (x.length !== y.length || x.length === 0)
    throw new ShapeError(`polyfit needs one or more x and a y for each, got ${x.length} and ${y.length}`);
  if (!Number.isInteger(degree) || degree < 0)
    throw new ArgumentError(`expected a whole degree of 0 or more, got ${describe(degree)}`);
  checkFitOptions(options, "polyfit");
  if (points instanceof RationalMatrix) return exactFit(points, values as RationalMatrix, degree, options);
  if (!(points instanceof Matrix)) throw new ArgumentError("polyfit needs real points: for complex ones, use lstsq");
  return floatFit(cellsOf(points), cellsOf(values as Matrix), degree, options as LeastSquaresOptions);
}
