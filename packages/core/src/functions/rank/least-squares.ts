import { checkFinite, isList } from "../../checks";
import { exactRref } from "../../routines/exact/solve";
import { qr } from "../qr/qr";
import { type SVD, svd } from "../svd/svd";
import { indices } from "../../kernels/cells";
import { accurateRemainder } from "../../kernels/compensated";
import { EPSILON, exponentOf, fullExponentOf, maxAbs, norm2, timesPowerOfTwo, unitOf } from "../../kernels/scaling";
import { withWorkspace } from "../../kernels/workspace";
import { type CellOf, type InputOf, checkFloat, rightHandSide } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf, wrapRationals } from "../../matrix/rational-matrix";
import { norm } from "../norms/norm";
import { checkRepresentable } from "../../routines/systems/condition";
import { solveLower } from "../../routines/systems/triangular";
import { type RankOptions, checkRankOptions, countSignificant } from "./rank";
import { solve } from "../systems/square";

/** The first pass solves; each further one gains about as many digits as the first had. */
const PASSES = 3;
/** Near the border of the rank that is few, and the passes go on while they help. */
const MAX_PASSES = 12;
const HALF_PRECISION = 2 ** -26;

/** What `lstsq` found. */
export interface LeastSquares<X> {
  /** The shortest x among those that make ‖b − A·x‖₂ least. */
  readonly x: X;
  /** The rank of A; for floats without a `tolerance`, once its columns are scaled. */
  readonly rank: number;
  /** ‖b − A·x‖₂, over all columns together. */
  readonly residual: number;
}

/** A = C·R with C its leading columns and R its reduced rows, so A⁺ = Rᵀ·(R·Rᵀ)⁻¹·(Cᵀ·C)⁻¹·Cᵀ. */
function exactLeastSquares(a: RationalMatrix, b: RationalMatrix): LeastSquares<RationalMatrix> {
  const { cells, leading } = exactRref(a.rows, a.columns, rationalsOf(a));
  const c = a.select(undefined, leading);
  const r = wrapRationals(leading.length, a.columns, cells.slice(0, leading.length * a.columns));
  const y = solve(c.transpose().multiply(c), c.transpose().multiply(b));
  const x = r.transpose().multiply(solve(r.multiply(r.transpose()), y));
  return { x, rank: leading.length, residual: norm(b.subtract(a.multiply(x))) };
}

/** Björck's refinement of x and its residual r together, which also mends the error that a large residual causes. */
function refine(a: Matrix, b: Matrix, u: Matrix, values: readonly number[], v: Matrix): Matrix {
  const { rows: m, columns: n } = a;
  const [ut, vt] = [u.transpose(), v.transpose()];
  const overValues = (matrix: Matrix): Matrix => matrix.map((cell, k) => cell / values[k]);
  const columnsOf = (matrix: Matrix): Float64Array[] =>
    indices(matrix.columns).map((k) => Float64Array.from(matrix.column(k)));
  let x = Matrix.zeros(n, b.columns);
  let r = Matrix.zeros(m, b.columns);
  for (let pass = 0, last = Infinity; pass < MAX_PASSES; pass++) {
    const [xs, rs] = [columnsOf(x), columnsOf(r)];
    const f = pass === 0 ? b : b.map((cell, i, k) => accurateRemainder(cell, -rs[k][i], cellsOf(a), i * n, 1, xs[k]));
    const g = pass === 0 ? x : x.map((_, j, k) => accurateRemainder(0, 0, cellsOf(a), j, n, rs[k]));
    const fitted = ut.multiply(f).subtract(overValues(vt.multiply(g)));
    const step = v.multiply(overValues(fitted));
    if (pass >= PASSES && !(norm(step) < last / 2)) break;
    x = x.add(step);
    r = r.add(f.subtract(u.multiply(fitted)));
    last = norm(step);
    if (pass + 1 >= PASSES && last <= 4 * EPSILON * norm(x)) break;
  }
  return x;
}

/**
 * The shortest x with Mᵀ·x = c·2^`sides`, for M of full column rank. Each equation is scaled by itself, so that none
 * underflows beside another, and large rows of M go first, which keeps the small ones accurate.
 */
function shortestSolution(given: Matrix, unscaled: Matrix, sides: readonly number[]): Matrix {
  const tops = indices(given.columns).map((k) => exponentOf(norm(given.column(k), "max")));
  const m = given.map((cell, _, k) => timesPowerOfTwo(cell, -tops[k]));
  const c = unscaled.map((cell, i, k) => timesPowerOfTwo(cell, sides[k] - tops[i]));
  const sizes = m.toArray().map((row) => norm(row, "max"));
  const order = indices(m.rows).sort((i, j) => sizes[j] - sizes[i]);
  const { Q, R, columnOrder } = qr(m.select(order), { pivoting: true });
  const { rows, columns } = c;
  const y = withWorkspace(rows * (rows + columns), (space) => {
    const at = space.load(cellsOf(c.select(columnOrder)));
    solveLower(space, rows, columns, space.load(cellsOf(R)), 1, rows, false, at, columns);
    return space.read(at, rows * columns);
  });
  return Q.multiply(wrapMatrix(rows, columns, y)).select(indices(m.rows).sort((i, j) => order[i] - order[j]));
}

