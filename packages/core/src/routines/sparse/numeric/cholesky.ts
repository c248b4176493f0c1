// Multifrontal Cholesky factorization (Duff and Reid, 1983; Liu, 1992), like MUMPS for positive definite matrices. Each
// front is assembled, its pivots are eliminated by a partial dense Cholesky factorization, and the Schur complement is
// its contribution block. A frontal matrix is row-major, and only its upper triangle is used, so its pivot rows are
// rows of Lᴴ.
import { NotPositiveDefiniteError } from "../../../errors";
import { View } from "../../../kernels/view";
import { LIMITS } from "../../../limits";
import type { Compressed } from "../../../storage/compressed";
import { type FloatCompressed, joinParts, magnitudesOf, splitParts } from "../../../storage/float-compressed";
import { partialCholesky } from "../../cholesky/cholesky";
import { oneNorm } from "../../compressed/norms";
import { diagonalOf } from "../../compressed/parts";
import { scaled } from "../../scaling/scaling";
import { symmetricScaling } from "../../scaling/symmetric";
import { fillLimitError } from "../symbolic/analysis";
import type { CholeskyPlan } from "../symbolic/cholesky-plan";
import { frontWork, trapezoidEntries } from "../symbolic/supernodes";
import type { MultifrontalFactors, ProgressCallback } from "./factors";
import { type FrontStack, withFrontStack } from "./front-stack";
import { TriangularFactor } from "./triangular-factor";

/** What the assembly of every front needs. */
interface Assembly {
  readonly parts: readonly Compressed[];
  readonly plan: CholeskyPlan;
  readonly stack: FrontStack;
  /** The position in the current front of each step that it holds. */
  readonly localIndex: Int32Array;
  /** Scratch for the positions in the current front of one child's rows. */
  readonly relativeIndex: Int32Array;
}

/** Extend-add: adds the upper triangle of a child's contribution block into its parent's frontal matrix. */
function extendAdd({ plan, stack, localIndex, relativeIndex }: Assembly, child: number, frontal: View): void {
  const { starts, indices } = plan.contributionRows;
  const { heap, planes } = stack.machine;
  const { at, rowStride } = frontal;
  const count = starts[child + 1] - starts[child];
  const childSize = plan.sizes[child];
  for (let i = 0; i < count; i++) relativeIndex[i] = localIndex[indices[starts[child] + i]];
  // The contribution block is the trailing count×count block of the child's front.
  for (const plane of planes) {
    let from = plane + stack.at(child) + (childSize - count) * (childSize + 1);
    for (let i = 0; i < count; i++, from += childSize) {
      const row = plane + at + relativeIndex[i] * rowStride;
      for (let j = i; j < count; j++) heap[row + relativeIndex[j]] += heap[from + j];
    }
  }
}

/** Pushes a frontal matrix, and assembles its upper triangle from its rows of A and its children's contribution blocks. */
function assembleFront(assembly: Assembly, front: number): View {
  const { parts, plan, stack, localIndex } = assembly;
  const { order, positions, firsts, sizes, contributionRows } = plan;
  const [first, size] = [firsts[front], sizes[front]];
  const pivots = firsts[front + 1] - first;
  const at = stack.open(front, size * size, 0);
  const { heap, planes } = stack.machine;
  for (let i = 0; i < pivots; i++) localIndex[first + i] = i;
  for (let i = pivots, k = contributionRows.starts[front]; i < size; i++) localIndex[contributionRows.indices[k++]] = i;
  for (let part = 0; part < parts.length; part++) {
    const { starts, indices, values } = parts[part];
    const origin = at + planes[part];
    // The kernels also update cells just below the diagonal, so those are cleared too: leftovers can be slow to compute
    // with.
    if (size <= 128) stack.space.clear(origin, size * size);
    else for (let i = 0; i < size; i++) heap.fill(0, origin + i * size + Math.max(i - 32, 0), origin + (i + 1) * size);
    for (let i = 0; i < pivots; i++) {
      for (let k = starts[order[first + i]], end = starts[order[first + i] + 1]; k < end; k++) {
        const step = positions[indices[k]];
        if (step >= first + i) heap[origin + i * size + localIndex[step]] = values[k];
      }
    }
  }
  const frontal = new View(at, size, size);
  for (let child = stack.firstChild[front]; child >= 0; child = stack.nextSibling[child])
    extendAdd(assembly, child, frontal);
  return frontal;
}

/**
 * The multifrontal Cholesky factor of a symmetric or Hermitian matrix with the plan's pattern, scaled to a diagonal near 1.
 * @throws NotPositiveDefiniteError with the row of A at which it fails.
 */
export function factorCholesky(
  a: FloatCompressed,
  getPlan: () => CholeskyPlan,
  watch?: ProgressCallback,
): MultifrontalFactors {
  const diagonal = diagonalOf(splitParts(a)[0]);
  const failing = diagonal.findIndex((cell) => !(cell > 0));
  if (failing >= 0) throw new NotPositiveDefiniteError(failing);
  const [scaling, plan] = [symmetricScaling(diagonal.map(Math.sqrt)), getPlan()];
  const { order, firsts, parents, sizes } = plan;
  const parts = splitParts(a).map((part) => scaled(part, scaling));
  let [entries, maxFrontSize, totalWork] = [0, 0, 0];
  sizes.forEach((size, front) => {
    entries += trapezoidEntries(firsts[front + 1] - firsts[front], size);
    totalWork += frontWork(firsts[front + 1] - firsts[front], size, size);
    maxFrontSize = Math.max(maxFrontSize, size);
  });
  if (parts.length * entries > LIMITS.factorEntries) throw fillLimitError();
  const triangle = new TriangularFactor(parts.length, sizes.length, entries, plan.contributionRows.indices);
  const [localIndex, relativeIndex] = [new Int32Array(a.rows), new Int32Array(maxFrontSize)];
  withFrontStack({ parts: parts.length, conjugating: true }, parents, maxFrontSize, totalWork / 2, (stack) => {
    const assembly = { parts, plan, stack, localIndex, relativeIndex };
    for (let front = 0, done = 0; front < sizes.length; front++) {
      const [pivots, size] = [firsts[front + 1] - firsts[front], sizes[front]];
      const frontal = assembleFront(assembly, front);
      try {
        partialCholesky(stack.machine, frontal, pivots);
      } catch (error) {
        throw error instanceof NotPositiveDefiniteError
          ? new NotPositiveDefiniteError(order[firsts[front] + error.pivot])
          : error;
      }
      triangle.store(front, stack.machine, frontal.block(0, 0, pivots));
      stack.close(front);
      watch?.((done += frontWork(pivots, size, size)) / totalWork);
    }
  });
  const blocks = Int32Array.of(0, sizes.length);
  return {
    scaling,
    oneNorm: oneNorm(magnitudesOf(joinParts(parts))),
    growth: 1,
    rowOrder: order,
    columnOrder: order,
    lower: triangle,
    upper: triangle,
    blocks,
  };
}
