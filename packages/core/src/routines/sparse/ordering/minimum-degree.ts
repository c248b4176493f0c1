import { type Graph, sizeOf } from "./graph";
import { DegreeLists, FREE, QuotientGraph } from "./quotient-graph";

/** Approximate minimum degree (Amestoy, Davis and Duff, 1996). The methods are the phases of one elimination. */
class Elimination extends QuotientGraph {
  readonly lists: DegreeLists;
  /** `tick` plus the weight of an element's variables outside the newest element; less if unknown; 0 once absorbed. */
  private readonly outside: Int32Array;
  private tick = 2;
  private widest: number;
  /** Variables whose lists have the same hash are chained from one bucket. */
  private readonly buckets: Int32Array;
  private readonly chain: Int32Array;
  private readonly hashes: Int32Array;
  private readonly marks: Int32Array;
  private mark = 0;

  constructor(graph: Graph, roles: Uint8Array) {
    super(graph, roles);
    const [n, nodes] = [roles.length, sizeOf(graph)];
    this.lists = new DegreeLists(n);
    this.outside = new Int32Array(nodes).fill(1);
    this.widest = nodes > n ? n : 0;
    this.buckets = new Int32Array(2 << (31 - Math.clz32(n | 1))).fill(-1);
    this.chain = new Int32Array(n);
    this.hashes = new Int32Array(n);
    this.marks = new Int32Array(nodes);
    for (let v = 0; v < n; v++) if (roles[v] === FREE) this.lists.add(v, this.degrees[v]);
  }

  /** Turns the pivot into the element of all its neighbours, which absorbs the elements that it was in. */
  formElement(pivot: number): void {
    this.reserve();
    const { pool, starts, lengths, weights, degrees, outside, roles, lists } = this;
    const firstVariable = starts[pivot] + this.elementCounts[pivot];
    let free = this.free;
    let size = 0;
    weights[pivot] = -weights[pivot];
    for (let k = starts[pivot]; k <= firstVariable; k++) {
      const from = k < firstVariable ? starts[pool[k]] : k;
      const to = k < firstVariable ? from + lengths[pool[k]] : starts[pivot] + lengths[pivot];
      for (let at = from; at < to; at++) {
        const v = pool[at];
        if (weights[v] <= 0) continue;
        size += weights[v];
        weights[v] = -weights[v];
        pool[free++] = v;
        if (roles[v] === FREE) lists.remove(v, degrees[v]);
      }
      if (k < firstVariable) outside[pool[k]] = lengths[pool[k]] = 0;
    }
    starts[pivot] = this.free;
    lengths[pivot] = free - this.free;
    degrees[pivot] = size;
    this.widest = Math.max(this.widest, size);
  }

  /** Finds, for each element that meets the new one, the weight that it has outside. */
  measureOverlaps(pivot: number): void {
    const { pool, starts, weights, degrees, outside, elementCounts, tick } = this;
    for (let at = starts[pivot], end = at + this.lengths[pivot]; at < end; at++) {
      const v = pool[at];
      for (let k = starts[v], stop = k + elementCounts[v]; k < stop; k++) {
        const known = outside[pool[k]];
        if (known !== 0) outside[pool[k]] = (known >= tick ? known : tick + degrees[pool[k]]) + weights[v];
      }
    }
  }

