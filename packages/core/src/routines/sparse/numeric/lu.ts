// Multifrontal LU factorization (Duff and Reid, 1984), like MUMPS. For each front of the assembly tree, in postorder:
// 1. Assemble the frontal matrix from cells of A and, by extend-add, from the children's contribution blocks.
// 2. Eliminate its fully summed rows and columns by threshold partial pivoting, in lu-front.ts.
// 3. Store the pivot rows and columns. The Schur complement, with any delayed pivots, is the contribution block.
//
// A front has only the rows and columns that hold entries, so it may be rectangular, as in UMFPACK. But a contribution
// block always goes whole to one parent, as in the classical method.
import { maxAbs } from "../../../kernels/reductions";
import { View } from "../../../kernels/view";
import { LIMITS } from "../../../limits";
import { TripletList } from "../../../storage/compressed";
import { type FloatCompressed, magnitudesOf, mapParts, valuePlanes } from "../../../storage/float-compressed";
import { gather } from "../../../storage/permutation";
import { columnOneNorms } from "../../compressed/norms";
import { type Scaling, scaled } from "../../scaling/scaling";
import { fillLimitError } from "../symbolic/analysis";
import type { LUPlan } from "../symbolic/lu-plan";
import { frontWork } from "../symbolic/supernodes";
import { type MultifrontalFactors, type ProgressCallback, growthFactor } from "./factors";
import { FrontIndices } from "./front-indices";
import { type FrontStack, withFrontStack } from "./front-stack";
import { eliminateFront, panelScratch } from "./lu-front";

/** What the assembly of every front needs. */
interface Assembly {
  /** The stored cells of the scaled matrix, a plane for each part. */
  readonly values: readonly Float64Array[];
  readonly plan: LUPlan;
  readonly stack: FrontStack;
  readonly rows: FrontIndices;
  readonly columns: FrontIndices;
  /** Scratch for the positions in the current front of one child's columns. */
  readonly relativeIndex: Int32Array;
}

/** Extend-add: adds a child's contribution block into its parent's frontal matrix. */
function extendAdd({ stack, rows, columns, relativeIndex }: Assembly, child: number, frontal: View): void {
  const { heap, planes } = stack.machine;
  const { at, rowStride } = frontal;
  const lower = rows.factor;
  const upper = columns.factor;
  const pivots = upper.firsts[child + 1] - upper.firsts[child];
  const width = upper.starts[child + 1] - upper.starts[child];
  for (let j = 0; j < width; j++) relativeIndex[j] = columns.localIndex[upper.indices[upper.starts[child] + j]];
  // The contribution block starts at cell (pivots, pivots) of the child's front, whose rows have pivots + width cells.
  for (const plane of planes) {
    let from = plane + stack.at(child) + pivots * (pivots + width + 1);
    for (let k = lower.starts[child]; k < lower.starts[child + 1]; k++, from += pivots + width) {
      const row = plane + at + rows.localIndex[lower.indices[k]] * rowStride;
      for (let j = 0; j < width; j++) heap[row + relativeIndex[j]] += heap[from + j];
    }
  }
}

/** Pushes a row-major frontal matrix, and assembles it from its cells of A and its children's contribution blocks. */
function assembleFront(assembly: Assembly, front: number): View {
  const { values, plan, stack, rows, columns } = assembly;
  const { cells, cellRows, cellColumns } = plan;
  rows.collect(stack, front);
  columns.collect(stack, front);
  const n = columns.count;
  const at = stack.open(front, rows.count * n, panelScratch(rows, columns));
  const { heap, planes } = stack.machine;
  for (let part = 0; part < planes.length; part++) {
    const origin = at + planes[part];
    stack.space.clear(origin, rows.count * n);
    for (let k = cells.starts[front]; k < cells.starts[front + 1]; k++) {
      const cell = cells.indices[k];
      heap[origin + rows.localIndex[cellRows[cell]] * n + columns.localIndex[cellColumns[cell]]] = values[part][cell];
    }
  }
  const frontal = new View(at, rows.count, n);
  for (let child = stack.firstChild[front]; child >= 0; child = stack.nextSibling[child])
    extendAdd(assembly, child, frontal);
  return frontal;
}

