import { LimitError } from "../../../errors";
import { LIMITS } from "../../../limits";
import { type Graph, sizeOf } from "../ordering/graph";
import { degreeOrder, dissectionOrder } from "../ordering/orders";
import { columnCounts } from "./counts";
import { type Fronts, supernodes } from "./supernodes";
import { type EliminationTree, eliminationTree } from "./tree";

/** Dissection saves about as long as it takes where the factorization has this many operations for each edge. */
const DISSECTION_COST = 15_000;
/** From this many entries on it is tried in any case, for the memory that it saves. */
const LARGE_FACTOR = 16_000_000;
/** Dissection seldom divides the fill of minimum degree by more than this. */
const DISSECTION_GAIN = 3;

export function tooMuchFill(): LimitError {
  return new LimitError(
    `the factors of a sparse matrix are limited to ${LIMITS.factorEntries} entries, and this one's would fill in past that: use an iterative solver, such as cg or gmres`,
  );
}

/** An order, with what the Cholesky factor of the graph then takes. */
export interface Forecast {
  readonly tree: EliminationTree;
  readonly counts: Int32Array;
  readonly entries: number;
  readonly operations: number;
}

export function forecast(graph: Graph, order: Int32Array): Forecast {
  const tree = eliminationTree(graph, order);
  const counts = columnCounts(graph, tree);
  let [entries, operations] = [0, 0];
  for (let step = 0; step < counts.length; step++) {
    entries += counts[step];
    operations += counts[step] * counts[step];
  }
  return { tree, counts, entries, operations };
}

/**
 * Orders a graph by minimum degree, or by nested dissection if that leaves less work, and groups it into fronts.
 * `triangles` is 1 for Cholesky and 2 for LU. `arrange` may reorder whole components.
 * @throws LimitError if the factors would be too large.
 */
export function analyse(graph: Graph, triangles: number, arrange = (order: Int32Array): Int32Array => order): Fronts {
  const ceiling = LIMITS.factorEntries / triangles;
  const first = degreeOrder(graph, DISSECTION_GAIN * ceiling);
  if (!first) throw tooMuchFill();
  let best = forecast(graph, arrange(first));
  if (
    triangles * best.entries > LARGE_FACTOR ||
    triangles * best.operations > DISSECTION_COST * graph.starts[sizeOf(graph)]
  ) {
    const second = dissectionOrder(graph, Math.min(ceiling, best.entries));
    const other = second && forecast(graph, arrange(second));
    if (other && (other.operations < best.operations || best.entries > ceiling)) best = other;
  }
  if (best.entries > ceiling) throw tooMuchFill();
  return supernodes(best.tree, best.counts);
}
