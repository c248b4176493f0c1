import { checkSquare } from "../../checks";
import { ArgumentError } from "../../errors";
import { EPSILON, maxAbs } from "../../kernels/scaling";
import { type AnyMatrix, checkFiniteCells, floatPlanes, kindOf } from "../../matrix/kinds";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isHermitian } from "./structure";

/** Whether A = Aᴴ but for rounding, as a computed Q·D·Qᵀ is. */
export function isNearlyHermitian(a: AnyMatrix): boolean {
  if (isHermitian(a)) return true;
  if (a instanceof RationalMatrix) return false;
  const largest = Math.max(...floatPlanes(a, "a symmetry test").map((plane) => maxAbs(plane)));
  return isHermitian(a, 30 * a.rows * EPSILON * largest);
}

/** The usual case in one pass: a cell less its mirror is 0 only if the two are equal and finite. */
function isFiniteAndSymmetric(n: number, cells: Float64Array): boolean {
  // Two rows at a time, so that each cache line of the column side serves twice. An odd last row is paired with itself.
  for (let i = 0; i < n; i += 2) {
    const step = i + 1 < n ? 1 : 0;
    for (let j = 0, across = i * n, down = i; j <= i + step; j++, across++, down += n) {
      if (cells[across] - cells[down] !== 0 || cells[across + step * n] - cells[down + step] !== 0) return false;
    }
  }
  return true;
}

/** Refuses what a routine that reads one triangle would answer wrongly. */
export function checkHermitian(a: AnyMatrix, operation: string): void {
  kindOf(a, operation);
  checkSquare(a, operation);
  if (a instanceof Matrix && isFiniteAndSymmetric(a.rows, cellsOf(a))) return;
  checkFiniteCells(a, operation);
  if (!isNearlyHermitian(a))
    throw new ArgumentError(
      `${operation} needs a symmetric or Hermitian matrix, but this one differs from its conjugate transpose`,
    );
}
