import { type Graph, sizeOf } from "./graph";

/** The role of a variable that is eliminated when its degree is least. */
export const FREE = 0;
/** That of one that only counts towards the degrees of others. */
export const HELD = 1;
/** That of one that is ignored. */
export const ASIDE = 2;

/**
 * A graph during elimination, in no more space than it began with. Its nodes are variables and elements: an element
 * stands for the clique that an elimination leaves. Variables with the same neighbours merge into one of more weight.
 */
export class QuotientGraph {
  /** All lists. A variable's has its elements, then its variables; an element's has its variables. */
  pool: Int32Array;
  free: number;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  readonly elementCounts: Int32Array;
  /** 0 once a variable is merged or eliminated, and negated while it is in the newest element. */
  readonly weights: Int32Array;
  /** A bound on the weight of a variable's neighbours; the weight of an element's variables. */
  readonly degrees: Int32Array;
  /** The variables that were merged into one follow it in a ring. */
  readonly ring: Int32Array;
  /** The weight of the variables that are not yet eliminated. */
  remaining = 0;

  /** The vertices past those that have `roles` are elements from the start. If there are any, no two variables touch. */
  constructor(
    graph: Graph,
    readonly roles: Uint8Array,
  ) {
    const [n, nodes] = [roles.length, sizeOf(graph)];
    const { starts, indices } = graph;
    this.free = starts[nodes];
    this.pool = new Int32Array(this.free + (this.free >> 1) + 2 * n);
    this.pool.set(indices.subarray(0, this.free));
    this.starts = starts.slice();
    this.lengths = new Int32Array(nodes);
    this.degrees = new Int32Array(nodes);
    this.elementCounts = new Int32Array(n);
    this.weights = new Int32Array(n);
    this.ring = new Int32Array(n);
    for (let v = 0; v < n; v++) {
      this.ring[v] = v;
      this.remaining += this.weights[v] = roles[v] === ASIDE ? 0 : 1;
    }
    for (let v = nodes - 1; v >= 0; v--) {
      if (v < n && roles[v] === ASIDE) continue;
      let degree = 0;
      for (let k = starts[v]; k < starts[v + 1]; k++)
        degree += indices[k] < n ? this.weights[indices[k]] : this.degrees[indices[k]] - 1;
      this.lengths[v] = starts[v + 1] - starts[v];
      this.degrees[v] = Math.min(degree, this.remaining);
      if (v < n && nodes > n) this.elementCounts[v] = this.lengths[v];
    }
  }

  /** Makes room for a new element at `free`, by dropping what is dead if need be. */
  reserve(): void {
    const { pool, starts, lengths } = this;
    if (this.free + this.roles.length <= pool.length) return;
    const packed = new Int32Array(pool.length);
    let free = 0;
    for (let node = 0; node < lengths.length; node++) {
      const start = starts[node];
      starts[node] = free;
      for (let k = 0; k < lengths[node]; k++) packed[free++] = pool[start + k];
    }
    [this.pool, this.free] = [packed, free];
  }

  /** Lets `kept` stand for `gone` too. Their weights must have one sign. */
  merge(kept: number, gone: number): void {
    const { ring, weights } = this;
    const after = ring[kept];
    ring[kept] = ring[gone];
    ring[gone] = after;
    weights[kept] += weights[gone];
    weights[gone] = this.lengths[gone] = 0;
  }
}

/** The variables by degree, each degree's in a doubly linked list. */
export class DegreeLists {
  private readonly heads: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private least = 0;

  constructor(n: number) {
    this.heads = new Int32Array(n + 1).fill(-1);
    this.next = new Int32Array(n);
    this.previous = new Int32Array(n);
  }

  add(v: number, degree: number): void {
    const head = (this.next[v] = this.heads[degree]);
    if (head >= 0) this.previous[head] = v;
    this.previous[(this.heads[degree] = v)] = -1;
    if (degree < this.least) this.least = degree;
  }

  remove(v: number, degree: number): void {
    const before = this.previous[v];
    const after = this.next[v];
    if (after >= 0) this.previous[after] = before;
    if (before >= 0) this.next[before] = after;
    else this.heads[degree] = after;
  }

  /** Takes out a variable of least degree, or gives −1. */
  pop(): number {
    while (this.least < this.next.length && this.heads[this.least] < 0) this.least++;
    const v = this.heads[this.least];
    if (v >= 0) this.remove(v, this.least);
    return v;
  }
}
