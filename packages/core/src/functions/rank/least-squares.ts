import { checkFinite, isList } from "../../checks";
import { exactRref } from "../../routines/exact/solve";
import { qr } from "../qr/qr";
import { svd } from "../svd/svd";
import { indices } from "../../kernels/cells";
import { accurateRemainder } from "../../kernels/compensated";
import { maxAbs, norm2, unitOf } from "../../kernels/scaling";
import { withWorkspace } from "../../kernels/workspace";
import { type CellOf, type InputOf, checkFloat, rightHandSide } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf, wrapRationals } from "../../matrix/rational-matrix";
import { norm } from "../norms/norm";
import { checkRepresentable } from "../../routines/systems/condition";
import { solveLower } from "../../routines/systems/triangular";
import { type RankOptions, countSignificant } from "./rank";
import { solve } from "../systems/square";

/** The first pass solves; each further one gains about as many digits as the first had. */
const PASSES = 3;

/** What `lstsq` found. */
export interface LeastSquares<X> {
  /** The shortest x among those that make ‖b − A·x‖₂ least. */
  readonly x: X;
  /** The rank of A; for floats, once its columns are scaled. */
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
  for (let pass = 0; pass < PASSES; pass++) {
    const [xs, rs] = [columnsOf(x), columnsOf(r)];
    const f = pass === 0 ? b : b.map((cell, i, k) => accurateRemainder(cell, -rs[k][i], cellsOf(a), i * n, 1, xs[k]));
    const g = pass === 0 ? x : x.map((_, j, k) => accurateRemainder(0, 0, cellsOf(a), j, n, rs[k]));
    const fitted = ut.multiply(f).subtract(overValues(vt.multiply(g)));
    x = x.add(v.multiply(overValues(fitted)));
    r = r.add(f.subtract(u.multiply(fitted)));
  }
  return x;
}

/** The shortest x with Mᵀ·x = c, for M of full column rank. Large rows go first, which keeps the small ones accurate. */
function shortestSolution(m: Matrix, c: Matrix, sizes: readonly number[]): Matrix {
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

function floatLeastSquares(a: Matrix, b: Matrix, options: RankOptions): LeastSquares<Matrix> {
  checkFinite(cellsOf(a), "lstsq");
  checkFinite(cellsOf(b), "lstsq");
  const columns = cellsOf(a.transpose());
  const units = indices(a.columns).map((j) => unitOf(norm2(columns, j * a.rows, a.rows)));
  const sides = indices(b.columns).map((k) => unitOf(maxAbs(Float64Array.from(b.column(k)))));
  const scaled = a.map((cell, _, j) => cell / units[j]);
  const side = b.map((cell, _, k) => cell / sides[k]);
  const { U, values, V } = svd(scaled);
  const rank = countSignificant(values, a, options);
  const [u, v] = [U, V].map((vectors) => vectors.select(undefined, indices(rank)));
  const y = refine(scaled, side, u, values, v);
  // Short of full rank, the shortest scaled solution is not the shortest one.
  const unscaled =
    rank === a.columns
      ? y.map((cell, j) => cell / units[j])
      : shortestSolution(
          v.map((cell, j) => cell * units[j]),
          v.transpose().multiply(y),
          units,
        );
  const x = unscaled.map((cell, _, k) => cell * sides[k]);
  checkRepresentable(cellsOf(x), "lstsq");
  return { x, rank, residual: norm(b.subtract(a.multiply(x))) };
}

/**
 * The least-squares solution of least norm, for any shape and rank: exact for rationals. `b` is a list or a matrix,
 * and x has the same form. Columns are scaled first, so that mere units do not look like a lack of rank.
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
  const result =
    a instanceof RationalMatrix
      ? exactLeastSquares(a, rightHandSide(a, b as RationalMatrix))
      : floatLeastSquares(a, rightHandSide(a, b as Matrix), options);
  return isList(b) ? { ...result, x: result.x.toFlat() } : result;
}
