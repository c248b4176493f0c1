// Rational matrices whose eigenvalues are repeated, defective or clustered.
import { Rational, RationalMatrix, block, inverse } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { fractions, hilbert, integers } from "../generators.js";
import { dice } from "../sweep/families.js";

const square = (n, f) => RationalMatrix.fromFunction(n, n, (i, j) => f(i, j) || 0);

/** That of the monic polynomial with these lower coefficients. */
export const companion = (low) =>
  square(low.length, (i, j) => (i === low.length - 1 ? Rational.from(low[j]).negate() : Number(j === i + 1)));

export const directSum = (parts) => block(parts.map((part, i) => parts.map((_, j) => (i === j ? part : null))));

/** Each eigenvalue of `a` in a Jordan block of this length. */
export const chain = (a, length) =>
  RationalMatrix.identity(length)
    .kronecker(a)
    .add(square(length, (i, j) => Number(j === i + 1)).kronecker(a.power(0)));

/** A similar matrix that is full. It has integers if `a` has. */
export function disguised(a, seed) {
  const signs = integers(a.rows, a.rows, 1, seed);
  const [lower, upper] = [1, -1].map((side) =>
    signs.map((cell, i, j) => (i === j ? 1 : side * (i - j) > 0 ? cell : 0)),
  );
  return lower
    .multiply(upper)
    .multiply(a)
    .multiply(inverse(lower.multiply(upper)));
}

const FACTORS = [
  [0],
  [-1],
  ["2/3"],
  [-2, 0],
  [-3, 0],
  [1, 0],
  [4, 0],
  [1, 1],
  [2, -2],
  [5, -2],
  [-2, 0, 0],
  [1, -3, 0],
  [1, 0, 0, 0],
];

export const EXACT_FAMILIES = {
  integers: (n, seed) => integers(n, n, 9, seed),
  fractions: (n, seed) => fractions(n, n, seed),
  symmetric: (n, seed, _, a = integers(n, n, 1, seed)) => a.add(a.transpose()),
  skew: (n, seed, d, a = integers(n, n, 3, seed)) =>
    a.subtract(a.transpose()).add(a.power(0).scale(d.pick([0, "1/3"]))),
  graph: (n, _, d) => square(n, () => Number(d.next() < 1.5 / n)),
  permutation: (n, _, d) => RationalMatrix.from(d.permutation(n)),
  jordan: (n, seed, d) =>
    disguised(
      directSum(Array.from({ length: 1 + (n >> 1) }, () => chain(companion(d.pick(FACTORS)), 1 + d.below(2)))),
      seed,
    ),
  perturbedJordan: (n, seed, d) =>
    disguised(chain(companion(d.pick(FACTORS)), 1 + (n >> 2)), seed).map((cell, i, j) =>
      i + j ? cell : cell.add(`1e-${d.pick([9, 40, 120])}`),
    ),
  cluster: (n, seed, d) =>
    integers(n, n, 5, seed)
      .scale(`1e-${d.pick([8, 20, 60])}`)
      .add(square(n, (i, j) => i === j && 1 + (i % 2))),
  wilkinson: (n) => square(2 * n + 1, (i, j) => (i === j ? Math.abs(n - i) : Number(Math.abs(i - j) === 1))),
  hilbert,
  // xⁿ − 2·(a·x − 1)² has two real roots very close to 1/a, and with the other sign two complex ones.
  mignotte: (n, _, d, a = d.pick([10, 1000]), sign = d.pick([2, -2])) =>
    companion([-sign, 2 * sign * a, -sign * a * a, ...Array(n).fill(0)]),
  graded: (n, seed) => integers(n, n, 9, seed).map((cell, i) => cell.multiply(`1e${25 * i - 150}`)),
};

export const exactCase = (family, n, seed) => EXACT_FAMILIES[family](n, seed, dice(randomSource(seed)));
