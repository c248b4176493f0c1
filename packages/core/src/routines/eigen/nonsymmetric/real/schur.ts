// The real Schur form, by Hessenberg reduction and then QR iteration: LAPACK's dgehrd, dorghr and dhseqr.
import { type Workspace, withWorkspace } from "../../../../kernels/workspace";
import { MAX_UNBLOCKED_ORDER } from "../../../qr/crossover";
import { doubleShiftQR } from "./double-shift";
import { hessenbergCells, reduceToHessenberg } from "./hessenberg";
import { multishiftCells, multishiftQR } from "./multishift";

/** Up to this order, the windows of early deflation cost more than they save. */
const MAX_DOUBLE_SHIFT_ORDER = 160;

/**
 * T, with 1×1 and 2×2 blocks on its diagonal and zeros below, and Zᵀ, where A = Z·T·Zᵀ. All are row-major. A 2×2 block
 * may have real eigenvalues. Without the basis, only the diagonal blocks are right.
 * The largest cell of A must be near 1.
 */
export function realSchur(
  n: number,
  a: Float64Array,
  wantBasis: boolean,
): { t: Float64Array; basis: Float64Array | undefined } {
  const large = n > MAX_UNBLOCKED_ORDER;
  const solve = (space: Workspace): ReturnType<typeof realSchur> => {
    const form = reduceToHessenberg(space, n, a, wantBasis);
    (n > MAX_DOUBLE_SHIFT_ORDER ? multishiftQR : doubleShiftQR)(form);
    return { t: space.read(form.h, n * n), basis: form.z === undefined ? undefined : space.read(form.z, n * n) };
  };
  return withWorkspace(
    hessenbergCells(n, wantBasis) + (large ? multishiftCells(n) : 3),
    solve,
    large ? 6 * n * n * n : 0,
  );
}
