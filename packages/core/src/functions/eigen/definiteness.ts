import { checkTolerance } from "../../checks";
import { ArgumentError, NotPositiveDefiniteError } from "../../errors";
import { type AnyMatrix, checkFiniteCells, generic, kindOf } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { exactDefiniteness } from "../../routines/exact/definiteness";
import { clearDenominators } from "../../routines/exact/integer-matrix";
import { worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import { MIN_RCOND, rankTolerance } from "../../routines/systems/thresholds";
import { powerOfTwoBelow } from "../../scalar/float";
import { checkFiniteEntries } from "../../storage/float-compressed";
import { type SymmetryOptions, nearestHermitian } from "../structure/hermitian";
import { sparseFactorization } from "../systems/sparse";
import { eigh } from "./eigh";

/** The sign of the smallest eigenvalue, or 0 if that is within 2·n·ε·‖A‖₂ of zero. */
function numericalDefiniteness(a: Matrix | ComplexMatrix): number {
  const { values } = eigh(a, { vectors: false });
  if (values.length === 0) return 1;
  const tolerance = 2 * rankTolerance(a) * Math.max(-values[0], values[a.rows - 1]);
  return Math.abs(values[0]) <= tolerance ? 0 : Math.sign(values[0]);
}

/**
 * Tests D·A·D, where the powers of two in D bring the diagonal near 1, so that a large row does not make the others
 * look like rounding errors. If it is definite, none of its cells reaches 4.
 */
function isDefiniteAfterEquilibration(a: Matrix | ComplexMatrix): boolean {
  const { field } = kindOf(a, "a definiteness test");
  const diagonal = generic(a).diagonal().map(Number);
  if (!diagonal.every((cell) => cell > 0)) return false;
  const scales = diagonal.map((cell) => field.from(1 / powerOfTwoBelow(Math.sqrt(cell))));
  const equilibrated = generic(a).map((cell, i, j) => field.multiply(field.multiply(cell, scales[i]), scales[j]));
  return (
    equilibrated.toFlat().every((cell) => field.magnitude(cell) < 4) &&
    numericalDefiniteness(equilibrated as unknown as typeof a) > 0
  );
}

/** 1 for a positive definite matrix, 0 for a singular semidefinite one, and −1 for any other, Hermitian or not. */
function definiteness(given: AnyMatrix, operation: string, options: SymmetryOptions): number {
  kindOf(given, operation);
  checkFiniteCells(given, operation);
  const a = given.rows === given.columns && nearestHermitian(given, operation, options);
  if (!a || a instanceof ArgumentError) return -1;
  if (a instanceof RationalMatrix)
    return exactDefiniteness(a.rows, clearDenominators(a.rows, a.rows, (i, j) => a.get(i, j)).cells);
  return numericalDefiniteness(a) || Number(isDefiniteAfterEquilibration(a));
}

function hasCholeskyFactor(a: AnySparseMatrix, options: SymmetryOptions): boolean {
  const { symmetryTolerance = SYMMETRY_TOLERANCE } = checkOptions(options, "isPositiveDefinite");
  checkFiniteEntries(storageOf(a), "isPositiveDefinite");
  if (a.rows !== a.columns || worstAsymmetry(storageOf(a)).share > checkTolerance(symmetryTolerance)) return false;
  try {
    return sparseFactorization(a, { method: "cholesky", symmetryTolerance }, {}).rcond >= MIN_RCOND;
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return false;
    throw error;
  }
}

/**
 * Whether the matrix is Hermitian with all eigenvalues positive: exactly for rationals, and otherwise by more than
 * 2·n·ε·‖A‖₂, as it is or once it is scaled to a unit diagonal. A sparse matrix must have a Cholesky factor, and not be
 * singular to working precision.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @throws LimitError if the factors of a sparse matrix would fill in past `LIMITS.factorEntries`.
 * @example
 * isPositiveDefinite(Matrix.fromFlat(2, 2, [1, 2, 2, 1])); // false
 */
export function isPositiveDefinite(a: AnyMatrix | AnySparseMatrix, options: SymmetryOptions): boolean;
/** With the default tolerance for asymmetry. */
export function isPositiveDefinite(a: AnyMatrix | AnySparseMatrix): boolean;
export function isPositiveDefinite(a: AnyMatrix | AnySparseMatrix, options: SymmetryOptions = {}): boolean {
  return isSparse(a) ? hasCholeskyFactor(a, options) : definiteness(a, "isPositiveDefinite", options) > 0;
}

/**
 * Whether the matrix is Hermitian with no eigenvalue negative: exactly for rationals, else by more than 2·n·ε·‖A‖₂.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * isPositiveSemidefinite(Matrix.fromFlat(2, 2, [1, 1, 1, 1])); // true
 */
export function isPositiveSemidefinite(a: AnyMatrix, options: SymmetryOptions): boolean;
/** With the default tolerance for asymmetry. */
export function isPositiveSemidefinite(a: AnyMatrix): boolean;
export function isPositiveSemidefinite(a: AnyMatrix, options: SymmetryOptions = {}): boolean {
  return definiteness(a, "isPositiveSemidefinite", options) >= 0;
}
