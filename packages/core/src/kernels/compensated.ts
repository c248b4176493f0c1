// Sums of products as if in twice the precision, by the compensated dot product (Ogita, Rump and Oishi, 2005).
// assembly/compensated.ts has the SIMD form.
import { BINARY } from "../generated/compensated-binary";
import { productError, sumError } from "../scalar/error-free";
import type { Workspace } from "./workspace";

export interface CompensatedKernels {
  /** sums −= Bᵀ·x for B k×n and an even n, the terms in index order. Their rounding errors are added to `errors`. */
  subtractCompensated(n: number, k: number, x: number, b: number, bRow: number, sums: number, errors: number): void;
}

export function compensatedKernels({ heap, link }: Workspace): CompensatedKernels {
  return link<CompensatedKernels>(BINARY, () => ({
    subtractCompensated(n, k, x, b, bRow, sums, errors) {
      for (; k > 0; k--, x++, b += bRow) {
        for (let j = 0, factor = -heap[x]; j < n; j++) {
          const term = heap[b + j] * factor;
          const before = heap[sums + j];
          heap[errors + j] += productError(heap[b + j], factor, term);
          heap[errors + j] += sumError(before, term, (heap[sums + j] = before + term));
        }
      }
    },
  }));
}
