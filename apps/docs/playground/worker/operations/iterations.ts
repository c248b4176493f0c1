// Races the iterative solvers on one system.
import * as core from "@camelin/core";
import { isNearlyHermitian } from "@camelin/core/internal";
import type { Curve, Task } from "../../protocol";
import { type Script, type Term, floats } from "../script";
import { system } from "./system";

const MOST_ITERATIONS = 2000;
/** The solvers' own default. */
const TOLERANCE = 1e-10;
/** A run is ended at this residual, while its x is still the one that the curve shows. */
const DIVERGED = 1e12;

type Method = "jacobi" | "gaussSeidel" | "sor" | "cg" | "minres" | "bicgstab" | "gmres" | "lsmr";
type Contender = readonly [Method, ("incompleteCholesky" | "multigrid" | "incompleteLU")?];
type Outcome = core.IterativeResult<core.Matrix>;

const CONTENDERS: readonly Contender[] = [
  ["jacobi"],
  ["gaussSeidel"],
  ["sor"],
  ["cg"],
  ["minres"],
  ["bicgstab"],
  ["gmres"],
  ["lsmr"],
  ["cg", "incompleteCholesky"],
  ["cg", "multigrid"],
  ["gmres", "incompleteLU"],
];
const WEIGHT = 1.5;

/** How a run can end, from the best to the worst. */
const ENDINGS = {
  solved: "converged",
  doubtful: "met the tolerance, but x may be wrong in the small rows",
  fitted: "found a least-squares fit, not a solution",
  stopped: "still going",
  maxIterations: "still going",
  stagnation: "stagnated",
  breakdown: "broke down",
  diverged: "diverged",
  // The residual leapt so far in one step that the solver ended the run itself.
  divergence: "diverged, and went back to its best x",
};
type Ending = keyof typeof ENDINGS;
const rankOf = (ending: Ending): number => Object.keys(ENDINGS).indexOf(ending);

export interface Run extends Curve {
  readonly ending: Ending;
  readonly x: Term<core.Matrix>;
}

function endingOf({ reason, residual, message }: Outcome): Ending {
  if (reason) return residual < DIVERGED ? reason : "diverged";
  return residual > TOLERANCE ? "fitted" : message ? "doubtful" : "solved";
}

function nameOf([solver, helper]: Contender): string {
  return helper ? `${solver} with ${helper}` : solver === "sor" ? `sor with weight ${WEIGHT}` : solver;
}

/** The casts to `Matrix` are safe: a solver gives a complex x for a complex system, or refuses it. */
function run(contender: Contender, a: Term<core.Matrix>, b: Term<core.Matrix>): Run {
  const [solver, helper] = contender;
  const options = helper ? { preconditioner: core[helper](a.value) } : solver === "sor" ? { weight: WEIGHT } : {};
  const columns = Array.from({ length: b.value.columns }, (_, j) => {
    const residuals = [1];
    const outcome: Outcome = core[solver](a.value, b.value.slice([], [j, j + 1]), {
      ...options,
      maxIterations: MOST_ITERATIONS,
      // A run that is stopped gives its last x, where one that fails would go back to its best.
      onIteration: ({ residual }: core.Progress) => residuals.push(residual) <= MOST_ITERATIONS && residual < DIVERGED,
    });
    residuals[residuals.length - 1] = outcome.residual;
    return { residuals, x: outcome.x, ending: endingOf(outcome), cause: outcome.message?.split(": ")[0] };
  });
  const length = columns.reduce((most, { residuals }) => Math.max(most, residuals.length), 1);
  const worstAt = (k: number): number =>
    columns.reduce((most, { residuals }) => Math.max(most, residuals[Math.min(k, residuals.length - 1)]), 0);
  const { ending, cause } = columns.reduce((worst, column) =>
    rankOf(column.ending) > rankOf(worst.ending) ? column : worst,
  );
  const option = helper ? `preconditioner: ${helper}(${a.code}), ` : solver === "sor" ? `weight: ${WEIGHT}, ` : "";
  return {
    method: nameOf(contender),
    residuals: Array.from({ length }, (_, k) => worstAt(k)),
    outcome: ending === "breakdown" && cause ? `broke down, as ${cause}` : ENDINGS[ending],
    ending,
    x: {
      code: `${solver}(${a.code}, ${b.code}, { ${option}maxIterations: ${MOST_ITERATIONS} }).x`,
      value: core.hstack(columns.map(({ x }) => x)),
    },
  };
}

