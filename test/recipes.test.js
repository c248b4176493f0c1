import { Matrix, isPositiveDefinite, isSymmetric, norm } from "camelin";
import { expect, test } from "vitest";
import { expectRelative } from "../packages/core/test/generators.js";
import { recipe } from "./recipes.js";

test("the Kalman filter lasts for 100,000 steps", async () => {
  const { step } = await recipe("A Kalman filter");
  let [state, P, settled, faults] = [Matrix.zeros(3, 1), Matrix.identity(3).scale(1e6), undefined, 0];
  for (let t = 1; t <= 100_000; t++) {
    [state, P] = step(state, P, t * t + 0.5 * Math.sin(t * t));
    if (!isSymmetric(P) || (t % 100 === 0 && !isPositiveDefinite(P))) faults++;
    if (t === 1000) settled = P;
  }
  expect(faults).toBe(0);
  expect(norm(P.subtract(settled))).toBeLessThan(1e-14);
  expect(norm(state.subtract(Matrix.from([[1e10], [2e5], [2]])), "max")).toBeLessThan(1);
});

test.each([1, 1e3, 1e8])("the LQR gain of three integrators is right in units %d apart", async (unit) => {
  const { lqr } = await recipe("An LQR gain");
  const A = Matrix.fromFunction(3, 3, (i, j) => (j === i + 1 ? 1 / unit : 0));
  const K = lqr(A, Matrix.from([[0], [0], [unit]]), Matrix.diagonal([unit ** 2, 1, unit ** -2]), Matrix.identity(1));
  expectRelative(K.row(0), [unit, 1 + Math.SQRT2, (1 + Math.SQRT2) / unit]);
});

test("the LQR recipe refuses a mode that it cannot steer", async () => {
  const { lqr } = await recipe("An LQR gain");
  const I = Matrix.identity(2);
  expect(() => lqr(I, Matrix.from([[1], [1]]), I, Matrix.identity(1))).toThrow(/stabilizing|singular/);
});
