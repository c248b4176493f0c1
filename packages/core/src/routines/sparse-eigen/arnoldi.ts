// A Krylov decomposition OP·V = V·H + v·bᵀ (Stewart, 2001), and the Arnoldi step that expands it, whose counterpart in
// ARPACK is dnaitr. H is Hessenberg until the first restart. Each new vector is orthogonalized against all the others,
// in the symmetric (Lanczos) case too, by classical Gram–Schmidt with the DGKS reorthogonalization (Daniel, Gragg,
// Kaufman and Stewart, 1976).
import { ArgumentError } from "../../errors";
import { matrixCells } from "../../kernels/iterative/kernels";
import { iterativeKernelsIn, kernelCells } from "../../kernels/iterative/wasm";
import { maxAbs } from "../../kernels/reductions";
import { View, gemm } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { EPSILON, powerOfTwoBelow } from "../../scalar/float";
import { isInSafeRange } from "../../scalar/hypot";
import type { Compressed } from "../../storage/compressed";
import { type Apply, type ApplyAndDot, normFromSquares, sparseProduct } from "../iterative/method";

/** A vector that keeps this fraction of its norm through a pass of Gram–Schmidt is orthogonal to working precision. */
const DGKS_THRESHOLD = 0.7;
const MAX_GRAM_SCHMIDT_PASSES = 4;
/** A restart transforms the basis in panels of this many cells of each vector, so that it needs no second basis. */
const PANEL_WIDTH = 1024;

/** ARPACK's OP, of order n, with the inner product in which the basis is orthonormal. */
export interface KrylovOperator {
  readonly n: number;
  readonly apply: Apply;
  /** OP itself, if it is a matrix. Its products then run in the workspace, with the same bits. */
  readonly matrix?: Compressed;
  /** Whether OP is self-adjoint in that inner product. */
  readonly symmetric: boolean;
  /** The product with M (ARPACK's B), if the inner product is xᵀ·M·y. */
  readonly applyMass?: Apply;
}

/**
 * The columns of V and then v are contiguous vectors in the workspace. Just before them lie the locked vectors, to
 * which they are kept orthogonal as well.
 */
export class KrylovDecomposition {
  /** The number of columns in V. */
  size = 0;
  /** H, with bᵀ as its next row. It is row-major, with rows `capacity` apart. */
  private readonly h: Float64Array;
  // Offsets in the heap, of the locked vectors, V, M·w for the vector w in hand, and its Gram–Schmidt coefficients.
  private readonly lockedAt: number;
  readonly #basisAt: number;
  readonly #massAt: number;
  private readonly coefficientsAt: number;
  readonly #multiply?: ApplyAndDot;

  /** The cells of workspace that it takes. */
  static cells({ n, matrix }: KrylovOperator, lockedCount: number, capacity: number): number {
    const forProducts = matrix ? matrixCells(matrix) + kernelCells(n) : 0;
    return (lockedCount + capacity + 2) * (n + 1) + capacity * (capacity + PANEL_WIDTH) + forProducts;
  }

  constructor(
    private readonly space: Workspace,
    private readonly op: KrylovOperator,
    private readonly locked: readonly Float64Array[],
    readonly capacity: number,
  ) {
    this.h = new Float64Array((capacity + 1) * capacity);
    this.lockedAt = space.top;
    for (const vector of locked) space.load(vector);
    this.#basisAt = space.take((capacity + 1) * op.n);
    this.#massAt = space.take(op.n);
    this.coefficientsAt = space.take(locked.length + capacity + 1);
    this.#multiply = op.matrix && sparseProduct(op.matrix).load(iterativeKernelsIn(space, op.n));
  }

  /** Sets the starting vector. Returns false if it lies in the span of the locked vectors. */
  start(vector: Float64Array): boolean {
    this.vector(0).set(vector);
    return this.#orthonormalize(0, false) > 0;
  }

