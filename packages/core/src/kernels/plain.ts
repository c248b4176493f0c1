import { swapFloats } from "../storage/cells";
import type { Kernels } from "./kernels";
import { maxAbs } from "./reductions";

/** The kernels in plain TypeScript: for small matrices, and where WebAssembly is missing or forbidden. */
export class PlainKernels implements Kernels {
  constructor(private readonly heap: Float64Array) {}

  gemm(
    m: number,
    n: number,
    k: number,
    sign: number,
    a: number,
    aRow: number,
    aColumn: number,
    b: number,
    bRow: number,
    bColumn: number,
    c: number,
    cRow: number,
  ): void {
    const heap = this.heap;
    for (let i = 0; i < m; i++, a += aRow, c += cRow) {
      if (bColumn === 1) {
        this.gemvTransposed(n, k, sign, a, aColumn, b, bRow, c);
        continue;
      }
      for (let j = 0; j < n; j++) {
        let sum = heap[c + j];
        for (let p = 0; p < k; p++) sum += sign * heap[a + p * aColumn] * heap[b + p * bRow + j * bColumn];
        heap[c + j] = sum;
      }
    }
  }

  gemmUpper(...[m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow]: Parameters<Kernels["gemm"]>): void {
    for (let i = 0; i < m; i++)
      this.gemm(1, n - i, k, sign, a + i * aRow, aRow, aColumn, b + i * bColumn, bRow, bColumn, c + i * cRow + i, cRow);
  }

  gemvTransposed(
    n: number,
    k: number,
    sign: number,
    x: number,
    xStep: number,
    b: number,
    bRow: number,
    y: number,
  ): void {
    const heap = this.heap;
    for (; k >= 2; k -= 2, x += 2 * xStep, b += 2 * bRow) {
      const first = sign * heap[x];
      const second = sign * heap[x + xStep];
      for (let j = 0; j < n; j++) heap[y + j] = heap[y + j] + first * heap[b + j] + second * heap[b + bRow + j];
    }
    if (k > 0) this.axpy(n, sign * heap[x], b, y);
  }

  axpy(n: number, alpha: number, x: number, y: number): void {
    const heap = this.heap;
    for (let j = 0; j < n; j++) heap[y + j] += alpha * heap[x + j];
  }

  axpyMax(n: number, alpha: number, x: number, y: number): number {
    const heap = this.heap;
    let largest = 0;
    for (let j = 0; j < n; j++) {
      const size = Math.abs((heap[y + j] += alpha * heap[x + j]));
      if (size > largest) largest = size;
    }
    return largest;
  }

  divide(n: number, divisor: number, x: number): void {
    const heap = this.heap;
    for (let j = 0; j < n; j++) heap[x + j] /= divisor;
  }

  largest(n: number, x: number): number {
    return maxAbs(this.heap, x, n);
  }

  scaleAndSum(n: number, factor: number, x: number, sums: number): void {
    const heap = this.heap;
    for (let j = 0; j < n; j++) heap[sums + j] += Math.abs((heap[x + j] *= factor));
  }

  dot(n: number, x: number, y: number): number {
    const heap = this.heap;
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0,
      s4 = 0,
      s5 = 0,
      s6 = 0,
      s7 = 0;
    for (; n >= 8; n -= 8, x += 8, y += 8) {
      s0 += heap[x] * heap[y];
      s1 += heap[x + 1] * heap[y + 1];
      s2 += heap[x + 2] * heap[y + 2];
      s3 += heap[x + 3] * heap[y + 3];
      s4 += heap[x + 4] * heap[y + 4];
      s5 += heap[x + 5] * heap[y + 5];
      s6 += heap[x + 6] * heap[y + 6];
      s7 += heap[x + 7] * heap[y + 7];
    }
    let sum = s0 + s2 + (s4 + s6) + (s1 + s3 + (s5 + s7));
    for (let j = 0; j < n; j++) sum += heap[x + j] * heap[y + j];
    return sum;
  }

  reflectRows(m: number, n: number, v: number, tau: number, c: number, cRow: number): void {
    for (; m > 0; m--, c += cRow) this.axpy(n, -tau * this.dot(n, v, c), v, c);
  }

  swap(n: number, x: number, y: number): void {
    swapFloats(this.heap, n, x, y);
  }

  transpose(m: number, n: number, a: number, aRow: number, b: number, bRow: number): void {
    const heap = this.heap;
    for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) heap[b + j * bRow + i] = heap[a + i * aRow + j];
  }
}
