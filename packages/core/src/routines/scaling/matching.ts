// Maximum-product bipartite matching, with the scaling that its dual variables give, as HSL's MC64 (Duff and Koster,
// 2001). It is the assignment problem in which a cell costs −log₂ of its magnitude.
// Unlike MC64, this matches most rows by the auction algorithm (Bertsekas, 1988) and only the last by shortest
// augmenting paths. Both accept cells that are nearly optimal, since the exact optimum can take quadratic time.
import { checkCancelled } from "../../cancellation";
import { roughLog2 } from "../../scalar/float";
import type { Compressed } from "../../storage/compressed";
import { PriorityQueue } from "../../storage/priority-queue";
import { equilibrate } from "./equilibration";
import type { Scaling } from "./scaling";

/** Costs are rounded to integers, with this many units to a factor of two, so that their sums are exact. */
const COST_PER_BIT = 4;
/** The auction stops after work equal to this many passes over the cells. */
const MAX_AUCTION_PASSES = 30;
/** A row with no good second choice changes a column's dual by no more than this, which keeps the scales moderate. */
const MAX_BID_INCREMENT = 4 * COST_PER_BIT;
/** After each this many passes over the cells, the path searches allow one more bit of slack in the reduced costs. */
const PASSES_PER_SLACK_BIT = 16;
const MAX_SLACK_BITS = 4;
/** The duals serve as scales only if their range, in bits, is at most this plus twice the range of the cells. */
const MAX_EXTRA_SCALE_BITS = 600;

/** One cell from each row and column, whose product of magnitudes is the largest, or nearly so. */
export interface Matching {
  /** The row that is matched to each column. */
  readonly rowOf: Int32Array;
  /** Brings the matched cells near 1, and leaves no other much larger. */
  readonly scaling: Scaling;
}

/** A partial matching and its duals. A cell's reduced cost is its cost less the duals of its row and column. */
class Assignment {
  readonly rowOf: Int32Array;
  /** The duals are feasible: no reduced cost is negative. Those of the columns are the auction's prices, negated. */
  readonly columnDuals: Float64Array;
  private readonly rowDuals: Float64Array;
  #cellsRead = 0;
  readonly costs: Float64Array;
  /** Where each row's matched cell is stored, or −1. */
  readonly matchedCell: Int32Array;
  private readonly queue: PriorityQueue;
  /** For each column: the root of the search that last reached it, and the row and cell through which it did. */
  private readonly visitedBy: Int32Array;
  private readonly parentRow: Int32Array;
  private readonly parentCell: Int32Array;
  private readonly settled: Int32Array;

  constructor(private readonly a: Compressed) {
    const n = a.rows;
    this.costs = new Float64Array(a.values.length);
    for (let k = 0; k < a.values.length; k++)
      this.costs[k] = a.values[k] === 0 ? Infinity : -Math.round(COST_PER_BIT * roughLog2(a.values[k]));
    this.rowOf = new Int32Array(n).fill(-1);
    this.matchedCell = new Int32Array(n).fill(-1);
    this.visitedBy = new Int32Array(n).fill(-1);
    this.parentRow = new Int32Array(n);
    this.parentCell = new Int32Array(n);
    this.settled = new Int32Array(n);
    this.queue = new PriorityQueue(n);
    this.rowDuals = new Float64Array(n);
    this.columnDuals = this.#columnMinima().map((least) => Math.floor(least / 2));
  }

