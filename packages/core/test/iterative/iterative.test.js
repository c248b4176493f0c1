import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { HARD, SCALES, expectRelative, random } from "../generators.js";
import { grid, ones, rowByRowError } from "../sparse/patterns.js";

const { Matrix, bicgstab, cg, gaussSeidel, gmres, jacobi, minres, norm, sor } = core;

const trueResidual = (a, x, b) => norm(a.multiply(x).map((cell, i) => cell - b[i])) / norm(b);
const a = grid([7, 7]);
const b = random(49, 1).toFlat();

describe.each([jacobi, gaussSeidel, sor, cg, minres, bicgstab, gmres])("$name", (method) => {
  test.each(SCALES)("converges, dense or sparse, at scale %d", (scale) => {
    for (const side of [b, b.map((cell) => cell * scale)]) {
      const result = method(a.scale(scale), side);
      expect(result).toEqual(method(a.scale(scale).toDense(), side));
      expect(result.converged).toBe(true);
      expect(result.residual).toBeLessThanOrEqual(1e-10);
      expect(result.residual / trueResidual(a.scale(scale), result.x, side)).toBeCloseTo(1, 6);
    }
  });

  test("a zero right-hand side gives zero, and a solution needs no iteration", () => {
    expect(
      method(
        a,
        b.map(() => 0),
        { x0: b },
      ),
    ).toEqual({ x: b.map(() => 0), converged: true, iterations: 0, residual: 0, backwardError: 0 });
    expect(method(a, a.multiply(b), { x0: b }).iterations).toBe(0);
  });

  test("a matrix gives a matrix, and no argument changes", () => {
    const sides = random(49, 3);
    const x0 = Float64Array.from(b);
    method(a, b, { x0 });
    expect(a.multiply(method(a, sides).x).isClose(sides)).toBe(true);
    expect([[...x0], sides.equals(random(49, 3))]).toEqual([b, true]);
  });

  test("the cap and the callback end a run", () => {
    expect(method(a, b, { maxIterations: 3 })).toMatchObject({
      converged: false,
      iterations: 3,
      reason: "maxIterations",
    });
    expect(method(a, b, { onIteration: ({ iteration }) => iteration < 2 })).toMatchObject({
      converged: false,
      iterations: 2,
      reason: "stopped",
    });
  });

  test("a tolerance that rounding forbids is stagnation", () => {
    expect(method(a, b, { tolerance: 1e-30, maxIterations: 1e5 })).toMatchObject({
      converged: false,
      reason: "stagnation",
    });
  });

  test("a system with no solution is never called converged", () => {
    const result = method(HARD.ones(3), [1, 2, 4]);
    expect(result.converged).toBe(false);
    expect(result.x.every(Number.isFinite) && typeof result.reason === "string").toBe(true);
  });

  test("the backward error is reported, and can be asked for", () => {
    const pinned = a.with(0, 0, 1e12);
    const side = pinned.multiply(ones(49));
    const hasty = method(pinned, side, { maxIterations: 2 });
    expect(hasty.backwardError).toBeCloseTo(rowByRowError(pinned, hasty.x, side), 12);
    expect(hasty.backwardError).toBeGreaterThan(0.01);
    const { x, converged } = method(pinned, side, { backwardTolerance: 1e-12 });
    expect([converged, rowByRowError(pinned, x, side) <= 1e-12]).toEqual([true, true]);
    expect(method(pinned, side, { backwardTolerance: 1e-12, maxIterations: 5 })).toMatchObject({
      converged: false,
      iterations: 5,
    });
  });

  test("bad input", () => {
    expect(() => method(a, [1])).toThrow(core.ShapeError);
    expect(() => method(a.with(0, 0, NaN), b)).toThrow(core.ArgumentError);
    expect(() => method(a, b, { tolerance: -1 })).toThrow(core.ArgumentError);
  });
});

test.each([cg, bicgstab, gmres])("$name takes functions and preconditioners", (method) => {
  const system = grid([20, 20], 4, method === cg ? 0 : 0.4);
  const side = random(400, 1).toFlat();
  const plain = method(system, side);
  expect(method((x) => system.multiply(x), side)).toEqual({ ...plain, backwardError: undefined });
  expect(method(system, side, { preconditioner: "jacobi" })).toEqual(
    method(system, side, { preconditioner: (r) => r.map((cell) => cell / 4) }),
  );
  const ilu = method(system, side, { preconditioner: "ilu" });
  expect(ilu.converged && ilu.iterations < plain.iterations / 2).toBe(true);
  expect(method((x) => x.map(() => NaN), [1, 2])).toMatchObject({ converged: false, x: [0, 0] });
  expect(() => method(() => [1], side)).toThrow(core.ShapeError);
});

test("each failure has its reason", () => {
  const exchange = HARD.cyclic(2);
  expect(
    jacobi(
      Matrix.from([
        [1, 3],
        [3, 1],
      ]),
      [1, 2],
    ).reason,
  ).toBe("divergence");
  expect(sor(a, b, { weight: 2.5 }).reason).toBe("divergence");
  for (const method of [jacobi, cg, bicgstab]) expect(method(exchange, [1, 0]).reason).toBe("breakdown");
  expect(gmres(exchange, [1, 0], { preconditioner: "ilu" }).reason).toBe("breakdown");
  expect(gmres(HARD.cyclic(6), [1, 0, 0, 0, 0, 0], { restart: 2 }).reason).toBe("stagnation");
});

test("over-relaxation pays", () => {
  expect(sor(a, b, { weight: 1.45 }).iterations).toBeLessThan(gaussSeidel(a, b).iterations / 2);
});

test.each([jacobi, gaussSeidel, cg, bicgstab, gmres])("a failed run of $name gives its best iterate", (method) => {
  const { x, converged, residual } = method(HARD.ones(2), [1, 2]);
  expect([converged, residual <= 1, norm(x) < 10]).toEqual([false, true, true]);
  if (method === gmres) expect(residual).toBeCloseTo(Math.sqrt(0.1), 14);
});

test.each([jacobi, cg, bicgstab, gmres])("$name is honest at both ends of float64", (method) => {
  expect(method(Matrix.diagonal([1e200, 2e200]), [1e-200, 1e-200])).toMatchObject({
    converged: false,
    residual: 1,
    message: expect.stringContaining("too small"),
  });
  expectRelative(method(Matrix.diagonal([1, 2]), [1e-300, 1e-300], { x0: [1e10, 1e10] }).x, [1e-300, 5e-301]);
});

test("a failure names its cause", () => {
  expect(cg(grid([7, 7], 4, 2), b).message).toMatch(/not symmetric: cell \(0, 1\)/);
  expect(jacobi(a.with(5, 5, 0), b).message).toMatch(/row 5/);
});

test.each([
  ["at once", (r) => r.map((cell) => -cell)],
  ["later", (r) => r.map((cell, i) => (i === 24 ? -cell : cell))],
])("minres reports a preconditioner that proves indefinite %s", (_, preconditioner) => {
  expect(minres(a, b, { preconditioner })).toMatchObject({ converged: false, reason: "breakdown" });
});
