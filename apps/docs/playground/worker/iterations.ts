// Races the iterative solvers on one system.
import * as core from "@camelin/core";
import type { Curve, Task } from "../protocol";
import { type Script, real } from "./script";
import { system } from "./system";

const MOST_ITERATIONS = 2000;

type Method = "jacobi" | "gaussSeidel" | "sor" | "cg" | "minres" | "bicgstab" | "gmres" | "lsmr";

const CONTENDERS: readonly (readonly [Method, ("incompleteCholesky" | "multigrid" | "incompleteLU")?])[] = [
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

/** A method that refuses the matrix is listed with its reason, unless they all do. The quickest one's x is shown. */
export function iterate(script: Script, { side }: Task): void {
  const [given, sides] = system(script, side);
  const a = given.value instanceof core.SparseMatrix ? { code: "A", value: given.value } : real(given);
  const b = real(sides);
  const refusals: Error[] = [];
  const finishers: { method: string; code: string; x: number[]; iterations: number }[] = [];
  const curves = CONTENDERS.map(([solver, helper]): Curve => {
    const weight = solver === "sor" ? 1.5 : undefined;
    const method = helper ? `${solver} with ${helper}` : weight ? `sor with weight ${weight}` : solver;
    const residuals = [1];
    try {
      const {
        x,
        converged,
        iterations,
        reason = "",
      } = core[solver](a.value, b.value.column(0), {
        ...(helper ? { preconditioner: core[helper](a.value) } : weight ? { weight } : {}),
        maxIterations: MOST_ITERATIONS,
        onIteration: ({ residual }: core.Progress) => residuals.push(residual),
      });
      const option = helper ? `preconditioner: ${helper}(${a.code}), ` : weight ? `weight: ${weight}, ` : "";
      const code = `${solver}(${a.code}, ${b.code}.column(0), { ${option}maxIterations: ${MOST_ITERATIONS} }).x`;
      if (converged) finishers.push({ method, code, x, iterations });
      const verdict = converged ? "converged" : reason.replace("maxIterations", "still going");
      return { method, residuals, outcome: `${verdict} after ${iterations}` };
    } catch (error) {
      if (!(error instanceof core.CamelinError)) throw error;
      refusals.push(error);
      return { method, residuals, outcome: error.message };
    }
  });
  if (refusals.length === curves.length) throw refusals[0];
  script.pictures.push({ kind: "convergence", title: "The relative residual of each method", curves });
  const best = finishers.sort((first, second) => first.iterations - second.iterations).at(0);
  script.notes.push(best ? `This x is from ${best.method}, which took the fewest steps.` : "No method converged.");
  if (best) script.show("x", best.code, best.x);
}
