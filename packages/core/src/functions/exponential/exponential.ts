import { checkFinite, checkSquare } from "../../checks";
import { EPSILON, maxAbs, timesPowerOfTwo } from "../../kernels/scaling";
import { checkFloat } from "../../matrix/kinds";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { norm } from "../norms/norm";
import { isDiagonal } from "../structure/structure";
import { checkRepresentable } from "../../routines/systems/condition";
import { solve } from "../systems/square";

const DEGREE = 13;
/** Up to this size of A, the Padé approximant of that degree is right to float64 (Al-Mohy and Higham, 2009). */
const THETA = 4.25;
/** The first coefficient of its error series: (13!)² / (26!·27!). */
const ERROR_COEFFICIENT = 8.83e-36;

/** The coefficients of the approximant's numerator. Its denominator has the same ones with alternating signs. */
function padeCoefficients(): number[] {
  const coefficients = [1];
  for (let k = 1; k <= DEGREE; k++)
    coefficients.push((coefficients[k - 1] * (DEGREE - k + 1)) / (k * (2 * DEGREE - k + 1)));
  return coefficients;
}

function pade(a: Matrix): Matrix {
  const c = padeCoefficients();
  const a2 = a.multiply(a);
  const a4 = a2.multiply(a2);
  const a6 = a4.multiply(a2);
  const terms = (k: number): Matrix =>
    a2
      .scale(c[k])
      .add(a4.scale(c[k + 2]))
      .add(a6.scale(c[k + 4]));
  const series = (k: number): Matrix =>
    a6
      .multiply(terms(k + 8))
      .add(terms(k + 2))
      .add(Matrix.identity(a.rows).scale(c[k]));
  const [even, odd] = [series(0), a.multiply(series(1))];
  return solve(even.subtract(odd), even.add(odd));
}

/** Whether rounding in the approximant is harmless, judged by the powers of |A|, in which nothing cancels. */
function isTame(a: Matrix): boolean {
  const magnitudes = a.map(Math.abs).transpose();
  let sums = new Array<number>(a.rows).fill(1);
  for (let k = 0; k <= 2 * DEGREE; k++) sums = magnitudes.multiply(sums);
  return ERROR_COEFFICIENT * norm(sums, "max") <= EPSILON * norm(a, "one");
}

/** How often to halve A. The norms of its powers decide, since halving more than needed costs digits. */
function halvings(a: Matrix): number {
  const halved = (count: number): Matrix => a.map((cell) => timesPowerOfTwo(cell, -count));
  let count = 0;
  while (timesPowerOfTwo(maxAbs(cellsOf(a)), -count) > 1e40) count += 16;
  const a2 = halved(count).power(2);
  const a4 = a2.multiply(a2);
  const square = THETA * THETA;
  for (
    let fourth = norm(a4, "one"), sixth = norm(a4.multiply(a2), "one");
    fourth > square * square || sixth > square * square * square;
    count++
  ) {
    fourth /= 16;
    sixth /= 64;
  }
  while (!isTame(halved(count))) count++;
  return count;
}

/**
 * The matrix exponential e^A, by scaling, a Padé approximant and squaring.
 * @throws ArgumentError for NaN or Infinity, or if the result is too large for float64.
 */
export function expm(a: Matrix): Matrix {
  checkFloat(a, "expm");
  checkSquare(a, "expm");
  checkFinite(cellsOf(a), "expm");
  // Each cell of a diagonal matrix gets the halvings that it needs itself, so a small one keeps its digits.
  if (a.rows !== 1 && isDiagonal(a))
    return Matrix.diagonal(a.diagonal().map((cell) => expm(Matrix.diagonal([cell])).get(0, 0)));
  const count = halvings(a);
  let result = pade(a.map((cell) => timesPowerOfTwo(cell, -count)));
  for (let k = 0; k < count; k++) result = result.multiply(result);
  checkRepresentable(cellsOf(result), "expm");
  return result;
}
