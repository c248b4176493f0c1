// Small orthogonal transformations and scalings of strided cells. They have no WebAssembly form, and work on any array.

/** x ← factor·x, as BLAS's dscal. */
export function scaleVector(cells: Float64Array, n: number, factor: number, x: number): void {
  for (const end = x + n; x < end; x++) cells[x] *= factor;
}

/** (x, y) ← (c·x + s·y, c·y − s·x) for two vectors whose cells are `step` apart, as BLAS's drot. */
export function rotateStrided(
  cells: Float64Array,
  count: number,
  x: number,
  y: number,
  step: number,
  { c, s }: { readonly c: number; readonly s: number },
): void {
  for (; count > 0; count--, x += step, y += step) {
    const first = cells[x];
    cells[x] = c * first + s * cells[y];
    cells[y] = c * cells[y] - s * first;
  }
}

/** (x, y) ← (c·x + s·y, c̄·y − s̄·x) for two complex vectors whose cells are `step` apart. Both c and s are complex. */
export function rotateComplex(
  { re, im }: { readonly re: Float64Array; readonly im: Float64Array },
  count: number,
  x: number,
  y: number,
  step: number,
  cRe: number,
  cIm: number,
  sRe: number,
  sIm: number,
): void {
  for (; count > 0; count--, x += step, y += step) {
    const xRe = re[x],
      xIm = im[x],
      yRe = re[y],
      yIm = im[y];
    re[x] = cRe * xRe - cIm * xIm + (sRe * yRe - sIm * yIm);
    im[x] = cRe * xIm + cIm * xRe + (sRe * yIm + sIm * yRe);
    re[y] = cRe * yRe + cIm * yIm - (sRe * xRe + sIm * xIm);
    im[y] = cRe * yIm - cIm * yRe - (sRe * xIm - sIm * xRe);
  }
}

/** The same with a real c, as LAPACK's zrot, in one array where each imaginary part lies `im` cells past its real part. */
export function rotatePlanes(
  cells: Float64Array,
  count: number,
  x: number,
  y: number,
  step: number,
  im: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (; count > 0; count--, x += step, y += step) {
    const p = cells[x],
      q = cells[x + im],
      r = cells[y],
      s = cells[y + im];
    cells[x] = c * p + (sRe * r - sIm * s);
    cells[x + im] = c * q + (sRe * s + sIm * r);
    cells[y] = c * r - (sRe * p + sIm * q);
    cells[y + im] = c * s - (sRe * q - sIm * p);
  }
}

/** Applies I − tau·v·vᵀ, v = (1, v1), to `count` pairs that are `along` apart, with members `across` apart. */
export function reflectPairs(
  cells: Float64Array,
  count: number,
  x: number,
  along: number,
  across: number,
  v1: number,
  tau: number,
): void {
  for (; count > 0; count--, x += along) {
    const w = tau * (cells[x] + v1 * cells[x + across]);
    cells[x] -= w;
    cells[x + across] -= w * v1;
  }
}

/**
 * xᵀ ← xᵀ·Q for a row-major Q of order 2, 3 or 4, and `count` vectors x that are `along` apart, with cells `across`
 * apart.
 */
export function multiplyBySmall(
  cells: Float64Array,
  q: Float64Array,
  order: number,
  count: number,
  at: number,
  along: number,
  across: number,
): void {
  const [second, third, fourth] = [across, 2 * across, 3 * across];
  // The cells of Q are read once, since the engine must assume that a store to `cells` changes them.
  // prettier-ignore
  const q0 = q[0], q1 = q[1], q2 = q[2], q3 = q[3];
  if (order === 2) {
    for (; count > 0; count--, at += along) {
      // prettier-ignore
      const x = cells[at], y = cells[at + second];
      cells[at] = x * q0 + y * q2;
      cells[at + second] = x * q1 + y * q3;
    }
    return;
  }
  // prettier-ignore
  const q4 = q[4], q5 = q[5], q6 = q[6], q7 = q[7], q8 = q[8];
  if (order === 3) {
    for (; count > 0; count--, at += along) {
      // prettier-ignore
      const x = cells[at], y = cells[at + second], z = cells[at + third];
      cells[at] = x * q0 + y * q3 + z * q6;
      cells[at + second] = x * q1 + y * q4 + z * q7;
      cells[at + third] = x * q2 + y * q5 + z * q8;
    }
    return;
  }
  // prettier-ignore
  const q9 = q[9], q10 = q[10], q11 = q[11], q12 = q[12], q13 = q[13], q14 = q[14], q15 = q[15];
  for (; count > 0; count--, at += along) {
    // prettier-ignore
    const x = cells[at], y = cells[at + second], z = cells[at + third], w = cells[at + fourth];
    cells[at] = x * q0 + y * q4 + z * q8 + w * q12;
    cells[at + second] = x * q1 + y * q5 + z * q9 + w * q13;
    cells[at + third] = x * q2 + y * q6 + z * q10 + w * q14;
    cells[at + fourth] = x * q3 + y * q7 + z * q11 + w * q15;
  }
}
