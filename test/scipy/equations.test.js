// Error bars, non-negative fits, invariant subspaces and matrix equations, beside SciPy.
import * as core from "camelin";
import { expect, test } from "vitest";
import { adjoint, random, randomComplex } from "../../packages/core/test/generators.js";
import { sweepCase } from "../../packages/core/test/sweep/families.js";
import { recipe } from "../recipes.js";
import { ask } from "./ask.js";

const { ComplexMatrix, Matrix, cond, norm } = core;
const { lqr } = await recipe("An LQR gain");

const column = (cells) => ComplexMatrix.fromFlat(cells.length, 1, cells);
const shifted = (a, shift) => a.add(a.power(0).scale(shift));
const gain = (a, b) => lqr(a, b, a.power(0), Matrix.identity(b.columns));
const sizes = Array.from({ length: 40 }, (_, k) => 2 + 2 * k);

/** The tiny families have repeated, defective and clustered eigenvalues. */
const MATRICES = [
  ...Array.from({ length: 4000 }, (_, k) => sweepCase(6_000_000 + k).plain).filter((a) => !core.isZero(a)),
  ...sizes.flatMap((n) => [random(n, n, n), randomComplex(n, n, n), random(3 * n, n, n)]),
];
const SQUARE = MATRICES.filter((a) => a.rows === a.columns);
const side = (a, width = 1) => random(a.rows, width, a.rows + 100);

/** SciPy takes a cell at the level of rounding for noise, where we may take it for part of a light row. */
const isClearOfNoise = (a) =>
  core.rank(a, { tolerance: 1e-4 }) === core.rank(a, { tolerance: 1e-17 }) &&
  a.toFlat().every((cell) => cell === 0 || Math.abs(cell) > 1e-13 * norm(a));

/** The least singular value of the operator of two small matrices, over their size. */
const separation = (a, b) =>
  a.rows * b.rows > 200
    ? 1e-4
    : core.svd(a.kronecker(b.power(0)).add(a.power(0).kronecker(b.transpose())), { vectors: false }).values.at(-1) /
      (norm(a) + norm(b));

/** For each function: its arguments, our call, and the factor by which rounding is magnified. */
const SUBJECTS = {
  errorBars: [
    MATRICES.map((a) => core.vstack([a, a.slice([0, 2]).scale(0.3)]))
      .filter((a) => a.rows > a.columns && cond(a) < 1e6)
      .map((a) => [a, side(a), a.column(0).map((_, i) => 1 + (i % 3) * i)]),
    (a, b, weights) => core.lstsq(a, b, { weights, statistics: true }).covariance,
    (a) => 10 * cond(a),
  ],
  polynomialErrors: [
    sizes.flatMap((n) => Array.from({ length: 8 }, (_, k) => [random(n + 9, 3, k + 1), k % 4])),
    (a, degree) =>
      core.polyfit(a.column(0), a.column(1), degree, { weights: a.column(2).map(Math.abs), statistics: true })
        .covariance,
    () => 100,
  ],
  // The fitted values are unique, also where x is not.
  nnls: [
    MATRICES.filter((a) => a instanceof Matrix && isClearOfNoise(a)).map((a) => [a, side(a)]),
    (a, b) => core.vstack([a.multiply(core.nnls(a, b).x), b]),
    () => 1e4,
  ],
  projector: [
    SQUARE.map((a) => [a, 0.123 * norm(a)]).filter(([a, edge]) =>
      core.eig(a).values.every(({ re }) => Math.abs(re - edge) > 0.01 * norm(a)),
    ),
    (a, edge) => {
      const { Q, count } = core.schur(a, { first: ({ re }) => re < edge });
      return shifted(Q.slice([], [0, count]).multiply(adjoint(Q.slice([], [0, count]))), count + 1);
    },
    () => 100,
  ],
  sylvester: [
    SQUARE.map((a, k) => [a, k % 2 ? adjoint(a) : SQUARE[(7 * k) % SQUARE.length]])
      .filter(([a, b]) => separation(a, b) > 1e-12)
      .map(([a, b]) => [a, b, side(a, b.rows)]),
    core.sylvester,
    (a, b) => 1 / separation(a, b),
  ],
  charpoly: [SQUARE.filter((a) => a.rows < 13).map((a) => [a.scale(1 / norm(a))]), core.charpoly, () => 1],
  lqr: [
    sizes.flatMap((n) =>
      Array.from({ length: 8 }, (_, k) => [random(n >> 1, n >> 1, k + 1), random(n >> 1, (n + 2) >> 2, k + 20)]),
    ),
    gain,
    (a, b) => 10 + 10 * norm(gain(a, b)),
  ],
};

test.each(Object.entries(SUBJECTS))("%s", (name, [calls, ours, magnification]) => {
  const answers = ask(calls.map((given) => [name, given]));
  const faults = calls.flatMap((given, k) => {
    if (!answers[k]) return [];
    const [result, theirs] = [ours(...given), column(answers[k])];
    const error = norm(column(result.toFlat?.() ?? result).subtract(theirs)) / norm(theirs);
    return error <= 30 * given[0].rows * Number.EPSILON * magnification(...given)
      ? []
      : [`off by ${error} for ${given}`];
  });
  expect(faults).toEqual([]);
  expect(answers.filter(Boolean).length).toBeGreaterThan(300);
});