/** The exponent that centres a column's cells in the range of float64, or as nearly as leaves its largest room to grow. */
function centre(cells: readonly number[]): number {
  const exponents = cells.filter((cell) => cell !== 0).map(fullExponentOf);
  if (exponents.length === 0) return 0;
  const [low, high] = [exponents.reduce((x, y) => Math.min(x, y)), exponents.reduce((x, y) => Math.max(x, y))];
  return Math.max((low + high) >> 1, high - 900);
}

/** A matrix with its columns divided by powers of two, and its singular value decomposition. */
interface ScaledSVD extends SVD {
  readonly scaled: Matrix;
  readonly units: readonly number[];
}

function decompose(a: Matrix, units: readonly number[]): ScaledSVD {
  const scaled = a.map((cell, _, j) => cell / units[j]);
  return { ...svd(scaled), scaled, units };
}

/** A given tolerance applies to A as it is. Where that drops nothing, scaling the columns only adds accuracy. */
function decideRank(a: Matrix, options: RankOptions): [ScaledSVD, rank: number] {
  const columns = cellsOf(a.transpose());
  const units = indices(a.columns).map((j) => unitOf(Math.min(norm2(columns, j * a.rows, a.rows), Number.MAX_VALUE)));
  const given =
    options.tolerance !== undefined &&
    decompose(
      a,
      units.map(() => unitOf(maxAbs(columns))),
    );
  const givenRank = given ? countSignificant(given.values, a, options) : a.columns;
  if (given && givenRank < a.columns) return [given, givenRank];
  const even = decompose(a, units);
  return [even, countSignificant(even.values, a, given ? { tolerance: 0 } : {})];
}

function floatLeastSquares(a: Matrix, b: Matrix, options: RankOptions): LeastSquares<Matrix> {
  checkFinite(cellsOf(a), "lstsq");
  checkFinite(cellsOf(b), "lstsq");
  const [{ scaled, units, U, values, V }, rank] = decideRank(a, options);
  const sides = indices(b.columns).map((k) => centre(b.column(k)));
  const side = b.map((cell, _, k) => timesPowerOfTwo(cell, -sides[k]));
  const [u, v] = [U, V].map((vectors) => vectors.select(undefined, indices(rank)));
  const y = refine(scaled, side, u, values, v);
  let x = y.map((cell, j, k) => timesPowerOfTwo(cell, sides[k] - exponentOf(units[j])));
  // Short of full rank, the shortest scaled solution is not the shortest one.
  if (rank < a.columns && units.some((unit) => unit !== units[0])) {
    // A column of zeros has no unit, and the noise in its row of V must not be taken for a way to fit.
    const empty = units.map((_, j) => a.column(j).every((cell) => cell === 0));
    const shortest = shortestSolution(
      v.map((cell, j) => (empty[j] ? 0 : cell * units[j])),
      v.transpose().multiply(y),
      sides,
    );
    // Where the units differ by more than the precision, rounding in V can swamp it, and the scaled one must do.
    const rescaled = shortest.map((cell, j, k) => timesPowerOfTwo(cell, exponentOf(units[j]) - sides[k]));
    const change = scaled.multiply(rescaled.subtract(y));
    const fits = sides.map(
      (_, k) => norm(change.column(k)) <= HALF_PRECISION * (norm(side.column(k)) + norm(y.column(k))),
    );
    x = x.map((cell, j, k) => (fits[k] ? shortest.get(j, k) : cell));
  }
  checkRepresentable(cellsOf(x), "lstsq");
  return { x, rank, residual: norm(b.subtract(a.multiply(x))) };
}

/**
 * The least-squares solution of least norm, for any shape and rank: exact for rationals. `b` is a list or a matrix,
 * and x has the same form. By default the columns are scaled first, so that mere units do not look like a lack of rank.
 * A `tolerance` applies to the matrix as it is given.
 * @throws ArgumentError for NaN or Infinity.
 */
export function lstsq<M extends Matrix | RationalMatrix>(a: M, b: NoInfer<M>, options?: RankOptions): LeastSquares<M>;
export function lstsq<M extends Matrix | RationalMatrix>(
  a: M,
  b: ArrayLike<InputOf<M>>,
  options?: RankOptions,
): LeastSquares<CellOf<M>[]>;
export function lstsq(a: Matrix | RationalMatrix, b: unknown, options: RankOptions = {}): LeastSquares<unknown> {
  if (!(a instanceof RationalMatrix)) checkFloat(a, "lstsq");
  checkRankOptions(options, "lstsq");
  const result =
    a instanceof RationalMatrix
      ? exactLeastSquares(a, rightHandSide(a, b as RationalMatrix))
      : floatLeastSquares(a, rightHandSide(a, b as Matrix), options);
  return isList(b) ? { ...result, x: result.x.toFlat() } : result;
}
