// Solves a system, and tells one solution from none and from infinitely many.
import * as core from "@camelin/core";
import { sprintf } from "@camelin/parsers";
import type { Task } from "../protocol";
import { addSteps } from "./elimination";
import { type Script, type Term, complex, dense, real } from "./script";
import { system } from "./system";

const MOST_ITERATIONS = 2000;
/** A sparse system that is singular or not square is made dense up to this many cells. */
const DENSE_CELLS = 1_000_000;

/** The solution of a square system, unless that is singular. */
function unique(a: core.AnyMatrix, b: core.AnyMatrix): core.AnyMatrix | undefined {
  try {
    return core.isSquare(a) ? core.solve(a, b) : undefined;
  } catch (error) {
    if (error instanceof core.SingularMatrixError) return undefined;
    throw error;
  }
}

function solveDense(script: Script, a: Term<core.AnyMatrix>, b: Term<core.AnyMatrix>): void {
  const sides = `${a.code}, ${b.code}`;
  const x = unique(a.value, b.value);
  const family = x ? undefined : core.solutions(a.value, b.value);
  if (x) {
    const residual = (): number => Number(core.norm(b.value.subtract(a.value.multiply(x as never) as never)));
    script.notes.push(
      x instanceof core.RationalMatrix ? "The solution is exact." : sprintf("The residual is %.3g.", residual()),
    );
    script.show("x", `solve(${sides})`, x);
  } else if (family) {
    const isFree = family.nullSpace.columns > 0;
    script.notes.push(
      isFree
        ? "There are infinitely many solutions: x plus any combination of the columns of N."
        : "This is the only solution.",
    );
    script.define("family", `solutions(${sides})`, family);
    script.show("x", "family?.x", family.x);
    if (isFree) script.show("N", "family?.nullSpace", family.nullSpace);
  } else {
    const fit = core.lstsq(a.value, b.value);
    script.notes.push(
      sprintf("No x meets every equation. This one fits best in least squares, with a residual of %.3g.", fit.residual),
    );
    script.show("x", `lstsq(${sides}).x`, fit.x);
  }
  addSteps(script, a, b);
}

/** By the first iteration that converges. That of a square system must meet every row. */
function iterate(script: Script, a: core.SparseMatrix, b: Term<core.Matrix>): void {
  const careful = {
    backwardTolerance: 1e-10,
    preconditioner: a.diagonal().includes(0) ? undefined : ("jacobi" as const),
  };
  const options = { ...(core.isSquare(a) ? careful : {}), maxIterations: MOST_ITERATIONS };
  const methods = core.isSquare(a)
    ? ([core.isSymmetric(a) ? "cg" : "bicgstab", "gmres"] as const)
    : (["lsmr"] as const);
  for (const method of methods) {
    const { x, converged, residual } = core[method](a, b.value, options);
    if (!converged) continue;
    script.notes.push(sprintf("Solved by %s. The relative residual is %.3g.", method, residual));
    script.show("x", `${method}(A, ${b.code}, ${JSON.stringify(options)}).x`, x);
    return;
  }
  throw new core.ConvergenceError("the system is too large to solve directly, and no iteration converged");
}

/** Whether a sparse factorization could solve it. */
function solveSparse(script: Script, a: core.SparseMatrix, b: Term<core.Matrix>): boolean {
  try {
    const { method, solve } = core.factorize(a);
    const x = solve(b.value);
    const way = { cholesky: "sparse Cholesky", lu: "sparse LU", substitution: "substitution" }[method];
    script.notes.push(sprintf("Solved by %s. The backward error is %.3g.", way, core.backwardError(a, x, b.value)));
    script.show("x", `solve(A, ${b.code})`, x);
    return true;
  } catch (error) {
    const hasOtherWay = error instanceof core.SingularMatrixError && a.rows * a.columns <= DENSE_CELLS;
    if (hasOtherWay || error instanceof core.LimitError) return false;
    throw error;
  }
}

export function solve(script: Script, { side }: Task): void {
  const [a, b] = system(script, side);
  if ([a, b].some(({ value }) => value instanceof core.ComplexMatrix)) solveDense(script, complex(a), complex(b));
  else if (!(a.value instanceof core.SparseMatrix)) solveDense(script, dense(a), dense(b));
  else if (core.isSquare(a.value) && solveSparse(script, a.value, real(b))) return;
  else if (a.value.rows * a.value.columns <= DENSE_CELLS) solveDense(script, dense(a), real(b));
  else iterate(script, a.value, real(b));
}
