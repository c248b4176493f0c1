// Sparse weighted least squares of any shape and rank, by the augmented system of A if it is tall, and of Aᵀ if it is
// wide. As for a dense matrix, the rank is that of A with its columns scaled. Dependent columns of the tall form are
// left out of the system, and the null vectors that exposed them then lead to the shortest solution.
import { checkDenseSize, checkFinite } from "../../../checks";
import { LimitError, SingularMatrixError } from "../../../errors";
import { maxAbs, norm2 } from "../../../kernels/reductions";
import { SQRT_EPSILON, exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { indices } from "../../../storage/cells";
import { type Compressed, transposeCompressed } from "../../../storage/compressed";
import { type FloatCompressed, checkFiniteEntries } from "../../../storage/float-compressed";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { selectCompressed } from "../../compressed/blocks";
import { realFormOf } from "../../compressed/complex";
import { rowTwoNorms } from "../../compressed/norms";
import { type Fit, leastSquares } from "../../least-squares/least-squares";
import { scaled } from "../../scaling/scaling";
import { stackPlanes, unstackPlanes } from "../../systems/factors";
import { checkRepresentable } from "../../systems/overflow";
import { Residual } from "../../systems/refinement/residual";
import { spread, withFullRankPart } from "./full-rank-part";

/** Weights that lie further apart than this are brought to it, which changes no digit of the solution. */
const MIN_RELATIVE_WEIGHT = 2 ** -600;

/** The values over the largest of them. Each is `mantissas[i]`·2^`exponents[i]`. */
function relativeWeights(mantissas: ArrayLike<number>, exponents: ArrayLike<number>): Float64Array {
  const top = Array.from(exponents).reduce((most, exponent) => Math.max(most, exponent), -Infinity);
  return Float64Array.from(mantissas, (cell, i) =>
    Math.max(timesPowerOfTwo(cell, exponents[i] - top), MIN_RELATIVE_WEIGHT),
  );
}

function relativeReciprocals(weights: readonly number[]): Float64Array {
  const exponents = weights.map((weight) => -exponentOf(weight));
  return relativeWeights(
    weights.map((weight, i) => 1 / Math.max(timesPowerOfTwo(weight, exponents[i]), 1)),
    exponents,
  );
}

/** The combination of the null vectors that is nearest to y under the weights. */
function projection(nullSpace: FlatMatrix, y: Float64Array, weights: Float64Array): Float64Array {
  if (nullSpace.columns === 0) return new Float64Array(y.length);
  const { x } = leastSquares(nullSpace, new FlatMatrix(y.length, 1, [y]), { weights: Array.from(weights) });
  return nullSpace.multiply(x).planes[0];
}

/** The solutions for a matrix with scaled columns, and its rank. `lengths` weigh the unknowns in the norm to minimize. */
type ShapeFit = (
  a: Compressed,
  sides: readonly Float64Array[],
  weights: readonly number[],
  lengths: Float64Array,
) => [solutions: Float64Array[], rank: number];

function allDefined<T>(values: (T | undefined)[]): values is T[] {
  return !values.includes(undefined);
}

const fitTall: ShapeFit = (a, sides, weights, lengths) =>
  withFullRankPart(a, relativeReciprocals(weights), ({ kept, nullSpace, solve }) => {
    const basic = sides.map((side) => solve(side, "y"));
    if (!allDefined(basic)) return undefined;
    const shortest = basic.map((cells, k) => {
      const y = spread(cells, kept, a.columns);
      const along = projection(nullSpace, y, lengths);
      // If the columns' norms differ by more than the precision, so large a multiple of a null vector would spoil the fit.
      if (SQRT_EPSILON * maxAbs(along) > maxAbs(y) + maxAbs(sides[k]))
        throw new SingularMatrixError(
          "the matrix is rank deficient, and its columns differ too much in size to find the shortest solution: scale them",
        );
      return y.map((cell, j) => cell - along[j]);
    });
    return [shortest, kept.length];
  });

const fitWide: ShapeFit = (a, sides, weights, lengths) =>
  withFullRankPart(transposeCompressed(a), lengths, ({ kept, nullSpace, solve }) => {
    const variances = relativeReciprocals(weights);
    const solutions = sides.map((side) => {
      // The weighted residual is a null vector of Aᵀ. Without the residual, the equations are consistent.
      const weighted = side.map((cell, i) => cell / variances[i]);
      const along = projection(nullSpace, weighted, variances);
      const fitted = Float64Array.from(kept, (i) => side[i] - variances[i] * along[i]);
      return solve(fitted, "s");
    });
    return allDefined(solutions) ? [solutions, kept.length] : undefined;
  });

/** The fit to each side, for a real matrix. Rows without weight, and empty rows and columns, take no part in it. */
function fitReal(a: Compressed, sides: Float64Array[], weights: readonly number[]): ReturnType<ShapeFit> {
  const rows = indices(a.rows).filter((i) => weights[i] > 0 && a.starts[i + 1] > a.starts[i]);
  const weighted = selectCompressed(a, rows);
  const norms = rowTwoNorms(transposeCompressed(weighted));
  const columns = indices(a.columns).filter((j) => norms[j] > 0);
  if (columns.length === 0) return [sides.map(() => new Float64Array(a.columns)), 0];
  const scales = Int32Array.from(columns, (j) => -exponentOf(Math.min(norms[j], Number.MAX_VALUE)));
  const picked = sides.map((side) => Float64Array.from(rows, (i) => side[i]));
  const shifts = picked.map((side) => exponentOf(maxAbs(side)));
  const [solutions, rank] = (rows.length >= columns.length ? fitTall : fitWide)(
    scaled(selectCompressed(weighted, undefined, columns), { rows: new Int32Array(rows.length), columns: scales }),
    picked.map((side, k) => side.map((cell) => timesPowerOfTwo(cell, -shifts[k]))),
    rows.map((i) => weights[i]),
    relativeWeights(
      columns.map(() => 1),
      scales.map((exponent) => 2 * exponent),
    ),
  );
  const unscaled = solutions.map((y, k) => y.map((cell, j) => timesPowerOfTwo(cell, scales[j] + shifts[k]) + 0));
  return [unscaled.map((x) => checkRepresentable(spread(x, columns, a.columns), "lstsq")), rank];
}

/** The x of least norm that makes Σ wᵢ·|bᵢ − (A·x)ᵢ|² least. If A is complex, b must be. */
export function sparseLeastSquares(given: FloatCompressed, b: FlatMatrix, rowWeights?: readonly number[]): Fit {
  checkFiniteEntries(given, "lstsq");
  for (const plane of b.planes) checkFinite(plane, "lstsq");
  checkDenseSize(given.columns, b.columns);
  const [a, parts] = [realFormOf(given), given.imaginary ? 2 : 1];
  const weights = indices(a.rows).map((i) => rowWeights?.[i % given.rows] ?? 1);
  // A real matrix takes each plane of a complex b as further columns.
  const blocks = parts === 1 ? b.planes : [stackPlanes(b.planes)];
  const sides = blocks.flatMap((cells) => {
    const block = new FlatMatrix(a.rows, b.columns, [cells]);
    return indices(b.columns).map((k) => block.column(k));
  });
  const [solutions, rank] = explainingLimit(() => fitReal(a, sides, weights));
  const residual = new Residual(a);
  const residualNorms = Float64Array.from(solutions, (x, k) => {
    residual.measure(x, sides[k]);
    return norm2(residual.cells.map((cell, i) => weights[i] && cell * Math.sqrt(weights[i])));
  });
  const planes = blocks.flatMap((_, block) =>
    unstackPlanes(
      FlatMatrix.from(a.columns, b.columns, (j, k) => solutions[block * b.columns + k][j]).planes[0],
      parts,
    ),
  );
  return { x: new FlatMatrix(given.columns, b.columns, planes), rank: rank / parts, residual: norm2(residualNorms) };
}

/** The factorization's own advice is for square systems. */
function explainingLimit<T>(fit: () => T): T {
  try {
    return fit();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    throw new LimitError("the factors for this least-squares problem would be too large: lsmr solves it by iteration", {
      cause: error,
    });
  }
}
