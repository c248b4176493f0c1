/**
 * The hot loops. Arguments named for vectors and matrices are offsets into one heap, counted in cells; `aRow` and
 * `aColumn` are the distances between rows and between columns. Outputs must not overlap inputs, unless stated.
 * The order of operations is part of each contract, which is why every backend gives the same bits.
 */
export interface Kernels {
  /** As dgemm: C += sign·A·B for A m×k and B k×n. Each cell adds its terms in index order. */
  gemm(
    m: number,
    n: number,
    k: number,
    sign: number,
    a: number,
    aRow: number,
    aColumn: number,
    b: number,
    bRow: number,
    bColumn: number,
    c: number,
    cRow: number,
  ): void;
  /** As dgemmt: the same for the cells of C on and above its diagonal. Some below it may change too. */
  gemmUpper: Kernels["gemm"];
  /** As dgemv with the transpose: y += sign·Bᵀ·x for B k×n, the terms in index order. */
  gemvTransposed(
    n: number,
    k: number,
    sign: number,
    x: number,
    xStep: number,
    b: number,
    bRow: number,
    y: number,
  ): void;
  /** y += alpha·x. */
  axpy(n: number, alpha: number, x: number, y: number): void;
  /** y += alpha·x. Returns the largest magnitude left in y, NaN aside. */
  axpyMax(n: number, alpha: number, x: number, y: number): number;
  /** x /= divisor. */
  divide(n: number, divisor: number, x: number): void;
  /** The largest magnitude, or NaN if there is one. */
  largest(n: number, x: number): number;
  /** x *= factor, and then sums += |x|. */
  scaleAndSum(n: number, factor: number, x: number, sums: number): void;
  /** Σ x·y, from eight interleaved partial sums and then the remainder. */
  dot(n: number, x: number, y: number): number;
  /** As dlarf from the right: C ← C·(I − tau·v·vᵀ) for C m×n, by a `dot` and an `axpy` for each row. */
  reflectRows(m: number, n: number, v: number, tau: number, c: number, cRow: number): void;
  /** Exchanges x and y. */
  swap(n: number, x: number, y: number): void;
  /** B = Aᵀ for A m×n. */
  transpose(m: number, n: number, a: number, aRow: number, b: number, bRow: number): void;
}
