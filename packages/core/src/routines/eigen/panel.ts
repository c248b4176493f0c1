// The deferred updates of a blocked Householder reduction (Dongarra, Hammarling and Sorensen, 1989). The rank-one
// updates of a panel of steps are collected, and then applied to the trailing matrix in one `gemm`. LAPACK has this
// once for each reduction, in dlatrd, dlabrd and dlahr2. Here the tridiagonal, bidiagonal and Hessenberg reductions
// share it.
import { type EigenMachine, eigenMachine, runRanges, runTiles } from "../../kernels/eigen/machine";
import { evenStart, upperStart } from "../../kernels/threads/split";
import { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";

/** The steps of a reduction between two updates of the trailing matrix. Each defers two rank-one updates. */
export const PANEL_WIDTH = 16;
const MAX_UPDATES = 2 * PANEL_WIDTH;
/** This many rows stay in the cache while several vectors are multiplied by them. */
const CACHED_ROWS = 16;
const MAX_PARTIAL_SUMS = 8;
const MIN_CELLS_PER_SUM = 6000;

/**
 * How many partial sums a product with `cells` cells has. That decides the rounding, so it must not depend on the
 * threads.
 */
function partialSumCount(cells: number): number {
  if (cells < 2 * MIN_CELLS_PER_SUM) return 1;
  return cells < 16 * MIN_CELLS_PER_SUM ? 2 : cells < 64 * MIN_CELLS_PER_SUM ? 4 : MAX_PARTIAL_SUMS;
}

/**
 * The matrix A − Fᵀ·G, where A is row-major, and row k of F and of G are the vectors of a rank-one update that has not
 * been applied yet. A method works on the trailing block from row `top` and column `left`. Vectors are indexed as the rows or
 * columns of the whole A are, and only their cells within that block are used.
 */
export class Panel {
  readonly #machine: EigenMachine;
  private readonly f: View;
  private readonly g: View;
  private readonly dots: number;
  private readonly one: number;
  private readonly partialSums: View;
  /** The rows of F and G that are in use. */
  private count = 0;

  /** The cells that a panel takes. */
  static cells(rows: number, columns: number): number {
    return MAX_UPDATES * (rows + columns + 1) + 1 + MAX_PARTIAL_SUMS * columns;
  }

  constructor(
    private readonly space: Workspace,
    private readonly a: View,
  ) {
    const take = (rows: number, columns: number): View => new View(space.take(rows * columns), rows, columns);
    this.#machine = eigenMachine(space);
    this.f = take(MAX_UPDATES, a.rows);
    this.g = take(MAX_UPDATES, a.columns);
    this.dots = space.take(MAX_UPDATES);
    this.one = space.identity(1);
    this.partialSums = take(MAX_PARTIAL_SUMS, a.columns);
  }

  /** Subtracts x·yᵀ, by adding a row to F and to G. */
  deferUpdate(top: number, left: number, x: number, y: number): void {
    const { space, f, g } = this;
    space.heap.copyWithin(f.offset(this.count, top), x + top, x + f.columns);
    space.heap.copyWithin(g.offset(this.count++, left), y + left, y + g.columns);
  }

  /** Applies the deferred updates to row i of A. That row must not be used through the panel again. */
  updateRow(i: number, left: number): void {
    const { space, a, f, g, count } = this;
    const row = a.offset(i, left);
    space.kernels.gemvTransposed(a.columns - left, count, -1, f.at + i, f.rowStride, g.at + left, g.rowStride, row);
  }

  /** x = column j of A − Fᵀ·G. */
  readColumn(j: number, top: number, x: number): void {
    const { space, a, f, g, count } = this;
    space.kernels.transpose(a.rows - top, 1, a.offset(top, j), a.rowStride, x + top, 0);
    space.kernels.gemvTransposed(a.rows - top, count, -1, g.at + j, g.rowStride, f.at + top, f.rowStride, x + top);
  }

  /** y −= Fᵀ·G·x, which corrects A·x for the deferred updates. */
  correctProduct(top: number, left: number, x: number, y: number): void {
    this.#subtractProduct(this.f.block(0, top), this.g.block(0, left), x + left, y + top);
  }

  /** w −= Gᵀ·F·u, which corrects Aᵀ·u for them. */
  correctTransposedProduct(top: number, left: number, u: number, w: number): void {
    this.#subtractProduct(this.g.block(0, left), this.f.block(0, top), u + top, w + left);
  }

  /** y += A·x and w = Aᵀ·u in one pass over A, without the deferred updates. u may be y, as in the kernel. */
  fusedGemv(top: number, left: number, x: number, y: number, u: number, w: number): void {
    const { a, partialSums } = this;
    const [rows, n] = [a.rows - top, a.columns - left];
    const count = partialSumCount(rows * n);
    runTiles(this.#machine, count, (part, eigen) => {
      const [i, end] = [top + evenStart(rows, part, count), top + evenStart(rows, part + 1, count)];
      const sum = part ? partialSums.offset(part, 0) : w + left;
      eigen.fusedGemv(end - i, n, a.offset(i, left), a.rowStride, x + left, y + i, u + i, sum);
    });
    this.#addPartialSums(count, n, w + left);
  }

  /**
   * y = (A − Fᵀ·G)·x for each pair [x, y]. All pairs use a few rows before any goes on, so A is read from memory once.
   */
  multiply(top: number, left: number, pairs: readonly (readonly [x: number, y: number])[]): void {
    const { a } = this;
    const [rows, n] = [a.rows - top, a.columns - left];
    for (const [, y] of pairs) this.space.clear(y + top, rows);
    runRanges(this.#machine, rows, pairs.length * rows * n, (first, end, eigen) => {
      for (let i = top + first; i < top + end; i += CACHED_ROWS)
        for (const [x, y] of pairs)
          eigen.addGemv(Math.min(CACHED_ROWS, top + end - i), n, a.offset(i, left), a.rowStride, x + left, y + i);
    });
    for (const [x, y] of pairs) this.correctProduct(top, left, x, y);
  }

  /** w = (A − Fᵀ·G)ᵀ·u for each pair [u, w], in the same way. Threads take ranges of the columns. */
  multiplyTransposed(top: number, left: number, pairs: readonly (readonly [u: number, w: number])[]): void {
    const { a } = this;
    const [rows, n] = [a.rows - top, a.columns - left];
    for (const [, w] of pairs) this.space.clear(w + left, n);
    runRanges(this.#machine, n, pairs.length * rows * n, (first, end, _, kernels) => {
      for (let i = top, j = left + first; i < a.rows; i += CACHED_ROWS)
        for (const [u, w] of pairs)
          kernels.gemvTransposed(
            end - first,
            Math.min(CACHED_ROWS, a.rows - i),
            1,
            u + i,
            1,
            a.offset(i, j),
            a.rowStride,
            w + j,
          );
    });
    for (const [u, w] of pairs) this.correctTransposedProduct(top, left, u, w);
  }

  /** w = A·x without the deferred updates, for a symmetric A given by its upper triangle. */
  symv(top: number, x: number, w: number): void {
    const { a, partialSums } = this;
    const n = a.columns - top;
    const count = partialSumCount((n * n) / 2);
    runTiles(this.#machine, count, (part, eigen) => {
      const [i, end] = [upperStart(n, n, part, count), upperStart(n, n, part + 1, count)];
      const sum = part ? partialSums.offset(part, 0) : w + top;
      eigen.symvRows(end - i, n, i, a.offset(top, top), a.rowStride, x + top, sum);
    });
    this.#addPartialSums(count, n, w + top);
  }

  /** A −= Fᵀ·G, which empties the panel. With `gemmUpper`, only the upper triangle is updated, as by BLAS's dsyr2k. */
  updateTrailing(top: number, left: number, kernel: "gemm" | "gemmUpper" = "gemm"): void {
    const { a, f, g } = this;
    // prettier-ignore
    this.space.kernels[kernel](
      a.rows - top, a.columns - left, this.count, -1,
      f.at + top, 1, f.rowStride,
      g.at + left, g.rowStride, 1,
      a.offset(top, left), a.rowStride,
    );
    this.count = 0;
  }

  /** Adds the other partial sums to w, which holds the first. */
  #addPartialSums(count: number, n: number, w: number): void {
    const { space, one, partialSums } = this;
    space.kernels.gemvTransposed(n, count - 1, 1, one, 0, partialSums.offset(1, 0), partialSums.rowStride, w);
  }

  /** y −= outerᵀ·inner·x, over the rows that are in use. */
  #subtractProduct(outer: View, inner: View, x: number, y: number): void {
    const { space, count, dots } = this;
    space.clear(dots, count);
    this.#machine.eigen.addGemv(count, inner.columns, inner.at, inner.rowStride, x, dots);
    space.kernels.gemvTransposed(outer.columns, count, -1, dots, 1, outer.at, outer.rowStride, y);
  }
}
