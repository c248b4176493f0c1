// Vertex separators for nested dissection. A first one is a level of a breadth-first level structure (George and Liu,
// 1978). It is refined by the method of Fiduccia and Mattheyses (1982), applied to vertices and to one side in each
// pass, like METIS's one-sided node refinement.
import { checkCancelled } from "../../../cancellation";
import type { PriorityQueue } from "../../../storage/priority-queue";
import { type Graph, breadthFirstSearch, vertexCount } from "./graph";

/** A vertex lies on side 0, on side 1, or in the separator. */
export const SEPARATOR = 2;

/** A partition of a graph's vertices into two sides and a separator, so that no edge joins the sides. */
export interface Bisection {
  readonly sides: Uint8Array;
  /** The weight of each side, and of the separator. */
  readonly sizes: Int32Array;
}

/** Each side must hold this fraction of the weight, which bounds the depth of the dissection. */
const MIN_SIDE_FRACTION = 0.15;
const MAX_PASSES = 10;

/**
 * |S| / (|A|·|B|), which favours a small separator S between balanced sides A and B. Infinity if a side is too small.
 */
export function separatorCost(sizes: Int32Array): number {
  const total = sizes[0] + sizes[1] + sizes[SEPARATOR];
  return Math.min(sizes[0], sizes[1]) < MIN_SIDE_FRACTION * total ? Infinity : sizes[SEPARATOR] / (sizes[0] * sizes[1]);
}

/**
 * Bisects a connected graph at the cheapest level of its level structure from `root`. `farthest` is a vertex of the
 * last level.
 */
export function levelSetBisection(graph: Graph, weights: Int32Array, root: number): Bisection & { farthest: number } {
  const n = vertexCount(graph);
  const [levels, queue] = [new Int32Array(n).fill(-1), new Int32Array(n)];
  breadthFirstSearch(graph, root, levels, queue);
  const widths = new Int32Array(levels[queue[n - 1]] + 1);
  const [sizes, best] = [new Int32Array(3), new Int32Array(3)];
  for (let v = 0; v < n; v++) widths[levels[v]] += weights[v];
  for (let level = 0; level < widths.length; level++) sizes[1] += widths[level];
  let chosen = 0;
  for (let level = 0; level < widths.length; level++) {
    sizes[0] += sizes[SEPARATOR];
    sizes[1] -= sizes[SEPARATOR] = widths[level];
    if (level > 0 && separatorCost(sizes) >= separatorCost(best)) continue;
    best.set(sizes);
    chosen = level;
  }
  const sides = new Uint8Array(n);
  for (let v = 0; v < n; v++) sides[v] = levels[v] < chosen ? 0 : levels[v] > chosen ? 1 : SEPARATOR;
  return { sides, sizes: best, farthest: queue[n - 1] };
}

/**
 * One Fiduccia–Mattheyses pass. It moves separator vertices to side `to`, those of the highest gain first, and each
 * pulls its neighbours on the other side into the separator. It goes on uphill for a limited number of moves, and then
 * rolls back to the best bisection seen. Returns whether that improves on the one it was given.
 */
function refinementPass(
  { starts, indices }: Graph,
  weights: Int32Array,
  { sides, sizes }: Bisection,
  to: number,
  candidates: PriorityQueue,
): boolean {
  checkCancelled();
  const from = 1 - to;
  // A vertex's key is its negated gain: the weight that the separator would grow by.
  const enqueue = (v: number): void => {
    let growth = -weights[v];
    for (let k = starts[v]; k < starts[v + 1]; k++) if (sides[indices[k]] === from) growth += weights[indices[k]];
    candidates.decreaseKey(v, growth);
  };
  const move = (v: number, side: number): void => {
    sizes[sides[v]] -= weights[v];
    sizes[(sides[v] = side)] += weights[v];
  };
  for (let v = sides.indexOf(SEPARATOR); v >= 0; v = sides.indexOf(SEPARATOR, v + 1)) enqueue(v);
  const maxIdleMoves = Math.min(3 * candidates.size, 300);
  const moved: number[] = [];
  let best = separatorCost(sizes);
  let bestMoveCount = 0;
  for (let idle = 0; idle < maxIdleMoves && candidates.size > 0; idle++) {
    const v = candidates.pop();
    move(v, to);
    moved.push(v);
    for (let k = starts[v]; k < starts[v + 1]; k++) {
      const pulled = indices[k];
      if (sides[pulled] !== from) continue;
      move(pulled, SEPARATOR);
      moved.push(pulled);
      for (let p = starts[pulled]; p < starts[pulled + 1]; p++)
        if (sides[indices[p]] === SEPARATOR)
          candidates.decreaseKey(indices[p], candidates.keys[indices[p]] - weights[pulled]);
      enqueue(pulled);
    }
    if (separatorCost(sizes) < best) [best, bestMoveCount, idle] = [separatorCost(sizes), moved.length, 0];
  }
  candidates.clear();
  for (let k = moved.length - 1; k >= bestMoveCount; k--) move(moved[k], sides[moved[k]] === to ? SEPARATOR : from);
  return bestMoveCount > 0;
}

/** Refines a bisection in place, by passes towards each side in turn, the lighter side first. */
export function refineSeparator(
  graph: Graph,
  weights: Int32Array,
  bisection: Bisection,
  candidates: PriorityQueue,
): Bisection {
  let to = bisection.sizes[0] < bisection.sizes[1] ? 0 : 1;
  for (let pass = 0; pass < MAX_PASSES; pass++, to = 1 - to) {
    if (!refinementPass(graph, weights, bisection, to, candidates) && pass > 0) break;
  }
  return bisection;
}

export function betterBisection(first: Bisection, second: Bisection): Bisection {
  return separatorCost(second.sizes) < separatorCost(first.sizes) ? second : first;
}
