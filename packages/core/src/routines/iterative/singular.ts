// Aids to solving a singular square system by iteration: a test for the commonest null vector, and a diagonal shift.
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { EPSILON } from "../../scalar/float";
import { type Compressed, entryAt } from "../../storage/compressed";
import { rowOneNorms } from "../compressed/norms";

/**
 * This fraction of each row's 1-norm, added to the diagonal, makes a singular matrix invertible and changes little
 * else.
 */
const RELATIVE_SHIFT = 1e-12;

function rowSums(a: Compressed): Float64Array {
  return multiplyVector(a, new Float64Array(a.columns).fill(1), new Float64Array(a.rows));
}

/** Whether each row sums to zero within rounding, so that the constant vector is in the null space. */
export function hasZeroRowSums(a: Compressed): boolean {
  const norms = rowOneNorms(a);
  return rowSums(a).every((sum, i) => Math.abs(sum) <= 4 * EPSILON * norms[i]);
}

/** What to add to each diagonal cell to move it slightly away from zero. */
export function regularizingShifts(a: Compressed): Float64Array {
  return rowOneNorms(a).map((norm, i) => (entryAt(a, i, i) < 0 ? -RELATIVE_SHIFT : RELATIVE_SHIFT) * (norm || 1));
}
