// The interfaces between the driver (`Solver`) and every factorization, dense or sparse.
// A complex vector is stored as its real parts and then its imaginary parts, and a block of vectors as two row-major
// planes. A + B·i acts on it as its real form [[A, −B], [B, A]] does, whose transpose is the real form of the adjoint.
import { hypot } from "../../scalar/hypot";
import { uninitializedCells } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import type { Scaling } from "../scaling/scaling";

export type Method = "cholesky" | "lu" | "substitution";

/** The square matrix of a linear system, against which the solver checks its solutions. */
export interface System {
  readonly n: number;
  /** The floats in a cell: 1, or 2 if it is complex. */
  readonly parts: number;
  /** The real form, for accurate residuals. */
  readonly matrix: () => Compressed;
  /** The stored cells, a plane for each part. */
  readonly planes: readonly Float64Array[];
  /** A cheap test of the backward error. Without one, every column of a solution is refined. */
  readonly check?: BackwardErrorTest;
}

export interface BackwardErrorTest {
  /** Its cost: the number of cells that it reads for one column. */
  readonly cells: number;
  /** Whether the backward error of x is small enough without refinement. */
  readonly passes: (x: Float64Array, b: Float64Array) => boolean;
}

/** The factors of R·A·C, where the diagonal matrices R and C are the scaling. */
export interface Factors {
  readonly method: Method;
  readonly scaling: Scaling;
  /**
   * Whether no other scaling is worth a try, as after a matching, or where the diagonal is already large. A small pivot
   * or condition estimate is then a property of A, and not the effect of poor scaling.
   */
  readonly scalingIsFinal: boolean;
  /** Whether the factors are only normwise backward stable, not row by row, so that every solution must be checked. */
  readonly normwise?: boolean;
  /** ‖R·A·C‖₁. */
  readonly norm: () => number;
  /**
   * The growth factor: the largest term that elimination subtracted, over the largest cell. The backward error is about
   * this times ε.
   */
  readonly growth: number;
  /** The determinant of R·A·C is the product of the pivots and the sign. The sign is absent if it is not known. */
  readonly pivots: Float64Array;
  readonly sign?: number;
  /** X ← (R·A·C)⁻¹·X, for a block of `width` columns. */
  readonly solve: (x: Float64Array, width: number) => void;
  /** x ← (R·A·C)⁻ᴴ·x. */
  readonly solveTransposed: (x: Float64Array) => void;
  /** (R·A·C)⁻¹, where there is a shorter way to it than solving for the identity. */
  readonly inverse?: () => Float64Array;
}

/**
 * One way to scale and factor a matrix. It returns `undefined` where it does not apply. The last strategy of a solver's
 * list must also accept a scaling from its caller.
 */
export type FactorStrategy<F extends Factors = Factors> = (scaling?: Scaling) => F | undefined;

/** A placeholder for the factors of a structurally singular matrix. All its pivots are zero. */
export function singularFactors({ n, parts }: Pick<System, "n" | "parts">): Factors {
  const none = new Int32Array(n);
  const solve = (x: Float64Array): unknown => x.fill(NaN);
  return {
    method: "lu",
    scaling: { rows: none, columns: none },
    scalingIsFinal: true,
    norm: () => 0,
    growth: 1,
    pivots: new Float64Array(parts * n),
    sign: 1,
    solve,
    solveTransposed: solve,
  };
}

/** The modulus of cell k of a real or complex vector of n cells. */
export function modulus(x: Float64Array, n: number, k: number): number {
  return x.length === n ? Math.abs(x[k]) : hypot(x[k], x[n + k]);
}

/** The smallest modulus of a pivot. */
export function smallestPivot({ pivots, scaling }: Factors): number {
  const n = scaling.rows.length;
  let least = Infinity;
  for (let k = 0; k < n; k++) least = Math.min(least, modulus(pivots, n, k));
  return least;
}

/** The planes in one array, the real parts first. A single plane is not copied. */
export function stackPlanes(planes: readonly Float64Array[]): Float64Array {
  if (planes.length === 1) return planes[0];
  const cells = uninitializedCells(2 * planes[0].length);
  cells.set(planes[0]);
  cells.set(planes[1], planes[0].length);
  return cells;
}

/** The planes of such an array, without a copy. */
export function unstackPlanes(cells: Float64Array, parts: number): Float64Array[] {
  return parts === 1 ? [cells] : [cells.subarray(0, cells.length / 2), cells.subarray(cells.length / 2)];
}
