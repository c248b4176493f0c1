// The matrix–vector products. Their dot products have a fixed number of partial sums, so they use vectors of four cells
// on every instruction set. They are bound by memory, which wider ones would not help.

INLINE void axpy(Index n, double alpha, const double *x, double *y) {
#define AXPY(AT) AT(y + j) += alpha * AT(x + j)
  FOR_COLUMNS(n, AXPY);
}

FUNCTION void gemvTransposed(Index n, Index k, double sign, View x, View b, double *y) {
  Index p = 0;
  for (; p + 4 <= k; p += 4) {
    const double *row = b.at + p * b.row;
    double f[4];
    UNROLLED for (int i = 0; i < 4; i++) f[i] = sign * x.at[(p + i) * x.row];
#define ADD_FOUR_ROWS(AT)                                                                                              \
  AT(y + j) = AT(y + j) + f[0] * AT(row + j) + f[1] * AT(row + b.row + j) + f[2] * AT(row + 2 * b.row + j) +           \
              f[3] * AT(row + 3 * b.row + j)
    FOR_COLUMNS(n, ADD_FOUR_ROWS);
  }
  for (; p < k; p++) axpy(n, sign * x.at[p * x.row], b.at + p * b.row, y);
}

/** Σ x·y from eight partial sums. */
INLINE double dot(Index n, const double *x, const double *y) {
  Quad low = {0}, high = {0};
  Index j = 0;
  for (; j + 8 <= n; j += 8) {
    low += QUAD(x + j) * QUAD(y + j);
    high += QUAD(x + j + 4) * QUAD(y + j + 4);
  }
  double sum = low[0] + low[2] + (high[0] + high[2]) + (low[1] + low[3] + (high[1] + high[3]));
  for (; j < n; j++) sum += x[j] * y[j];
  return sum;
}

FUNCTION void reflectRows(Index m, Index n, const double *v, double tau, View c) {
  for (Index i = 0; i < m; i++) axpy(n, -tau * dot(n, v, c.at + i * c.row), v, c.at + i * c.row);
}

/** Ends a dot product whose two partial sums, over the even and the odd indices, have reached j. Adds it to y. */
INLINE void finishDot(Index j, Index n, double even, double odd, const double *row, const double *x, double *y) {
  for (; j + 2 <= n; j += 2) {
    even += row[j] * x[j];
    odd += row[j + 1] * x[j + 1];
  }
  *y += even + odd;
  if (j < n) *y += row[j] * x[j];
}

/** y += A·x for four rows of A. If `fused`, the same pass does w += Bᵀ·u for four rows of B, which has A's stride. */
INLINE void fourRows(bool fused, Index n, View a, const double *x, double *y, const double *b, const double *u, double *w) {
  // Each of these holds the partial sums of two rows.
  Quad sums[2] = {{0}, {0}};
  double f[4];
  UNROLLED for (int i = 0; i < 4; i++) f[i] = fused ? u[i] : 0;
  Index j = 0;
  for (; j + 4 <= n; j += 4) {
    UNROLLED for (int i = 0; i < 4; i += 2) {
      Quad p = QUAD(a.at + i * a.row + j) * QUAD(x + j), q = QUAD(a.at + (i + 1) * a.row + j) * QUAD(x + j);
      sums[i / 2] += __builtin_shufflevector(p, q, 0, 1, 4, 5);
      sums[i / 2] += __builtin_shufflevector(p, q, 2, 3, 6, 7);
    }
    if (fused)
      QUAD(w + j) = QUAD(w + j) + f[0] * QUAD(b + j) + f[1] * QUAD(b + a.row + j) + f[2] * QUAD(b + 2 * a.row + j) +
                    f[3] * QUAD(b + 3 * a.row + j);
  }
  UNROLLED for (int i = 0; i < 4; i++) {
    finishDot(j, n, sums[i / 2][i % 2 * 2], sums[i / 2][i % 2 * 2 + 1], a.at + i * a.row, x, y + i);
    for (Index last = j; fused && last < n; last++) w[last] += f[i] * b[i * a.row + last];
  }
}

FUNCTION void addGemv(Index m, Index n, View a, const double *x, double *y) {
  Index i = 0;
  for (; i + 4 <= m; i += 4) fourRows(false, n, block(a, i, 0), x, y + i, NULL, NULL, NULL);
  for (; i < m; i++) finishDot(0, n, 0, 0, a.at + i * a.row, x, y + i);
}

INLINE void clear(Index n, double *x) {
#define CLEAR(AT) AT(x + j) = (__typeof__(AT(x))){0}
  FOR_COLUMNS(n, CLEAR);
}

/** u may be y, so the axpys lag: four cached rows are added to w while the next four are multiplied by x. */
FUNCTION void fusedGemv(Index m, Index n, View a, const double *x, double *y, const double *u, double *w) {
  Index i = 0, done = least(m, 4);
  clear(n, w);
  addGemv(done, n, a, x, y);
  for (; done + 4 <= m; i += 4, done += 4) fourRows(true, n, block(a, done, 0), x, y + done, a.at + i * a.row, u + i, w);
  addGemv(m - done, n, block(a, done, 0), x, y + done);
  gemvTransposed(n, m - i, 1, (View){(double *)u + i, 1, 0}, block(a, i, 0), w);
}

FUNCTION void symvRows(Index m, Index n, Index first, View a, const double *x, double *w) {
  clear(n, w);
  for (Index top = first; top < first + m; top += 4) {
    Index next = least(top + 4, first + m);
    for (Index i = top; i < next; i++) {
      for (Index j = i; j < next; j++) {
        w[i] += a.at[i * a.row + j] * x[j];
        if (j > i) w[j] += a.at[i * a.row + j] * x[i];
      }
    }
    View right = block(a, top, next);
    if (next - top == 4) fourRows(true, n - next, right, x + next, w + top, right.at, x + top, w + next);
    else {
      addGemv(next - top, n - next, right, x + next, w + top);
      gemvTransposed(n - next, next - top, 1, (View){(double *)x + top, 1, 0}, right, w + next);
    }
  }
}
