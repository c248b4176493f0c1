// Weighted linear least squares of any rank. The rows are multiplied by the roots of the weights, and the problem is solved
// by the SVD. A stiff problem, whose weights lie far apart, is solved by row-sorted QR.
import { checkFinite } from "../../checks";
import { maxAbs } from "../../kernels/reductions";
import { powerOfTwoBelow, timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { fromRealSide, toRealForm, toRealSide } from "../arithmetic/real-form";
import { qrLeastSquares } from "../qr/least-squares";
import { checkRepresentable } from "../systems/overflow";
import { type CovarianceFactors, covarianceFactors } from "./error-bars";
import { type RealFit, leastResidual } from "./least-residual";
import { minimumNormSolution } from "./minimum-norm";
import { rowSortedQR } from "./row-sorted-qr";
import { scaledRange, scaledSVD } from "./scaled-svd";

/** With weights further apart than this, the SVD would let the heavy rows round the light ones away. */
export const STIFF_WEIGHT_RATIO = 1e8;
/** 2⁶⁴. */
const OVERFLOW_STEP = 18_446_744_073_709_551_616;

export interface FitSettings {
  readonly tolerance?: number;
  /** One for each row, finite and not negative. */
  readonly weights?: readonly number[];
}

export interface Fit {
  readonly x: FlatMatrix;
  readonly rank: number;
  readonly residual: number;
}

export interface DenseFit extends Fit {
  readonly covarianceFactors: () => CovarianceFactors;
}

/**
 * The solution, and its weighted residual times `factor`. The rank is that of the unweighted A. The weights only choose
 * the fitted values, for which A·x is then solved exactly.
 */
function stiffFit(problem: Omit<RealFit, "x">, factor: number): [x: FlatMatrix, residual: number] {
  const { svd, weighted, b } = problem;
  const [{ divisors, rank }, range] = [svd, scaledRange(svd)];
  const factors = rowSortedQR(weighted(range));
  const y = qrLeastSquares(factors, weighted(b));
  const x =
    rank === divisors.length ? y.map((cell, j) => cell / divisors[j]) : minimumNormSolution(svd, range.multiply(y));
  checkRepresentable(x.planes[0], "lstsq");
  const { cells, exponents } = leastResidual({ ...problem, x }, factors.Q);
  return [x, cells.map((cell, _, k) => timesPowerOfTwo(cell * factor, exponents[k])).norm()];
}

/** The norm of b − A·x. Where terms of A·x overflow before they cancel, x and b are scaled down. */
export function residualNorm(a: FlatMatrix, x: FlatMatrix, b: FlatMatrix, norm: (r: FlatMatrix) => number): number {
  const r = b.subtract(a.multiply(x));
  if (maxAbs(r.planes[0]) < Infinity) return norm(r);
  return residualNorm(a, x.scale(1 / OVERFLOW_STEP), b.scale(1 / OVERFLOW_STEP), norm) * OVERFLOW_STEP;
}

function fitPositiveWeights(a: FlatMatrix, given: FlatMatrix, { tolerance, weights }: FitSettings): DenseFit {
  const [b, parts] = [toRealSide(given), a.planes.length];
  const [least, most] = [Math.min, Math.max].map((pick) => weights?.reduce((x, y) => pick(x, y), weights[0]) ?? 1);
  const divisor = powerOfTwoBelow(Math.sqrt(most));
  const roots = weights?.map((weight) => Math.sqrt(weight) / divisor);
  const realRoots = roots?.flatMap((root) => indices(parts).map(() => root));
  const weighted = (side: FlatMatrix): FlatMatrix => (realRoots ? side.scaleRows(realRoots) : side);
  const isStiff = most > STIFF_WEIGHT_RATIO * least;
  const problem = isStiff
    ? { svd: scaledSVD(a, tolerance), b, weighted }
    : {
        svd: scaledSVD(roots ? a.scaleRows(roots) : a, tolerance),
        b: weighted(b),
        weighted: (side: FlatMatrix) => side,
      };
  const svdFit = (): [x: FlatMatrix, residual: number] => {
    const x = minimumNormSolution(problem.svd, problem.b);
    checkRepresentable(x.planes[0], "lstsq");
    return [x, residualNorm(toRealForm(a), x, b, (r) => divisor * weighted(r).norm())];
  };
  const [x, residual] = isStiff ? stiffFit(problem, divisor) : svdFit();
  return {
    x: fromRealSide(x, parts),
    rank: problem.svd.rank / parts,
    residual,
    covarianceFactors: () => covarianceFactors({ ...problem, x }, parts, tolerance),
  };
}

/** The x of least norm that makes Σ wᵢ·|bᵢ − (A·x)ᵢ|² least. A and b are of one kind. */
export function leastSquares(a: FlatMatrix, b: FlatMatrix, { tolerance, weights }: FitSettings): DenseFit {
  for (const plane of [...a.planes, ...b.planes]) checkFinite(plane, "lstsq");
  if (!weights) return fitPositiveWeights(a, b, { tolerance });
  const kept = indices(a.rows).filter((i) => weights[i] !== 0);
  return fitPositiveWeights(a.select(kept), b.select(kept), { tolerance, weights: kept.map((i) => weights[i]) });
}
