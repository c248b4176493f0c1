// The null space of a tall sparse B, from factors of its augmented system. Inverse iteration brings out the weakest
// direction. Iterative refinement with a zero right-hand side then either takes it to zero, which shows that B has full
// rank and that the factors are good enough to solve with, or leaves a null vector, which B itself confirms.
import { addScaledInto, divideInto } from "../../../kernels/elementwise";
import { multiplyVector } from "../../../kernels/iterative/matrix-vector";
import { maxAbs, norm2 } from "../../../kernels/reductions";
import { EPSILON } from "../../../scalar/float";
import { randomSource } from "../../../scalar/random";
import type { Factors } from "../../systems/factors";
import { substitute } from "../../systems/substitution";
import type { AugmentedSystem } from "./augmented-system";

const MAX_STEPS = 40;
/** A start that has shrunk by this much held nothing that refinement leaves in place. */
const CONCLUSIVE_CONTRACTION = 1e-10;

/** A vector whose largest cell is 1, at `pivot`. It is zero at the pivots of those found before it. */
export interface NullVector {
  readonly cells: Float64Array;
  readonly pivot: number;
}

function toNullVector(cells: Float64Array): NullVector {
  const largest = maxAbs(cells);
  const pivot = cells.findIndex((cell) => Math.abs(cell) === largest);
  // Rounding noise where the vector is zero would count for much once the columns have their own scales again.
  return { cells: cells.map((cell) => (Math.abs(cell) <= 4 * EPSILON * largest ? 0 : cell / cells[pivot])), pivot };
}

/** A null vector beside the `known` ones; or `"none"`; or `undefined` if the factors are too inexact to tell. */
export function nextNullVector(
  system: AugmentedSystem,
  factors: Factors,
  known: readonly NullVector[],
): NullVector | "none" | undefined {
  const { b, negligible } = system;
  const [zero, image] = [new Float64Array(b.rows + b.columns), new Float64Array(b.rows)];
  const random = randomSource(known.length + 1);
  const vector = substitute(
    factors,
    zero.map((_, k) => (k < b.rows ? 0 : random() - 0.5)),
  );
  const y = vector.subarray(b.rows);
  if (system.isStiff) {
    // Factors in which the heavy rows have swamped the light ones would leave out the very directions that they get wrong.
    const size = maxAbs(y);
    for (let j = 0; j < y.length; j++) y[j] += size * (random() - 0.5);
  }
  let [best, leastRatio, contraction]: [Float64Array, number, number] = [y, Infinity, 1];
  for (let step = 0, stalled = 0; step < MAX_STEPS && stalled < 2; step++) {
    for (const { cells, pivot } of known) if (y[pivot] !== 0) addScaledInto(y, y, -y[pivot], cells);
    const size = maxAbs(y);
    if (!(size < Infinity)) break;
    if (step > 0) contraction *= size;
    if (contraction <= CONCLUSIVE_CONTRACTION && leastRatio > negligible) return "none";
    divideInto(vector, vector, size);
    const ratio = norm2(multiplyVector(b, y, image)) / norm2(y);
    const isProgress = ratio < leastRatio / 2 || (leastRatio > negligible && size <= 0.5);
    stalled = isProgress ? 0 : stalled + 1;
    if (ratio < leastRatio) [best, leastRatio] = [y.slice(), ratio];
    system.refineOnce(factors, zero, vector);
  }
  return leastRatio <= negligible ? toNullVector(best) : undefined;
}
