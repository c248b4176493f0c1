// The sparse LU from end to end, as the strategies that the solver tries, the cheapest first. The steps are:
// 1. Matching and scaling, which put large cells on the diagonal: ordering/matching.ts.
// 2. Block triangular form: ordering/block-triangular.ts.
// 3. A fill-reducing ordering, by AMD or nested dissection: ordering/orders.ts.
// 4. The elimination tree, the column counts and supernode amalgamation: symbolic/analysis.ts. With steps 2 and 3,
//    symbolic/lu-plan.ts makes a plan of them.
// 5. Multifrontal factorization, with threshold partial pivoting and delayed pivots: numeric/lu.ts.
// 6. Block back substitution: numeric/factors.ts.
import { LimitError } from "../../errors";
import { sumAbs } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { exponentOf } from "../../scalar/float";
import type { Compressed } from "../../storage/compressed";
import { type FloatCompressed, magnitudesOf, valuePlanes } from "../../storage/float-compressed";
import { naturalOrder } from "../../storage/permutation";
import { equilibrate } from "../scaling/equilibration";
import type { Matching } from "../scaling/matching";
import { type Scaling, scaled } from "../scaling/scaling";
import { type FactorStrategy, type Factors, singularFactors } from "../systems/factors";
import { type ProgressCallback, type SparseFactors, sparseFactors } from "./numeric/factors";
import { factorLU } from "./numeric/lu";
import { largeDiagonalMatching } from "./ordering/matching";
import { type LUPlan, MatchedPattern } from "./symbolic/lu-plan";

/** A loose threshold keeps the planned order, and iterative refinement wins back the digits that it costs. */
const LOOSE_PIVOT_THRESHOLD = 0.01;
/** The threshold for a second try, if those factors grow, or are too inexact to tell whether the matrix is singular. */
const STRICT_PIVOT_THRESHOLD = 0.5;
/** Delayed pivots may multiply the planned work by this much before the column plan is considered in its place. */
const MAX_WORK_OVERRUN = 3;
/** A scaled row may have a 1-norm up to this, which leaves the rows of a stencil as they are. */
const MAX_ROW_SUM = 16;

/**
 * Scales down the rows of large 1-norm, as UMFPACK scales every row by its sum. Otherwise a dense row, which is fully
 * summed last, would fail the threshold test of every column and delay all pivots.
 */
function scaleByRowSums(a: Compressed, scaling: Scaling): Scaling {
  const { starts, values } = scaled(a, scaling);
  const excess = (i: number): number => sumAbs(values, starts[i], starts[i + 1] - starts[i]) / MAX_ROW_SUM;
  return { ...scaling, rows: scaling.rows.map((exponent, i) => exponent - Math.max(exponentOf(excess(i)) + 1, 0)) };
}

interface LUSettings {
  readonly watch?: ProgressCallback;
  /** The plan that `refactor` kept. */
  readonly earlierPlan?: LUPlan;
  /** Where to expect the pivots, and under which scaling, if the caller knows better than a matching does. */
  readonly matching?: Matching;
}

/**
 * For a structurally singular matrix the first strategy answers with `singularFactors`. The later ones then run only if
 * the caller asks to see L and U.
 */
export function luStrategies(
  matrix: FloatCompressed,
  { watch, earlierPlan, matching: given }: LUSettings = {},
): FactorStrategy<Factors | SparseFactors>[] {
  const a = magnitudesOf(matrix);
  const matching = lazy(() => given ?? largeDiagonalMatching(a));
  const diagonal = lazy(() => matching() ?? { rowOf: naturalOrder(a.rows), scaling: equilibrate(a) });
  const matched = (): MatchedPattern => new MatchedPattern(a, diagonal().rowOf);
  const run = (
    plan: LUPlan,
    scaling = diagonal().scaling,
    withinBudget?: (work: number) => boolean,
  ): SparseFactors => ({
    ...sparseFactors(factorLU(matrix, scaleByRowSums(a, scaling), plan, watch, withinBudget)),
    plan,
  });
  /**
   * Follows the diagonal plan, unless so many pivots are delayed that partial pivoting in a column order, as in
   * SuperLU, costs less.
   */
  const factorLoosely = (): SparseFactors => {
    const pattern = matched();
    const [plan, columnPlan] = [pattern.diagonalPlan(LOOSE_PIVOT_THRESHOLD), lazy(() => pattern.columnPlan())];
    try {
      return run(
        plan,
        undefined,
        (work) => work <= MAX_WORK_OVERRUN * plan.work || work <= (columnPlan()?.work ?? Infinity),
      );
    } catch (error) {
      const other = error instanceof LimitError && columnPlan();
      if (!other) throw error;
      return run(other);
    }
  };
  return [
    () => (matching() ? undefined : singularFactors({ n: a.rows, parts: valuePlanes(matrix).length })),
    () => earlierPlan && run(earlierPlan),
    factorLoosely,
    (scaling) => run(matched().dissectedPlan(STRICT_PIVOT_THRESHOLD), scaling),
  ];
}
