// Multilevel graph bisection (Karypis and Kumar, 1998), as in METIS: coarsen by heavy-edge matching, bisect the
// coarsest graph, then project the separator back and refine it at each level.
import { checkCancelled } from "../../../cancellation";
import { groupBy } from "../../../storage/lists";
import { naturalOrder } from "../../../storage/permutation";
import type { PriorityQueue } from "../../../storage/priority-queue";
import { type Graph, vertexCount } from "./graph";
import { type Bisection, betterBisection, levelSetBisection, refineSeparator } from "./separator";

const MAX_COARSEST_SIZE = 100;
/** The coarsest graph is bisected from this many random roots, and the best result is kept. */
const INITIAL_BISECTIONS = 6;

/** A coarse graph. The weight of a vertex or an edge is the number of original ones that it stands for. */
interface WeightedGraph extends Graph {
  readonly weights: Int32Array;
  readonly edgeWeights: Int32Array;
}

/**
 * Matches each vertex, in random order, with the unmatched neighbour across its heaviest edge. Returns the coarse
 * vertex of each vertex, and the number of coarse vertices.
 */
function heavyEdgeMatching(
  { starts, indices, edgeWeights }: WeightedGraph,
  random: () => number,
): { coarseOf: Int32Array; count: number } {
  const n = starts.length - 1;
  const order = naturalOrder(n);
  const partners = new Int32Array(n).fill(-1);
  for (let visit = 0; visit < n; visit++) {
    // The shuffle draws only from the next few vertices, which keeps the visits close together in memory.
    const drawn = visit + Math.floor(random() * Math.min(n - visit, 256));
    const v = order[drawn];
    order[drawn] = order[visit];
    if (partners[v] >= 0) continue;
    let partner = v;
    for (let k = starts[v], heaviest = 0; k < starts[v + 1]; k++) {
      if (partners[indices[k]] >= 0 || edgeWeights[k] <= heaviest) continue;
      partner = indices[k];
      heaviest = edgeWeights[k];
    }
    partners[(partners[v] = partner)] = v;
  }
  let count = 0;
  for (let v = 0; v < n; v++) order[v] = partners[v] < v ? order[partners[v]] : count++;
  return { coarseOf: order, count };
}

/** The coarse graph in which each matched pair is one vertex. The weights of parallel edges add up. */
function contract(fine: WeightedGraph, coarseOf: Int32Array, count: number): WeightedGraph {
  checkCancelled();
  const members = groupBy(coarseOf, count);
  const [starts, weights, places] = [new Int32Array(count + 1), new Int32Array(count), new Int32Array(count).fill(-1)];
  const [indices, edgeWeights] = [
    new Int32Array(fine.starts[coarseOf.length]),
    new Int32Array(fine.starts[coarseOf.length]),
  ];
  for (let group = 0, end = 0; group < count; starts[++group] = end) {
    for (let m = members.starts[group]; m < members.starts[group + 1]; m++) {
      const v = members.indices[m];
      weights[group] += fine.weights[v];
      for (let k = fine.starts[v]; k < fine.starts[v + 1]; k++) {
        const other = coarseOf[fine.indices[k]];
        if (other === group) continue;
        if (places[other] < starts[group]) indices[(places[other] = end++)] = other;
        edgeWeights[places[other]] += fine.edgeWeights[k];
      }
    }
  }
  return { starts, indices, weights, edgeWeights };
}

function bisectWeighted(graph: WeightedGraph, candidates: PriorityQueue, random: () => number): Bisection {
  const n = vertexCount(graph);
  const { coarseOf, count } = heavyEdgeMatching(graph, random);
  // Coarsening also stops when the matching barely shrinks the graph.
  if (n <= MAX_COARSEST_SIZE || count > 0.9 * n) {
    const trial = (): Bisection =>
      refineSeparator(
        graph,
        graph.weights,
        levelSetBisection(graph, graph.weights, Math.floor(random() * n)),
        candidates,
      );
    return Array.from({ length: INITIAL_BISECTIONS }, trial).reduce(betterBisection);
  }
  const coarse = bisectWeighted(contract(graph, coarseOf, count), candidates, random);
  const sides = new Uint8Array(n);
  for (let v = 0; v < n; v++) sides[v] = coarse.sides[coarseOf[v]];
  return refineSeparator(graph, graph.weights, { sides, sizes: coarse.sizes }, candidates);
}

/** Bisects a connected graph whose vertices have these weights. `candidates` is scratch for the refinement. */
export function multilevelBisection(
  graph: Graph,
  weights: Int32Array,
  candidates: PriorityQueue,
  random: () => number,
): Bisection {
  return bisectWeighted(
    { ...graph, weights, edgeWeights: new Int32Array(graph.indices.length).fill(1) },
    candidates,
    random,
  );
}
