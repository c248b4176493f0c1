// Preconditioners on the matrices that defeat a plain form of them, and preconditioners made of others.
import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { expect, test } from "vitest";
import { sampled, thinned } from "../../../../test/sampling.js";
import { random } from "../generators.js";
import { graphLaplacian, grid, ones, powerLawEdges, saddle } from "../sparse/patterns.js";
import { PERIODIC_FAMILIES, periodicCases, ring } from "../systems/periodic.js";

const { SparseMatrix, block, cg, gmres, incompleteCholesky, incompleteLU, lu, multigrid, norm } = core;

function steps(method, a, preconditioner, b = a.multiply(random(a.rows, 1).toFlat())) {
  const { x, iterations } = method(a, b, { preconditioner, maxIterations: 300 });
  expect(norm(core.subtract(a.multiply(x), b))).toBeLessThanOrEqual(1.001e-10 * norm(b));
  return iterations;
}

test.each(PERIODIC_FAMILIES)("incomplete LU holds on every well-conditioned %s", (family) => {
  const cases = [ring(200, { [-1]: -4, 0: 3, 1: -1 }), ...periodicCases(family, sampled(150, 12), sampled(900, 300))];
  for (const { a } of cases) expect(steps(gmres, a, incompleteLU(a))).toBeLessThan(60);
});

test.each(thinned([3.9, 3.5, 2.6], 3))(
  "incomplete LU of Helmholtz with the diagonal %d holds no more than the complete",
  (diagonal) => {
    for (const a of [grid(sampled([150, 150], [70, 70]), diagonal), grid([13, 13, 13], diagonal + 1)]) {
      const factors = incompleteLU(a);
      expect(factors.storedEntries).toBeLessThanOrEqual(lu(a).storedEntries);
      expect(steps(gmres, a, factors)).toBeLessThan(15);
    }
  },
);

test("incomplete LU stays incomplete where dropping pays, and keeps to its cap", () => {
  const side = sampled(120, 50);
  const drifting = grid([side, side], 4, 2);
  expect(incompleteLU(drifting).storedEntries).toBeLessThan(0.7 * lu(drifting).storedEntries);
  for (const fillFactor of [1, 2.5, 6]) {
    for (const a of [drifting, saddle(25), grid([25, 25], 3.5)])
      expect(incompleteLU(a, { fillFactor }).storedEntries).toBeLessThanOrEqual(fillFactor * a.nonzeros);
  }
  expect(steps(gmres, drifting, incompleteLU(drifting, { fillFactor: 2.5 }))).toBeLessThan(60);
  expect(() => incompleteLU(drifting, { fillFactor: 0.5 })).toThrow(core.ArgumentError);
  expect(() => incompleteLU(drifting, { fill_factor: 5 })).toThrow(/fillFactor/);
});

test("a shifted diagonal steadies factors that the cap forbids to be complete", () => {
  const { a } = ring(3000, { [-2]: -4, [-1]: 2, 0: 4, 1: 3, 2: -3 });
  const x = random(3000, 1).toFlat();
  for (const fillFactor of [1, 1.2, 1.5])
    expect(norm(incompleteLU(a, { fillFactor }).apply(a.multiply(x)))).toBeLessThan(200 * norm(x));
});

test.each([0, 0.5, 1])("incomplete Cholesky meets its definition with a full row at %d of the way", (place) => {
  const [n, hub] = [200, Math.round(199 * place)];
  const a = graphLaplacian(
    n,
    ones(n).map((_, i) => [hub, i]),
    1,
  ).add(grid([n]));
  const inverse = core.Matrix.from(core.Matrix.identity(n).toArray().map(incompleteCholesky(a).apply));
  const m = core.inverse(inverse);
  expect(Math.max(...[...a.entries()].map(([i, j, cell]) => Math.abs(m.get(i, j) - cell)))).toBeLessThan(1e-9);
});

test.each(thinned([2, 3, 6], 3, 1))("multigrid stays sparse on a power-law graph with %d edges a node", (each) => {
  const n = sampled(40_000, 12_000);
  for (const shift of [0, 1e-3]) {
    const a = graphLaplacian(n, powerLawEdges(n, each, randomSource(each)), shift);
    const hierarchy = multigrid(a);
    expect([hierarchy.complexity < 3, steps(cg, a, hierarchy) < 25]).toEqual([true, true]);
  }
});

test("a hub does not make multigrid's levels dense", () => {
  const spokes = ones(2500).map((_, k) => [4 * k, 77]);
  const a = grid([100, 100]).add(graphLaplacian(10_000, spokes));
  const hierarchy = multigrid(a);
  expect([hierarchy.complexity < 2, steps(cg, a, hierarchy) < 15]).toEqual([true, true]);
});

test("a failure with multigrid on an unsymmetric matrix says so", () => {
  for (const drift of [5, 50]) {
    const a = grid([30, 30], 4, drift);
    const { converged, message } = gmres(a, ones(900), { preconditioner: multigrid(a), maxIterations: 100 });
    expect([converged, message]).toEqual([false, expect.stringMatching(/multigrid.*unsymmetric.*incompleteLU/)]);
    steps(gmres, a, incompleteLU(a));
  }
  const a = grid([30, 30]);
  expect(gmres(a, ones(900), { preconditioner: multigrid(a), maxIterations: 1 }).message).not.toMatch(/unsymmetric/);
});

test("apply gives what a run uses, for preconditioners and factorizations alike", () => {
  const [a, b] = [grid([20, 20]), random(400, 1).toFlat()];
  const made = [multigrid, incompleteCholesky, incompleteLU, lu, core.cholesky, core.factorize].map((make) => make(a));
  for (const m of [...made, core.lu(a.toDense()), core.ldl(a.toDense())]) {
    expect(gmres(a, b, { preconditioner: m.apply })).toEqual(gmres(a, b, { preconditioner: m }));
    expect(m.apply(Float64Array.from(b))).toEqual(m.apply(b));
    expect(m.apply(b.map((im) => ({ re: 0, im }))).map(({ im }) => im)).toEqual(m.apply(b));
    expect(() => m.apply([1])).toThrow(core.ShapeError);
  }
  expect(() => gmres(grid([5]), ones(5), { preconditioner: lu(a) })).toThrow(core.ShapeError);
});

test("the block diagonal preconditioner with the exact Schur complement takes three steps", () => {
  // Murphy, Golub and Wathen (2000): the preconditioned matrix has three distinct eigenvalues.
  const [a, b] = [grid([8, 8]), SparseMatrix.from(random(9, 64))];
  const top = core.cholesky(a);
  const bottom = core.lu(b.multiply(top.solve(b.transpose())));
  const preconditioner = (r) => [...top.apply(r.subarray(0, 64)), ...bottom.apply(r.subarray(64))];
  expect(
    steps(
      core.minres,
      block([
        [a, b.transpose()],
        [b, null],
      ]),
      preconditioner,
    ),
  ).toBe(3);
});
