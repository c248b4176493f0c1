import { compressDense } from "../../kernels/compressed";
import { ScaledProduct } from "../../kernels/scaling";
import { withWorkspace } from "../../kernels/workspace";
import { LIMITS } from "../../limits";
import { maximumMatching } from "../scaling/matching";
import { type Scaling, scaledCells, totalExponent } from "../scaling/scaling";
import { type Equilibrated, WIDE_SPAN, factorEquilibrated, factoringCells } from "./equilibrated";

/** A pivot this far below the cells has lost digits to cancellation, which a better scaling may avoid. */
const SMALL_PIVOT = 1e-4;

/** For a matrix whose magnitudes span a wide range, the scaling that does not depend on its units, if it has one. */
export function unitFreeScaling(n: number, cells: Float64Array): Scaling | undefined {
  let [least, largest] = [Infinity, 0];
  for (let k = 0; k < cells.length; k++) {
    const size = Math.abs(cells[k]);
    if (size > 0 && size < least) least = size;
    if (size > largest) largest = size;
  }
  if (largest <= WIDE_SPAN * least || n * n > LIMITS.sparseSize) return undefined;
  return maximumMatching(compressDense(n, n, cells))?.scaling;
}

function pivotProduct(heap: Float64Array, { n, at, pivots }: Equilibrated, exponent: number): ScaledProduct {
  const determinant = new ScaledProduct(pivots.sign, exponent);
  for (let i = 0; i < n; i++) determinant.times(heap[at + i * n + i]);
  for (let i = 0; i < 2 * n; i++) determinant.times(1 / heap[at + n * n + i]);
  return determinant;
}

/** The determinant of A from its factors, or from new ones where their scaling may have cost digits. */
export function determinantOf(a: Float64Array, heap: Float64Array, factors: Equilibrated): ScaledProduct {
  const { n, at } = factors;
  let doubtful = factors.uneven;
  for (let i = 0; i < n; i++) doubtful ||= Math.abs(heap[at + i * n + i]) < SMALL_PIVOT;
  const scaling = doubtful && unitFreeScaling(n, a);
  if (!scaling) return pivotProduct(heap, factors, 0);
  return withWorkspace(factoringCells(n), (space) =>
    pivotProduct(space.heap, factorEquilibrated(space, n, scaledCells(a, scaling), "det"), -totalExponent(scaling)),
  );
}
