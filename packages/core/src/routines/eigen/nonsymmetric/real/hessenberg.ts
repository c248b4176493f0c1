// Householder reduction of a real matrix to upper Hessenberg form, A = Z·H·Zᵀ: unblocked, as LAPACK's dgehd2, and
// blocked, as dgehrd (Dongarra, Hammarling and Sorensen, 1989). Unlike dgehrd, the blocked one defers the updates from
// both sides alike.
import { checkCancelled } from "../../../../cancellation";
import { scaleVector } from "../../../../kernels/eigen/transforms";
import { View } from "../../../../kernels/view";
import type { Workspace } from "../../../../kernels/workspace";
import { applyBlockReflector, blockReflectorCells, formTransposedQ } from "../../../qr/block-reflector";
import { MAX_UNBLOCKED_ORDER } from "../../../qr/crossover";
import { type Reflectors, makeReflector, reflectColumns, reflectRows } from "../../../qr/householder";
import { PANEL_WIDTH, Panel } from "../../panel";
import type { Hessenberg } from "../multishift";

/** Zeroes column k below its subdiagonal by a similarity in the rows before `end`. Leaves the reflector at `v`. */
export function reduceColumn({ space, n, h }: Hessenberg, k: number, end: number, v: number, taus: Float64Array): void {
  const { heap } = space;
  const a = new View(h, n, n);
  const rest = end - k - 1;
  const subdiagonal = a.offset(k + 1, k);
  for (let i = 0; i < rest; i++) {
    heap[v + i] = heap[subdiagonal + i * n];
    heap[subdiagonal + i * n] = 0;
  }
  heap[subdiagonal] = makeReflector(space, rest, v, taus, k);
  reflectColumns(space, v, taus[k], a.block(k + 1, k + 1, rest));
  reflectRows(space, v, taus[k], a.block(0, k + 1, end, rest));
}

/**
 * A step is A − p·vᵀ − v·qᵀ, for p = τ·A·v and q = τ·(Aᵀ·v − (vᵀ·p)·v), and one pass over A gives both products. The
 * rows above a panel change from the right only, so they get its block reflector afterwards.
 */
function reduceBlocked({ space, n, h }: Hessenberg, reflectors: Reflectors): void {
  const { heap, kernels } = space;
  const { taus } = reflectors;
  const [a, p, q] = [new View(h, n, n), space.take(n), space.take(n)];
  const panel = new Panel(space, a);
  for (let top = 0; top < n - 2; top += PANEL_WIDTH) {
    const end = Math.min(top + PANEL_WIDTH, n - 2);
    for (let k = top; k < end; k++) {
      checkCancelled();
      const [v, next, rest] = [reflectors.at + k * n, k + 1, n - k - 1];
      panel.readColumn(k, top, v);
      const beta = makeReflector(space, rest, v + next, taus, k);
      for (let i = top; i < n; i++) heap[h + i * n + k] = i < next ? heap[v + i] : i === next ? beta : 0;
      space.clear(v + top, next - top);
      space.clear(p + top, n - top);
      panel.fusedGemv(top, next, v, p, v, q);
      panel.correctProduct(top, next, v, p);
      panel.correctTransposedProduct(next, next, v, q);
      scaleVector(heap, n - top, taus[k], p + top);
      scaleVector(heap, rest, taus[k], q + next);
      kernels.axpy(rest, -taus[k] * kernels.dot(rest, v + next, p + next), v + next, q + next);
      panel.deferUpdate(top, next, p, v);
      panel.deferUpdate(top, next, v, q);
    }
    panel.updateTrailing(top, end);
    applyBlockReflector(space, reflectors, top, end - top, a.block(0, 0, top));
  }
  space.top = p;
}

/** The cells that `reduceToHessenberg` takes and borrows. */
export function hessenbergCells(n: number, wantBasis: boolean): number {
  const blocked = n > MAX_UNBLOCKED_ORDER;
  const scratch = blocked ? 2 * n + Panel.cells(n, n) : n;
  return (wantBasis ? 3 : 2) * n * n + scratch + (wantBasis || blocked ? blockReflectorCells(n, n, n) : 0);
}

export function reduceToHessenberg(space: Workspace, n: number, a: Float64Array, wantBasis: boolean): Hessenberg {
  const form = { space, n, h: space.load(a), z: undefined };
  const taus = new Float64Array(Math.max(n - 2, 0));
  const reflectors = { at: space.take(n * n), length: n, diagonalOffset: 1, taus };
  if (n > MAX_UNBLOCKED_ORDER) reduceBlocked(form, reflectors);
  else for (let k = 0; k < n - 2; k++) reduceColumn(form, k, n, reflectors.at + k * n + k + 1, taus);
  return wantBasis ? { ...form, z: formTransposedQ(space, reflectors, n).at } : form;
}
