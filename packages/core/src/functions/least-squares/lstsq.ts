import { type CancelOptions, withSignal } from "../../cancellation";
import { checkNumber, isList } from "../../checks";
import { ArgumentError } from "../../errors";
import { type AnyMatrix, type CellOf, type InputOf, type SameKind, flatOf, kindOf, wrapFlat } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { checkLine } from "../../matrix/ranges";
import { RationalMatrix, rationalsOf, wrapRationals } from "../../matrix/rational-matrix";
import { commonKind, rightHandSide } from "../../matrix/right-hand-side";
import { engineOf, isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions, checkSwitch } from "../../options";
import { exactRref } from "../../routines/exact/solve";
import { leastSquares } from "../../routines/least-squares/least-squares";
import type { Complex, ComplexLike } from "../../scalar/complex";
import { Rational, type RationalLike } from "../../scalar/rational";
import { exactRoot } from "../norms/norm";
import { type RankOptions, checkRankOptions } from "../rank/rank";
import { sum } from "../statistics/reductions";
import { solve } from "../systems/square";
import { type FitStatistics, exactStatistics, floatStatistics } from "./statistics";

/** Options of `lstsq` and `polyfit`. */
export interface LeastSquaresOptions<Weight = number> extends RankOptions {
  /**
   * A weight wᵢ of 0 or more for each row, such as 1/σᵢ². The fit makes Σ wᵢ·|rᵢ|² least.
   * @defaultValue 1 for each row.
   */
  readonly weights?: ArrayLike<Weight>;
  /**
   * Whether to give the `FitStatistics` too.
   * @defaultValue `false`
   */
  readonly statistics?: boolean;
}

/** Options of `lstsq` for a sparse matrix. */
export interface SparseLeastSquaresOptions extends Pick<LeastSquaresOptions, "weights">, CancelOptions {}

/** What `lstsq` found. */
export interface LeastSquares<X> {
  /** The shortest x among those that make the residual least. */
  readonly x: X;
  /** The rank of A, less its rows of weight 0; for floats without a `tolerance`, once its columns are scaled. */
  readonly rank: number;
  /** ‖b − A·x‖₂, or √(Σ wᵢ·|rᵢ|²) with weights, over all columns together. For a dense A under weights far apart, it is that of x before rounding. */
  readonly residual: number;
}

type Fitted = LeastSquares<AnyMatrix> & Partial<FitStatistics<AnyMatrix, Matrix>>;

/** A = C·R with C its leading columns and R its reduced rows, so x = Rᵀ·(R·Rᵀ)⁻¹·(Cᵀ·W·C)⁻¹·Cᵀ·W·b. */
function exactLeastSquares(
  a: RationalMatrix,
  b: RationalMatrix,
  weights: Rational[] | undefined,
  wantStatistics?: boolean,
): Fitted {
  const weighted = (matrix: RationalMatrix): RationalMatrix => (weights ? matrix.scaleRows(weights) : matrix);
  const { cells, leading } = exactRref(a.rows, a.columns, rationalsOf(weighted(a)));
  const c = a.select(undefined, leading);
  const left = weighted(c).transpose();
  const r = wrapRationals(leading.length, a.columns, cells.slice(0, leading.length * a.columns));
  const gram = left.multiply(c);
  const y = solve(gram, left.multiply(b));
  const x = r.transpose().multiply(solve(r.multiply(r.transpose()), y));
  const residual = b.subtract(a.multiply(x));
  const found = { x, rank: leading.length, residual: exactRoot(sum(weighted(residual).hadamard(residual))) };
  if (!wantStatistics) return found;
  const observations = weights?.filter((weight) => !weight.isZero()).length ?? a.rows;
  const squares = weighted(residual).transpose().multiply(residual);
  return { ...found, ...exactStatistics({ rows: observations, columns: a.columns }, gram, squares) };
}

