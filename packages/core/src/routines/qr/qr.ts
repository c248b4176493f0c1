import { indices, newCells, swapCells, swapFloats, transposeInto, transposed } from "../../kernels/cells";
import { norm2 } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import {
  REFLECTOR_BLOCK,
  type Reflectors,
  blockScratch,
  formTransposedQ,
  makeReflector,
  normalizeScale,
  reflectBlock,
  reflectRows,
} from "./householder";

// The matrix is held transposed, so that each of its columns, and each reflector, is contiguous.

function reduceBlocked(space: Workspace, n: number, reflectors: Reflectors, diagonal: Float64Array): void {
  const { at, length: m, taus } = reflectors;
  for (let first = 0; first < taus.length; first += REFLECTOR_BLOCK) {
    const end = Math.min(first + REFLECTOR_BLOCK, taus.length);
    for (let k = first; k < end; k++) {
      const v = at + k * m + k;
      diagonal[k] = makeReflector(space, m - k, v, taus, k);
      reflectRows(space, end - k - 1, m - k, v, taus[k], v + m, m);
    }
    if (end < n) reflectBlock(space, reflectors, first, end - first, false, n - end, at + end * m);
  }
}

/** Takes the longest remaining column at each step. Lengths are measured afresh: updating them loses digits. */
function reducePivoted(
  space: Workspace,
  n: number,
  { at, length: m, taus }: Reflectors,
  diagonal: Float64Array,
  order: number[],
): void {
  const { heap, kernels } = space;
  for (let k = 0; k < taus.length; k++) {
    let best = k;
    let longest = 0;
    for (let j = k; j < n; j++) {
      const column = at + j * m + k;
      const squares = kernels.dot(m - k, column, column);
      const length = squares > 1e-290 ? Math.sqrt(squares) : norm2(heap, column, m - k);
      if (length > longest) {
        longest = length;
        best = j;
      }
    }
    swapFloats(heap, m, at + k * m, at + best * m);
    swapCells(order, 1, k, best);
    const v = at + k * m + k;
    diagonal[k] = makeReflector(space, m - k, v, taus, k);
    reflectRows(space, n - k - 1, m - k, v, taus[k], v + m, m);
  }
}

/** Q (m×width) and R (width×n, no negative cell on its diagonal) for the columns of A taken in `order`. */
export function qrFactors(
  m: number,
  n: number,
  a: Float64Array,
  width: number,
  pivoting: boolean,
): { q: Float64Array; r: Float64Array; order: number[] } {
  const steps = Math.min(m, n);
  return withWorkspace(m * n + width * m + blockScratch(steps, m, Math.max(n, width)), (space) => {
    const { heap } = space;
    const at = space.take(m * n);
    transposeInto(m, n, a, 0, heap, at);
    const unit = normalizeScale(space, at, m * n, "qr");
    const reflectors = { at, length: m, shift: 0, taus: new Float64Array(steps) };
    const diagonal = new Float64Array(steps);
    const order = indices(n);
    if (pivoting) reducePivoted(space, n, reflectors, diagonal, order);
    else reduceBlocked(space, n, reflectors, diagonal);

    const q = formTransposedQ(space, reflectors, width);
    const r = newCells(width * n);
    for (let i = 0; i < steps; i++) {
      const factor = diagonal[i] < 0 ? -unit : unit;
      if (factor < 0) for (let j = q + i * m; j < q + (i + 1) * m; j++) heap[j] = 0 - heap[j];
      r[i * n + i] = diagonal[i] * factor;
      for (let j = i + 1; j < n; j++) r[i * n + j] = heap[at + j * m + i] * factor + 0;
    }
    return { q: transposed(width, m, heap, q), r, order };
  });
}
