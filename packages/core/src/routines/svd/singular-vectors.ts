// The singular vectors of A = Q·B·Pᴴ from those of the bidiagonal B. As in LAPACK's dgesvd, QR iteration rotates an
// explicit Q and P (dorgbr). As in dgesdd, the vectors from divide and conquer are back-transformed by the reflectors
// (dormbr). Both leave the singular values in d, unsorted, and return Uᵀ and Vᵀ, whose rows are the vectors.
import { eigenKernels } from "../../kernels/eigen/machine";
import { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import { scaleInterleaved } from "../../storage/interleaved";
import { applyQToRows, formTransposedQ } from "../qr/block-reflector";
import type { Reflectors } from "../qr/householder";
import { bidiagonalDivideAndConquer } from "./bidiagonal-divide-and-conquer";
import { type RotateVectors, bidiagonalQR } from "./bidiagonal-qr";
import type { Bidiagonal } from "./bidiagonalize";

/** A = Q₀·Q·B·Pᴴ, with the unitary factors as reflectors. */
export interface BidiagonalForm {
  b: Bidiagonal;
  /** Q. */
  left: Reflectors;
  /** P. */
  right: Reflectors;
  /** Q₀, if A = Q₀·R was factored first. That is done only for large matrices, so QR iteration never needs it. */
  initialQR: Reflectors | undefined;
  /** For a complex matrix, the factors of modulus 1 for the columns of Q and of P that make B real. */
  phases: [left: Complex[], right: Complex[]] | undefined;
}

/** Forms `uColumns` columns of Q and all of P, and applies the rotations of implicit QR to them. */
export function vectorsByQRIteration(space: Workspace, form: BidiagonalForm, uColumns: number): View[] {
  const [{ heap, kernels }, eigen] = [space, eigenKernels(space)];
  const { b, left, right, phases } = form;
  const n = b.d.length;
  const formBasis = (reflectors: Reflectors, rows: number, columnPhases?: Complex[]): View => {
    const basis = formTransposedQ(space, reflectors, rows, columnPhases ? 2 : 1);
    columnPhases?.forEach(({ re, im }, k) => {
      scaleInterleaved(heap, basis.columns / 2, basis.offset(k, 0), basis.offset(k, 0), re, im);
    });
    return basis;
  };
  const rotateRowsOf =
    ({ at, columns }: View): RotateVectors =>
    (i, j, { c, s }) => {
      eigen.rotate(columns, at + i * columns, at + j * columns, c, s);
    };
  const u = formBasis(left, uColumns, phases?.[0]);
  const v = formBasis(right, n, phases?.[1]);
  bidiagonalQR(b, rotateRowsOf(u), rotateRowsOf(v));
  for (let i = 0; i < n; i++) if (b.d[i] < 0) kernels.divide(v.columns, -1, v.offset(i, 0));
  return [u, v];
}

/** Copies the real reflectors of P, which lie at `right`, into the triangle that those of Q leave free, or back. */
function copyRightReflectors(
  { heap }: Workspace,
  left: Reflectors,
  right: number,
  direction: "save" | "restore",
): void {
  const n = left.taus.length;
  for (let k = 1; k < n; k++) {
    const [own, spare] = [right + (k - 1) * n + k, left.at + (n - k) * left.length];
    const [to, from] = direction === "restore" ? [own, spare] : [spare, own];
    heap.copyWithin(to, from, from + n - k);
  }
}

/** Expands the leading real block of `vectors` in place to interleaved cells, with cell k of each row times phase k. */
function applyPhases({ heap }: Workspace, vectors: View, phases: readonly Complex[]): void {
  const n = phases.length;
  for (let i = 0; i < n; i++) {
    for (let k = n - 1, row = vectors.offset(i, 0); k >= 0; k--) {
      heap[row + 2 * k + 1] = heap[row + k] * phases[k].im;
      heap[row + 2 * k] = heap[row + k] * phases[k].re;
    }
  }
}

/** Finds the vectors of B by divide and conquer, and back-transforms them into `uColumns` columns of U and all of V. */
export function vectorsByDivideAndConquer(space: Workspace, form: BidiagonalForm, uColumns: number): View[] {
  const { b, left, right, initialQR, phases } = form;
  const n = b.d.length;
  // Memory peaks in the merges. If the reflectors of P were taken last, their cells are freed until the merges end.
  const freesRight = !phases && space.top === right.at + n * n;
  if (freesRight) {
    copyRightReflectors(space, left, right.at, "save");
    space.top = right.at;
  }
  // The first n rows hold the real vectors of B. Those after them, for a full U, are interleaved from the start.
  const takeIdentity = (rows: number, { length }: Reflectors): View => {
    const basis = new View(space.zeros(rows * length), rows, length);
    for (let i = 0; i < rows; i++) space.heap[basis.offset(i, phases && i >= n ? 2 * i : i)] = 1;
    return basis;
  };
  const u = takeIdentity(uColumns, initialQR ?? left);
  const v = takeIdentity(n, right);
  bidiagonalDivideAndConquer(space, b, u, v);
  const rightAt = freesRight ? space.take(n * n) : right.at;
  if (freesRight) copyRightReflectors(space, left, rightAt, "restore");

  if (phases) {
    applyPhases(space, u, phases[0]);
    applyPhases(space, v, phases[1]);
  }
  applyQToRows(space, left, initialQR ? u.block(0, 0, n, left.length) : u);
  if (initialQR) applyQToRows(space, initialQR, u);
  applyQToRows(space, { ...right, at: rightAt }, v);
  return [u, v];
}
