// Householder QR in place: blocked, as LAPACK's dgeqrf, or with column pivoting (Businger and Golub, 1965), as dgeqp3.
// A is held transposed, so that each of its columns, and each reflector, is a contiguous row. Unlike dgeqp3, the
// pivoted factorization is unblocked, and computes the column norms afresh at each step, since downdating them loses
// digits.
import { norm2 } from "../../kernels/reductions";
import { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import { swapCells, swapFloats } from "../../storage/cells";
import { applyBlockReflector } from "./block-reflector";
import { makeComplexReflector, reflectComplexRows } from "./complex-householder";
import { isLarge, reflectorBlockSize } from "./crossover";
import { type Reflectors, makeReflector, reflectRows } from "./householder";

/** A real or complex matrix while it is factored. */
export interface QRProblem {
  /** Row j is column j of A, interleaved if it is complex. */
  readonly columns: View;
  /** The floats in a cell, which is also the number of real reflectors for each column. */
  readonly parts: number;
  readonly reflectors: Reflectors;
  /**
   * A step of dgeqr2: makes the reflector that zeroes column k below the diagonal, and applies it to the next `count`.
   */
  readonly eliminate: (k: number, count: number) => void;
}

/** The panels of a large matrix are themselves factored in blocks, of this many reflectors. */
const INNER_BLOCK_SIZE = 16;

/** A real matrix of n columns, which its reflectors overwrite. The diagonal of R is written to `diagonal`. */
export function realProblem(space: Workspace, reflectors: Reflectors, n: number, diagonal: Float64Array): QRProblem {
  const { at, length: m, taus } = reflectors;
  const columns = new View(at, n, m);
  const eliminate = (k: number, count: number): void => {
    const v = columns.offset(k, k);
    diagonal[k] = makeReflector(space, m - k, v, taus, k);
    reflectRows(space, v, taus[k], columns.block(k + 1, k, count));
  };
  return { columns, parts: 1, reflectors, eliminate };
}

/** A complex matrix, whose reflectors are stored apart from it. The diagonal of R is written to `diagonal`. */
export function complexProblem(
  space: Workspace,
  reflectors: Reflectors,
  columns: View,
  diagonal: Complex[],
): QRProblem {
  const eliminate = (k: number, count: number): void => {
    diagonal[k] = makeComplexReflector(space, reflectors, k, columns.offset(k, 2 * k));
    reflectComplexRows(space, reflectors, k, columns.block(k + 1, 2 * k, count));
  };
  return { columns, parts: 2, reflectors, eliminate };
}

/** Factors a panel of columns at a time, and applies its block reflector to the trailing columns. */
export function blockedQR(space: Workspace, { columns, parts, reflectors, eliminate }: QRProblem): void {
  const { length, taus } = reflectors;
  const innerSize = isLarge(taus.length, length) ? INNER_BLOCK_SIZE : Infinity;
  /** Makes the reflectors from `from` to `to`, `size` at a time, and applies them to the columns before `right`. */
  const factorPanels = (from: number, to: number, size: number, right: number): void => {
    for (let first = from; first < to; first += size) {
      const count = Math.min(size, to - first);
      const end = (first + count) / parts;
      if (count > innerSize) factorPanels(first, first + count, innerSize, end);
      else for (let k = first / parts; k < end; k++) eliminate(k, end - k - 1);
      if (end < right) applyBlockReflector(space, reflectors, first, count, columns.block(end, 0, right - end));
    }
  };
  factorPanels(0, taus.length, reflectorBlockSize(taus.length, length), columns.rows);
}

/** Takes the remaining column of largest norm as each pivot, and makes the same exchanges in `order`. */
export function pivotedQR(
  { heap, kernels }: Workspace,
  { columns, parts, reflectors, eliminate }: QRProblem,
  order: number[],
): void {
  const { at, rows: n, columns: m } = columns;
  for (let k = 0, top = 0; top < reflectors.taus.length; k++, top += parts) {
    let pivot = k;
    let largest = 0;
    for (let j = k; j < n; j++) {
      const column = at + j * m + top;
      const squares = kernels.dot(m - top, column, column);
      const norm = squares > 1e-290 ? Math.sqrt(squares) : norm2(heap, column, m - top);
      if (norm > largest) {
        largest = norm;
        pivot = j;
      }
    }
    swapFloats(heap, m, at + k * m, at + pivot * m);
    swapCells(order, 1, k, pivot);
    eliminate(k, n - k - 1);
  }
}

/** Factors the tall matrix whose columns are the rows of a view, and takes and fills the columns of R in the same way. */
export function factorTallQR(space: Workspace, reflectors: Reflectors, columns: View): View {
  const [n, parts] = [columns.rows, reflectors.taus.length / columns.rows];
  const [real, complex] = [new Float64Array(n), [] as Complex[]];
  blockedQR(
    space,
    parts === 1 ? realProblem(space, reflectors, n, real) : complexProblem(space, reflectors, columns, complex),
  );
  const r = new View(space.zeros(parts * n * n), n, parts * n);
  for (let j = 0; j < n; j++) {
    space.heap.copyWithin(r.offset(j, 0), columns.offset(j, 0), columns.offset(j, parts * j));
    space.heap.set(parts === 1 ? [real[j]] : [complex[j].re, complex[j].im], r.offset(j, parts * j));
  }
  return r;
}
