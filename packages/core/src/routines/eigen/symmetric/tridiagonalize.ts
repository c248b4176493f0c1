// Householder reduction of a real symmetric matrix to tridiagonal form, A = Q·T·Qᵀ: unblocked, as LAPACK's dsytd2, and
// blocked, as dsytrd (Dongarra, Hammarling and Sorensen, 1989). A step is A − v·wᵀ − w·vᵀ, for w = p − (τ/2)·(pᵀ·v)·v
// and p = τ·A·v.
import { checkCancelled } from "../../../cancellation";
import { scaleVector } from "../../../kernels/eigen/transforms";
import { View } from "../../../kernels/view";
import { type Workspace, withWorkspace } from "../../../kernels/workspace";
import { blockReflectorCells, formTransposedQ } from "../../qr/block-reflector";
import { type Reflectors, makeReflector } from "../../qr/householder";
import { prescale } from "../../qr/prescale";
import { PANEL_WIDTH, Panel } from "../panel";

/** The blocked reduction of the upper triangle at `at`, whose rows become the reflectors. Q is not formed. */
export function tridiagonalizeBlocked(space: Workspace, { at, length: n, taus }: Reflectors): Tridiagonal {
  const { heap, kernels } = space;
  const [d, e] = [new Float64Array(n), new Float64Array(n)];
  const w = space.take(n);
  const panel = new Panel(space, new View(at, n, n));
  for (let k = 0; k < n; k++) {
    checkCancelled();
    const [v, next, rest] = [at + k * n, k + 1, n - k - 1];
    panel.updateRow(k, k);
    d[k] = heap[v + k];
    if (rest === 0) break;
    e[k] = makeReflector(space, rest, v + next, taus, k);
    panel.symv(next, v, w);
    panel.correctProduct(next, next, v, w);
    scaleVector(heap, rest, taus[k], w + next);
    kernels.axpy(rest, -0.5 * taus[k] * kernels.dot(rest, w + next, v + next), v + next, w + next);
    panel.deferUpdate(next, next, v, w);
    panel.deferUpdate(next, next, w, v);
    if (next % PANEL_WIDTH === 0) panel.updateTrailing(next, next, "gemmUpper");
  }
  space.top = w;
  return { diagonal: d, offDiagonal: e, basis: undefined };
}

/** A symmetric tridiagonal T, and an orthogonal Q with A = Q·T·Qᵀ. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** Cell i is T(i, i + 1). The last is zero. */
  readonly offDiagonal: Float64Array;
  /** Qᵀ, row-major: the columns of Q, one a row. */
  readonly basis: Float64Array | undefined;
}

/** A ← H·A·H on the upper triangle of a symmetric A, as A − v·wᵀ − w·vᵀ. Borrows a cell for each row. */
function reflectSymmetric(space: Workspace, v: number, tau: number, a: View): void {
  const { heap, kernels } = space;
  const { at, rows: n, rowStride } = a;
  const w = space.zeros(n);
  for (let i = 0, row = at; i < n; i++, row += rowStride + 1) {
    heap[w + i] += tau * kernels.dot(n - i, row, v + i);
    kernels.axpy(n - i - 1, tau * heap[v + i], row + 1, w + i + 1);
  }
  kernels.axpy(n, -0.5 * tau * kernels.dot(n, w, v), v, w);
  for (let i = 0, row = at; i < n; i++, row += rowStride + 1) {
    kernels.axpy(n - i, -heap[v + i], w + i, row);
    kernels.axpy(n - i, -heap[w + i], v + i, row);
  }
  space.top = w;
}

/**
 * The unblocked reduction, from the last row up, which reads the lower triangle. The direction decides the basis of a
 * repeated eigenvalue, which programs may depend on. Reversing the cells turns it into the usual reduction from the
 * top.
 */
export function tridiagonalize(n: number, a: Float64Array, wantBasis: boolean): Tridiagonal {
  return withWorkspace(n * n + n + (wantBasis ? n * n + blockReflectorCells(n, n, n) : 0), (space): Tridiagonal => {
    const { heap } = space;
    const at = space.load(a);
    heap.subarray(at, at + n * n).reverse();
    const scale = prescale(space, at, n * n, "eigh");
    const reversed = new View(at, n, n);
    const taus = new Float64Array(Math.max(n - 2, 0));
    const d = new Float64Array(n);
    const e = new Float64Array(n);
    for (let k = 0; k < n; k++) {
      checkCancelled();
      const v = reversed.offset(k, k + 1);
      d[n - 1 - k] = heap[v - 1] * scale;
      if (k === n - 2) e[0] = heap[v] * scale;
      if (k >= n - 2) continue;
      e[n - 2 - k] = makeReflector(space, n - 1 - k, v, taus, k) * scale;
      if (taus[k] !== 0) reflectSymmetric(space, v, taus[k], reversed.block(k + 1, k + 1));
    }
    const basis = wantBasis
      ? space.read(formTransposedQ(space, { at, length: n, diagonalOffset: 1, taus }, n).at, n * n).reverse()
      : undefined;
    return { diagonal: d, offDiagonal: e, basis };
  });
}
