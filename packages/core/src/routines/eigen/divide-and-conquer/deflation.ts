// Deflation in divide and conquer, as in LAPACK's dlaed2 and dlasd2. Where a cell of z is negligible, that cell of d
// and its vector are already final. If two cells of d nearly coincide, a Givens rotation zeroes z at one of them.
import { eigenKernels } from "../../../kernels/eigen/machine";
import type { View } from "../../../kernels/view";
import type { Workspace } from "../../../kernels/workspace";
import { GivensRotation } from "../../qr/givens";

/** The support of a vector, which LAPACK calls its column type: the halves of the block in which it may be nonzero. */
export const FIRST_HALF = 0;
export const BOTH_HALVES = 1;
export const SECOND_HALF = 2;

/**
 * The block of rows `low` to `high`, whose two halves, before and from `split`, are solved. An eigenproblem has one
 * basis, in which the block is diag(d) + ρ·z·zᵀ. An SVD has a left and a right one, in which it is diag(d) with z as
 * row `split` − 1.
 */
export interface Subproblem {
  readonly low: number;
  readonly split: number;
  readonly high: number;
  readonly d: Float64Array;
  readonly z: Float64Array;
  readonly rho: number;
  /** Vectors, one a row, indexed as d is. Each view ends at the last column of the block. */
  readonly bases: readonly View[];
}

/**
 * The rows that do not deflate, by ascending d: the poles of the secular equation. For an SVD the first is the row of
 * z, whose d is zero. `support` is indexed from `low`, and is kept up to date.
 */
export function deflate(
  space: Workspace,
  { low, split, high, d, z, rho, bases }: Subproblem,
  tolerance: number,
  support: Uint8Array,
): number[] {
  const isSVD = bases.length > 1;
  const candidates: number[] = [];
  for (let i = low; i < high; i++) {
    if ((isSVD && i === split - 1) || rho * Math.abs(z[i]) <= tolerance) continue;
    if (isSVD) d[i] = Math.max(d[i], tolerance);
    candidates.push(i);
  }
  const undeflated: number[] = [];
  const rotation = new GivensRotation();
  for (const i of candidates.sort((i, j) => d[i] - d[j])) {
    const previous = undeflated.at(-1) ?? -1;
    if (previous >= 0) rotation.generate(z[i], z[previous]);
    const { c, s } = rotation;
    // The rotation puts this much off the diagonal of diag(d).
    if (previous >= 0 && Math.abs((d[i] - d[previous]) * c * s) <= tolerance) {
      const change = s * s * (d[i] - d[previous]);
      d[i] -= change;
      d[previous] += change;
      z[i] = rotation.r;
      for (const basis of bases)
        eigenKernels(space).rotate(basis.columns - low, basis.offset(i, low), basis.offset(previous, low), c, s);
      if (support[i - low] !== support[previous - low]) support[i - low] = BOTH_HALVES;
      undeflated.pop();
    }
    undeflated.push(i);
  }
  return isSVD ? [split - 1, ...undeflated] : undeflated;
}
