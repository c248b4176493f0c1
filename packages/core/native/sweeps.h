// Applies the reflectors or the rotations of a multishift QR sweep to the blocks off the diagonal. A strip of columns is
// copied to the buffers, where its rows are aligned, and stays in the first-level cache while a whole list is applied.

enum { STRIP_COLUMNS = 32 };
_Static_assert(2 * MAX_SWEPT_ROWS * STRIP_COLUMNS <= BUFFER_CELLS, "the packing buffers are too small");

/** Whether a record's first cell names a row that has `more` rows after it, among m. */
INLINE bool isRow(double row, Index more, Index m) { return row >= 0 && row < (double)(m - more); }

/** The last vector of each row is padded with zeros. */
FUNCTION void loadStrip(Index m, Index n, View a, double *strip) {
  for (Index i = 0; n % LANES != 0 && i < m; i++) VECTOR(strip + i * STRIP_COLUMNS + n - n % LANES) = (Vector){0};
  copy(m, n, 1, a, strip, STRIP_COLUMNS);
}

FUNCTION void storeStrip(Index m, Index n, double *strip, View a) {
  copy(m, n, 1, (View){strip, STRIP_COLUMNS, 1}, a.at, a.row);
}

FUNCTION bool applyReflectors(Index count, Index n, Index m, const double *list, View a, double *strip) {
  for (Index left = 0; left < n; left += STRIP_COLUMNS) {
    Index width = least(STRIP_COLUMNS, n - left);
    loadStrip(m, width, block(a, 0, left), strip);
    for (const double *record = list; record < list + 4 * count; record += 4) {
      double row = record[0], v1 = record[1], v2 = record[2], tau = record[3];
      if (!isRow(row, v2 == 0 ? 1 : 2, m)) return false;
      // A 2×2 reflector has no third row. Its second row stands in for that, and is stored last.
      double *x = strip + (Index)row * STRIP_COLUMNS, *y = x + STRIP_COLUMNS, *z = v2 == 0 ? y : y + STRIP_COLUMNS;
      UNROLLED for (Index j = 0; j < STRIP_COLUMNS; j += LANES) {
        if (j >= width) break;
        Vector p = VECTOR(x + j), q = VECTOR(y + j), r = VECTOR(z + j), w = tau * (p + v1 * q + v2 * r);
        VECTOR(x + j) = p - w;
        VECTOR(z + j) = r - w * v2;
        VECTOR(y + j) = q - w * v1;
      }
    }
    storeStrip(m, width, strip, block(a, 0, left));
  }
  return true;
}

FUNCTION bool applyRotations(Index count, Index n, Index m, const double *list, View re, View im, double *strip) {
  Index plane = m * STRIP_COLUMNS;
  for (Index left = 0; left < n; left += STRIP_COLUMNS) {
    Index width = least(STRIP_COLUMNS, n - left);
    loadStrip(m, width, block(re, 0, left), strip);
    loadStrip(m, width, block(im, 0, left), strip + plane);
    for (const double *record = list; record < list + 4 * count; record += 4) {
      double row = record[0], c = record[1], sRe = record[2], sIm = record[3];
      if (!isRow(row, 1, m)) return false;
      double *x = strip + (Index)row * STRIP_COLUMNS, *y = x + STRIP_COLUMNS;
      UNROLLED for (Index j = 0; j < STRIP_COLUMNS; j += LANES) {
        if (j >= width) break;
        Vector p = VECTOR(x + j), q = VECTOR(x + plane + j), r = VECTOR(y + j), s = VECTOR(y + plane + j);
        VECTOR(x + j) = c * p + (sRe * r - sIm * s);
        VECTOR(x + plane + j) = c * q + (sRe * s + sIm * r);
        VECTOR(y + j) = c * r - (sRe * p + sIm * q);
        VECTOR(y + plane + j) = c * s - (sRe * q - sIm * p);
      }
    }
    storeStrip(m, width, strip, block(re, 0, left));
    storeStrip(m, width, strip + plane, block(im, 0, left));
  }
  return true;
}
