// All-pairs shortest paths by the Floyd–Warshall algorithm (Floyd, 1962). Each row is updated by `minPlus`, which is an
// axpy in the (min, +) semiring.
import { pathKernels } from "../../kernels/paths";
import { withWorkspace } from "../../kernels/workspace";

/**
 * The least path costs for a row-major n×n matrix of edge costs. The empty path costs 0, so no diagonal cell is
 * positive.
 */
export function floydWarshall(n: number, costs: Float64Array): Float64Array {
  return withWorkspace(n * n, (space) => {
    const [{ heap }, kernels] = [space, pathKernels(space)];
    const a = space.load(costs);
    for (let i = 0; i < n; i++) heap[a + i * n + i] = Math.min(heap[a + i * n + i], 0);
    for (let k = 0; k < n; k++) {
      // Column k changes only if k is on a negative cycle. The row is then split after it, so that the rest sees the
      // new value.
      const head = heap[a + k * n + k] < 0 ? k + 1 : n;
      for (let row = a; row < a + n * n; row += n) {
        kernels.minPlus(head, heap[row + k], a + k * n, row);
        if (head < n) kernels.minPlus(n - head, heap[row + k], a + k * n + head, row + head);
      }
    }
    return space.read(a, n * n);
  });
}