/** Copies an eliminated front's pivot rows to U, and its pivot columns to L, whose unit diagonal is stored. */
function storeFactors({ stack, rows, columns }: Assembly, front: number, frontal: View, pivots: number): void {
  const { machine } = stack;
  columns.store(front, machine, frontal.block(0, 0, pivots));
  for (let k = 0; k < pivots; k++) machine.setReal(frontal.offset(k, k), 1);
  rows.store(front, machine, frontal.transpose().block(0, 0, pivots));
}

/**
 * The diagonal blocks, and the cells outside them in pivot order. Each tree of the assembly forest is a block, but with
 * no such cells the whole matrix counts as one.
 */
function blockStructure(
  matrix: FloatCompressed,
  plan: LUPlan,
  rowPositions: Int32Array,
  columnPositions: Int32Array,
): Pick<MultifrontalFactors, "blocks" | "offDiagonal"> {
  const { parents, cells, cellRows, cellColumns } = plan;
  const outside = cells.indices.subarray(cells.starts[parents.length]);
  if (outside.length === 0) return { blocks: Int32Array.of(0, parents.length) };
  const offDiagonal = mapParts(matrix, ({ values }) => {
    const list = new TripletList(matrix.rows, matrix.rows);
    for (const cell of outside)
      list.push(rowPositions[cellRows[cell]], columnPositions[cellColumns[cell]], values[cell]);
    return list.compress();
  });
  const blocks = [0];
  for (let front = 0; front < parents.length; front++) if (parents[front] < 0) blocks.push(front + 1);
  return { blocks: Int32Array.from(blocks), offDiagonal };
}

/**
 * The LU factors of a matrix with the plan's pattern, singular or not. Delayed pivots make the fronts larger than
 * planned, so `withinBudget` is asked about the work so far before each front.
 * @throws LimitError once the factors grow past the limit, or the work past the budget.
 */
export function factorLU(
  a: FloatCompressed,
  scaling: Scaling,
  plan: LUPlan,
  watch?: ProgressCallback,
  withinBudget?: (work: number) => boolean,
): MultifrontalFactors {
  const matrix = mapParts(a, (part) => scaled(part, scaling));
  const [values, relativeIndex] = [valuePlanes(matrix), new Int32Array(a.rows)];
  const parts = values.length;
  return withFrontStack({ parts }, plan.parents, plan.maxFrontSize + 8, plan.work, (stack) => {
    const rows = new FrontIndices(parts, plan, plan.rowFirsts, plan.cellRows);
    const columns = new FrontIndices(parts, plan, plan.columnFirsts, plan.cellColumns);
    const [lower, upper] = [rows.factor, columns.factor];
    const assembly = { values, plan, stack, rows, columns, relativeIndex };
    for (let front = 0, work = 0; front < plan.parents.length; front++) {
      // The caller that sets a budget catches this, and changes to the column plan.
      if (withinBudget?.(work) === false) throw fillLimitError();
      const frontal = assembleFront(assembly, front);
      const pivots = eliminateFront(stack, frontal, rows, columns, plan.threshold);
      storeFactors(assembly, front, frontal, pivots);
      if (parts * (lower.offsets[front + 1] + upper.offsets[front + 1]) > LIMITS.factorEntries) throw fillLimitError();
      stack.close(front);
      work += frontWork(pivots, rows.count, columns.count);
      watch?.(front === plan.parents.length - 1 ? 1 : Math.min(work / plan.work, 0.99));
    }
    const structure = blockStructure(matrix, plan, rows.finish(), columns.finish());
    const [columnOrder, norms] = [gather(plan.columnOrder, columns.pivotOrder), columnOneNorms(magnitudesOf(matrix))];
    return {
      scaling,
      oneNorm: maxAbs(norms),
      growth: growthFactor(upper, columnOrder, norms),
      rowOrder: gather(plan.rowOrder, rows.pivotOrder),
      columnOrder,
      lower,
      upper,
      ...structure,
    };
  });
}
