// The driver of the Schur decomposition A = Q·T·Qᴴ, as LAPACK's dgees and zgees without sorting. It permutes A to
// isolate eigenvalues, scales it, finds the Schur form, standardizes its real 2×2 blocks, and undoes the first two
// steps.
import { exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { hypot } from "../../../scalar/hypot";
import { pickRows, transposed } from "../../../storage/cells";
import { inversePermutation } from "../../../storage/permutation";
import type { Planes } from "../../product/product";
import { GivensRotation } from "../../qr/givens";
import { prescaled } from "../../qr/prescale";
import { balance } from "../../scaling/balancing";
import { complexSchur } from "./complex/schur";
import { realSchur } from "./real/schur";
import { type RealSchur, blockDiscriminant, blockSize, transformBlock } from "./real/reorder-schur";

/** Applies to the 2×2 block at k the rotation whose first column is along (x, y). */
function rotateBlock(form: RealSchur, k: number, x: number, y: number): void {
  const rotation = new GivensRotation();
  rotation.generate(x, y);
  transformBlock(form, k, 2, Float64Array.of(rotation.c, -rotation.s, rotation.s, rotation.c));
}

/**
 * LAPACK's standard form (dlanv2). A 2×2 block is left only for a conjugate pair, as [[a, b], [c, a]] with b·c < 0,
 * whose eigenvalues are a ± √(b·c).
 */
function standardizeBlocks(form: RealSchur): void {
  const { n, t } = form;
  for (let k = 0; k < n; k += blockSize(form, k)) {
    if (blockSize(form, k) === 1) continue;
    const [first, last] = [k * (n + 1), (k + 1) * (n + 1)];
    const [difference, sum] = [t[first] - t[last], t[first + 1] + t[first + n]];
    // Unless the eigenvalues are real and distinct, make the diagonal cells equal.
    if (difference !== 0 && blockDiscriminant(form, k)[1] <= 0) {
      rotateBlock(form, k, hypot(difference, sum) + Math.abs(sum), sum < 0 ? difference : -difference);
      t[first] = t[last] = (t[first] + t[last]) / 2;
    }
    const [half, above, below] = [(t[first] - t[last]) / 2, t[first + 1], t[first + n]];
    if (below === 0 || (half === 0 && Math.sign(above) === -Math.sign(below))) continue;
    // They are real, so rotate an eigenvector into the first column.
    const root =
      half === 0 ? Math.sqrt(Math.abs(above)) * Math.sqrt(Math.abs(below)) : Math.sqrt(blockDiscriminant(form, k)[1]);
    rotateBlock(form, k, half + (half < 0 ? -root : root), below);
    t[first + n] = 0;
  }
}

/** The planes of T and of Qᵀ, for a matrix whose largest cell is near 1. */
function schurPlanes(n: number, planes: readonly Float64Array[]): Float64Array[][] {
  if (planes.length > 1) {
    const { t, basis } = complexSchur(n, planes, true);
    return [t, basis as Planes].map(({ re, im }) => [re, im]);
  }
  const { t, basis } = realSchur(n, planes[0], true);
  const form = { n, t, basis: basis as Float64Array };
  standardizeBlocks(form);
  return [[t], [form.basis]];
}

/** The planes of Q and T, which are real for a real matrix. No zero is negative, and T may have overflowed. */
export function schurFactors(n: number, source: readonly Float64Array[]): { q: Float64Array[]; t: Float64Array[] } {
  const permuted = balance(n, source, false);
  const { planes, scale } = prescaled(permuted.planes, "schur");
  const [t, basis] = schurPlanes(n, planes);
  const unscale = (cell: number): number => timesPowerOfTwo(cell, exponentOf(scale) - permuted.shift) + 0;
  const rows = Array.from(inversePermutation(Int32Array.from(permuted.order)));
  return {
    q: basis.map((plane) => pickRows(transposed(n, n, plane), n, rows).map((cell) => cell + 0)),
    t: t.map((plane) => plane.map(unscale)),
  };
}
