/**
 * The hot loops of eigenvalue and singular value problems. Matrices are row-major. A dot product is two partial
 * sums, over the even and over the odd indices. If the length is odd, the last term is added after them.
 */
export interface EigenKernels {
  /** y += A·x for A m×n, as BLAS's dgemv. */
  addGemv(m: number, n: number, a: number, aRow: number, x: number, y: number): void;
  /** y += A·x, and w = Aᵀ·u, in one pass over A. u may be y, and is then the updated y. */
  fusedGemv(m: number, n: number, a: number, aRow: number, x: number, y: number, u: number, w: number): void;
  /**
   * Part of BLAS's dsymv: w = the terms of A·x that come from the m rows at `first` of the upper triangle, four rows at
   * a time.
   */
  symvRows(m: number, n: number, first: number, a: number, aRow: number, x: number, w: number): void;
  /** As drot: (x, y) = (c·x + s·y, c·y − s·x). */
  rotate(n: number, x: number, y: number, c: number, s: number): void;
  /** As dlarfx of order 3: applies I − tau·v·vᵀ, v = (1, v1, v2), to n triples that are `along` apart, with members `across` apart. */
  reflect3(n: number, x: number, along: number, across: number, v1: number, v2: number, tau: number): void;
  /**
   * Applies a list of 3×3 reflectors (row, v1, v2, tau), as `reflect3` does, to an m×n A. If v2 is 0, only two
   * rows change.
   */
  applyReflectors(count: number, n: number, m: number, list: number, a: number, aRow: number): void;
  /**
   * Applies a list of rotations (row, c, re s, im s) to a complex m×n A, whose imaginary parts lie `im` cells past its real
   * ones. As in LAPACK's zrot, the row x and the next, y, become c·x + s·y and c·y − s̄·x.
   */
  applyRotations(count: number, n: number, m: number, list: number, a: number, aRow: number, im: number): void;
  /** B = A, and then A = 0, for A m×n. */
  moveBlock(m: number, n: number, a: number, aRow: number, b: number, bRow: number): void;

  // The secular equation 1 + Σ z²/Δ = 0. Its n poles and the cells of z are padded to an even count. A root is two
  // cells: an origin, which is a pole, and an offset. Its distance from a pole is Δ = poleGap(pole, origin) − offset,
  // where poleGap(a, b) is a − b, or a² − b² if `squared`.

  /** Σ t, Σ t/Δ, Σ t/Δ² and Σ |t| for t = z²/Δ, over all poles but the origin. */
  secularSums(
    n: number,
    squared: number,
    poles: number,
    zSquared: number,
    origin: number,
    offset: number,
    sums: number,
  ): void;
  /**
   * Löwner's formula for ±z². For each pole from an even `first` to `end`, the product of its distances Δ from the n
   * roots, divided by that of its gaps to the other poles.
   */
  loewnerProducts(
    first: number,
    end: number,
    n: number,
    squared: number,
    poles: number,
    roots: number,
    to: number,
  ): void;
  /**
   * For each of m roots, a row with the vector z/Δ scaled to length 1, for an even n. Unless `headIndex` is negative,
   * that cell is set to −1 before scaling, as a left singular vector needs.
   */
  secularVectors(
    m: number,
    n: number,
    squared: number,
    poles: number,
    z: number,
    roots: number,
    headIndex: number,
    to: number,
  ): void;
}
