// Approximate minimum degree ordering, AMD (Amestoy, Davis and Duff, 1996), with mass elimination, aggressive element
// absorption and supervariables found by hashing. Its counterparts are SuiteSparse's AMD and CSparse's cs_amd.
//
// As in CAMD, some variables can be constrained to come last. Postordering is left to `eliminationTree`.
import { checkCancelled } from "../../../cancellation";
import { type Graph, vertexCount } from "./graph";
import { DegreeLists, FREE, QuotientGraph } from "./quotient-graph";

/**
 * The methods are the phases of one pivot step, which `eliminate` runs in order. Lp is the set of variables in the
 * pivot element, and Le that of another element e.
 */
class ApproximateMinimumDegree extends QuotientGraph {
  readonly lists: DegreeLists;
  /**
   * For each element e, `stamp` + |Le \ Lp|, as in AMD's array W. It is below `stamp` if this step has not yet computed
   * it, and 0 once e is absorbed.
   */
  private readonly setDifferences: Int32Array;
  /** Raised past every set difference after each step, which clears them all at once. */
  private stamp = 2;
  /** A bound on the weight of any element so far, and so on any set difference. */
  #maxElement: number;
  /** A hash table of the variables in Lp, by the sum of their adjacency lists. */
  readonly #buckets: Int32Array;
  private readonly nextInBucket: Int32Array;
  readonly #hashes: Int32Array;
  private readonly marks: Int32Array;
  #mark = 0;

  constructor(graph: Graph, roles: Uint8Array) {
    super(graph, roles);
    const [n, nodes] = [roles.length, vertexCount(graph)];
    this.lists = new DegreeLists(n);
    this.setDifferences = new Int32Array(nodes).fill(1);
    this.#maxElement = nodes > n ? n : 0;
    this.#buckets = new Int32Array(2 << (31 - Math.clz32(n | 1))).fill(-1);
    this.nextInBucket = new Int32Array(n);
    this.#hashes = new Int32Array(n);
    this.marks = new Int32Array(nodes);
    for (let v = 0; v < n; v++) if (roles[v] === FREE) this.lists.add(v, this.degrees[v]);
  }