  /**
   * Sets the initial duals, and matches rows to free columns at a reduced cost of zero, diagonal cells first. Returns
   * false if a row or column is empty.
   */
  matchGreedily(): boolean {
    const { a, costs, columnDuals, rowDuals, matchedCell, rowOf } = this;
    const { starts, indices } = a;
    if (columnDuals.includes(Infinity)) return false;
    rowDuals.fill(Infinity);
    for (let i = 0, k = 0; i < a.rows; i++)
      for (; k < starts[i + 1]; k++) rowDuals[i] = Math.min(rowDuals[i], costs[k] - columnDuals[indices[k]]);
    if (rowDuals.includes(Infinity)) return false;
    columnDuals.set(this.#columnMinima());
    for (let pass = 0; pass < 2; pass++) {
      for (let i = 0; i < a.rows; i++) {
        for (let k = starts[i]; k < starts[i + 1] && matchedCell[i] < 0; k++) {
          const j = indices[k];
          if ((pass > 0 || j === i) && rowOf[j] < 0 && costs[k] - rowDuals[i] === columnDuals[j])
            matchedCell[(rowOf[j] = i)] = k;
        }
      }
    }
    return true;
  }

  /**
   * Each unmatched row takes its cheapest column. If that displaces another row, it raises the column's price until the
   * column costs it one unit more than its second choice. Few rows remain unmatched.
   */
  auction(): void {
    const { costs, columnDuals, rowDuals, matchedCell, rowOf } = this;
    const { rows, starts, indices } = this.a;
    const unmatched = this.settled;
    let count = 0;
    for (let i = 0; i < rows; i++) if (matchedCell[i] < 0) unmatched[count++] = i;
    for (let budget = MAX_AUCTION_PASSES * costs.length; count > 0 && budget > 0;) {
      checkCancelled();
      let displaced = 0;
      for (let position = 0; position < count; position++) {
        const i = unmatched[position];
        let best = Infinity;
        let second = Infinity;
        let cell = 0;
        for (let k = starts[i]; k < starts[i + 1]; k++) {
          const cost = costs[k] - columnDuals[indices[k]];
          if (cost < best) {
            second = best;
            best = cost;
            cell = k;
          } else if (cost < second) second = cost;
        }
        budget -= starts[i + 1] - starts[i];
        const j = indices[cell];
        rowDuals[i] = best;
        if (rowOf[j] >= 0) {
          rowDuals[i] = Math.min(second, best + MAX_BID_INCREMENT);
          columnDuals[j] -= rowDuals[i] - best + 1;
          matchedCell[(unmatched[displaced++] = rowOf[j])] = -1;
        }
        matchedCell[(rowOf[j] = i)] = cell;
      }
      count = displaced;
    }
  }

  /** Matches one more row along a shortest augmenting path, by Dijkstra's algorithm. Returns false if there is none. */
  augment(root: number): boolean {
    checkCancelled();
    const { costs, columnDuals, rowDuals, matchedCell, rowOf, queue, visitedBy, parentRow, parentCell, settled } = this;
    const { starts, indices } = this.a;
    const slack =
      COST_PER_BIT *
      Math.min(Math.floor(this.#cellsRead / (PASSES_PER_SLACK_BIT * costs.length + 10_000)), MAX_SLACK_BITS);
    let shortest = Infinity;
    let freeColumn = -1;
    let count = 0;
    for (let i = root, rowDistance = 0; ;) {
      const allowed = rowDuals[i] + slack;
      this.#cellsRead += starts[i + 1] - starts[i];
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        const j = indices[k];
        const distance = rowDistance + Math.max(costs[k] - columnDuals[j] - allowed, 0);
        if (distance >= shortest || (visitedBy[j] === root && distance >= queue.keys[j])) continue;
        parentRow[j] = i;
        parentCell[j] = k;
        if (rowOf[j] < 0) {
          shortest = distance;
          freeColumn = j;
        } else {
          visitedBy[j] = root;
          queue.decreaseKey(j, distance);
        }
      }
      if (queue.minKey >= shortest) break;
      const j = (settled[count++] = queue.pop());
      i = rowOf[j];
      rowDistance = queue.keys[j];
    }
    queue.clear();
    if (freeColumn < 0) return false;
    // Update the duals, and then flip the matching along the path.
    rowDuals[root] += shortest;
    for (let k = 0; k < count; k++) {
      const dualStep = shortest - queue.keys[settled[k]];
      columnDuals[settled[k]] -= dualStep;
      rowDuals[rowOf[settled[k]]] += dualStep;
    }
    for (let j = freeColumn; j >= 0;) {
      const i = (rowOf[j] = parentRow[j]);
      const freed = i === root ? -1 : indices[matchedCell[i]];
      matchedCell[i] = parentCell[j];
      j = freed;
    }
    return true;
  }

  /** The least cost in each column, once the rows' duals are subtracted. */
  #columnMinima(): Float64Array {
    const { rows, starts, indices } = this.a;
    const least = new Float64Array(rows).fill(Infinity);
    for (let i = 0, k = 0; i < rows; i++)
      for (; k < starts[i + 1]; k++) least[indices[k]] = Math.min(least[indices[k]], this.costs[k] - this.rowDuals[i]);
    return least;
  }
}

function finiteRange(values: Float64Array): number {
  let [low, high] = [Infinity, -Infinity];
  for (let k = 0; k < values.length; k++) {
    if (values[k] < low) low = values[k];
    if (values[k] > high && values[k] < Infinity) high = values[k];
  }
  return high - low;
}

/**
 * The maximum-product matching of a square matrix, or `undefined` if it is structurally singular. Along a chain, such
 * as a convection problem's, the duals can give scales that grow geometrically. Plain equilibration then takes their
 * place.
 */
export function maximumProductMatching(a: Compressed): Matching | undefined {
  const assignment = new Assignment(a);
  const { rowOf, matchedCell, columnDuals, costs } = assignment;
  if (!assignment.matchGreedily()) return undefined;
  assignment.auction();
  for (let i = 0; i < a.rows; i++) if (matchedCell[i] < 0 && !assignment.augment(i)) return undefined;
  const columns = new Int32Array(a.rows);
  if (finiteRange(columnDuals) <= COST_PER_BIT * MAX_EXTRA_SCALE_BITS + 2 * finiteRange(costs))
    for (let j = 0; j < a.rows; j++) columns[j] = Math.round(columnDuals[j] / COST_PER_BIT);
  return { rowOf, scaling: equilibrate(a, columns) };
}
