// The matrix product, as BLAS's dgemm, blocked as by Goto and van de Geijn (2008). A block of B is packed into strips,
// which stay in the second-level cache. TILE_ROWS rows of A stay in the first, and meet each strip in turn, so C is
// walked along its rows. Unlike in BLAS, the sums resume from C, so each cell adds its terms in index order.

enum {
  TILE_COLUMNS = TILE_VECTORS * LANES,
  LINE_CELLS = 8,
  BLOCK_DEPTH = 256,
  /** A shallower block of B is wider by as much. */
  BLOCK_CELLS = BLOCK_DEPTH * 336,
  BLOCK_ROWS = 24,
  /** The distance between copied rows of A. At a power of two, they would compete for the same sets of the cache. */
  COPY_STRIDE = BLOCK_DEPTH + LINE_CELLS,
};
_Static_assert(BLOCK_CELLS + BLOCK_ROWS * COPY_STRIDE <= BUFFER_CELLS, "the packing buffers are too small");

/** Copies sign·B into row-major strips of TILE_COLUMNS, the last one padded with zeros. */
FUNCTION void pack(Index depth, Index n, double sign, View b, double *packed) {
  // A row-major B is read a few rows at a time, and a transposed one a strip at a time.
  Index whole = n - n % TILE_COLUMNS, step = b.column == 1 ? 8 : depth;
  for (Index p = 0; p < depth; p += step)
    for (Index j = 0; j < whole; j += TILE_COLUMNS)
      copy(least(step, depth - p), TILE_COLUMNS, sign, block(b, p, j), packed + j * depth + p * TILE_COLUMNS, TILE_COLUMNS);
  if (whole == n) return;
  for (Index p = 0; p < depth * TILE_COLUMNS; p += LANES) VECTOR(packed + whole * depth + p) = (Vector){0};
  copy(depth, n - whole, sign, block(b, 0, whole), packed + whole * depth, TILE_COLUMNS);
}

/** Adds to a tile of C, which is held in registers, the product of its rows of A and a packed strip. */
INLINE void microKernel(int rows, int vectors, Index depth, View a, const double *b, View c) {
  Vector sums[TILE_ROWS][TILE_VECTORS];
  const double *left[TILE_ROWS];
  UNROLLED for (int i = 0; i < rows; i++) {
    UNROLLED for (int j = 0; j < vectors; j++) sums[i][j] = VECTOR(c.at + i * c.row + j * LANES);
    left[i] = a.at + i * a.row;
    // This keeps the address in a register. Clang would work it out again for every term.
    __asm__("" : "+r"(left[i]));
  }
  // Unrolled, this loop spills sums on AVX2.
  _Pragma("GCC unroll 1") for (Index p = 0; p < depth; p++, b += TILE_COLUMNS) {
    UNROLLED for (int i = 0; i < rows; i++) {
      UNROLLED for (int j = 0; j < vectors; j++) sums[i][j] += left[i][p] * VECTOR(b + j * LANES);
    }
  }
  UNROLLED for (int i = 0; i < rows; i++) {
    UNROLLED for (int j = 0; j < vectors; j++) VECTOR(c.at + i * c.row + j * LANES) = sums[i][j];
  }
}

/** A row of tiles, from the strip at column j. The last columns are done a vector at a time, and the rest in a copy. */
INLINE void multiplyTiles(int rows, Index j, Index n, Index depth, View a, const double *packed, View c) {
  for (Index p = 0; j + TILE_COLUMNS <= n; j += TILE_COLUMNS) {
    // Each tile fetches a part of the next rows of A.
    for (Index end = least(p + 2 * TILE_COLUMNS, depth); p < end; p += LINE_CELLS) {
      UNROLLED for (int i = 0; i < rows; i++) __builtin_prefetch(a.at + (rows + i) * a.row + p, 0, 2);
    }
    microKernel(rows, TILE_VECTORS, depth, a, packed + j * depth, block(c, 0, j));
  }
  for (const double *b = packed + j * depth; j < n; j += LANES, b += LANES) {
    double padded[TILE_ROWS * LANES];
    bool isPart = n - j < LANES;
    View tile = isPart ? (View){padded, LANES, 1} : block(c, 0, j);
    for (int i = 0; isPart && i < rows; i++) VECTOR(padded + i * LANES) = (Vector){0};
    if (isPart) copy(rows, n - j, 1, block(c, 0, j), padded, LANES);
    microKernel(rows, 1, depth, a, b, tile);
    if (isPart) copy(rows, n - j, 1, tile, c.at + j, c.row);
  }
}

/** Row i is computed at least from column `diagonal` + i on. */
FUNCTION void multiplyPacked(Index m, Index n, Index depth, Index diagonal, View a, const double *packed, View c) {
  for (Index i = 0, rows; i < m; i += rows) {
    Index j = diagonal + i < 0 ? 0 : (diagonal + i) / TILE_COLUMNS * TILE_COLUMNS;
    View left = block(a, i, 0), target = {c.at + i * c.row, c.row, 1};
    if (m - i >= TILE_ROWS) multiplyTiles(rows = TILE_ROWS, j, n, depth, left, packed, target);
    else if (m - i >= 4) multiplyTiles(rows = 4, j, n, depth, left, packed, target);
    else if (m - i >= 2) multiplyTiles(rows = 2, j, n, depth, left, packed, target);
    else multiplyTiles(rows = 1, j, n, depth, left, packed, target);
  }
}

FUNCTION void gemm(bool upper, Index m, Index n, Index k, double sign, View a, View b, View c, double *buffers) {
  bool copiesA = a.column != 1 || a.row % 256 == 0;
  for (Index p = 0; p < k; p += BLOCK_DEPTH) {
    Index depth = least(BLOCK_DEPTH, k - p), width = BLOCK_CELLS / depth / TILE_COLUMNS * TILE_COLUMNS;
    for (Index j = 0; j < n; j += width) {
      Index columns = least(width, n - j), height = upper ? least(m, j + columns) : m;
      pack(depth, columns, sign, block(b, p, j), buffers);
      for (Index i = 0; i < height; i += BLOCK_ROWS) {
        Index rows = least(BLOCK_ROWS, height - i);
        View left = copiesA ? (View){buffers + BLOCK_CELLS, COPY_STRIDE, 1} : block(a, i, p);
        if (copiesA) copy(rows, depth, 1, block(a, i, p), left.at, left.row);
        multiplyPacked(rows, columns, depth, upper ? i - j : -m, left, buffers, block(c, i, j));
      }
    }
  }
}
