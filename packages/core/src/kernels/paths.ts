// The inner loop of the Floyd–Warshall algorithm. assembly/paths.ts has the SIMD form.
import { BINARY } from "../generated/paths-binary";
import type { Workspace } from "./workspace";

export interface PathKernels {
  /** `axpy` in the min-plus semiring: y = min(y, alpha + x). x may be y. */
  minPlus(n: number, alpha: number, x: number, y: number): void;
}

export function pathKernels({ heap, link }: Workspace): PathKernels {
  return link<PathKernels>(BINARY, () => ({
    minPlus(n, alpha, x, y) {
      for (let j = 0; j < n; j++) {
        const detour = alpha + heap[x + j];
        if (detour < heap[y + j]) heap[y + j] = detour;
      }
    },
  }));
}