  /**
   * One Arnoldi step: appends v to V, and makes the next v. Returns β, its norm before scaling, or 0 if V is invariant.
   */
  expand(): number {
    const j = this.size++;
    const [v, w] = [this.vector(j), this.vector(j + 1)];
    if (this.#multiply) this.#multiply(v, w, w);
    else this.op.apply(v, w);
    return (this.h[(j + 1) * this.capacity + j] = this.#orthonormalize(j + 1, true));
  }

  /** A copy of H, row-major. */
  rayleighQuotient(): Float64Array {
    const { size, capacity, h } = this;
    const cells = new Float64Array(size * size);
    for (let i = 0; i < size; i++) cells.set(h.subarray(i * capacity, i * capacity + size), i * size);
    return cells;
  }

  /**
   * Truncates to the first `count` Schur vectors. Given H = Z·T·Zᵀ, as Zᵀ and T in row-major order, and b in that
   * basis, V becomes the leading columns of V·Z, and H the leading block of T.
   */
  truncate(count: number, zTransposed: Float64Array, t: Float64Array, b: Float64Array): void {
    const { space, size, capacity, h } = this;
    const { n } = this.op;
    const top = space.top;
    const basis = new View(this.#basisAt, size, n);
    const schurVectors = new View(space.load(zTransposed.subarray(0, count * size)), count, size);
    const panelAt = space.take(count * PANEL_WIDTH);
    for (let from = 0; from < n; from += PANEL_WIDTH) {
      const width = Math.min(PANEL_WIDTH, n - from);
      const panel = new View(panelAt, count, width);
      space.clear(panelAt, count * width);
      gemm(space.kernels, 1, schurVectors, basis.block(0, from, size, width), panel);
      for (let i = 0; i < count; i++)
        space.heap.copyWithin(basis.offset(i, from), panel.offset(i, 0), panel.offset(i, width));
    }
    space.top = top;
    this.vector(count).set(this.vector(size));
    h.fill(0);
    for (let i = 0; i < count; i++) h.set(t.subarray(i * size, i * size + count), i * capacity);
    h.set(b.subarray(0, count), count * capacity);
    this.size = count;
  }

  /** Column j of V, in place. Column `size` is v. */
  vector(j: number): Float64Array {
    return this.#vectorAt(this.#basisAt + j * this.op.n);
  }

  #vectorAt(at: number): Float64Array {
    return this.space.heap.subarray(at, at + this.op.n);
  }

  /** The norm, in the inner product, of the vector at the offset w. With a mass, it leaves M·w at `massAt`. */
  #norm(w: number): number {
    const { n, applyMass } = this.op;
    applyMass?.(this.#vectorAt(w), this.#vectorAt(this.#massAt));
    const squares = this.space.kernels.dot(n, w, applyMass ? this.#massAt : w);
    if (!applyMass) return normFromSquares(squares, this.#vectorAt(w));
    if (isInSafeRange(squares)) return Math.sqrt(squares);
    const [x, mx] = [this.#vectorAt(w), this.#vectorAt(this.#massAt)];
    const unit = powerOfTwoBelow(maxAbs(x));
    return (
      unit *
      Math.sqrt(
        Math.max(
          x.reduce((sum, cell, i) => sum + (cell / unit) * (mx[i] / unit), 0),
          0,
        ),
      )
    );
  }

  /**
   * Orthonormalizes column j against the locked vectors and the columns before it, and with `updateH` adds the
   * coefficients to column j − 1 of H. Returns the norm that was left, or 0 if the column lies in their span.
   */
  #orthonormalize(j: number, updateH: boolean): number {
    const { lockedAt, coefficientsAt } = this;
    const { heap, kernels } = this.space;
    const { n, symmetric, applyMass } = this.op;
    const lockedCount = this.locked.length;
    const [w, end] = [this.#basisAt + j * n, lockedCount + j];
    const originalNorm = this.#norm(w);
    if (!(originalNorm < Infinity)) throw new ArgumentError("expected finite products with A, got NaN or Infinity");
    let normBefore = originalNorm;
    for (let pass = 0; pass < MAX_GRAM_SCHMIDT_PASSES && normBefore > EPSILON * EPSILON * originalNorm; pass++) {
      // For a symmetric operator the first pass is the three-term Lanczos recurrence, which removes nearly everything.
      const from = pass === 0 && symmetric ? Math.max(end - 2, 0) : 0;
      for (let i = from; i < end; i++) {
        heap[coefficientsAt + i] = kernels.dot(n, lockedAt + i * n, applyMass ? this.#massAt : w);
        if (updateH && i >= lockedCount) this.h[(i - lockedCount) * this.capacity + j - 1] += heap[coefficientsAt + i];
      }
      kernels.gemvTransposed(n, end - from, -1, coefficientsAt + from, 1, lockedAt + from * n, n, w);
      const normAfter = this.#norm(w);
      if (from === 0 && normAfter > DGKS_THRESHOLD * normBefore) {
        kernels.divide(n, normAfter, w);
        return normAfter;
      }
      normBefore = normAfter;
    }
    return 0;
  }
}
