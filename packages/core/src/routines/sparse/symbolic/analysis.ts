// The analysis phase for a symmetric pattern: a fill-reducing ordering, the elimination tree, the column counts and the
// supernodes. Like CHOLMOD's analysis, it tries AMD first, and nested dissection only if AMD leaves much work or fill.
import { checkCancelled } from "../../../cancellation";
import { LimitError } from "../../../errors";
import { LIMITS } from "../../../limits";
import { type Graph, vertexCount } from "../ordering/graph";
import { minimumDegreeOrder, nestedDissectionOrder } from "../ordering/orders";
import { columnCounts } from "./column-counts";
import { type EliminationTree, eliminationTree } from "./elimination-tree";
import { type AssemblyTree, relaxedSupernodes } from "./supernodes";

/**
 * Nested dissection saves about as much time as it takes if the factorization has this many operations for each edge.
 */
const DISSECTION_WORK_THRESHOLD = 15_000;
/** Past this many entries in the factors it is tried in any case, for the memory that it saves. */
const DISSECTION_FILL_THRESHOLD = 16_000_000;
/** Dissection seldom divides the fill of minimum degree by more than this. */
const MAX_DISSECTION_GAIN = 3;

export function fillLimitError(): LimitError {
  return new LimitError(
    `the factors of a sparse matrix are limited to ${LIMITS.factorEntries} entries, and this one's would fill in past that: use an iterative solver, such as cg or gmres`,
  );
}

/** The elimination tree and column counts under one order, with the entries of L and the operations to compute it. */
export interface SymbolicCholesky {
  readonly tree: EliminationTree;
  readonly counts: Int32Array;
  readonly entries: number;
  readonly operations: number;
}

export function symbolicCholesky(graph: Graph, order: Int32Array): SymbolicCholesky {
  const tree = eliminationTree(graph, order);
  checkCancelled();
  const counts = columnCounts(graph, tree);
  checkCancelled();
  let [entries, operations] = [0, 0];
  for (let step = 0; step < counts.length; step++) {
    entries += counts[step];
    operations += counts[step] * counts[step];
  }
  return { tree, counts, entries, operations };
}

/**
 * Orders a graph by minimum degree, or by nested dissection if that leaves less work, and builds the assembly tree.
 * `factorCount` is 1 for Cholesky and 2 for LU. `arrange` may reorder whole connected components.
 * @throws LimitError if the factors would have more entries than `limit`.
 */
export function analyse(
  graph: Graph,
  factorCount: number,
  arrange = (order: Int32Array): Int32Array => order,
  limit: number = LIMITS.factorEntries,
): AssemblyTree {
  const maxEntries = Math.min(limit, LIMITS.factorEntries) / factorCount;
  const byDegree = minimumDegreeOrder(graph, MAX_DISSECTION_GAIN * maxEntries);
  if (!byDegree) throw fillLimitError();
  let best = symbolicCholesky(graph, arrange(byDegree));
  if (
    factorCount * best.entries > DISSECTION_FILL_THRESHOLD ||
    factorCount * best.operations > DISSECTION_WORK_THRESHOLD * graph.starts[vertexCount(graph)]
  ) {
    const byDissection = nestedDissectionOrder(graph, Math.min(maxEntries, best.entries));
    const other = byDissection && symbolicCholesky(graph, arrange(byDissection));
    if (other && (other.operations < best.operations || best.entries > maxEntries)) best = other;
  }
  if (best.entries > maxEntries) throw fillLimitError();
  return relaxedSupernodes(best.tree, best.counts);
}
