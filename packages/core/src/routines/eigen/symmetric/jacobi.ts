// The cyclic Jacobi method for a real symmetric matrix. It is slower than reduction to tridiagonal form, but it finds the
// small eigenvalues of a graded matrix to their own precision (Demmel and Veselić, 1992), and it takes only a sweep or
// two on a matrix that is nearly diagonal.
import { checkCancelled } from "../../../cancellation";
import { EPSILON, MIN_NORMAL } from "../../../scalar/float";
import { hypot } from "../../../scalar/hypot";
import type { Eigenpairs } from "./tridiagonal-ql";

/** Convergence is quadratic, and takes about ten. */
const MAX_SWEEPS = 60;

/** Rotates two rows of n cells, which start at p and q. */
function rotate(cells: Float64Array, n: number, p: number, q: number, c: number, s: number): void {
  for (const end = p + n; p < end; p++, q++) {
    const first = cells[p];
    cells[p] = c * first - s * cells[q];
    cells[q] = s * first + c * cells[q];
  }
}

/** Reads the upper triangle. */
export function jacobiEigen(n: number, source: Float64Array): Eigenpairs {
  const a = source.map((cell, k) => (k % n < k / n ? source[(k % n) * n + Math.floor(k / n)] : cell));
  const vectors = a.map((_, k) => Number(k % (n + 1) === 0));
  for (let sweep = 0, rotated = true; rotated && sweep < MAX_SWEEPS; sweep++) {
    rotated = false;
    for (let p = 0; p < n; p++) {
      checkCancelled();
      for (let q = p + 1; q < n; q++) {
        const [first, cell, second] = [a[p * n + p], a[p * n + q], a[q * n + q]];
        if (Math.abs(cell) <= EPSILON * Math.sqrt(Math.abs(first)) * Math.sqrt(Math.abs(second)) + MIN_NORMAL) continue;
        rotated = true;
        const half = (second - first) / 2;
        const tangent = cell / (half + (half < 0 ? -1 : 1) * hypot(half, cell));
        const c = 1 / hypot(1, tangent);
        for (const cells of [a, vectors]) rotate(cells, n, p * n, q * n, c, c * tangent);
        a[p * n + p] = first - tangent * cell;
        a[q * n + q] = second + tangent * cell;
        a[p * n + q] = a[q * n + p] = 0;
        for (let k = 0; k < n; k++) {
          a[k * n + p] = a[p * n + k];
          a[k * n + q] = a[q * n + k];
        }
      }
    }
  }
  return { values: Float64Array.from({ length: n }, (_, k) => a[k * n + k]), vectors };
}
