// Finds the rank of a tall sparse matrix. Each null vector exposes a column that depends on the others, and those columns
// are left out until what remains has full rank.
import { ConvergenceError, SingularMatrixError } from "../../../errors";
import { lazy } from "../../../lazy";
import { indices } from "../../../storage/cells";
import type { Compressed } from "../../../storage/compressed";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { selectCompressed } from "../../compressed/blocks";
import { twoNormBound } from "../../compressed/norms";
import { rankTolerance } from "../../systems/thresholds";
import { AugmentedSystem } from "./augmented-system";
import { type NullVector, nextNullVector } from "./null-vectors";

/** The rounding errors in a sparse matrix do not grow with its size, so past this order the tolerance for rank stays. */
const MAX_TOLERANCE_ORDER = 1000;
/** The null space is kept as dense vectors: as many as fit in this many cells, and at least `MIN_NULLITY_LIMIT`. */
const MAX_NULL_SPACE_CELLS = 2 ** 20;
const MIN_NULLITY_LIMIT = 64;

/** The tall form B, without its dependent columns, as a system that is ready to solve. */
interface FullRankPart {
  /** The columns of B that are kept. */
  readonly kept: number[];
  /** A basis of the null space of B, as columns. */
  readonly nullSpace: FlatMatrix;
  readonly solve: (side: Float64Array, wanted: "s" | "y") => Float64Array | undefined;
}

/** A vector of n cells that has the given ones at these places, and zeros elsewhere. */
export function spread(cells: Float64Array, places: readonly number[], n: number): Float64Array {
  const whole = new Float64Array(n);
  places.forEach((place, k) => (whole[place] = cells[k]));
  return whole;
}

/** Null vectors of B, though perhaps not all, and never more than `most`. Weights would only blur them, so there are none. */
function someNullVectors(b: Compressed, negligible: number, most: number): NullVector[] {
  const system = new AugmentedSystem(b, new Float64Array(b.rows).fill(1), negligible);
  const found: NullVector[] = [];
  for (const factors of system.factorizations({ onlyRegularized: true })) {
    if (!factors) continue;
    let next = nextNullVector(system, factors, found);
    while (typeof next === "object" && found.push(next) < most) next = nextNullVector(system, factors, found);
    if (found.length > 0 || next === "none") break;
  }
  return found;
}

/** Calls `use` with ever more exact factors, until it gives a result. */
export function withFullRankPart<T>(b: Compressed, diagonal: Float64Array, use: (part: FullRankPart) => T | undefined): T {
  const order = Math.min(b.rows, MAX_TOLERANCE_ORDER);
  const negligible = rankTolerance({ rows: order, columns: order }) * twoNormBound(b);
  const maxNullity = Math.max(Math.floor(MAX_NULL_SPACE_CELLS / b.columns), MIN_NULLITY_LIMIT);
  const nullVectors: Float64Array[] = [];
  for (let kept = indices(b.columns); nullVectors.length <= maxNullity;) {
    const system = new AugmentedSystem(selectCompressed(b, undefined, kept), diagonal, negligible);
    const nullSpace = FlatMatrix.from(b.columns, nullVectors.length, (j, k) => nullVectors[k][j]);
    // The search costs a factorization of its own, so it waits until the first factors have fallen short.
    const search = lazy(() => someNullVectors(system.b, negligible, maxNullity + 1 - nullVectors.length));
    for (const factors of system.factorizations({ onlyRegularized: false })) {
      if (factors && nextNullVector(system, factors, []) === "none") {
        const result = use({ kept, nullSpace, solve: (side, wanted) => system.solve(factors, side, wanted) });
        if (result !== undefined) return result;
      }
      if (search().length > 0) break;
    }
    if (search().length === 0)
      throw new ConvergenceError(
        "the matrix is too nearly rank deficient, or its weights too far apart, for a direct solution: lsmr with a damping gives a regularized fit",
      );
    for (const { cells } of search()) nullVectors.push(spread(cells, kept, b.columns));
    const dependent = new Set(search().map(({ pivot }) => pivot));
    kept = kept.filter((_, k) => !dependent.has(k));
  }
  throw new SingularMatrixError(
    `the matrix is rank deficient by more than ${maxNullity}, which is too many for a direct solution: lsmr solves it by iteration`,
  );
}