/** The weights in the options, checked, for a matrix with this many rows. `read` makes a cell of each. */
export function readWeights<Cell extends number | Rational>(
  { weights }: LeastSquaresOptions<RationalLike>,
  rows: number,
  read: (given: RationalLike) => Cell,
): Cell[] | undefined {
  if (weights === undefined) return undefined;
  checkLine({ rows, columns: 1 }, weights, "rows");
  return Array.from(weights, (given) => {
    const weight = read(given);
    if (typeof weight === "number" ? weight >= 0 && weight < Infinity : weight.numerator >= 0n) return weight;
    throw new ArgumentError(`expected finite weights of 0 or more, got ${weight.toString()}`);
  });
}

export function checkFitOptions(options: LeastSquaresOptions<RationalLike>, operation: string): void {
  checkRankOptions(options, operation);
  checkOptions(options, operation, { w: "weights, which are the squares of NumPy's w", cov: "statistics" });
  checkSwitch(options.statistics, "statistics");
}

function fit(a: AnyMatrix, b: AnyMatrix, options: LeastSquaresOptions<RationalLike>): Fitted {
  if (a instanceof RationalMatrix) {
    const weights = readWeights(options, a.rows, (given) => Rational.from(given));
    return exactLeastSquares(a, b as RationalMatrix, weights, options.statistics);
  }
  const settings = { tolerance: options.tolerance, weights: readWeights(options, a.rows, checkNumber) };
  const { x, rank, residual, covarianceFactors } = leastSquares(
    flatOf(a, "lstsq"),
    flatOf(b as typeof a, "lstsq"),
    settings,
  );
  return { x: wrapFlat(x), rank, residual, ...(options.statistics && floatStatistics(covarianceFactors())) };
}

function fitSparse(a: AnySparseMatrix, b: unknown, options: LeastSquaresOptions<RationalLike> & CancelOptions): Fitted {
  if (options.statistics)
    throw new ArgumentError(`the option statistics of lstsq needs a dense matrix: ${engineOf(a).advice(a, "lstsq")}`);
  if (options.tolerance !== undefined)
    throw new ArgumentError(
      "lstsq takes no tolerance for a sparse matrix: to suppress its small singular values, use lsmr with a damping",
    );
  const [side, weights] = [rightHandSide(a, b) as Matrix, readWeights(options, a.rows, checkNumber)];
  const found = withSignal(options, () => engineOf(a).leastSquares(storageOf(a), flatOf(side, "lstsq"), weights));
  return { ...found, x: wrapFlat(found.x) };
}

/**
 * With `statistics: true`, the fit also has the covariance and the standard errors of its coefficients.
 * @throws SingularMatrixError with `statistics` on fractions, if the data do not determine every coefficient.
 * @throws ShapeError with `statistics` on fractions, if there are no degrees of freedom.
 * @example
 * const a = Matrix.fromFlat(4, 2, [1, 0, 1, 1, 1, 2, 1, 3]);
 * const fit = lstsq(a, [1, 3, 4, 7], { statistics: true });
 * fit.standardErrors.map((cell) => cell.toFixed(4)); // [ '0.4950', '0.2646' ]
 * fit.degreesOfFreedom; // 2
 */
