// Copies between views, which pack the product's operands and transpose.

/** B = factor·Aᵀ for 4×4 blocks. */
INLINE void transposeQuads(double factor, const double *a, Index aRow, double *b, Index bRow) {
  Quad p = QUAD(a), q = QUAD(a + aRow), r = QUAD(a + 2 * aRow), s = QUAD(a + 3 * aRow);
  Quad evenTop = __builtin_shufflevector(p, q, 0, 4, 2, 6), oddTop = __builtin_shufflevector(p, q, 1, 5, 3, 7);
  Quad evenLow = __builtin_shufflevector(r, s, 0, 4, 2, 6), oddLow = __builtin_shufflevector(r, s, 1, 5, 3, 7);
  QUAD(b) = factor * __builtin_shufflevector(evenTop, evenLow, 0, 1, 4, 5);
  QUAD(b + bRow) = factor * __builtin_shufflevector(oddTop, oddLow, 0, 1, 4, 5);
  QUAD(b + 2 * bRow) = factor * __builtin_shufflevector(evenTop, evenLow, 2, 3, 6, 7);
  QUAD(b + 3 * bRow) = factor * __builtin_shufflevector(oddTop, oddLow, 2, 3, 6, 7);
}

/** B = factor·A for A m×n, with any strides, and a row-major B. */
INLINE void copy(Index m, Index n, double factor, View a, double *b, Index bRow) {
  Index rows = a.column == 1 ? m : a.row == 1 ? m & ~3 : 0, columns = n & ~3;
  if (a.column == 1) {
    for (Index i = 0; i < rows; i++)
      for (Index j = 0; j < columns; j += 4) QUAD(b + i * bRow + j) = factor * QUAD(block(a, i, j).at);
  } else {
    for (Index i = 0; i < rows; i += 4)
      for (Index j = 0; j < columns; j += 4) transposeQuads(factor, block(a, i, j).at, a.column, b + i * bRow + j, bRow);
  }
  for (Index i = columns == n ? rows : 0; i < m; i++)
    for (Index j = i < rows ? columns : 0; j < n; j++) b[i * bRow + j] = factor * CELL(block(a, i, j).at);
}

/** A strip of rows at a time, which fills whole cache lines of B. */
FUNCTION void transpose(Index m, Index n, View a, View b) {
  enum { STRIP_ROWS = 32 };
  for (Index i = 0; i < m; i += STRIP_ROWS)
    copy(n, least(STRIP_ROWS, m - i), 1, (View){a.at + i * a.row, 1, a.row}, b.at + i, b.row);
}
