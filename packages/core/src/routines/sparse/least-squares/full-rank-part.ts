// Finds the rank of a tall sparse matrix. Each null vector exposes a column that depends on the others, and those columns
// are left out until what remains has full rank.
import { ConvergenceError, SingularMatrixError } from "../../../errors";
import { indices } from "../../../storage/cells";
import type { Compressed } from "../../../storage/compressed";
import { selectCompressed } from "../../compressed/blocks";
import { twoNormBound } from "../../compressed/norms";
import type { Factors } from "../../systems/factors";
import { rankTolerance } from "../../systems/thresholds";
import { AugmentedSystem, WAYS, isStiff } from "./augmented-system";
import { type NullVector, nextNullVector } from "./null-vectors";

/** The rounding errors in a sparse matrix do not grow with its size, so past this order the tolerance for rank stays. */
const MAX_TOLERANCE_ORDER = 1000;
/** The null space is kept as dense vectors: as many as fit in this many cells, and at least `MIN_NULLITY_LIMIT`. */
const MAX_NULL_SPACE_CELLS = 1_048_576;
const MIN_NULLITY_LIMIT = 64;

/** The tall form B, without its dependent columns, as a system that is ready to solve. */
interface FullRankPart {
  /** The columns of B that are kept. */
  readonly kept: number[];
  /** A basis of the null space of B. */
  readonly nullVectors: readonly Float64Array[];
  readonly solve: (side: Float64Array, wanted: "s" | "y") => Float64Array | undefined;
}

/** A vector of n cells that has the given ones at these places, and zeros elsewhere. */
export function spread(cells: Float64Array, places: readonly number[], n: number): Float64Array {
  const whole = new Float64Array(n);
  places.forEach((place, k) => (whole[place] = cells[k]));
  return whole;
}

/** Null vectors of B, though perhaps not all, and never more than `most`. */
function someNullVectors(system: AugmentedSystem, factors: Factors | undefined, most: number): NullVector[] {
  const found: NullVector[] = [];
  while (factors && found.length < most) {
    const next = nextNullVector(system, factors, found);
    if (typeof next !== "object") break;
    found.push(next);
  }
  return found;
}

/** Calls `use` with ever more exact factors, until it gives a result. `diagonal` is the D of the augmented system. */
export function withFullRankPart<T>(
  b: Compressed,
  diagonal: Float64Array,
  use: (part: FullRankPart) => T | undefined,
): T {
  const order = Math.min(b.rows, MAX_TOLERANCE_ORDER);
  const negligible = rankTolerance({ rows: order, columns: order }) * twoNormBound(b);
  const maxNullity = Math.max(Math.floor(MAX_NULL_SPACE_CELLS / b.columns), MIN_NULLITY_LIMIT);
  const isWeighted = diagonal.some((cell) => cell !== diagonal[0]);
  // Under weights that lie far apart, rounding could pass for the rows of least weight, so the rank is settled without them.
  const known = isStiff(diagonal)
    ? withFullRankPart<FullRankPart>(b, new Float64Array(b.rows).fill(1), (part) => part)
    : undefined;
  const nullVectors = [...(known?.nullVectors ?? [])];
  for (let kept = known?.kept ?? indices(b.columns); nullVectors.length <= maxNullity;) {
    const system = new AugmentedSystem(selectCompressed(b, undefined, kept), diagonal, negligible);
    let found: NullVector[] = [];
    for (const way of WAYS) {
      const factors = system.factor(way);
      if (factors && nextNullVector(system, factors, []) === "none") {
        const result = use({ kept, nullVectors, solve: (side, wanted) => system.solve(factors, side, wanted) });
        if (result !== undefined) return result;
      } else if (way !== "matched") {
        // Weights would only blur the null vectors.
        const plain = isWeighted ? new AugmentedSystem(system.b, new Float64Array(b.rows).fill(1), negligible) : system;
        found = someNullVectors(plain, isWeighted ? plain.factor(way) : factors, maxNullity + 1 - nullVectors.length);
        if (found.length > 0) break;
      }
    }
    if (found.length === 0)
      throw new ConvergenceError(
        "the matrix is too nearly rank deficient, or its weights too far apart, for a direct solution: lsmr with a damping gives a regularized fit",
      );
    for (const { cells } of found) nullVectors.push(spread(cells, kept, b.columns));
    const dependent = new Set(found.map(({ pivot }) => pivot));
    kept = kept.filter((_, k) => !dependent.has(k));
  }
  throw new SingularMatrixError(
    `the matrix is rank deficient by more than ${maxNullity}, which is too many for a direct solution: lsmr solves it by iteration`,
  );
}
