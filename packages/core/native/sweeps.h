// Applies the reflectors or the rotations of a multishift QR sweep to the blocks off the diagonal.

/** The width of a strip of columns that stays in the first-level cache while a whole list is applied to it. */
enum { STRIP_COLUMNS = 48 };

/** Whether a record's first cell names a row that has `more` rows after it, among m. */
INLINE bool isRow(double row, Index more, Index m) { return row >= 0 && row < (double)(m - more); }

FUNCTION bool applyReflectors(Index count, Index n, Index m, const double *list, View a) {
  for (Index left = 0; left < n; left += STRIP_COLUMNS) {
    for (const double *record = list; record < list + 4 * count; record += 4) {
      double row = record[0], v1 = record[1], v2 = record[2], tau = record[3];
      if (!isRow(row, v2 == 0 ? 1 : 2, m)) return false;
      // A 2×2 reflector has no third row. Its second row stands in for that, and is stored last.
      double *first = a.at + (Index)row * a.row, *second = first + a.row, *third = v2 == 0 ? second : second + a.row;
#define REFLECT(Type, AT)                                                                                              \
  {                                                                                                                    \
    Type p = AT(first + j), q = AT(second + j), r = AT(third + j), w = tau * (p + v1 * q + v2 * r);                    \
    AT(first + j) = p - w;                                                                                             \
    AT(third + j) = r - w * v2;                                                                                        \
    AT(second + j) = q - w * v1;                                                                                       \
  }
      FOR_COLUMNS(left, least(left + STRIP_COLUMNS, n), REFLECT);
    }
  }
  return true;
}

FUNCTION bool applyRotations(Index count, Index n, Index m, const double *list, View re, View im) {
  for (Index left = 0; left < n; left += STRIP_COLUMNS) {
    for (const double *record = list; record < list + 4 * count; record += 4) {
      double row = record[0], c = record[1], sRe = record[2], sIm = record[3];
      if (!isRow(row, 1, m)) return false;
      double *xRe = re.at + (Index)row * re.row, *xIm = im.at + (Index)row * im.row;
      double *yRe = xRe + re.row, *yIm = xIm + im.row;
#define ROTATE(Type, AT)                                                                                               \
  {                                                                                                                    \
    Type p = AT(xRe + j), q = AT(xIm + j), r = AT(yRe + j), s = AT(yIm + j);                                           \
    AT(xRe + j) = c * p + (sRe * r - sIm * s);                                                                         \
    AT(xIm + j) = c * q + (sRe * s + sIm * r);                                                                         \
    AT(yRe + j) = c * r - (sRe * p + sIm * q);                                                                         \
    AT(yIm + j) = c * s - (sRe * q - sIm * p);                                                                         \
  }
      FOR_COLUMNS(left, least(left + STRIP_COLUMNS, n), ROTATE);
    }
  }
  return true;
}
