// Solves a system, and tells one solution from none and from infinitely many.
import * as core from "@camelin/core";
import { suitableSolvers } from "@camelin/core/internal";
import { sprintf } from "@camelin/parsers";
import type { Task } from "../../protocol";
import { addSteps, qualifyRank } from "./elimination";
import { type Script, type Term, complex, dense, floats, real } from "../script";
import { system } from "./system";

const MOST_ITERATIONS = 2000;
/** A sparse system that is singular or not square is made dense up to this many cells. */
const DENSE_CELLS = 1_000_000;

const WAYS = { cholesky: "sparse Cholesky", lu: "sparse LU", substitution: "substitution" };

function solveSquare(script: Script, a: Term, b: Term<core.AnyMatrix>): void {
  const { method, solve } = core.factorize(a.value) as core.Factorized<core.Matrix>;
  const [side, matrix] = [b.value as core.Matrix, a.value as core.Matrix];
  const x: core.AnyMatrix = solve(side);
  script.notes.push(
    a.value instanceof core.RationalMatrix
      ? "The solution is exact."
      : a.value instanceof core.SparseMatrix
        ? sprintf("Solved by %s. The backward error is %.3g.", WAYS[method], core.backwardError(matrix, x, side))
        : sprintf("The residual is %.3g.", core.norm(side.subtract(matrix.multiply(x)))),
  );
  script.show("x", `solve(${a.code}, ${b.code})`, x);
}

/** For a system that is singular or not square. */
function showAllSolutions(script: Script, a: Term<core.AnyMatrix>, b: Term<core.AnyMatrix>): void {
  const sides = `${a.code}, ${b.code}`;
  const family = core.solutions(a.value, b.value);
  if (family) {
    const isFree = family.nullSpace.columns > 0;
    script.notes.push(
      isFree
        ? "There are infinitely many solutions: x plus any combination of the columns of N."
        : "This is the only solution.",
    );
    qualifyRank(script, a.value, a.value.columns - family.nullSpace.columns);
    script.define("family", `solutions(${sides})`, family);
    script.show("x", "family?.x", family.x);
    if (isFree) script.show("N", "family?.nullSpace", family.nullSpace);
  } else {
    const fit = core.lstsq(a.value, b.value);
    script.notes.push(
      sprintf("The system has no solution. This x fits best in least squares, with a residual of %.3g.", fit.residual),
    );
    qualifyRank(script, a.value, fit.rank);
    script.show("x", `lstsq(${sides}).x`, fit.x);
  }
}

/** The solution by the first iteration that converges. That of a square system must meet every row. */
function iterated(script: Script, a: core.SparseMatrix, b: Term<core.Matrix>): Term<core.Matrix> {
  const options = { ...(core.isSquare(a) && { backwardTolerance: 1e-10 }), maxIterations: MOST_ITERATIONS };
  for (const [method, name] of core.isSquare(a) ? suitableSolvers(a) : [["lsmr"] as const]) {
    const isMade = name === "multigrid" || name === "incompleteLU";
    const found = unlessRefused(() =>
      core[method](a, b.value, { ...options, preconditioner: isMade ? core[name](a) : name }),
    );
    if (!found?.converged) continue;
    const helper = name ? `, preconditioner: ${isMade ? `${name}(A)` : `"${name}"`}` : "";
    script.notes.push(sprintf("Solved by %s. The relative residual is %.3g.", method, found.residual));
    if (found.message) script.notes.push(`Beware: ${found.message}.`);
    return { code: `${method}(A, ${b.code}, ${JSON.stringify(options).slice(0, -1)}${helper}}).x`, value: found.x };
  }
  throw new core.ConvergenceError("the system is too large to solve directly, and no iteration converged");
}

/** A large sparse system that `solve` cannot take: by direct least squares if it is not square, and else by iteration. */
function solveLarge(script: Script, a: core.SparseMatrix, b: Term<core.AnyMatrix>): void {
  const fit = core.isSquare(a) ? undefined : unlessRefused(() => core.lstsq(a, b.value as core.Matrix));
  if (fit) {
    script.notes.push(
      sprintf("Solved by least squares. The rank is %d, and the residual is %.3g.", fit.rank, fit.residual),
    );
    script.show("x", `lstsq(A, ${b.code}).x`, fit.x);
    return;
  }
  // The cast is safe: a complex right-hand side gives a complex solution.
  const x = iterated(script, a, b as Term<core.Matrix>);
  script.show("x", x.code, x.value);
}

function unlessRefused<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof core.CamelinError) return undefined;
    throw error;
  }
}

/** The two sides in kinds that mix: fractions stay only if both hold them. */
function mixable(a: Term, b: Term): [a: Term, b: Term<core.AnyMatrix>] {
  if ([a, b].every(({ value }) => value instanceof core.RationalMatrix)) return [a, dense(b)];
  return [a.value instanceof core.RationalMatrix ? real(a) : a, floats(b)];
}

export function solve(script: Script, { side }: Task): void {
  const [matrix, sides] = system(script, side);
  const [a, b] = mixable(matrix, sides);
  if (
    !(a.value instanceof core.RationalMatrix) &&
    [matrix, sides].some(({ value }) => value instanceof core.RationalMatrix)
  )
    script.notes.push(`The system is solved in floats, since ${a === matrix ? "A" : "b"} is in floats.`);
  const isLarge = a.value instanceof core.SparseMatrix && a.value.rows * a.value.columns > DENSE_CELLS;
  try {
    if (core.isSquare(a.value)) {
      solveSquare(script, a, b);
      addSteps(script, a, b);
      return;
    }
  } catch (error) {
    if (!(error instanceof (isLarge ? core.LimitError : core.SingularMatrixError))) throw error;
  }
  if (isLarge) solveLarge(script, a.value, b);
  else if ([a, b].some(({ value }) => value instanceof core.ComplexMatrix))
    showAllSolutions(script, complex(a), complex(b));
  else showAllSolutions(script, dense(a), b);
  addSteps(script, a, b);
}
