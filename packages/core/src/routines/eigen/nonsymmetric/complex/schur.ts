// The complex Schur form A = Z·T·Zᴴ, with T triangular. A complex matrix is reduced to Hessenberg form and then by QR
// iteration, as by LAPACK's zgehrd and zhseqr. A real one goes through its real Schur form, which is converted as by
// SciPy's rsf2csf.
import { MAX_UNBLOCKED_ORDER } from "../../../qr/crossover";
import { realSchur } from "../real/schur";
import { reduceBlocked } from "./hessenberg";
import { multishiftQR } from "./multishift";
import { type UnitarySimilarity, cellOf, clearCell, complexHessenberg, rotateSimilarity, setCell } from "./similarity";
import { eigenvalueOffsets, singleShiftQR } from "./single-shift";

/**
 * The real Schur form with each 2×2 block triangularized by a complex rotation, so that a complex pair is adjacent and
 * exactly conjugate.
 */
function fromRealSchur(n: number, a: Float64Array, wantBasis: boolean): UnitarySimilarity {
  const { t, basis } = realSchur(n, a, wantBasis);
  const form = {
    n,
    t: { re: t, im: new Float64Array(n * n) },
    basis: basis && { re: basis, im: new Float64Array(n * n) },
  };
  for (let k = 0; k < n - 1; k++) {
    const subdiagonal = cellOf(form, k + 1, k);
    if (subdiagonal.isZero()) continue;
    const [far, near] = eigenvalueOffsets(form, k);
    const last = cellOf(form, k + 1, k + 1);
    const first = last.add(far);
    // For two close eigenvalues, rounding errors from the diagonal would swamp the cell above it. So the block is
    // shifted before the rotation, which is harmless since its diagonal is overwritten afterwards.
    if (far.abs() < 1e-2 * last.abs()) for (const i of [k, k + 1]) t[i * (n + 1)] -= last.re;
    rotateSimilarity(form, k, far, subdiagonal, k, k + 1);
    clearCell(form, k + 1, k);
    [first, first.im === 0 ? last.add(near) : first.conjugate()].forEach((value, i) => {
      setCell(form, k + i, k + i, value);
    });
  }
  return form;
}

/** The complex Schur form of one plane or two, whose largest cell is near 1. It may overwrite them. */
export function complexSchur(n: number, planes: readonly Float64Array[], wantBasis: boolean): UnitarySimilarity {
  const [re, im] = planes;
  if (planes.length === 1) return fromRealSchur(n, re, wantBasis);
  if (n > MAX_UNBLOCKED_ORDER) return multishiftQR(reduceBlocked(n, planes, wantBasis));
  const form = complexHessenberg(n, { re, im }, wantBasis);
  singleShiftQR(form);
  return form;
}
