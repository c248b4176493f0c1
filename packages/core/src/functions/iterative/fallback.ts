// Which iterations suit a system, above all one that `factorize` cannot answer, for the command and the playground.
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { isComplexSparse, storageOf } from "../../matrix/sparse-base";
import { type AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { realFormOf } from "../../routines/compressed/complex";
import { hasZeroRowSums, regularizingShifts } from "../../routines/iterative/singular";
import { worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import { isHermitian } from "../structure/structure";
import { factorize } from "../systems/factorize";
import { floatSystem } from "./operator";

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

/** Whether a square matrix is symmetric or Hermitian but for rounding, as `cg` and `minres` need. */
export function isNearlyHermitian(a: Matrix | ComplexMatrix | AnySparseMatrix): boolean {
  return worstAsymmetry(floatSystem(a, "an iteration")).share <= SYMMETRY_TOLERANCE;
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
