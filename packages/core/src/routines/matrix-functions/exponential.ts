// The matrix exponential by scaling and squaring, with the [13/13] Padé approximant (Al-Mohy and Higham, 2009). Unlike
// theirs, it always takes that degree, and it carries e^A − I through the squarings where the diagonal is near 1.
import { maxAbs } from "../../kernels/reductions";
import { withWorkspace } from "../../kernels/workspace";
import { exp } from "../../scalar/exp";
import { EPSILON, timesPowerOfTwo } from "../../scalar/float";
import { newCells } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { fromRealForm, toRealForm } from "../arithmetic/real-form";
import { product } from "../product/product";
import { scaledCells } from "../scaling/scaling";
import { type BalancedForm, balancedForm } from "./balanced-form";
import { isDiagonal, solve } from "./formulas";

const DEGREE = 13;
/** θ₁₃: up to this size of A, the approximant's backward error is below the unit roundoff. */
const THETA = 4.25;
/** The leading coefficient of that error's series: (13!)² / (26!·27!). */
const ERROR_COEFFICIENT = 8.83e-36;

/** The coefficients of the approximant's numerator. Its denominator has the same ones with alternating signs. */
function padeCoefficients(): number[] {
  const coefficients = [1];
  for (let k = 1; k <= DEGREE; k++)
    coefficients.push((coefficients[k - 1] * (DEGREE - k + 1)) / (k * (2 * DEGREE - k + 1)));
  return coefficients;
}

/** A, A², A⁴ and A⁶. */
type Powers = readonly [FlatMatrix, FlatMatrix, FlatMatrix, FlatMatrix];

/** Adds c[0]·A² + c[2]·A⁴ + c[4]·A⁶. */
function addTerms(sum: Float64Array, a2: Float64Array, a4: Float64Array, a6: Float64Array, c: number[]): Float64Array {
  for (let i = 0, p = c[0], q = c[2], r = c[4]; i < sum.length; i++) sum[i] += a2[i] * p + a4[i] * q + a6[i] * r;
  return sum;
}

/** The approximant less the identity, in which a small A keeps its digits: (even − odd)⁻¹·2·odd. */
function padeLessIdentity([a, ...powers]: Powers): FlatMatrix {
  const [c, n, [a2, a4, a6]] = [padeCoefficients(), a.rows, powers.map(({ planes }) => planes[0])];
  const series = (k: number): FlatMatrix => {
    const high = addTerms(newCells(n * n), a2, a4, a6, c.slice(k + 8));
    const sum = addTerms(product(n, n, n, a6, high), a2, a4, a6, c.slice(k + 2));
    for (let i = 0; i < sum.length; i += n + 1) sum[i] += c[k];
    return new FlatMatrix(n, n, [sum]);
  };
  const [even, odd] = [series(0), a.multiply(series(1))];
  return solve(even.subtract(odd), odd.scale(2));
}

/** Whether the leading term of the error is negligible even for |A|, in whose powers nothing cancels. */
function hasNegligibleErrorTerm(a: FlatMatrix): boolean {
  const [n, bound] = [a.rows, EPSILON * a.norm("one")];
  return withWorkspace(2 * n * (n + 1), (space) => {
    const { heap, kernels } = space;
    const [cells, magnitudes] = [space.load(a.planes[0]), space.zeros(n * n)];
    kernels.scaleAndSum(n * n, 1, cells, magnitudes);
    let [columnSums, next] = [space.take(n), space.take(n)];
    heap.fill(1, columnSums, columnSums + n);
    for (let k = 0; k <= 2 * DEGREE; k++, [columnSums, next] = [next, columnSums]) {
      space.clear(next, n);
      kernels.gemvTransposed(n, n, 1, columnSums, 1, magnitudes, n, next);
    }
    return ERROR_COEFFICIENT * maxAbs(heap, columnSums, n) <= bound;
  });
}

function halved(a: FlatMatrix, count: number): FlatMatrix {
  const scaling = { rows: new Int32Array(a.rows).fill(-count), columns: new Int32Array(a.rows) };
  return count === 0 ? a : a.mapPlanes((cells) => scaledCells(cells, scaling));
}

/**
 * The s in e^A = (e^(A/2ˢ))^(2ˢ), and the powers of A/2ˢ. It is chosen from ‖A⁴‖ and ‖A⁶‖, and not from ‖A‖, since
 * overscaling costs digits.
 */
function scaledPowers(a: FlatMatrix): [count: number, powers: Powers] {
  let initial = 0;
  // The powers must not overflow.
  while (timesPowerOfTwo(maxAbs(a.planes[0]), -initial) > 1e40) initial += 16;
  const a1 = halved(a, initial);
  const a2 = a1.multiply(a1);
  const a4 = a2.multiply(a2);
  const a6 = a4.multiply(a2);
  const square = THETA * THETA;
  let more = 0;
  for (
    let fourth = a4.norm("one"), sixth = a6.norm("one");
    fourth > square * square || sixth > square * square * square;
    more++
  ) {
    fourth /= 16;
    sixth /= 64;
  }
  let scaled = halved(a, initial + more);
  while (!hasNegligibleErrorTerm(scaled)) scaled = halved(a, initial + ++more);
  return [initial + more, [scaled, halved(a2, 2 * more), halved(a4, 4 * more), halved(a6, 6 * more)]];
}

/** Adds row i of D·X + X·D, for D = diag(`ones`). */
function addCrossTerms(square: Float64Array, x: Float64Array, ones: Float64Array, i: number): void {
  for (let j = 0, at = i * ones.length, own = ones[i]; j < ones.length; j++, at++)
    square[at] += (own + ones[j]) * x[at];
}

/**
 * The iterate is `cells` + diag(`ones`). A diagonal cell keeps its 1 apart for as long as it is near 1, so the scaling that
 * a large cell calls for does not round a small one away. The diagonal outside the block from `low` to `high` holds
 * eigenvalues, whose exponentials are computed afresh after each squaring.
 */
function scaleAndSquare({ matrix: a, low, high }: BalancedForm): FlatMatrix {
  const n = a.rows;
  const [count, powers] = scaledPowers(a);
  const ones = new Float64Array(n).fill(1);
  let [cells] = padeLessIdentity(powers).planes;
  for (let left = count; ; left--) {
    for (let i = 0, at = 0; i < n; i++, at += n + 1) {
      if (left === 0 || Math.abs(cells[at]) > 0.5) [cells[at], ones[i]] = [cells[at] + ones[i], 0];
      if (ones[i] === 0 && (i < low || i >= high)) cells[at] = exp(timesPowerOfTwo(a.get(i, i), -left));
    }
    if (left === 0) return new FlatMatrix(n, n, [cells]);
    const square = product(n, n, n, cells, cells);
    for (let i = 0; i < n; i++) addCrossTerms(square, cells, ones, i);
    cells = square;
  }
}

function realExponential(a: FlatMatrix): FlatMatrix {
  if (isDiagonal(a)) return a.map((cell, i, j) => (i === j ? exp(cell) : 0));
  const form = balancedForm(a, { minNorm: THETA, couplingBits: Infinity });
  return form.restore(scaleAndSquare(form));
}

/** e^A for a finite square A. That of a complex matrix comes from its real form. */
export function exponential(a: FlatMatrix): FlatMatrix {
  return fromRealForm(realExponential(toRealForm(a)), a.planes.length);
}
