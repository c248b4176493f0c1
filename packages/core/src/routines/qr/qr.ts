import { indices, newCells, swapCells, swapFloats, transposeInto, transposed } from "../../kernels/cells";
import { interleave, separate, turnPairs } from "../../kernels/interleaved";
import { norm2 } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import { makeComplexReflector, phaseOf, reflectComplex } from "./complex-householder";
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

/** The matrix is held transposed, so that each of its n columns, and each reflector, is contiguous. */
interface Columns {
  readonly at: number;
  readonly n: number;
  /** The floats in a cell. */
  readonly parts: number;
  readonly reflectors: Reflectors;
  /** Reflects column k onto the diagonal, and the `further` columns after it in the same way. */
  readonly eliminate: (k: number, further: number) => void;
}

function reduceBlocked(space: Workspace, { at, n, parts, reflectors, eliminate }: Columns): void {
  const { length, taus } = reflectors;
  for (let first = 0; first < taus.length; first += REFLECTOR_BLOCK) {
    const count = Math.min(REFLECTOR_BLOCK, taus.length - first);
    const end = (first + count) / parts;
    for (let k = first / parts; k < end; k++) eliminate(k, end - k - 1);
    if (end < n) reflectBlock(space, reflectors, first, count, false, n - end, at + end * length);
  }
}

/** Takes the longest remaining column at each step. Lengths are measured afresh: updating them loses digits. */
function reducePivoted(
  { heap, kernels }: Workspace,
  { at, n, parts, reflectors, eliminate }: Columns,
  order: number[],
): void {
  const m = reflectors.length;
  for (let k = 0, top = 0; top < reflectors.taus.length; k++, top += parts) {
    let best = k;
    let longest = 0;
    for (let j = k; j < n; j++) {
      const column = at + j * m + top;
      const squares = kernels.dot(m - top, column, column);
      const length = squares > 1e-290 ? Math.sqrt(squares) : norm2(heap, column, m - top);
      if (length > longest) {
        longest = length;
        best = j;
      }
    }
    swapFloats(heap, m, at + k * m, at + best * m);
    swapCells(order, 1, k, best);
    eliminate(k, n - k - 1);
  }
}

/** Q (m×width) and R (width×n, no negative cell on its diagonal) for the columns of A taken in `order`. */
export interface QRFactors<Cells> {
  readonly q: Cells;
  readonly r: Cells;
  readonly order: number[];
}

function reduce(space: Workspace, columns: Columns, width: number, pivoting: boolean): [q: number, order: number[]] {
  const order = indices(columns.n);
  if (pivoting) reducePivoted(space, columns, order);
  else reduceBlocked(space, columns);
  return [formTransposedQ(space, columns.reflectors, width, columns.parts), order];
}

export function qrFactors(
  m: number,
  n: number,
  a: Float64Array,
  width: number,
  pivoting: boolean,
): QRFactors<Float64Array> {
  const steps = Math.min(m, n);
  return withWorkspace(m * n + width * m + blockScratch(steps, m, Math.max(n, width)), (space) => {
    const { heap } = space;
    const at = space.take(m * n);
    transposeInto(m, n, a, 0, heap, at);
    const unit = normalizeScale(space, at, m * n, "qr");
    const [taus, diagonal] = [new Float64Array(steps), new Float64Array(steps)];
    const eliminate = (k: number, further: number): void => {
      const v = at + k * m + k;
      diagonal[k] = makeReflector(space, m - k, v, taus, k);
      reflectRows(space, further, m - k, v, taus[k], v + m, m);
    };
    const reflectors = { at, length: m, shift: 0, taus };
    const [q, order] = reduce(space, { at, n, parts: 1, reflectors, eliminate }, width, pivoting);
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

/** The planes of the matrix whose columns are `count` interleaved vectors of `length` cells. Zeros lose their sign. */
export function columnPlanes(count: number, length: number, vectors: Float64Array, parts: number): Float64Array[] {
  const planes = separate(vectors, parts).map((plane) => transposed(count, length, plane));
  if (parts > 1) for (const plane of planes) for (let k = 0; k < plane.length; k++) plane[k] += 0;
  return planes;
}

/** The same for the two planes of a complex matrix. The diagonal of R is real. */
export function complexQRFactors(
  m: number,
  n: number,
  a: readonly Float64Array[],
  width: number,
  pivoting: boolean,
): QRFactors<Float64Array[]> {
  const [steps, length] = [Math.min(m, n), 2 * m];
  return withWorkspace(
    length * (n + 2 * steps + width) + blockScratch(2 * steps, length, Math.max(n, width)),
    (space) => {
      const { heap } = space;
      const at = space.load(interleave(a.map((plane) => transposed(m, n, plane))));
      const unit = normalizeScale(space, at, length * n, "qr");
      const reflectors = { at: space.take(2 * steps * length), length, shift: 0, taus: new Float64Array(2 * steps) };
      const diagonal: Complex[] = [];
      const eliminate = (k: number, further: number): void => {
        const x = at + k * (length + 2);
        diagonal[k] = makeComplexReflector(space, reflectors, k, x);
        reflectComplex(space, reflectors, k, further, x + length);
      };
      const [q, order] = reduce(space, { at, n, parts: 2, reflectors, eliminate }, width, pivoting);
      const [re, im] = [newCells(width * n), newCells(width * n)];
      diagonal.forEach((beta, i) => {
        const phase = phaseOf(beta);
        turnPairs(heap, m, q + i * length, q + i * length, phase.re, phase.im);
        re[i * n + i] = beta.abs() * unit;
        for (let j = i + 1, cell = at + j * length + 2 * i; j < n; j++, cell += length) {
          turnPairs(heap, 1, cell, cell, phase.re, -phase.im);
          re[i * n + j] = heap[cell] * unit + 0;
          im[i * n + j] = heap[cell + 1] * unit + 0;
        }
      });
      return { q: columnPlanes(width, m, space.read(q, width * length), 2), r: [re, im], order };
    },
  );
}
