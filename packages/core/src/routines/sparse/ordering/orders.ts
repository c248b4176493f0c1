import { nestedSeparators } from "./dissection";
import { type Graph, denseLength, graphOfEdges, sizeOf } from "./graph";
import { minimumDegree } from "./minimum-degree";
import { ASIDE, HELD } from "./quotient-graph";

// The fill-reducing orders. Each sets dense rows aside until the end, and gives up past `ceiling` entries.

/** In a part this small, minimum degree does as well as dissection. */
const LEAF = 200;

function setAside({ starts }: Graph, n: number): { roles: Uint8Array; dense: number[] } {
  const roles = new Uint8Array(n);
  const dense: number[] = [];
  for (let v = 0, most = denseLength(n); v < n; v++) {
    if (starts[v + 1] - starts[v] <= most) continue;
    roles[v] = ASIDE;
    dense.push(v);
  }
  return { roles, dense };
}

/** By minimum degree. Vertices from n on are cliques of those before. */
export function degreeOrder(graph: Graph, ceiling: number, n = sizeOf(graph)): Int32Array | undefined {
  const { roles, dense } = setAside(graph, n);
  return minimumDegree(graph, roles, dense, ceiling);
}

/** By nested dissection, with minimum degree for the parts of up to `leaf` vertices between the separators. */
export function dissectionOrder(graph: Graph, ceiling: number, leaf = LEAF): Int32Array | undefined {
  const { roles, dense } = setAside(graph, sizeOf(graph));
  const separators = nestedSeparators(graph, dense, leaf);
  for (const v of separators) roles[v] = HELD;
  return minimumDegree(graph, roles, separators.concat(dense), ceiling);
}

/**
 * An order of the columns of the n×n matrix with these entries, for any choice of pivot rows: minimum degree on Aᵀ·A.
 * That product is never formed, since each row of A is a clique of it.
 */
export function columnOrder(n: number, rows: Int32Array, columns: Int32Array, ceiling: number): Int32Array | undefined {
  const lengths = new Int32Array(n);
  for (const i of rows) lengths[i]++;
  const most = denseLength(n);
  const cliques = rows.map((i, k) => (lengths[i] > most ? columns[k] : n + i));
  return degreeOrder(graphOfEdges(2 * n, cliques, columns), ceiling, n);
}
