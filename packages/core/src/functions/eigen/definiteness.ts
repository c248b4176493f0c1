import { eliminateBelow, findPivot } from "../../routines/exact/bareiss";
import { clearDenominators } from "../../routines/exact/integer-matrix";
import { eigh } from "./eigh";
import { isNearlyHermitian } from "../structure/hermitian";
import { EPSILON } from "../../kernels/scaling";
import type { ComplexMatrix } from "../../matrix/complex-matrix";
import { type AnyMatrix, checkFiniteCells, kindOf } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isSymmetric } from "../structure/structure";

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
  checkFiniteCells(a, "a definiteness test");
  if (!isNearlyHermitian(a)) return -1;
  const { values } = eigh(a, { vectors: false });
  if (values.length === 0) return 1;
  const noise = 2 * a.rows * EPSILON * Math.max(-values[0], values[a.rows - 1]);
  return Math.abs(values[0]) <= noise ? 0 : Math.sign(values[0]);
}

function smallestSign(a: AnyMatrix): number {
  kindOf(a, "a definiteness test");
  if (a instanceof RationalMatrix) return isSymmetric(a) ? exactSign(a) : -1;
  return roundedSign(a);
}

/** Whether the matrix is Hermitian with all eigenvalues positive: exactly for rationals, else by more than 2·n·ε·‖A‖₂. */
export function isPositiveDefinite(a: AnyMatrix): boolean {
  return smallestSign(a) > 0;
}

/** Whether the matrix is Hermitian with no eigenvalue negative: exactly for rationals, else by more than 2·n·ε·‖A‖₂. */
export function isPositiveSemidefinite(a: AnyMatrix): boolean {
  return smallestSign(a) >= 0;
}
