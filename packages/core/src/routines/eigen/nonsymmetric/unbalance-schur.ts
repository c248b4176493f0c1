// The Schur form of a badly scaled matrix from that of its balanced form D⁻¹·A·D = Z·S·Zᴴ, whose eigenvalues are far more
// accurate. The leading columns of D·Z span the invariant subspaces of A, so the Q of their QR factorization makes
// Qᴴ·A·Q triangular. LAPACK's dgees does not scale, since that Q may leave a large residual; here it is checked.
import { EPSILON, timesPowerOfTwo } from "../../../scalar/float";
import { transposed } from "../../../storage/cells";
import { inversePermutation } from "../../../storage/permutation";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { explicitFactors, lowerTriangle } from "../../lu/explicit";
import { qrOf } from "../../qr/qr";
import { type RealSchur, blockEigenvalue, blockSize } from "./real/reorder-schur";
import { equalizeDiagonal } from "./real/standard-form";

/** The planes of T, and of the Schur vectors as rows. */
export interface SchurPlanes {
  readonly t: readonly Float64Array[];
  readonly basis: readonly Float64Array[];
}

/** Gaussian elimination comes first, since its row exchanges keep large rows from rounding small ones away. */
function orthonormalized({ rows: n, planes }: FlatMatrix): FlatMatrix | undefined {
  const factors = explicitFactors(n, n, planes, "partial");
  if (!factors) return undefined;
  const { Q } = qrOf(new FlatMatrix(n, n, lowerTriangle(n, n, factors)));
  return Q.select(inversePermutation(Int32Array.from(factors.pivots.rows)));
}

/** Gives each 2×2 block the standard form, and the eigenvalues that it has in `accurate`, times 2^exponent. */
function copyPairs(form: RealSchur, accurate: RealSchur, exponent: number): void {
  const { n, t } = form;
  for (let k = 0; k < n; k += blockSize(accurate, k)) {
    if (blockSize(accurate, k) === 1) continue;
    equalizeDiagonal(form, k);
    const [at, im] = [k * (n + 1), timesPowerOfTwo(blockEigenvalue(accurate, k).im, exponent)];
    const [large, small] = Math.abs(t[at + 1]) < Math.abs(t[at + n]) ? [at + n, at + 1] : [at + 1, at + n];
    if (Math.abs(t[large]) < im) t[large] = im;
    t[small] = -im * (im / t[large]);
  }
}

/**
 * A's largest cell is near 1, D has the given exponents, and S is `balanced.t` times 2^exponent.
 * The result is `undefined` if it would not be backward stable.
 */
export function unbalanceSchur(
  a: FlatMatrix,
  exponents: Int32Array,
  balanced: SchurPlanes,
  exponent: number,
): SchurPlanes | undefined {
  const [n, most] = [a.rows, exponents.reduce((p, q) => Math.max(p, q))];
  const flipped = (planes: readonly Float64Array[]): Float64Array[] => planes.map((plane) => transposed(n, n, plane));
  const z = new FlatMatrix(n, n, flipped(balanced.basis));
  const q = orthonormalized(z.map((cell, i) => timesPowerOfTwo(cell, exponents[i] - most)));
  if (!q) return undefined;
  const s = new FlatMatrix(n, n, balanced.t);
  const t = q
    .adjoint()
    .multiply(a.multiply(q))
    .map((cell, i, j) => (i > j && s.get(i, j) === 0 ? 0 : cell));
  const basis = flipped(q.planes);
  if (!a.isComplex)
    copyPairs({ n, t: t.planes[0], basis: basis[0] }, { n, t: balanced.t[0], basis: balanced.basis[0] }, exponent);
  const result = t.map((cell, i, j, part) => (i === j ? timesPowerOfTwo(s.get(i, i, part), exponent) : cell));
  const vectors = new FlatMatrix(n, n, flipped(basis));
  const residual = a.multiply(vectors).subtract(vectors.multiply(result));
  return residual.norm() <= 8 * n * EPSILON * a.norm() ? { t: result.planes, basis } : undefined;
}
