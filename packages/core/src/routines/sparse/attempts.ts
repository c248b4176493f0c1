// The ways to factor a sparse matrix by LU, the cheapest first.
import { LimitError } from "../../errors";
import { naturalOrder } from "../../kernels/permutation";
import { lazy } from "../../lazy";
import { equilibrate } from "../scaling/equilibration";
import type { Scaling } from "../scaling/scaling";
import { type Attempt, type Factors, type System, singularFactors } from "../systems/factors";
import { type SparseFactors, type Watcher, sparseFactors } from "./numeric/factors";
import { factorLU } from "./numeric/lu";
import { chooseDiagonal } from "./ordering/diagonal";
import { type LUPlan, MatchedPattern } from "./symbolic/lu-plan";

/** A loose pivot threshold keeps the planned order, and refinement wins back the digits that it costs. */
const LOOSE = 0.01;
/** For when those factors grow, or are too inexact to tell whether the matrix is singular. */
const STRICT = 0.5;
/** Waiting columns may multiply the work by this before the column order is weighed. */
const OVERRUN = 3;

/** How to get factors again for the same pattern. */
export interface Recipe {
  readonly plan: LUPlan;
  readonly scaling: Scaling;
}

/** The factors of a singular pattern come only after `singularFactors`, and are only for showing. */
export function luAttempts(system: System, watch?: Watcher, earlier?: Recipe): Attempt<Factors | SparseFactors>[] {
  const a = system.matrix();
  const matching = lazy(() => chooseDiagonal(a));
  const diagonal = lazy(() => matching() ?? { rowOf: naturalOrder(a.rows), scaling: equilibrate(a) });
  const matched = (): MatchedPattern => new MatchedPattern(a, diagonal().rowOf);
  const run = ({ plan, scaling }: Recipe, conclusive: boolean, affords?: (work: number) => boolean): SparseFactors => ({
    ...sparseFactors(factorLU(a, scaling, plan, watch, affords), conclusive),
    plan,
  });
  /** The pivots on the matched diagonal, unless so many columns wait that partial pivoting, as in SuperLU, costs less. */
  const cheapest = (): SparseFactors => {
    const [pattern, { scaling }] = [matched(), diagonal()];
    const [plan, byColumns] = [pattern.diagonalPlan(LOOSE), lazy(() => pattern.columnPlan())];
    try {
      return run(
        { plan, scaling },
        true,
        (work) => work <= OVERRUN * plan.work || work <= (byColumns()?.work ?? Infinity),
      );
    } catch (error) {
      const other = error instanceof LimitError && byColumns();
      if (!other) throw error;
      return run({ plan: other, scaling }, true);
    }
  };
  return [
    () => earlier && run({ plan: earlier.plan, scaling: equilibrate(a, earlier.scaling.columns) }, false),
    () => (matching() ? undefined : singularFactors(system)),
    cheapest,
    () => run({ plan: matched().dissectedPlan(STRICT), scaling: diagonal().scaling }, true),
  ];
}
