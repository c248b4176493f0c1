import { indices, pickRows, transposeInto, transposed } from "../../kernels/cells";
import { interleave, turnPairs } from "../../kernels/interleaved";
import type { Rotation } from "../../kernels/scaling";
import { withWorkspace } from "../../kernels/workspace";
import { blockScratch, formTransposedQ, normalizeScale } from "../qr/householder";
import { diagonalizeBidiagonal } from "./bidiagonal-qr";
import { bidiagonalize, bidiagonalizeComplex } from "./bidiagonalize";

/**
 * Descending singular values, and the left and right vectors, one a row. Both are empty for `"none"`. A complex matrix
 * comes as two planes, and its vectors are interleaved.
 */
export function singularValues(
  rows: number,
  columns: number,
  planes: readonly Float64Array[],
  vectors: "none" | "thin" | "full",
): { values: Float64Array; left: Float64Array; right: Float64Array } {
  const [m, n, parts] = [Math.max(rows, columns), Math.min(rows, columns), planes.length];
  const [long, short, count] = [parts * m, parts * n, { none: 0, thin: n, full: m }[vectors]];
  const reduction = short * (long + short) + (parts > 1 ? long * (n + 2) + 2 : m);
  return withWorkspace(reduction + (count && count * long + n * short + blockScratch(short, long, count)), (space) => {
    const { heap, kernels } = space;
    const left = { at: space.take(long * short), length: long, shift: 0, taus: new Float64Array(short) };
    const right = {
      at: space.take(short * short),
      length: short,
      shift: parts,
      taus: new Float64Array(Math.max(short - parts, 0)),
    };
    // The columns of A, or of Aᴴ if that is the tall one, are made contiguous.
    const at = parts > 1 ? space.take(long * n) : left.at;
    if (rows < columns)
      heap.set(interleave(planes.map((plane, part) => (part ? plane.map((cell) => -cell) : plane))), at);
    else if (parts > 1) heap.set(interleave(planes.map((plane) => transposed(m, n, plane))), at);
    else transposeInto(m, n, planes[0], 0, heap, at);
    const unit = normalizeScale(space, at, long * n, "svd");
    const [d, e] = [new Float64Array(n), new Float64Array(n)];
    const phases = parts > 1 ? bidiagonalizeComplex(space, at, left, right, d, e) : [];
    if (parts === 1) bidiagonalize(space, left, right, d, e);

    const u = count && formTransposedQ(space, left, count, parts);
    const v = count && formTransposedQ(space, right, n, parts);
    for (let k = 0; k < n && count > 0; k++) {
      phases.forEach((side, isRight) => {
        const row = isRight ? v + k * short : u + k * long;
        turnPairs(heap, isRight ? n : m, row, row, side[k].re, side[k].im);
      });
    }
    const rotating =
      (basis: number, width: number) =>
      (i: number, j: number, turn: Rotation): void => {
        if (count > 0) kernels.rotate(width, basis + i * width, basis + j * width, turn.c, turn.s);
      };
    diagonalizeBidiagonal({ d, e, rotateLeft: rotating(u, long), rotateRight: rotating(v, short) });

    const order = indices(n).sort((i, j) => Math.abs(d[j]) - Math.abs(d[i]));
    const values = Float64Array.from(order, (i) => Math.abs(d[i]) * unit);
    if (count === 0) return { values, left: new Float64Array(0), right: new Float64Array(0) };
    for (let i = 0; i < n; i++) if (d[i] < 0) kernels.divide(short, -1, v + i * short);
    const tall = pickRows(heap.subarray(u), long, [...order, ...indices(count).slice(n)]);
    const square = pickRows(heap.subarray(v), short, order);
    return rows >= columns ? { values, left: tall, right: square } : { values, left: square, right: tall };
  });
}
