import { withWorkspace } from "../../kernels/workspace";

/** The Floyd–Warshall closure of an n×n cost matrix. Staying in place costs nothing, unless its cell is negative. */
export function closePaths(n: number, costs: Float64Array): Float64Array {
  return withWorkspace(n * n, (space) => {
    const { heap, kernels } = space;
    const a = space.load(costs);
    for (let i = 0; i < n; i++) heap[a + i * n + i] = Math.min(heap[a + i * n + i], 0);
    for (let k = 0; k < n; k++) {
      // Only on a negative cycle does the cell in column k change, and the rest of its row then sees the new value.
      const head = heap[a + k * n + k] < 0 ? k + 1 : n;
      for (let row = a; row < a + n * n; row += n) {
        kernels.relax(head, heap[row + k], a + k * n, row);
        if (head < n) kernels.relax(n - head, heap[row + k], a + k * n + head, row + head);
      }
    }
    return space.read(a, n * n);
  });
}
