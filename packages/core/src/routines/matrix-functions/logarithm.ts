// The principal logarithm by inverse scaling and squaring (Al-Mohy and Higham, 2012): log A = 2ˢ·log A^(1/2ˢ), with square
// roots taken on the Schur form until one is near I. Gregory's series then stands in for their Padé approximant.
import { ArgumentError, ConvergenceError, SingularMatrixError } from "../../errors";
import { MIN_NORMAL, powerOfTwoBelow, timesPowerOfTwo } from "../../scalar/float";
import { logarithm } from "../../scalar/power";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { balancedForm } from "./balanced-form";
import { eigensystemIfHermitian, eigenvalueRoundoff, fromEigensystem, mapDiagonal } from "./diagonalizable";
import { inverse, isDiagonal, shifted, solve } from "./formulas";
import { refineRoot } from "./newton-root";
import { type SchurRoot, schurRoot } from "./schur-root";
import { triangularRoot } from "./triangular";

/** Up to this one-norm of X, the series for log(I + X) is right to float64 after `SERIES_TERMS` terms. */
const SERIES_RADIUS = 0.25;
const SERIES_TERMS = 10;
/** Each root about halves the distance from I, and no float is 2¹¹⁰⁰ away. */
const MAX_ROOTS = 1100;

/** log(I + X) = 2·(Z + Z³/3 + Z⁵/5 + …), with Z = (2·I + X)⁻¹·X. */
function gregorySeries(x: FlatMatrix): FlatMatrix {
  const z = solve(shifted(x, 2), x);
  const square = z.multiply(z);
  let tail = square.scale(1 / (2 * SERIES_TERMS + 1));
  for (let k = SERIES_TERMS - 1; k > 0; k--) tail = square.multiply(shifted(tail, 1 / (2 * k + 1)));
  return z.add(z.multiply(tail)).scale(2);
}

/**
 * Takes further square roots until one is near I, and gives it less I, with the number of roots. The difference comes from
 * √a − 1 = (a − 1) / (√a + 1), in which nothing cancels: on the diagonal of U, or for the whole matrix if the roots are refined.
 */
function repeatedRoots(first: SchurRoot): [lessIdentity: FlatMatrix, count: number] {
  const { values, backTransform, balanced, isRefined } = first;
  let { u, x } = first;
  let [lessOne, refinedLessIdentity] = [values.map((value) => value.subtract(1)), isRefined && shifted(x, -1)];
  for (let count = 1; count <= MAX_ROOTS; count++) {
    const diagonal = u.diagonal();
    // Near −1, which a root from below the branch cut can reach, it is the sum that would cancel.
    lessOne = diagonal.map((cell, k) => (cell.re > 0 ? lessOne[k].divide(cell.add(1)) : cell.subtract(1)));
    const lessIdentity = u.withDiagonal(lessOne);
    if (lessIdentity.norm("one") <= SERIES_RADIUS) return [refinedLessIdentity || backTransform(lessIdentity), count];
    const roots = diagonal.map((cell) => cell.sqrt());
    u = triangularRoot(u, roots);
    if (!refinedLessIdentity) continue;
    ({ x } = refineRoot(x, backTransform(u), roots, balanced));
    refinedLessIdentity = solve(shifted(x, 1), refinedLessIdentity);
  }
  throw new ConvergenceError(`logm did not come near the identity in ${MAX_ROOTS} square roots`);
}

function zeroEigenvalueError(): SingularMatrixError {
  return new SingularMatrixError("logm needs an invertible matrix, but an eigenvalue is zero to working precision");
}

/**
 * The eigenvalues cannot show that a matrix is singular, since rounding moves a defective zero far from zero. If the inverse
 * of the balanced matrix overflows, it is singular too.
 */
function checkInvertible(a: FlatMatrix): void {
  try {
    inverse(a.scale(1 / powerOfTwoBelow(Math.max(a.norm("max"), MIN_NORMAL))));
  } catch (error) {
    throw error instanceof ArgumentError ? zeroEigenvalueError() : error;
  }
}

/** A must be finite and square. */
export function principalLogarithm(a: FlatMatrix): FlatMatrix {
  if (a.rows > 1 && isDiagonal(a)) return mapDiagonal(a, principalLogarithm);
  if (shifted(a, -1).norm("one") <= SERIES_RADIUS) return gregorySeries(shifted(a, -1));
  const [system, roundoff] = [eigensystemIfHermitian(a), eigenvalueRoundoff(a)];
  if (system?.values.every((value) => Math.abs(value) > roundoff && Number.isFinite(value))) {
    const logs = system.values.map((value) => logarithm(Math.abs(value))[0]);
    const angles = system.values.map((value) => (value < 0 ? Math.PI : 0));
    return fromEigensystem(system.vectors, logs, angles, "logm");
  }
  const form = balancedForm(a);
  checkInvertible(form.matrix);
  const root = schurRoot(a, "logm", form);
  if (root.values.some((value) => value.isZero())) throw zeroEigenvalueError();
  const [lessIdentity, count] = repeatedRoots(root);
  const log = gregorySeries(lessIdentity).map((value) => timesPowerOfTwo(value, count));
  return root.balanced.restore(shifted(log, 2 * root.rootExponent * Math.LN2));
}