export function lstsq<M extends AnyMatrix>(
  a: M,
  b: SameKind<M>,
  options: LeastSquaresOptions<M extends RationalMatrix ? RationalLike : number> & { readonly statistics: true },
): LeastSquares<M> & FitStatistics<M, Matrix>;
export function lstsq<M extends AnyMatrix>(
  a: M,
  b: ArrayLike<InputOf<M>>,
  options: LeastSquaresOptions<M extends RationalMatrix ? RationalLike : number> & { readonly statistics: true },
): LeastSquares<CellOf<M>[]> & FitStatistics<M>;
export function lstsq(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  options: LeastSquaresOptions & { readonly statistics: true },
): LeastSquares<Matrix | ComplexMatrix> & FitStatistics<Matrix | ComplexMatrix, Matrix>;
export function lstsq(
  a: Matrix,
  b: readonly Complex[],
  options: LeastSquaresOptions & { readonly statistics: true },
): LeastSquares<Complex[]> & FitStatistics<ComplexMatrix>;
/**
 * The least-squares solution of least norm, for any shape and rank: exact for rationals. `b` is a list or a matrix, and
 * x has the same form. If either side is complex, so is x. By default the columns are scaled first, so that mere units
 * do not look like a lack of rank. A `tolerance` applies to the matrix as it is given.
 * @throws ArgumentError for NaN or Infinity, or for a negative weight.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws ShapeError if b does not have as many rows as A.
 * @throws ShapeError if the weights are not one for each row.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = RationalMatrix.fromFlat(3, 2, [1, 0, 1, 1, 1, 2]);
 * const { x, rank } = lstsq(a, [1, 3, 4]);
 * x; // [ 7/6, 3/2 ]
 * rank; // 2
 */
export function lstsq<M extends AnyMatrix>(
  a: M,
  b: SameKind<M>,
  options?: LeastSquaresOptions<M extends RationalMatrix ? RationalLike : number>,
): LeastSquares<M>;
/**
 * The same for a sparse matrix, by a sparse factorization of its augmented system, and without the normal equations.
 * @throws SingularMatrixError if the null space has over 64 vectors and over 2²⁰ cells, apart from empty rows and columns.
 * @throws ConvergenceError if it is too nearly rank deficient to tell, or its weights are too far apart.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 */
export function lstsq(
  a: SparseMatrix,
  b: ArrayLike<number>,
  options?: SparseLeastSquaresOptions,
): LeastSquares<number[]>;
export function lstsq(
  a: SparseMatrix,
  b: Matrix | SparseMatrix,
  options?: SparseLeastSquaresOptions,
): LeastSquares<Matrix>;
export function lstsq(
  a: AnySparseMatrix,
  b: ArrayLike<ComplexLike>,
  options?: SparseLeastSquaresOptions,
): LeastSquares<Complex[]>;
export function lstsq(
  a: AnySparseMatrix,
  b: Matrix | ComplexMatrix | AnySparseMatrix,
  options?: SparseLeastSquaresOptions,
): LeastSquares<ComplexMatrix>;
/** If either side is complex, so is x. */
export function lstsq(a: Matrix, b: ComplexMatrix, options?: LeastSquaresOptions): LeastSquares<ComplexMatrix>;
export function lstsq(a: ComplexMatrix, b: Matrix, options?: LeastSquaresOptions): LeastSquares<ComplexMatrix>;
export function lstsq(a: Matrix, b: readonly Complex[], options?: LeastSquaresOptions): LeastSquares<Complex[]>;
/** A matrix of floats whose kind is not known. */
export function lstsq(
  a: Matrix | ComplexMatrix | AnySparseMatrix,
  b: Matrix | ComplexMatrix,
  options?: SparseLeastSquaresOptions,
): LeastSquares<Matrix | ComplexMatrix>;
export function lstsq<M extends AnyMatrix>(
  a: M,
  b: ArrayLike<InputOf<M>>,
  options?: LeastSquaresOptions<M extends RationalMatrix ? RationalLike : number>,
): LeastSquares<CellOf<M>[]>;
export function lstsq(
  a: AnyMatrix | AnySparseMatrix,
  b: unknown,
  options: LeastSquaresOptions<RationalLike> = {},
): LeastSquares<unknown> {
  if (!isSparse(a)) kindOf(a, "lstsq");
  checkFitOptions(options, "lstsq");
  const result = isSparse(a) ? fitSparse(a, b, options) : fit(...commonKind(a, b), options);
  if (!isList(b)) return result;
  const { x, standardErrors } = result;
  return { ...result, x: x.toFlat(), ...(standardErrors && { standardErrors: standardErrors.toFlat() }) };
}
