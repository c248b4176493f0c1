// Supernodal symbolic Cholesky factorization: the assembly tree and the row indices of each front. The rows come from a
// walk of each row subtree (Liu, 1990), as in CSparse's cs_ereach, but over supernodes.
import { type Lists, rowIndicesOf } from "../../../storage/lists";
import { inversePermutation } from "../../../storage/permutation";
import { graphOfEdges } from "../ordering/graph";
import { analyse } from "./analysis";
import type { AssemblyTree } from "./supernodes";

/** The symbolic factorization: all that the pattern alone decides about a Cholesky factor. */
export interface CholeskyPlan extends AssemblyTree {
  /** The step of each row. */
  readonly positions: Int32Array;
  /** For each front, the rows of its contribution block, as ascending steps. */
  readonly contributionRows: Lists;
}

export function planCholesky(pattern: Lists, maxEntries?: number): CholeskyPlan {
  const graph = graphOfEdges(pattern.starts.length - 1, rowIndicesOf(pattern), pattern.indices);
  const tree = analyse(graph, 1, undefined, maxEntries);
  const { order, firsts, frontOf, parents, sizes } = tree;
  const positions = inversePermutation(order);
  const starts = new Int32Array(sizes.length + 1);
  for (let front = 0; front < sizes.length; front++)
    starts[front + 1] = starts[front] + sizes[front] - (firsts[front + 1] - firsts[front]);
  const indices = new Int32Array(starts[sizes.length]);
  const ends = starts.slice();
  const lastRow = new Int32Array(sizes.length).fill(-1);
  // Row `step` of L has entries in the fronts on the paths from its earlier neighbours up to its own front.
  for (let step = 0; step < order.length; step++) {
    for (let k = graph.starts[order[step]], end = graph.starts[order[step] + 1]; k < end; k++) {
      let front = frontOf[positions[graph.indices[k]]];
      for (; front < frontOf[step] && lastRow[front] !== step; front = parents[front])
        indices[ends[front]++] = lastRow[front] = step;
    }
  }
  return { ...tree, positions, contributionRows: { starts, indices } };
}
