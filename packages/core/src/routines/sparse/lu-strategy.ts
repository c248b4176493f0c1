import { LimitError } from "../../errors";
import type { Compressed } from "../../kernels/compressed";
import { naturalOrder } from "../../kernels/permutation";
import { lazy } from "../../lazy";
import { type Scaling, equilibrate } from "../scaling/scaling";
import type { Factors, Watcher } from "./numeric/factors";
import { factorLU } from "./numeric/lu";
import { chooseDiagonal, isTriangular } from "./ordering/diagonal";
import { type LUPlan, MatchedPattern } from "./symbolic/lu-plan";

/** A loose threshold keeps the planned order, and refinement wins back the digits that it costs. */
const THRESHOLD = 0.01;
/** For when those factors are too inexact, and dense rows make the column order too costly. */
const STRICT_THRESHOLD = 0.5;
/** Waiting columns may multiply the work by this before the column order is weighed. */
const OVERRUN = 3;
/** As a second try, the column order may cost this many times the first. */
const WORTH_COLUMNS = 10;

/** Factors, and how to get them again for the same pattern. */
export interface PlannedLU {
  readonly factors: Factors;
  readonly plan: LUPlan;
  readonly conclusive: boolean;
}

function run(a: Compressed, scaling: Scaling, plan: LUPlan, conclusive: boolean, watch?: Watcher): PlannedLU {
  return { factors: factorLU(a, scaling, plan, watch), plan, conclusive };
}

/** On the matrix's own diagonal, which needs no matching. */
export function plainLU(a: Compressed, watch?: Watcher): PlannedLU {
  return run(a, equilibrate(a), new MatchedPattern(a, naturalOrder(a.rows)).diagonalPlan(THRESHOLD), false, watch);
}

/**
 * Ways to factor A, the cheapest first: by an earlier plan, or without pivoting if it is triangular; with the pivots on
 * a matched diagonal; and with partial pivoting. They end early if the pattern is singular.
 */
export function* luAttempts(
  a: Compressed,
  watch?: Watcher,
  earlier?: { plan: LUPlan; scaling: Scaling },
): Generator<PlannedLU> {
  if (earlier) yield run(a, equilibrate(a, earlier.scaling.columns), earlier.plan, false, watch);
  else if (isTriangular(a)) yield plainLU(a, watch);
  const matching = chooseDiagonal(a);
  if (!matching) return;
  const pattern = new MatchedPattern(a, matching.rowOf);
  const plan = pattern.diagonalPlan(THRESHOLD);
  const byColumns = lazy(() => pattern.columnPlan());
  let first: PlannedLU;
  try {
    const affords = (work: number): boolean => work <= OVERRUN * plan.work || work <= (byColumns()?.work ?? Infinity);
    first = { factors: factorLU(a, matching.scaling, plan, watch, affords), plan, conclusive: true };
  } catch (error) {
    const other = error instanceof LimitError && byColumns();
    if (!other) throw error;
    first = run(a, matching.scaling, other, true, watch);
  }
  yield first;
  const columns = byColumns();
  const careful =
    columns && columns.work <= WORTH_COLUMNS * plan.work ? columns : { ...plan, threshold: STRICT_THRESHOLD };
  if (first.plan !== careful) yield run(a, matching.scaling, careful, true, watch);
  yield run(a, equilibrate(a), careful, false, watch);
}