  /**
   * Forms the pivot element: Lp is the union of the pivot's variables and those of its elements, which are absorbed.
   */
  formElement(pivot: number): void {
    this.reserve();
    const { pool, starts, lengths, weights, degrees, setDifferences, roles, lists } = this;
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
      if (k < firstVariable) setDifferences[pool[k]] = lengths[pool[k]] = 0;
    }
    starts[pivot] = this.free;
    lengths[pivot] = free - this.free;
    degrees[pivot] = size;
    this.#maxElement = Math.max(this.#maxElement, size);
  }

  /**
   * Computes |Le \ Lp| for each element e that shares a variable with Lp. The weights in Lp are negated, so adding
   * subtracts.
   */
  findSetDifferences(pivot: number): void {
    const { pool, starts, weights, degrees, setDifferences, elementCounts, stamp } = this;
    for (let at = starts[pivot], end = at + this.lengths[pivot]; at < end; at++) {
      const v = pool[at];
      for (let k = starts[v], stop = k + elementCounts[v]; k < stop; k++) {
        const difference = setDifferences[pool[k]];
        if (difference !== 0)
          setDifferences[pool[k]] = (difference >= stamp ? difference : stamp + degrees[pool[k]]) + weights[v];
      }
    }
  }

  /**
   * For a variable v in Lp, prunes its adjacency list, bounds its degree outside Lp, and enters it in the hash table.
   */
  updateDegree(pivot: number, v: number): void {
    const { pool, lengths, weights, setDifferences, stamp } = this;
    const start = this.starts[v];
    let kept = start;
    let degree = 0;
    let hash = 0;
    let k = start;
    for (const end = start + this.elementCounts[v]; k < end; k++) {
      const element = pool[k];
      if (setDifferences[element] > stamp) {
        degree += setDifferences[element] - stamp;
        hash = (hash + (pool[kept++] = element)) | 0;
      } else {
        // Aggressive absorption: Le is a subset of Lp, unless e was absorbed already.
        setDifferences[element] = lengths[element] = 0;
      }
    }
    const firstVariable = kept;
    for (const end = start + lengths[v]; k < end; k++) {
      if (weights[pool[k]] <= 0) continue;
      degree += weights[pool[k]];
      hash = (hash + (pool[kept++] = pool[k])) | 0;
    }
    if (degree === 0 && this.roles[v] === FREE) {
      // Mass elimination: v is adjacent only to the pivot element, so it is eliminated with the pivot at no extra fill.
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
    hash = this.#hashes[v] = hash & (this.#buckets.length - 1);
    this.nextInBucket[v] = this.#buckets[hash];
    this.#buckets[hash] = v;
  }

  /**
   * Supervariable detection: merges the variables of one hash bucket that have the same adjacency list, and empties the
   * bucket.
   */
  mergeIndistinguishable(hash: number): void {
    const { pool, starts, lengths, nextInBucket, marks, roles } = this;
    for (let v = this.#buckets[hash]; v >= 0 && nextInBucket[v] >= 0; v = nextInBucket[v]) {
      const mark = ++this.#mark;
      const length = lengths[v];
      for (let k = 1; k < length; k++) marks[pool[starts[v] + k]] = mark;
      for (let before = v, other = nextInBucket[v]; other >= 0; other = nextInBucket[other]) {
        let same = lengths[other] === length && roles[other] === roles[v];
        for (let k = 1; same && k < length; k++) same = marks[pool[starts[other] + k]] === mark;
        if (same) {
          this.merge(v, other);
          nextInBucket[before] = nextInBucket[other];
        } else before = other;
      }
    }
    this.#buckets[hash] = -1;
  }

  /**
   * One pivot step. Returns the number of variables eliminated: the pivot's supervariable and those of mass
   * elimination.
   */
  eliminate(pivot: number): number {
    this.formElement(pivot);
    this.findSetDifferences(pivot);
    const { pool, weights, degrees, setDifferences } = this;
    const start = this.starts[pivot];
    const end = start + this.lengths[pivot];
    for (let at = start; at < end; at++) this.updateDegree(pivot, pool[at]);
    for (let at = start; at < end; at++) if (weights[pool[at]] < 0) this.mergeIndistinguishable(this.#hashes[pool[at]]);

    // Finish the approximate degrees by adding |Lp \ v|, and drop the merged variables from Lp.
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
    this.stamp += this.#maxElement + 1;
    if (this.stamp > 2 ** 29) {
      for (let node = 0; node < setDifferences.length; node++) if (setDifferences[node] !== 0) setDifferences[node] = 1;
      this.stamp = 2;
    }
    return count;
  }
}

/**
 * A fill-reducing order: the free variables, and then `orderedLast`, which lists the others. Gives `undefined` as soon
 * as the Cholesky factor is seen to need more than `maxEntries` entries.
 */
export function minimumDegree(
  graph: Graph,
  roles: Uint8Array,
  orderedLast: readonly number[],
  maxEntries: number,
): Int32Array | undefined {
  const state = new ApproximateMinimumDegree(graph, roles);
  const order = new Int32Array(roles.length);
  let placed = 0;
  for (let pivot = state.lists.pop(), entries = 0; pivot >= 0; pivot = state.lists.pop()) {
    checkCancelled();
    const count = state.eliminate(pivot);
    const clique = state.degrees[pivot];
    entries += count * (clique + (count + 1) / 2);
    // An estimate of the fill to come: the remaining graph holds this clique, and each of its free variables has about
    // as many neighbours or more.
    if (entries + (clique * Math.max(clique, (state.remaining - orderedLast.length) / 2)) / 2 > maxEntries)
      return undefined;
    for (let k = 0, v = pivot; k < count; k++, v = state.ring[v]) order[placed++] = v;
  }
  order.set(orderedLast, placed);
  return order;
}
