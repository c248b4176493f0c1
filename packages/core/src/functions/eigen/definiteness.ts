import { ArgumentError } from "../../errors";
import { eliminateBelow, findPivot } from "../../routines/exact/bareiss";
import { clearDenominators } from "../../routines/exact/integer-matrix";
import { eigh } from "./eigh";
import { type SymmetryOptions, nearestHermitian } from "../structure/hermitian";
import { EPSILON, unitOf } from "../../kernels/scaling";
import type { ComplexMatrix } from "../../matrix/complex-matrix";
import { type AnyMatrix, checkFiniteCells, generic, kindOf } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";

/** The sign of the smallest eigenvalue. A zero pivot is allowed only with zeros below it, and is then passed over. */
function exactSign(a: RationalMatrix): number {
  const n = a.rows;
  const { cells } = clearDenominators(n, n, (i, j) => a.get(i, j));
  let sign = 1;
  for (let k = 0, previous = 1n; k < n; k++) {
    const pivot = cells[k * n + k];
    if (pivot < 0n || (pivot === 0n && findPivot(n, n, cells, k, k) >= 0)) return -1;
    if (pivot === 0n) sign = 0;
    else {
      eliminateBelow(n, n, cells, k, k, previous);
      previous = pivot;
    }
  }
  return sign;
}

function roundedSign(a: Matrix | ComplexMatrix): number {
  const { values } = eigh(a, { vectors: false });
  if (values.length === 0) return 1;
  const noise = 2 * a.rows * EPSILON * Math.max(-values[0], values[a.rows - 1]);
  return Math.abs(values[0]) <= noise ? 0 : Math.sign(values[0]);
}

/** Scaled by powers of two to a diagonal near 1, so that a large row does not make the others look like noise. */
function isDefiniteOnceScaled(a: Matrix | ComplexMatrix): boolean {
  const { field } = kindOf(a, "a definiteness test");
  const diagonal = generic(a).diagonal().map(Number);
  if (!diagonal.every((cell) => cell > 0)) return false;
  const scales = diagonal.map((cell) => field.from(1 / unitOf(Math.sqrt(cell))));
  const even = generic(a).map((cell, i, j) => field.multiply(field.multiply(cell, scales[i]), scales[j]));
  return even.toFlat().every((cell) => field.magnitude(cell) < 4) && roundedSign(even as unknown as typeof a) > 0;
}

function smallestSign(given: AnyMatrix, options: SymmetryOptions): number {
  kindOf(given, "a definiteness test");
  checkFiniteCells(given, "a definiteness test");
  const a = given.rows === given.columns && nearestHermitian(given, "a definiteness test", options);
  if (!a || a instanceof ArgumentError) return -1;
  if (a instanceof RationalMatrix) return exactSign(a);
  return roundedSign(a) || Number(isDefiniteOnceScaled(a));
}

/**
 * Whether the matrix is Hermitian with all eigenvalues positive: exactly for rationals, and otherwise by more than
 * 2·n·ε·‖A‖₂, as it is or once it is scaled to a unit diagonal.
 * @example
 * isPositiveDefinite(Matrix.fromFlat(2, 2, [1, 2, 2, 1])); // false
 */
export function isPositiveDefinite(a: AnyMatrix, options: SymmetryOptions): boolean;
/** With the default tolerance for asymmetry. */
export function isPositiveDefinite(a: AnyMatrix): boolean;
export function isPositiveDefinite(a: AnyMatrix, options: SymmetryOptions = {}): boolean {
  return smallestSign(a, options) > 0;
}

/**
 * Whether the matrix is Hermitian with no eigenvalue negative: exactly for rationals, else by more than 2·n·ε·‖A‖₂.
 * @example
 * isPositiveSemidefinite(Matrix.fromFlat(2, 2, [1, 1, 1, 1])); // true
 */
export function isPositiveSemidefinite(a: AnyMatrix, options: SymmetryOptions): boolean;
/** With the default tolerance for asymmetry. */
export function isPositiveSemidefinite(a: AnyMatrix): boolean;
export function isPositiveSemidefinite(a: AnyMatrix, options: SymmetryOptions = {}): boolean {
  return smallestSign(a, options) >= 0;
}
