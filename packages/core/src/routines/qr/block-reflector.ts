// Applies many Householder reflectors at once through `gemm`, as LAPACK's dlarfb, dormqr and dorgqr do. A block is I −
// Vᵀ·T·V, with the vectors as the rows of V: the compact WY form (Schreiber and Van Loan, 1989). Where dlarft forms T,
// this solves with T⁻¹, the upper triangle of V·Vᵀ with 1/τ on its diagonal: the UT transform (Joffrain and others,
// 2006).
import { inRanges } from "../../kernels/threads/split";
import { View, gemm } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { solveLower } from "../systems/triangular";
import { isLarge, reflectorBlockSize } from "./crossover";
import type { Reflectors } from "./householder";

const GRAM_PARTIAL_SUMS = 8;

/**
 * The cells that `applyBlockReflector` borrows, for up to `count` reflectors of `length` cells and a C of `rows` rows.
 */
export function blockReflectorCells(count: number, length: number, rows: number): number {
  const size = reflectorBlockSize(count, length);
  return size * (length + 2 * size + 2 * rows);
}

/**
 * Adds the upper triangle of V·Vᵀ to `gram`, in partial sums. The reflectors of a matrix with equal columns are nearly
 * constant, so in one long sum of their products the rounding errors would all have the same sign.
 */
function addGram(space: Workspace, { at: v, rows: count, columns: n }: View, gram: number): void {
  const depth = Math.max(Math.ceil(n / GRAM_PARTIAL_SUMS), 16);
  for (let from = 0; from < n; from += depth) {
    const part = space.zeros(count * count);
    space.kernels.gemmUpper(count, count, Math.min(depth, n - from), 1, v + from, n, 1, v + from, 1, n, part, count);
    space.kernels.axpy(count * count, 1, part, gram);
    space.top = part;
  }
}

/**
 * C ← C·H(first)·…·H(first + count − 1), or the same reflectors in the opposite order. The rows of C must be
 * contiguous.
 */
export function applyBlockReflector(
  space: Workspace,
  { at, length, diagonalOffset, taus }: Reflectors,
  first: number,
  count: number,
  c: View,
  backward?: "backward",
): void {
  const { heap, kernels } = space;
  const large = isLarge(taus.length, length);
  const start = first + diagonalOffset;
  const n = length - start;
  const v = new View(space.take(count * n), count, n);
  const inverseT = new View(space.zeros(count * count), count, count);
  const [w, transposedW] = [new View(space.zeros(c.rows * count), c.rows, count), space.take(c.rows * count)];
  for (let i = 0; i < count; i++) {
    const k = backward ? count - 1 - i : i;
    const source = at + (first + k) * length;
    const row = v.offset(i, 0);
    space.clear(row, taus[first + k] === 0 ? n : k);
    if (taus[first + k] !== 0) heap.copyWithin(row + k, source + start + k, source + length);
    if (!large) for (let j = 0; j < i; j++) heap[inverseT.offset(j, i)] = kernels.dot(n, row, v.offset(j, 0));
  }
  if (large) addGram(space, v, inverseT.at);
  for (let i = 0; i < count; i++) heap[inverseT.offset(i, i)] = 1 / (taus[first + (backward ? count - 1 - i : i)] || 1);
  const affected = c.block(0, start, c.rows, n);
  // Each row of C is independent of the others, so a thread takes a range of them through all three steps.
  inRanges(space, c.rows, 2 * count * n * c.rows, (machine, first, end) => {
    const rows = affected.block(first, 0, end - first);
    const [product, solved] = [w.block(first, 0, rows.rows), new View(transposedW + first * count, count, rows.rows)];
    // W = C·Vᵀ·T, and then C −= W·V. The triangular solve needs the transpose.
    gemm(machine.kernels, 1, rows, v.transpose(), product);
    machine.kernels.transpose(rows.rows, count, product.at, count, solved.at, rows.rows);
    solveLower(machine, inverseT.transpose(), solved);
    gemm(machine.kernels, -1, solved.transpose(), v, rows);
  });
  space.top = v.at;
}

function forEachBlockBackward({ taus, length }: Reflectors, visit: (first: number, count: number) => void): void {
  const size = reflectorBlockSize(taus.length, length);
  for (let block = Math.ceil(taus.length / (size || 1)) - 1; block >= 0; block--)
    visit(block * size, Math.min(size, taus.length - block * size));
}

/** C ← C·Qᵀ, which multiplies each vector that is a row of C by Q (dormqr). Borrows `blockReflectorCells`. */
export function applyQToRows(space: Workspace, reflectors: Reflectors, c: View): void {
  forEachBlockBackward(reflectors, (first, count) => {
    applyBlockReflector(space, reflectors, first, count, c, "backward");
  });
}

/**
 * Takes and fills the first `rows` rows of Qᵀ (dorgqr), for cells of `parts` floats each. Borrows
 * `blockReflectorCells`.
 */
export function formTransposedQ(space: Workspace, reflectors: Reflectors, rows: number, parts = 1): View {
  const { length, diagonalOffset } = reflectors;
  const q = new View(space.zeros(rows * length), rows, length);
  for (let i = 0; i < rows; i++) space.heap[q.offset(i, i * parts)] = 1;
  forEachBlockBackward(reflectors, (first, count) => {
    // The rows above `start` are still unit vectors that this block leaves alone.
    const start = (first + diagonalOffset) / parts;
    applyBlockReflector(space, reflectors, first, count, q.block(start, 0), "backward");
  });
  return q;
}
