import { inspect } from "node:util";
import * as core from "@camelin/core";
import { forceKernels, randomSource } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { IS_FULL, sampled, thinned } from "../../../../test/sampling.js";
import { compressedOf } from "../../src/matrix/sparse-base";
import { galerkinProduct } from "../../src/routines/multigrid/galerkin";
import { BACKENDS, random } from "../generators.js";
import { diffusion, grid, neumann, ones, rescaled, saddle, shuffled, smallPattern, truss } from "../sparse/patterns.js";

const { Matrix, SparseMatrix, cg, gmres, incompleteCholesky, incompleteLU, minres, multigrid, norm } = core;

const sideOf = (a) => a.multiply(random(a.rows, 1).toFlat());
const KERSHAW = SparseMatrix.from([
  [3, -2, 0, 2],
  [-2, 3, -2, 0],
  [0, -2, 3, -2],
  [2, 0, -2, 3],
]);

function steps(method, a, preconditioner, b = sideOf(a)) {
  const { x, converged, iterations } = method(a, b, { preconditioner });
  expect(converged).toBe(true);
  expect(norm(a.multiply(x).map((cell, i) => cell - b[i]))).toBeLessThanOrEqual(1.001e-10 * norm(b));
  return iterations;
}

describe("multigrid", () => {
  const patches = random(40, 40);
  const problems = [
    ["two dimensions", 25, (side) => grid([side, side])],
    ["three dimensions", 25, (side) => grid(ones(3).fill(Math.round(side ** (2 / 3))))],
    ["a negative definite matrix", 25, (side) => grid([side, side]).scale(-1e200)],
    ["free boundaries", 25, (side) => neumann([side, side])],
    ["a penalty", 25, (side) => grid([side, side]).with(0, 0, 1e6)],
    ["anisotropy", 35, (side) => diffusion(side, (_i, _j, axis) => (axis ? 1000 : 1))],
    ["a checkerboard", 35, (side) => diffusion(side, (i, j) => ((i >> 3) % 2 === (j >> 3) % 2 ? 1e4 : 1))],
    ["random patches", 35, (side) => diffusion(side, (i, j) => (patches.get(i >> 2, j >> 2) > 0 ? 1e4 : 1))],
  ];

  test.each(thinned(problems, 2, 1))("takes few steps on %s, at ten times the size too", (_, most, make) => {
    const [small, large] = [48, 152].map(make).map((a) => steps(cg, a, multigrid(a)));
    expect(large).toBeLessThanOrEqual(Math.min(most, 1.5 * small + 2));
  });

  test.runIf(IS_FULL)("rigid motions help with elasticity, as lists or as columns", () => {
    const { stiffness, motions } = truss(60);
    const [plain, ...helped] = [undefined, motions, Matrix.from(motions).transpose()].map((nearNullSpace) =>
      steps(cg, stiffness, multigrid(stiffness, { nearNullSpace })),
    );
    expect(helped[0]).toBe(helped[1]);
    expect(helped[0]).toBeLessThan(Math.min(25, plain / 3));
  });

  test("is symmetric", () => {
    const a = diffusion(30, (i, j) => 1 + i * j);
    const preconditioner = multigrid(a);
    const applied = (u) => cg(a, u, { preconditioner, onIteration: () => false }).x;
    const [u, v] = [1, 2].map((seed) => random(900, 1, seed).toFlat());
    const [mu, mv, sum] = [u, v, u.map((cell, i) => cell + v[i])].map(applied);
    // A step only scales the preconditioned side. Linearity tells the scales.
    const [p, q] = core.lstsq(Matrix.from([mu, mv]).transpose(), sum).x;
    const dot = (x, y) => x.reduce((total, cell, i) => total + cell * y[i], 0);
    expect((p * dot(v, mu)) / (q * dot(u, mv))).toBeCloseTo(1, 9);
  });

  test("shows its levels, and takes graphs with loose rows and several parts", () => {
    expect(inspect(multigrid(grid([40, 40])))).toMatch(
      /levels: \[\s+\{ rows: 1600, nonzeros: 7840 \}[^]*complexity: 1\.3/,
    );
    const parts = SparseMatrix.diagonal([1, 0, 2]).kronecker(neumann([20, 20]));
    for (const a of [parts, SparseMatrix.identity(1000), grid([3])])
      expect(steps(cg, a, multigrid(a))).toBeLessThan(15);
  });

  test("refuses what it cannot take", () => {
    expect(() => multigrid(saddle(5))).toThrow(/row 25 is zero/);
    expect(() => multigrid(grid([5]), { nearNullSpace: [[1, 2]] })).toThrow(core.ShapeError);
    expect(() => cg(grid([6]), ones(6), { preconditioner: multigrid(grid([5])) })).toThrow(core.ShapeError);
    expect(() => cg(grid([5]), ones(5), { preconditioner: { kind: "multigrid", size: 5 } })).toThrow(
      core.ArgumentError,
    );
  });
});

test("incomplete Cholesky shifts only where a pivot fails", () => {
  expect(incompleteCholesky(grid([9, 9])).shift).toBe(0);
  expect(incompleteCholesky(KERSHAW).shift).toBeGreaterThan(0);
  expect(steps(cg, KERSHAW, "ilu")).toBeLessThanOrEqual(5);
  expect(steps(cg, grid([50]), incompleteCholesky(grid([50])))).toBe(1);
  expect(() => incompleteCholesky(saddle(4))).toThrow(core.NotPositiveDefiniteError);
  expect(() => incompleteCholesky(grid([4], 2, 0.5))).toThrow(/symmetric/);
});

test("incomplete LU takes zero diagonals and any units, and a lower tolerance keeps more", () => {
  const next = randomSource(1);
  for (const a of [saddle(25), grid([25, 25], 4, 2).select(shuffled(625, next)), rescaled(saddle(15), 8, next)]) {
    const [rough, fine, exact] = [1e-2, 1e-4, 0].map((dropTolerance) => incompleteLU(a, { dropTolerance }));
    expect(rough.storedEntries).toBeLessThan(fine.storedEntries);
    expect(steps(gmres, a, fine)).toBeLessThan(10);
    expect(steps(gmres, a, exact)).toBeLessThanOrEqual(2);
  }
  expect(() => incompleteLU(grid([3]).map((cell, i) => (i ? cell : 0)))).toThrow(core.SingularMatrixError);
  expect(
    gmres(
      Matrix.from([
        [1, 1, 0],
        [1, 1, 1],
        [0, 1, 1],
      ]),
      [1, 2, 3],
      { preconditioner: "ilu" },
    ).message,
  ).toMatch(/zero pivot in row 1/);
});

test("thousands of small patterns converge with the preconditioner that suits them", () => {
  let count = 0;
  for (let seed = 0; seed < sampled(3000, 150); seed++) {
    const { a, kind } = smallPattern(seed, 25);
    if (!(core.cond(a.toDense()) < 1e5)) continue;
    count++;
    steps(gmres, a, incompleteLU(a));
    if (core.isSymmetric(a)) steps(minres, a);
    if (kind === "definite") for (const made of [incompleteCholesky(a), multigrid(a), "ilu"]) steps(cg, a, made);
  }
  expect(count).toBeGreaterThan(sampled(1000, 50));
});

test("both kernel sets give the same bits, also when a callback calls the library", () => {
  const [a, skewed] = [grid([23, 19]), grid([23, 19], 4, 0.3)];
  const b = sideOf(a);
  const runAll = (onIteration) =>
    [
      ...["jacobi", "gaussSeidel", "sor", "lsmr"].map((name) => [core[name], skewed]),
      ...[undefined, "jacobi", "ilu", multigrid(a), incompleteCholesky(a)].flatMap((made) => [
        [cg, a, made],
        [minres, a, made],
      ]),
      ...[undefined, incompleteLU(skewed, { dropTolerance: 0.1 })].flatMap((made) => [
        [gmres, skewed, made],
        [core.bicgstab, skewed, made],
      ]),
    ].map(([method, matrix, preconditioner]) => method(matrix, b, { preconditioner, maxIterations: 12, onIteration }));
  const usual = runAll();
  expect(runAll(() => [cg(a, ones(a.rows), { maxIterations: 2 }), core.inverse(random(30))])).toEqual(usual);
  for (const kind of BACKENDS) {
    forceKernels(kind);
    try {
      expect(runAll()).toEqual(usual);
    } finally {
      forceKernels(undefined);
    }
  }
});

test("a Galerkin product may have more entries than the matrix that it coarsens", () => {
  const [a, p] = [
    SparseMatrix.fromDiagonals(6, { 0: 2 }),
    SparseMatrix.from(Matrix.zeros(6, 5).map((_, i, j) => 1 + ((i * j) % 4))),
  ];
  const product = galerkinProduct(...[p.transpose(), a, p].map(compressedOf));
  expect(product).toEqual(compressedOf(p.transpose().multiply(a).multiply(p)));
});
