import { withWorkspace } from "../kernels/workspace";

/** The Floyd–Warshall closure of an n×n cost matrix. Staying in place costs nothing, unless its cell is negative. */
export function closePaths(n: number, costs: Float64Array): Float64Array {
  return withWorkspace(n * n, (space) => {
    const { heap, kernels } = space;
    const a = space.load(costs);
    for (let i = 0; i < n; i++) heap[a + i * n + i] = Math.min(heap[a + i * n + i], 0);
    for (let k = 0; k < n; k++) {
      for (let row = a; row < a + n * n; row += n) kernels.relax(n, heap[row + k], a + k * n, row);
    }
    return space.read(a, n * n);
  });
}
