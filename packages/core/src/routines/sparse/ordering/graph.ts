// The undirected graph of a symmetric pattern, as adjacency lists, and the operations that the orderings share.
import { checkCancelled } from "../../../cancellation";
import { type Lists, bucketStarts } from "../../../storage/lists";

/** The neighbours of each vertex, in any order. No vertex is its own neighbour, and no edge is listed twice. */
export type Graph = Lists;

export function vertexCount({ starts }: Graph): number {
  return starts.length - 1;
}

/** The graph on n vertices with an edge between each `from[k]` and `to[k]`. Loops and repeats are dropped. */
export function graphOfEdges(n: number, from: Int32Array, to: Int32Array): Graph {
  checkCancelled();
  const starts = bucketStarts(from, from.length, n);
  const incoming = bucketStarts(to, to.length, n);
  for (let v = 0; v <= n; v++) starts[v] += incoming[v];
  const indices = new Int32Array(starts[n]);
  const ends = starts.slice();
  for (let k = 0; k < from.length; k++) {
    indices[ends[from[k]]++] = to[k];
    indices[ends[to[k]]++] = from[k];
  }
  const seenBy = incoming.fill(-1);
  let kept = 0;
  for (let v = 0, k = 0; v < n; v++) {
    starts[v] = kept;
    for (seenBy[v] = v; k < ends[v]; k++) {
      if (seenBy[indices[k]] !== v) seenBy[(indices[kept++] = indices[k])] = v;
    }
  }
  starts[n] = kept;
  return { starts, indices: indices.subarray(0, kept) };
}

/**
 * The subgraph that the given vertices induce, numbered in their order. `localIndex` is scratch that holds −1, before
 * and after.
 */
export function subgraph({ starts, indices }: Graph, vertices: Int32Array, localIndex: Int32Array): Graph {
  let count = 0;
  for (let v = 0; v < vertices.length; v++) {
    localIndex[vertices[v]] = v;
    count += starts[vertices[v] + 1] - starts[vertices[v]];
  }
  const part = { starts: new Int32Array(vertices.length + 1), indices: new Int32Array(count) };
  count = 0;
  for (let v = 0; v < vertices.length; v++) {
    for (let k = starts[vertices[v]], end = starts[vertices[v] + 1]; k < end; k++)
      if (localIndex[indices[k]] >= 0) part.indices[count++] = localIndex[indices[k]];
    part.starts[v + 1] = count;
  }
  for (let v = 0; v < vertices.length; v++) localIndex[vertices[v]] = -1;
  return part;
}

/**
 * Builds the level structure from `root` over the vertices whose level is still −1. It sets their levels, appends them
 * to the queue from `first` on, and returns the queue's new end.
 */
export function breadthFirstSearch(
  { starts, indices }: Graph,
  root: number,
  levels: Int32Array,
  queue: Int32Array,
  first = 0,
): number {
  checkCancelled();
  let end = first;
  levels[(queue[end++] = root)] = 0;
  for (; first < end; first++) {
    const v = queue[first];
    for (let k = starts[v], stop = starts[v + 1]; k < stop; k++)
      if (levels[indices[k]] < 0) levels[(queue[end++] = indices[k])] = levels[v] + 1;
  }
  return end;
}

/**
 * AMD's default threshold for a dense row of n columns. A longer row would be scanned at nearly every step of an
 * ordering.
 */
export function denseThreshold(n: number): number {
  return Math.max(16, 10 * Math.sqrt(n));
}
