// The row permutation and scaling that put large cells on the diagonal before an LU, as HSL's MC64 does (Duff and
// Koster, 2001). The matching itself is in routines/scaling. Unlike MC64, this keeps the given diagonal wherever it is
// large enough, since moving rows spoils a symmetric pattern and adds fill.
import { timesPowerOfTwo } from "../../../scalar/float";
import { type Compressed, entryAt } from "../../../storage/compressed";
import { naturalOrder } from "../../../storage/permutation";
import { equilibrate, squareRootColumnScales } from "../../scaling/equilibration";
import { type Matching, maximumProductMatching } from "../../scaling/matching";
import type { Scaling } from "../../scaling/scaling";

/** A scaled diagonal cell this large will most likely pass as a pivot. */
const LARGE_DIAGONAL_THRESHOLD = 0.03125;

function hasLargeDiagonal(a: Compressed, { rows, columns }: Scaling, i: number): boolean {
  return Math.abs(timesPowerOfTwo(entryAt(a, i, i), rows[i] + columns[i])) >= LARGE_DIAGONAL_THRESHOLD;
}

/** The row to match to each column, with a scaling, or `undefined` if the matrix is structurally singular. */
export function largeDiagonalMatching(a: Compressed): Matching | undefined {
  const identity = { rowOf: naturalOrder(a.rows), scaling: equilibrate(a, squareRootColumnScales(a)) };
  if (identity.rowOf.every((i) => hasLargeDiagonal(a, identity.scaling, i))) return identity;
  const matching = maximumProductMatching(a);
  if (!matching) return undefined;
  const { rowOf, scaling } = matching;
  // Undo each cycle of the row permutation in which all the original diagonal cells are large.
  const seen = new Uint8Array(a.rows);
  for (let first = 0; first < a.rows; first++) {
    if (seen[first]) continue;
    let keepsDiagonal = true;
    for (let j = first; !seen[j]; j = rowOf[j]) {
      seen[j] = 1;
      keepsDiagonal &&= hasLargeDiagonal(a, scaling, j);
    }
    for (let j = first; keepsDiagonal && rowOf[j] !== j;) [rowOf[j], j] = [j, rowOf[j]];
  }
  return matching;
}
