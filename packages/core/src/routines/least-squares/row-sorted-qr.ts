// Householder QR with column pivoting, after the rows are sorted by descending size. It is backward stable row by row,
// so large rows do not round small ones away (Cox and Higham, 1998).
import { largestPart } from "../../kernels/reductions";
import { indices } from "../../storage/cells";
import { inversePermutation } from "../../storage/permutation";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { type QRFactors, qrOf } from "../qr/qr";

/** The largest part of any cell in each row. */
export function rowMaxima({ rows, columns, planes }: FlatMatrix): number[] {
  return indices(rows).map((i) => largestPart(planes, i * columns, columns));
}

/** The rows of Q are in the order of those of A. */
export function rowSortedQR(a: FlatMatrix, { full = false } = {}): QRFactors {
  const sizes = rowMaxima(a);
  const order = indices(a.rows).sort((i, j) => sizes[j] - sizes[i]);
  const factors = qrOf(a.select(order), { pivoting: true, full });
  return { ...factors, Q: factors.Q.select(inversePermutation(Int32Array.from(order))) };
}