  /** Prunes the list of a variable of the new element, and bounds its degree outside that element. */
  prune(pivot: number, v: number): void {
    const { pool, lengths, weights, outside, tick } = this;
    const start = this.starts[v];
    let kept = start;
    let degree = 0;
    let hash = 0;
    let k = start;
    for (const end = start + this.elementCounts[v]; k < end; k++) {
      const element = pool[k];
      if (outside[element] > tick) {
        degree += outside[element] - tick;
        hash = (hash + (pool[kept++] = element)) | 0;
      } else outside[element] = lengths[element] = 0;
    }
    const firstVariable = kept;
    for (const end = start + lengths[v]; k < end; k++) {
      if (weights[pool[k]] <= 0) continue;
      degree += weights[pool[k]];
      hash = (hash + (pool[kept++] = pool[k])) | 0;
    }
    if (degree === 0 && this.roles[v] === FREE) {
      this.degrees[pivot] += weights[v];
      this.merge(pivot, v);
      return;
    }
    // The list has lost the pivot or one of its elements, so there is room for the new element, which goes first.
    pool[kept] = pool[firstVariable];
    pool[firstVariable] = pool[start];
    pool[start] = pivot;
    lengths[v] = kept - start + 1;
    this.elementCounts[v] = firstVariable - start + 1;
    if (degree < this.degrees[v]) this.degrees[v] = degree;
    hash = this.hashes[v] = hash & (this.buckets.length - 1);
    this.chain[v] = this.buckets[hash];
    this.buckets[hash] = v;
  }

  /** Merges the variables in one bucket that have the same list, and empties it. */
  mergeTwins(hash: number): void {
    const { pool, starts, lengths, chain, marks, roles } = this;
    for (let v = this.buckets[hash]; v >= 0 && chain[v] >= 0; v = chain[v]) {
      const mark = ++this.mark;
      const length = lengths[v];
      for (let k = 1; k < length; k++) marks[pool[starts[v] + k]] = mark;
      for (let before = v, other = chain[v]; other >= 0; other = chain[other]) {
        let same = lengths[other] === length && roles[other] === roles[v];
        for (let k = 1; same && k < length; k++) same = marks[pool[starts[other] + k]] === mark;
        if (same) {
          this.merge(v, other);
          chain[before] = chain[other];
        } else before = other;
      }
    }
    this.buckets[hash] = -1;
  }

  /** Eliminates a variable, with all that are then adjacent to nothing else. Returns their number. */
  eliminate(pivot: number): number {
    this.formElement(pivot);
    this.measureOverlaps(pivot);
    const { pool, weights, degrees, outside } = this;
    const start = this.starts[pivot];
    const end = start + this.lengths[pivot];
    for (let at = start; at < end; at++) this.prune(pivot, pool[at]);
    for (let at = start; at < end; at++) if (weights[pool[at]] < 0) this.mergeTwins(this.hashes[pool[at]]);

    const count = -weights[pivot];
    const remaining = (this.remaining -= count);
    let free = start;
    for (let at = start; at < end; at++) {
      const v = pool[at];
      if (weights[v] === 0) continue;
      weights[v] = -weights[v];
      degrees[v] = Math.min(degrees[v] + degrees[pivot], remaining) - weights[v];
      if (this.roles[v] === FREE) this.lists.add(v, degrees[v]);
      pool[free++] = v;
    }
    this.lengths[pivot] = (this.free = free) - start;
    weights[pivot] = 0;
    this.tick += this.widest + 1;
    if (this.tick > 2 ** 29) {
      for (let node = 0; node < outside.length; node++) if (outside[node] !== 0) outside[node] = 1;
      this.tick = 2;
    }
    return count;
  }
}

/**
 * An order of elimination that keeps the fill low: the free variables, and then `rest`, which lists the others.
 * Gives `undefined` as soon as the factor is seen to need more than `ceiling` entries.
 */
export function minimumDegree(
  graph: Graph,
  roles: Uint8Array,
  rest: readonly number[],
  ceiling: number,
): Int32Array | undefined {
  const state = new Elimination(graph, roles);
  const order = new Int32Array(roles.length);
  let placed = 0;
  for (let pivot = state.lists.pop(), entries = 0; pivot >= 0; pivot = state.lists.pop()) {
    const count = state.eliminate(pivot);
    const clique = state.degrees[pivot];
    entries += count * (clique + (count + 1) / 2);
    // What is left holds that clique, and each of its free variables has about as many neighbours or more.
    if (entries + (clique * Math.max(clique, (state.remaining - rest.length) / 2)) / 2 > ceiling) return undefined;
    for (let k = 0, v = pivot; k < count; k++, v = state.ring[v]) order[placed++] = v;
  }
  order.set(rest, placed);
  return order;
}
