import { NotPositiveDefiniteError } from "../../errors";
import { withWorkspace } from "../../kernels/workspace";
import type { Planes } from "../product/product";

const BLOCK_ROWS = 32;

/** The lower triangle L with A = L·Lᴴ, from the upper triangle of A. Each row of Lᴴ takes off what those above explain. */
export function complexCholeskyFactor(n: number, a: Planes): Planes {
  return withWorkspace(2 * n * n, (space) => {
    const { heap, kernels } = space;
    const [re, im] = [space.load(a.re), space.load(a.im)];
    // The four real products in conj(x)·y: the sign with which each is added, its factors, and its target.
    const terms = [
      [-1, re, re, re],
      [-1, im, im, re],
      [-1, re, im, im],
      [1, im, re, im],
    ];
    const l = { re: new Float64Array(n * n), im: new Float64Array(n * n) };
    for (let top = 0; top < n; top += BLOCK_ROWS) {
      const end = Math.min(top + BLOCK_ROWS, n);
      for (const [sign, x, y, to] of terms)
        kernels.gemm(end - top, n - top, top, sign, x + top, 1, n, y + top, n, 1, to + top * n + top, n);
      for (let i = top; i < end; i++) {
        const [above, diagonal] = [top * n + i, i * n + i];
        for (const [sign, x, y, to] of terms)
          kernels.combine(n - i, i - top, sign, x + above, n, y + above, n, to + diagonal);
        if (!(heap[re + diagonal] > 0)) throw new NotPositiveDefiniteError(i);
        const root = (l.re[diagonal] = Math.sqrt(heap[re + diagonal]));
        for (const plane of [re, im]) kernels.divide(n - i - 1, root, plane + diagonal + 1);
        for (let j = i + 1; j < n; j++) {
          l.re[j * n + i] = heap[re + i * n + j];
          l.im[j * n + i] = 0 - heap[im + i * n + j];
        }
      }
    }
    return l;
  });
}
