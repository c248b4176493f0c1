// The standard form of the 2×2 blocks in a real Schur form, as by LAPACK's dlanv2.
import { hypot } from "../../../../scalar/hypot";
import { GivensRotation } from "../../../qr/givens";
import { type RealSchur, blockDiscriminant, blockSize, transformBlock } from "./reorder-schur";

/** Applies to the 2×2 block at k the rotation whose first column is along (x, y). */
function rotateBlock(form: RealSchur, k: number, x: number, y: number): void {
  const rotation = new GivensRotation();
  rotation.generate(x, y);
  transformBlock(form, k, 2, Float64Array.of(rotation.c, -rotation.s, rotation.s, rotation.c));
}

/** Rotates the 2×2 block at k so that its diagonal cells are equal. */
export function equalizeDiagonal(form: RealSchur, k: number): void {
  const { n, t } = form;
  const [first, last] = [k * (n + 1), (k + 1) * (n + 1)];
  const [difference, sum] = [t[first] - t[last], t[first + 1] + t[first + n]];
  if (difference === 0) return;
  rotateBlock(form, k, hypot(difference, sum) + Math.abs(sum), sum < 0 ? difference : -difference);
  t[first] = t[last] = (t[first] + t[last]) / 2;
}

/**
 * A 2×2 block is left only for a conjugate pair, as [[a, b], [c, a]] with b·c < 0,
 * whose eigenvalues are a ± √(b·c).
 */
export function standardizeBlocks(form: RealSchur): void {
  const { n, t } = form;
  for (let k = 0; k < n; k += blockSize(form, k)) {
    if (blockSize(form, k) === 1) continue;
    const [first, last] = [k * (n + 1), (k + 1) * (n + 1)];
    // Unless the eigenvalues are real and distinct.
    if (blockDiscriminant(form, k)[1] <= 0) equalizeDiagonal(form, k);
    const [half, above, below] = [(t[first] - t[last]) / 2, t[first + 1], t[first + n]];
    if (below === 0 || (half === 0 && Math.sign(above) === -Math.sign(below))) continue;
    // They are real, so rotate an eigenvector into the first column.
    const root =
      half === 0 ? Math.sqrt(Math.abs(above)) * Math.sqrt(Math.abs(below)) : Math.sqrt(blockDiscriminant(form, k)[1]);
    rotateBlock(form, k, half + (half < 0 ? -root : root), below);
    t[first + n] = 0;
  }
}
