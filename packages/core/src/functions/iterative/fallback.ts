// What to try on a square sparse system that `factorize` cannot answer, for the command and the playground.
import { isComplexSparse, storageOf } from "../../matrix/sparse-base";
import { type AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { realFormOf } from "../../routines/compressed/complex";
import { hasZeroRowSums, regularizingShifts } from "../../routines/iterative/singular";
import { isHermitian } from "../structure/structure";
import { factorize } from "../systems/factorize";

/** A method, and the option or the function that gives its preconditioner. */
type SolverChoice = readonly [
  method: "cg" | "minres" | "bicgstab" | "gmres",
  preconditioner?: "jacobi" | "ilu" | "multigrid" | "incompleteLU",
];

/** The solvers that suit a matrix whose factors would be too large, best first. */
export function suitableSolvers(a: AnySparseMatrix): SolverChoice[] {
  // A cell with an imaginary part becomes NaN, which has no sign and is not zero.
  const diagonal = a.diagonal().map(Number);
  const [symmetric, hasOneSign] = [isHermitian(a), diagonal.every((cell) => cell * diagonal[0] > 0)];
  const diagonalScaling = diagonal.includes(0) ? undefined : "jacobi";
  const choices: [suits: boolean, ...SolverChoice][] = [
    [hasOneSign && !isComplexSparse(a), symmetric ? "cg" : "bicgstab", "multigrid"],
    [hasOneSign && symmetric, "cg", "ilu"],
    [diagonalScaling !== undefined, "bicgstab", "ilu"],
    [symmetric, "minres", hasOneSign ? "jacobi" : undefined],
    [true, "gmres", "incompleteLU"],
    [true, "bicgstab", diagonalScaling],
    [true, "gmres", diagonalScaling],
  ];
  return choices.filter(([suits]) => suits).map(([, ...choice]) => choice);
}

/** Whether a constant can be added to any solution, as with pure Neumann boundary conditions. */
export function hasConstantNullVector(a: AnySparseMatrix): boolean {
  return hasZeroRowSums(realFormOf(storageOf(a)));
}

/**
 * A preconditioner for a singular matrix: the inverse of A with its diagonal slightly shifted. With it, GMRES finds a
 * solution in a few steps if there is one.
 */
export function shiftedInverse(a: SparseMatrix): (r: Float64Array) => number[] {
  const { solve } = factorize(
    a.add(SparseMatrix.diagonal(regularizingShifts(realFormOf(storageOf(a))).subarray(0, a.rows))),
  );
  return (r) => solve(r);
}