type Traits = Readonly<Record<"isSquare" | "isHermitian" | "isComplex", boolean>>;

/** What a method needs that this system lacks. */
function unmetNeed([solver, helper]: Contender, { isSquare, isHermitian, isComplex }: Traits): string | undefined {
  if (solver !== "lsmr" && !isSquare) return "a square matrix";
  if ((solver === "cg" || solver === "minres") && !isHermitian) return "a symmetric or Hermitian matrix";
  const takesComplex = ["cg", "minres", "bicgstab", "gmres"].includes(solver) && (!helper || helper === "incompleteLU");
  return isComplex && !takesComplex ? "a real system" : undefined;
}

/** The run of each method that suits the system, and notes on the others. */
export function race(matrix: Term, side: Term): { runs: Run[]; notes: string[] } {
  const a = (matrix.value instanceof core.SparseMatrix ? matrix : floats(matrix)) as Term<core.Matrix>;
  const b = floats(side) as Term<core.Matrix>;
  if (b.value.columns === 0) throw new core.ArgumentError("the right-hand side has no columns");
  const isComplex = [a, b].some(({ value }) => (value as unknown) instanceof core.ComplexMatrix);
  const isSquare = core.isSquare(a.value);
  const traits = { isSquare, isComplex, isHermitian: isSquare && isNearlyHermitian(a.value) };
  const [runs, skipped] = [[] as Run[], new Map<string, string[]>()];
  for (const contender of CONTENDERS) {
    const need = unmetNeed(contender, traits);
    let reason = need && `it takes ${need}`;
    try {
      if (!reason) runs.push(run(contender, a, b));
    } catch (error) {
      // The plain gmres takes every square system, and lsmr every other, so their refusal is the input's fault.
      const isLast = contender.length === 1 && ["gmres", "lsmr"].includes(contender[0]);
      if (isLast || !(error instanceof core.CamelinError)) throw error;
      reason = error.message.split(": ")[0];
    }
    if (reason) skipped.set(reason, [...(skipped.get(reason) ?? []), nameOf(contender)]);
  }
  return { runs, notes: [...skipped].map(([reason, methods]) => `Not run, as ${reason}: ${methods.join(", ")}.`) };
}

/** Shows the x of the method that ended best, and of those the quickest. */
export function iterate(script: Script, { side }: Task): void {
  const [a, b] = system(script, side);
  const { runs, notes } = race(a, b);
  if (runs.length === 0)
    throw new core.ArgumentError("no iteration takes a complex system that is not square: try Solve");
  const worst = b.value.columns > 1 ? `, in the worst of the ${b.value.columns} columns of b` : "";
  script.pictures.push({
    kind: "convergence",
    title: `The relative residual ‖b − A·x‖ / ‖b‖ of each method${worst}`,
    curves: runs.map(({ method, residuals, outcome }) => ({ method, residuals, outcome })),
  });
  const [best] = runs.sort((p, q) => rankOf(p.ending) - rankOf(q.ending) || p.residuals.length - q.residuals.length);
  const hasAnswer = rankOf(best.ending) <= rankOf("fitted");
  const claim = best.ending === "solved" ? "converged in the fewest iterations" : best.outcome;
  script.notes.push(hasAnswer ? `This x is from ${best.method}, which ${claim}.` : "No method converged.", ...notes);
  if (hasAnswer) script.show("x", best.x.code, best.x.value);
}
