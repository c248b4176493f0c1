// The covariance s²·(Aᴴ·W·A)⁻¹ of a fit's coefficients, where s² is the residual variance. With √W·A·P = Q·R it is
// s²·F·Fᴴ for F = P·R⁻¹, so the normal equations, which would square the condition number, are never formed.
import { norm2 } from "../../kernels/reductions";
import { exponentOf, timesPowerOfTwo } from "../../scalar/float";
import { indices, transposed } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { fromRealSide } from "../arithmetic/real-form";
import { inverseOfR } from "../qr/least-squares";
import { averageWithAdjoint } from "../structure/hermitian";
import { rankTolerance } from "../systems/thresholds";
import { augmentedResiduals } from "./augmented-residual";
import { type RealFit, leastResidual } from "./least-residual";
import { rowSortedQR } from "./row-sorted-qr";
import { type ScaledSVD, scaledRange } from "./scaled-svd";

/** A unit vector further than this from the row space is outside it, however uncertain that is. */
const MAX_TURN = 1e-3;
/** Up to this condition number, R alone gives twelve digits. */
const MAX_UNREFINED_CONDITION = 1e4;

/** Row i of a matrix is that of `cells` times 2^exponents[i], so that it may lie past the range of floats. */
export interface ScaledRows {
  readonly cells: FlatMatrix;
  readonly exponents: readonly number[];
}

/** What the error bars are made of. */
export interface CovarianceFactors {
  /** F. The row of a coefficient that the data do not determine is NaN. */
  readonly factor: ScaledRows;
  /** The weighted residual of each right-hand side, as a row. */
  readonly residuals: ScaledRows;
  readonly degreesOfFreedom: number;
}

export interface ErrorBars {
  /** Of all cells of x, column after column. */
  readonly covariance: FlatMatrix;
  /** In the shape of x. */
  readonly standardErrors: FlatMatrix;
  readonly degreesOfFreedom: number;
}

function rowNorms({ rows, columns, planes }: FlatMatrix): number[] {
  return indices(rows).map((i) => norm2(Float64Array.from(planes, (plane) => norm2(plane, i * columns, columns))));
}

/** Whether each unknown is estimable: whether its unit vector lies in the row space, as far as rounding can have turned that. */
function estimable({ scaled, values, V, rank }: ScaledSVD, tolerance = 0): boolean[] {
  const v = V.columnRange(0, rank);
  const projector = v.multiply(v.adjoint());
  const noise = Math.max(tolerance, 16 * rankTolerance(scaled));
  const turns = rowNorms(v.map((cell, _, k) => cell * noise * (values[0] / values[k])));
  return rowNorms(projector.identity().subtract(projector)).map(
    (distance, j) => distance <= Math.min(turns[j], MAX_TURN),
  );
}

export function covarianceFactors(fit: RealFit, parts: number, tolerance?: number): CovarianceFactors {
  const { svd, weighted, b } = fit;
  const { scaled, divisors, values, V, rank } = svd;
  const range = scaledRange(svd);
  let factors = rowSortedQR(weighted(range));
  let factor = inverseOfR(factors);
  if (values[0] > MAX_UNREFINED_CONDITION * values[rank - 1]) {
    // A·F should be orthonormal. Formed in twice the precision and factored again, it gives back the digits that R lost.
    const zero = range.scale(0);
    factors = rowSortedQR(weighted(augmentedResiduals(range, zero, zero, factor)[0]));
    factor = factor.multiply(inverseOfR(factors));
  }
  if (rank < divisors.length) {
    const kept = estimable(svd, tolerance).map((isKnown) => (isKnown ? 1 : NaN));
    factor = V.columnRange(0, rank).multiply(factor).scaleRows(kept);
  }
  const { cells: residuals, exponents } = leastResidual(fit, factors.Q);
  const planes = fromRealSide(residuals, parts).planes.map((plane) => transposed(b.rows / parts, b.columns, plane));
  return {
    // The real form has each complex column twice.
    factor: {
      cells: fromRealSide(factor, parts).scale(Math.sqrt(1 / parts)),
      exponents: indices(divisors.length / parts).map((j) => -exponentOf(divisors[parts * j])),
    },
    residuals: { cells: new FlatMatrix(b.columns, b.rows / parts, planes), exponents },
    degreesOfFreedom: (scaled.rows - rank) / parts,
  };
}

/** The rows' norms, and the cosines between them. */
function normsAndCosines(rows: FlatMatrix): [norms: number[], cosines: FlatMatrix] {
  const norms = rowNorms(rows);
  const units = rows.map((cell, i) => cell / (norms[i] || 1));
  return [norms, averageWithAdjoint(units.multiply(units.adjoint()))];
}

/** Without degrees of freedom, every cell is NaN. */
export function errorBars({ factor, residuals, degreesOfFreedom }: CovarianceFactors): ErrorBars {
  const [[lengths, within], [misses, between]] = [factor, residuals].map(({ cells }) => normsAndCosines(cells));
  const [n, width, root] = [lengths.length, misses.length, Math.sqrt(degreesOfFreedom) || NaN];
  const standardErrors = FlatMatrix.from(n, width, (i, k) =>
    timesPowerOfTwo((lengths[i] || NaN) * (misses[k] / root), factor.exponents[i] + residuals.exponents[k]),
  );
  // The correlations are the Kronecker product of those between the right-hand sides and those within one.
  const cellAt = (row: number, column: number, part: number): number => {
    const [i, j, k, l] = [row % n, column % n, Math.floor(row / n), Math.floor(column / n)];
    const term = (p: number, q: number): number => between.get(k, l, p) * within.get(i, j, q);
    const correlation = part ? term(0, 1) + term(1, 0) : term(0, 0) - (within.isComplex ? term(1, 1) : 0);
    const errors = [standardErrors.get(i, k), standardErrors.get(j, l)];
    return Math.min(...errors) * (row === column ? 1 - part : correlation) * Math.max(...errors) + 0;
  };
  return {
    covariance: FlatMatrix.from(n * width, n * width, cellAt, within.planes.length),
    standardErrors,
    degreesOfFreedom,
  };
}
