// The Hermitian eigenproblem on whole matrices, for the public `eigh` and for the algorithms that build on it.
import { indices, pickAsColumns } from "../../../storage/cells";
import { deinterleave } from "../../../storage/interleaved";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { normalizePhase, normalizeSign, normalizeVector } from "../normalization";
import { generalizedEigen } from "./generalized";
import { hermitianEigen } from "./hermitian-eigen";

/** A·V = V·diag(values), or B·V·diag(values), with the values ascending. */
export interface HermitianEigensystem {
  readonly values: number[];
  readonly vectors: FlatMatrix;
}

/**
 * A and B must be exactly Hermitian, and of one kind. The largest cell of each vector is real and positive, and without B
 * its length is 1. No zero is negative.
 */
export function eigensystemOf(a: FlatMatrix): HermitianEigensystem;
export function eigensystemOf(
  a: FlatMatrix,
  b: FlatMatrix | undefined,
  wantVectors: boolean,
): { values: number[]; vectors?: FlatMatrix };
export function eigensystemOf(
  a: FlatMatrix,
  b?: FlatMatrix,
  wantVectors = true,
): { values: number[]; vectors?: FlatMatrix } {
  const n = a.rows;
  const found = b ? generalizedEigen(n, a.planes, b.planes, wantVectors) : hermitianEigen(n, a.planes, wantVectors);
  const order = indices(n).sort((i, j) => found.values[i] - found.values[j]);
  const values = order.map((i) => found.values[i] + 0);
  if (!found.vectors) return { values };
  if (!a.isComplex) {
    for (let k = 0; k < n; k++) normalizeSign(found.vectors, k * n, n, !b);
    return { values, vectors: new FlatMatrix(n, n, [pickAsColumns(found.vectors, n, order)]) };
  }
  const [re, im] = deinterleave(found.vectors);
  for (let k = 0; k < n; k++) (b ? normalizePhase : normalizeVector)({ re, im }, k * n, n, false);
  const planes = [re, im].map((plane) => pickAsColumns(b ? plane.map((cell) => cell + 0) : plane, n, order));
  return { values, vectors: new FlatMatrix(n, n, planes) };
}
