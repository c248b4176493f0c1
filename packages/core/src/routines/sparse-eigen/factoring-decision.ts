// When to give up products with A for shift-invert. The cost of a factorization is known only after the ordering, which on
// a graph without small separators can itself take many times as long as Lanczos does. So the cost is first estimated from
// the width of a breadth-first search, and products get the steps that it would pay for before anything is ordered.
import { LimitError } from "../../errors";
import { lazy } from "../../lazy";
import type { Lists } from "../../storage/lists";
import { breadthFirstSearch, denseThreshold } from "../sparse/ordering/graph";
import type { Pencil } from "./pencil";

/** A factorization does about this many operations in the time of one in a Lanczos step, which waits on memory. */
const FACTORIZATION_SPEEDUP = 4;
/** The operations to factor a mesh, over the cube of its largest separator. */
const OPERATIONS_PER_CUBE = 8;
/** Products cannot resolve the low end of a spectrum whose largest rows are this many times the typical ones. */
const MAX_ROW_SPREAD = 1e6;
/** The ordering that is tried first ends as soon as the factor is seen to outgrow this many times the entries of A. */
const TRIAL_FILL = 8;
/** However costly the factorization seems, the matrix is ordered after this many times the steps of a short run. */
const MAX_RUNS_BEFORE_ORDERING = 16;

/**
 * An estimate of the largest separator: the widest level of a breadth-first search, without the dense rows. It is no more
 * than the number of independent cycles, which matters for a graph that is nearly a tree.
 */
function separatorEstimate(graph: Lists): number {
  const { starts, indices } = graph;
  const n = starts.length - 1;
  const [levels, queue, threshold] = [new Int32Array(n), new Int32Array(n), denseThreshold(n)];
  for (let v = 0; v < n; v++) if (starts[v + 1] - starts[v] <= threshold) levels[v] = -1;
  let [widest, cycles] = [0, 0];
  for (let v = 0; v < n; v++)
    for (let k = starts[v]; levels[v] < 0 && k < starts[v + 1]; k++)
      if (indices[k] < v && levels[indices[k]] < 0) cycles++;
  for (let root = 0; root < n; root++) {
    if (levels[root] >= 0) continue;
    const size = breadthFirstSearch(graph, root, levels, queue);
    cycles -= size - 1;
    for (let k = 0, first = 0; k < size; k++) {
      if (levels[queue[k]] !== levels[queue[first]]) first = k;
      widest = Math.max(widest, k - first + 1);
    }
  }
  return Math.min(widest, cycles);
}

export class FactoringDecision {
  readonly #pencil: () => Pencil | undefined;
  readonly #estimatedSteps: () => number;
  #hasTriedOrdering = false;
  /** The steps that cost as much as the factorization, once it is planned. Infinity if it is past the limits. */
  #breakEvenSteps?: number;

  /** A step takes `stepOperations`, and products seldom converge in much less than a `shortRun` of steps. */
  constructor(
    makePencil: () => Pencil,
    private readonly stepOperations: number,
    private readonly shortRun: number,
  ) {
    this.#pencil = lazy(() => withinLimits(makePencil));
    this.#estimatedSteps = lazy(() => {
      const pencil = this.#pencil();
      const width = pencil ? separatorEstimate(pencil.a) : Infinity;
      return this.#stepsFor(OPERATIONS_PER_CUBE * width * width * width);
    });
  }

  /** The pencil, if its factors are within the limits. */
  factorable(): Pencil | undefined {
    this.#plan();
    return this.#breakEvenSteps === Infinity ? undefined : this.#pencil();
  }

  /** Whether products are not worth a try on the low end of a semidefinite pencil. */
  isDueAtOnce(): boolean {
    const isHopeless = (this.#pencil()?.rowSpread() ?? 0) > MAX_ROW_SPREAD;
    return (isHopeless || this.#estimatedSteps() < this.shortRun / 2) && this.factorable() !== undefined;
  }

  /** Whether to factor, after so many steps with products. */
  isDue(steps: number): boolean {
    if (steps < this.shortRun) return false;
    if (steps >= Math.min(this.#estimatedSteps(), MAX_RUNS_BEFORE_ORDERING * this.shortRun)) this.#plan();
    else if (!this.#hasTriedOrdering) this.#plan(TRIAL_FILL);
    return steps >= (this.#breakEvenSteps ?? Infinity);
  }

  #stepsFor(operations: number): number {
    return operations / (FACTORIZATION_SPEEDUP * this.stepOperations);
  }

  #plan(maxFill = Infinity): void {
    if (this.#breakEvenSteps !== undefined) return;
    this.#hasTriedOrdering = true;
    const operations = withinLimits(() => this.#pencil()?.operations(maxFill));
    if (operations !== undefined || maxFill === Infinity) this.#breakEvenSteps = this.#stepsFor(operations ?? Infinity);
  }
}

function withinLimits<T>(make: () => T): T | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}
