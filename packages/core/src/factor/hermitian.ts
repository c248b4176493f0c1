import { checkSquare } from "../checks";
import { ArgumentError } from "../errors";
import { EPSILON, maxAbs } from "../kernels/scaling";
import { type AnyMatrix, checkFiniteCells, floatPlanes, kindOf } from "../matrix/kinds";
import { RationalMatrix } from "../matrix/rational-matrix";
import { isHermitian } from "../properties/structure";

/** Whether A = Aᴴ but for rounding, as a computed Q·D·Qᵀ is. */
export function isNearlyHermitian(a: AnyMatrix): boolean {
  if (isHermitian(a)) return true;
  if (a instanceof RationalMatrix) return false;
  const largest = Math.max(...floatPlanes(a, "a symmetry test").map((plane) => maxAbs(plane)));
  return isHermitian(a, 30 * a.rows * EPSILON * largest);
}

/** Refuses what a routine that reads one triangle would answer wrongly. */
export function checkHermitian(a: AnyMatrix, operation: string): void {
  kindOf(a, operation);
  checkSquare(a, operation);
  checkFiniteCells(a, operation);
  if (!isNearlyHermitian(a))
    throw new ArgumentError(
      `${operation} needs a symmetric or Hermitian matrix, but this one differs from its conjugate transpose`,
    );
}
