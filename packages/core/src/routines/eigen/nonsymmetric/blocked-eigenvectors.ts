// The right eigenvectors of a large complex Schur form. As in LAPACK's ztrevc3, they are multiplied by Z in blocks.
// Here the back substitution is blocked too: all vectors advance together, a block of rows at a time, so that its work
// is in `gemm`.
import { checkCancelled } from "../../../cancellation";
import { View, gemm } from "../../../kernels/view";
import { type Workspace, withWorkspace } from "../../../kernels/workspace";
import { EPSILON } from "../../../scalar/float";
import type { Planes } from "../../product/product";
import { UNDERFLOW_THRESHOLD } from "../convergence";
import { type UnitarySimilarity, cellOf } from "./complex/similarity";

const BLOCK_ROWS = 16;
/** This many vectors are multiplied by Z at a time, without the trailing zeros that they share. */
const VECTORS_PER_PRODUCT = 64;
/** A vector with a cell above this is scaled down, so that it cannot overflow. */
export const RESCALE_THRESHOLD = 1e50;

/**
 * A pivot λ − T(i, i) below this is replaced by it. That perturbs a repeated eigenvalue by a rounding error, so the
 * residual stays small.
 */
export function smallestPivot(magnitude: number): number {
  return Math.max(EPSILON * magnitude, UNDERFLOW_THRESHOLD);
}

/** The real and the imaginary part of a complex matrix. */
type ComplexView = readonly View[];

/** The four real products in C += A·B: the sign of each, its factors and its target. */
function realProducts(
  [aRe, aIm]: ComplexView,
  [bRe, bIm]: ComplexView,
  [re, im]: ComplexView,
): [number, View, View, View][] {
  return [
    [1, aRe, bRe, re],
    [-1, aIm, bIm, re],
    [1, aRe, bIm, im],
    [1, aIm, bRe, im],
  ];
}

/** Takes the n×width matrix whose columns are the `wanted` eigenvectors of T, and fills it from the last row up. */
function backSubstitute(
  space: Workspace,
  form: UnitarySimilarity,
  t: ComplexView,
  wanted: readonly number[],
): ComplexView {
  const [{ heap, kernels }, { n }, width] = [space, form, wanted.length];
  const [re, im] = [space.zeros(n * width), space.zeros(n * width)];
  const vectors = [new View(re, n, width), new View(im, n, width)];
  const products = realProducts(t, vectors, vectors);
  const values = wanted.map((k) => cellOf(form, k, k));
  const [valuesRe, valuesIm] = [Float64Array.from(values, ({ re }) => re), Float64Array.from(values, ({ im }) => im)];
  const smallest = Float64Array.from(values, (value) => smallestPivot(value.abs()));
  wanted.forEach((k, column) => (heap[re + k * width + column] = 1));
  // The columns from `first` on are those whose 1 lies below the current row. The others are still zero.
  for (let end = n, first = width; end > 0; end -= BLOCK_ROWS) {
    checkCancelled();
    const top = Math.max(end - BLOCK_ROWS, 0);
    for (const [sign, a, b, c] of products)
      gemm(kernels, sign, a.block(top, end, end - top), b.block(end, first), c.block(top, first, end - top));
    for (let i = end - 1; i >= top; i--) {
      for (const [sign, a, b, c] of products) {
        const [coefficients, solved] = [a.offset(i, i + 1), b.offset(i + 1, first)];
        kernels.gemvTransposed(width - first, end - i - 1, sign, coefficients, 1, solved, width, c.offset(i, first));
      }
      // Divide each sum by its pivot λ − T(i, i) = x + i·y.
      const diagonal = cellOf(form, i, i);
      for (let j = first, at = i * width + j; j < width; j++, at++) {
        let x = valuesRe[j] - diagonal.re,
          y = valuesIm[j] - diagonal.im;
        if (x * x + y * y < smallest[j] * smallest[j]) {
          x = smallest[j];
          y = 0;
        }
        const p = heap[re + at],
          q = heap[im + at],
          square = x * x + y * y;
        heap[re + at] = (p * x + q * y) / square;
        heap[im + at] = (q * x - p * y) / square;
        const size = Math.abs(heap[re + at]) + Math.abs(heap[im + at]);
        if (size <= RESCALE_THRESHOLD) continue;
        for (const plane of [re, im]) for (let k = top; k < n; k++) heap[plane + k * width + j] /= size;
      }
      if (wanted[first - 1] === i) first--;
    }
  }
  return vectors;
}

/** `eigenvectorsFromSchur` for a large triangle. `wanted` must ascend. */
export function blockedEigenvectors(form: UnitarySimilarity, basis: Planes, wanted: readonly number[]): Planes {
  const [{ n }, width] = [form, wanted.length];
  const solve = (space: Workspace): Planes => {
    const square = [form.t.re, form.t.im].map((plane) => new View(space.load(plane), n, n));
    const y = backSubstitute(space, form, square, wanted);
    // Zᵀ takes the place of T, and the result is Yᵀ·Zᵀ.
    space.heap.set(basis.re, square[0].at);
    space.heap.set(basis.im, square[1].at);
    const [re, im] = y.map(() => new View(space.zeros(width * n), width, n));
    for (let j = 0; j < width; j += VECTORS_PER_PRODUCT) {
      const count = Math.min(VECTORS_PER_PRODUCT, width - j);
      const depth = wanted[j + count - 1] + 1;
      for (const [sign, a, b, c] of realProducts(y, square, [re, im]))
        gemm(space.kernels, sign, a.block(0, j, depth, count).transpose(), b.block(0, 0, depth), c.block(j, 0, count));
    }
    return { re: space.read(re.at, width * n), im: space.read(im.at, width * n) };
  };
  return withWorkspace(2 * n * (n + 2 * width), solve, 4 * n * n * width);
}
