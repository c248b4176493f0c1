// Blocked Householder reduction of a large complex matrix to upper Hessenberg form, A = Z·H·Zᴴ, as LAPACK's zgehrd and
// zunghr. Unlike zgehrd, it defers the updates from both sides alike.
import { type Workspace, withWorkspace } from "../../../../kernels/workspace";
import { deinterleave } from "../../../../storage/interleaved";
import { blockReflectorCells, formTransposedQ } from "../../../qr/block-reflector";
import { loadColumns, makeComplexReflector, readColumns } from "../../../qr/complex-householder";
import { ComplexPanel } from "../../complex-panel";
import type { UnitarySimilarity } from "./similarity";

/** The largest cell of the two planes must be near 1. */
export function reduceBlocked(n: number, planes: readonly Float64Array[], wantBasis: boolean): UnitarySimilarity {
  const length = 2 * n;
  const reduce = (space: Workspace): UnitarySimilarity => {
    const reflectors = {
      at: space.take(length * length),
      length,
      diagonalOffset: 2,
      taus: new Float64Array(length - 2),
    };
    const columns = loadColumns(space, n, n, planes);
    const [p, q] = [space.take(2 * length), space.take(2 * length)];
    const panel = new ComplexPanel(space, columns);
    for (let k = 0; k < n - 1; k++) {
      const [next, v, below] = [k + 1, reflectors.at + 2 * k * length, columns.offset(k, 2 * k + 2)];
      panel.updateColumn(k, 0);
      const beta = makeComplexReflector(space, reflectors, k, below);
      space.clear(below, length - 2 * next);
      space.heap.set([beta.re, beta.im], below);
      for (const row of [v, v + length]) space.clear(row, 2 * next);
      // A·H = A − p·vᴴ for p = τ·A·v, and then H·A = A − v·qᴴ for q = τ·Aᴴ·v.
      panel.times(0, next, reflectors.taus[2 * k], v, p);
      panel.deferUpdate(0, next, p, v);
      panel.adjointTimes(next, next, reflectors.taus[2 * k], v, q);
      panel.deferUpdate(0, next, v, q);
      panel.endStep(0, next);
    }
    panel.updateColumn(n - 1, 0);
    const [re, im] = readColumns(space, columns);
    space.top = columns.at;
    const z = wantBasis ? formTransposedQ(space, reflectors, n, 2).at : undefined;
    const basis = z === undefined ? z : deinterleave(space.heap.subarray(z, z + n * length));
    return { n, t: { re, im }, basis: basis && { re: basis[0], im: basis[1] } };
  };
  const scratch = Math.max(4 * length + ComplexPanel.cells(n, n), blockReflectorCells(length, length, n));
  return withWorkspace(3 * n * length + scratch, reduce, 8 * n * n * n);
}
