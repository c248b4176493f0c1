// The dense matrix product, as BLAS's dgemm and zgemm, and powers by repeated squaring. Matrices are row-major. Every
// path of the real product adds each cell's terms in index order, so all give the same bits.
import { arithmeticOf } from "../../kernels/complex-machine";
import { View, gemm } from "../../kernels/view";
import { withWorkspace } from "../../kernels/workspace";
import { newCells } from "../../storage/cells";

/** Up to this many multiplications, copying into a workspace costs more than the kernel saves. */
const MAX_DIRECT_MULTIPLICATIONS = 400;

/** A·B for A m×k and B k×n, with the bits of the plain triple loop. */
export function product(m: number, k: number, n: number, a: Float64Array, b: Float64Array): Float64Array {
  if (m === 4 && k === 4 && n === 4) return product4(a, b);
  // With one row or column each cell is used once, so packing it would only add work.
  if (n === 1) return timesColumn(m, k, a, b);
  if (m * n * k <= MAX_DIRECT_MULTIPLICATIONS) return directProduct(m, k, n, a, b);
  return withWorkspace(
    m * k + k * n + m * n,
    (space) => {
      const left = space.load(a);
      const right = space.load(b);
      const result = space.zeros(m * n);
      if (m === 1) space.kernels.gemvTransposed(n, k, 1, left, 1, right, n, result);
      else gemm(space.kernels, 1, new View(left, m, k), new View(right, k, n), new View(result, m, n));
      return space.read(result, m * n);
    },
    m > 1 ? m * k * n : 0,
  );
}

/** Two rows at a time, since each sum must wait for its own last term. An odd last row is paired with itself. */
function timesColumn(m: number, k: number, a: Float64Array, x: Float64Array): Float64Array {
  const y = newCells(m);
  for (let i = 0; i < m; i += 2) {
    const next = Math.min(i + 1, m - 1);
    let first = 0,
      second = 0;
    for (let p = 0, upper = i * k, lower = next * k; p < k; p++) {
      first += a[upper + p] * x[p];
      second += a[lower + p] * x[p];
    }
    y[i] = first;
    y[next] = second;
  }
  return y;
}

function directProduct(m: number, k: number, n: number, a: Float64Array, b: Float64Array): Float64Array {
  const c = newCells(m * n);
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < n; j++) {
      let sum = 0;
      for (let p = 0; p < k; p++) sum += a[i * k + p] * b[p * n + j];
      c[i * n + j] = sum;
    }
  }
  return c;
}

/**
 * The 4×4 product of 3D transforms, unrolled. Each sum starts from 0, so that a zero has the sign that the loop gives
 * it.
 */
function product4(a: Float64Array, b: Float64Array): Float64Array {
  const c = newCells(16);
  for (let i = 0; i < 16; i += 4) {
    const x = a[i],
      y = a[i + 1],
      z = a[i + 2],
      w = a[i + 3];
    c[i] = 0 + x * b[0] + y * b[4] + z * b[8] + w * b[12];
    c[i + 1] = 0 + x * b[1] + y * b[5] + z * b[9] + w * b[13];
    c[i + 2] = 0 + x * b[2] + y * b[6] + z * b[10] + w * b[14];
    c[i + 3] = 0 + x * b[3] + y * b[7] + z * b[11] + w * b[15];
  }
  return c;
}

/** The real and imaginary parts of a complex matrix, each row-major. */
export interface Planes {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** The complex product, as four real ones. */
export function complexProduct(m: number, k: number, n: number, a: Planes, b: Planes): Planes {
  return withWorkspace(
    2 * (m * k + k * n + m * n),
    (space) => {
      // Each plane holds A, B and the product, so that all imaginary parts are equally far from their real ones.
      const [[left, right, re], [, , im]] = (["re", "im"] as const).map((part) => [
        space.load(a[part]),
        space.load(b[part]),
        space.zeros(m * n),
      ]);
      const { kernels } = arithmeticOf(space, 2, im - re);
      gemm(kernels, 1, new View(left, m, k), new View(right, k, n), new View(re, m, n));
      return { re: space.read(re, m * n), im: space.read(im, m * n) };
    },
    4 * m * k * n,
  );
}

/** The product of two real or two complex matrices, a plane for each part. */
export function multiplyPlanes(
  m: number,
  k: number,
  n: number,
  a: readonly Float64Array[],
  b: readonly Float64Array[],
): Float64Array[] {
  if (a.length === 1) return [product(m, k, n, a[0], b[0])];
  const { re, im } = complexProduct(m, k, n, { re: a[0], im: a[1] }, { re: b[0], im: b[1] });
  return [re, im];
}

/**
 * base^exponent by repeated squaring, for an exponent of 1 or more. `check` is called before each squaring, with the
 * current power and the exponent to which that is still to be raised.
 */
export function powerBySquaring<T>(
  base: T,
  exponent: number,
  multiply: (a: T, b: T) => T,
  check?: (square: T, remainingExponent: number) => void,
): T {
  let result: T | undefined;
  for (; exponent > 1; exponent = Math.floor(exponent / 2)) {
    check?.(base, exponent);
    if (exponent % 2 === 1) result = result === undefined ? base : multiply(result, base);
    base = multiply(base, base);
  }
  return result === undefined ? base : multiply(result, base);
}
