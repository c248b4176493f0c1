// Sparse weighted least squares of any shape and rank, by the augmented system of A if it is tall, and of Aᵀ if it is
// wide. As for a dense matrix, the rank is that of A with its columns scaled. Dependent columns of the tall form are
// left out of the system, and the null vectors that exposed them then lead to the shortest solution.
import { checkDenseSize, checkFinite } from "../../../checks";
import { LimitError, SingularMatrixError } from "../../../errors";
import { subtractInto } from "../../../kernels/elementwise";
import { multiplyVector } from "../../../kernels/iterative/matrix-vector";
import { maxAbs, norm2 } from "../../../kernels/reductions";
import { SQRT_EPSILON, exponentOf, fullExponentOf, powerOfTwoBelow, timesPowerOfTwo } from "../../../scalar/float";
import { indices } from "../../../storage/cells";
import { type Compressed, TripletList, transposeCompressed } from "../../../storage/compressed";
import { type FloatCompressed, checkFiniteEntries } from "../../../storage/float-compressed";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { selectCompressed } from "../../compressed/blocks";
import { realFormOf } from "../../compressed/complex";
import { rowTwoNorms } from "../../compressed/norms";
import { type Fit, STIFF_WEIGHT_RATIO } from "../../least-squares/least-squares";
import { scaled } from "../../scaling/scaling";
import { stackPlanes, unstackPlanes } from "../../systems/factors";
import { checkRepresentable } from "../../systems/overflow";
import { Residual } from "../../systems/refinement/residual";
import { spread, withFullRankPart } from "./full-rank-part";

/** Weights that lie further apart than this are brought to it, which changes no digit of the solution. */
const MIN_RELATIVE_WEIGHT = 2 ** -600;

/** The weights `mantissas[i]`·2^`exponents[i]`, over a power of two that brings the largest near 1. */
function relativeWeights(mantissas: readonly number[], exponents: ArrayLike<number>): Float64Array {
  const top = mantissas.reduce((most, cell, i) => Math.max(most, fullExponentOf(cell) + exponents[i]), -Infinity);
  return Float64Array.from(mantissas, (cell, i) =>
    Math.max(timesPowerOfTwo(cell, exponents[i] - top), MIN_RELATIVE_WEIGHT),
  );
}

/** The reciprocals of such weights, with the largest near 1 again. */
function reciprocals(weights: Float64Array): Float64Array {
  const unit = powerOfTwoBelow(weights.reduce((least, weight) => Math.min(least, weight)));
  return weights.map((weight) => unit / weight);
}

/** The solutions for a matrix with scaled columns, and its rank. `lengths` weigh the unknowns in the norm to minimize. */
type ShapeFit = (
  a: Compressed,
  sides: readonly Float64Array[],
  weights: Float64Array,
  lengths: Float64Array,
) => [solutions: Float64Array[], rank: number];

function ifAllDefined<T>(values: (T | undefined)[]): T[] | undefined {
  return values.includes(undefined) ? undefined : (values as T[]);
}

function matrixOfRows(rows: readonly Float64Array[]): Compressed {
  const list = new TripletList(rows.length, rows[0].length);
  rows.forEach((row, i) => {
    row.forEach((cell, j) => {
      list.push(i, j, cell);
    });
  });
  return list.compress();
}

const times = (a: Compressed, x: Float64Array): Float64Array => multiplyVector(a, x, new Float64Array(a.rows));

/** Each vector less the combination of null vectors that is nearest to it, which is a tall fit of full rank. */
function shortened(
  vectors: Float64Array[],
  nullVectors: readonly Float64Array[],
  lengths: Float64Array,
): Float64Array[] {
  if (nullVectors.length === 0) return vectors;
  const basis = transposeCompressed(matrixOfRows(nullVectors));
  const [combinations] = fitTall(basis, vectors, lengths, new Float64Array(basis.columns).fill(1));
  return vectors.map((y, k) => {
    const along = times(basis, combinations[k]);
    // If the columns' norms differ by more than the precision, so large a multiple of a null vector would spoil the fit.
    if (SQRT_EPSILON * maxAbs(along) > maxAbs(y))
      throw new SingularMatrixError(
        "the matrix is rank deficient, and its columns differ too much in size to find the shortest solution: scale them",
      );
    return subtractInto(along, y, along);
  });
}

/**
 * Each side less its least residual. That has the same products with the null vectors of Aᵀ as the side, and is the
 * shortest that does, which is a wide fit of full rank. It is `undefined` if heavy rows contradict each other, since
 * their weighted residuals then magnify the rounding errors in the null vectors.
 */
function consistent(
  sides: readonly Float64Array[],
  nullVectors: readonly Float64Array[],
  weights: Float64Array,
): readonly Float64Array[] | undefined {
  if (nullVectors.length === 0) return sides;
  const basis = matrixOfRows(nullVectors);
  const products = sides.map((side) => times(basis, side));
  const [residuals] = fitWide(basis, products, new Float64Array(basis.rows).fill(1), weights);
  const limit = STIFF_WEIGHT_RATIO * weights.reduce((least, weight) => Math.min(least, weight));
  return ifAllDefined(
    residuals.map((residual, k) =>
      maxAbs(residual.map((cell, i) => cell * weights[i])) > limit * maxAbs(sides[k])
        ? undefined
        : subtractInto(residual, sides[k], residual),
    ),
  );
}

const fitTall: ShapeFit = (a, sides, weights, lengths) =>
  withFullRankPart(a, reciprocals(weights), ({ kept, nullVectors, solve }) => {
    const basic = ifAllDefined(sides.map((side) => solve(side, "y")))?.map((y) => spread(y, kept, a.columns));
    return basic && [shortened(basic, nullVectors, lengths), kept.length];
  });

const fitWide: ShapeFit = (a, sides, weights, lengths) =>
  withFullRankPart(transposeCompressed(a), lengths, ({ kept, nullVectors, solve }) => {
    const fitted = consistent(sides, nullVectors, weights);
    // The tall form does without these null vectors, but must find all of its own, which is slower.
    if (!fitted) return fitTall(a, sides, weights, lengths);
    const keptSides = fitted.map((side) => Float64Array.from(kept, (i) => side[i]));
    const solutions = ifAllDefined(keptSides.map((side) => solve(side, "s")));
    return solutions && [solutions, kept.length];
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
    relativeWeights(
      rows.map((i) => weights[i]),
      new Int32Array(rows.length),
    ),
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
