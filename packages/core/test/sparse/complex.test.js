import * as core from "@camelin/core";
import { forceKernels } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { BACKENDS } from "../generators.js";
import { productOf } from "../systems/ways.js";
import { complexPattern, grid, ones, saddle, smallPattern } from "./patterns.js";

const { Complex, ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix, backwardError, block, norm, solve } = core;

const I = new Complex(0, 1);
const seeds = (full, sample) => ones(sampled(full, sample)).map((_, seed) => seed);
const waves = (n) => ones(n).map((_, k) => new Complex(Math.sin(k + 1), Math.cos(3 * k)));
const distance = (x, y) => norm(core.subtract(x, y)) / norm(y);
/** −Δ − shift on a grid. */
const helmholtz = (sides, shift) => grid(sides).subtract(SparseMatrix.identity(grid(sides).rows).scale(shift));

describe("arithmetic", () => {
  const expectTwin = (sparse, dense, label) => {
    expect([label, sparse instanceof ComplexSparseMatrix]).toEqual([label, true]);
    expect([label, sparse.toDense().isClose(dense, { relative: 1e-14 })]).toEqual([label, true]);
    expect(sparse.nonzeros).toBe(
      sparse
        .toArray()
        .flat()
        .filter((cell) => !cell.isZero()).length,
    );
  };

  test("every method agrees with that of the dense matrix", () => {
    for (const seed of seeds(200, 24)) {
      const z = complexPattern(seed, 7);
      const [n, line] = [z.rows, waves(z.rows)];
      const unary = {
        transpose: [],
        conjugate: [],
        conjugateTranspose: [],
        negate: [],
        scale: [new Complex(2, -3)],
        power: [seed % 4],
        select: [[n - 1, 0, 0], [0]],
        slice: [[1], [0, -1]],
        reshape: [1, -1],
        with: [0, n - 1, I],
        scaleRows: [line],
        scaleColumns: [line],
        map: [(cell, i) => cell.multiply(cell).multiply(i)],
      };
      for (const [name, args] of Object.entries(unary)) expectTwin(z[name](...args), z.toDense()[name](...args), name);
      const [real, other] = [z.imaginary().transpose(), z.transpose().scaleRows(line)];
      const pairs = [
        [z, other],
        [z, real],
        [real, z],
      ];
      for (const name of ["add", "subtract", "hadamard", "multiply", "kronecker"]) {
        for (const [a, b] of pairs) {
          const wanted = a.toDense()[name](b.toDense());
          expectTwin(a[name](b), wanted, name);
          for (const mixed of [a[name](b.toDense()), a.toDense()[name](b)])
            expect([name, mixed.isClose(wanted, { relative: 1e-14 })]).toEqual([name, true]);
        }
      }
      for (const [a, b] of pairs)
        expectTwin(a.withBlock(0, 0, b.slice([1])), a.toDense().withBlock(0, 0, b.slice([1])));
      expectTwin(real.scale(I), real.toDense().scale(I), "a real matrix times i");
      expect(norm(core.subtract(z.multiply(line), z.toDense().multiply(line)))).toBeLessThanOrEqual(1e-14 * norm(z));
      expect([z.row(0), z.column(0), z.diagonal(), [...z]]).toEqual(
        ((d) => [d.row(0), d.column(0), d.diagonal(), d.toArray()])(z.toDense()),
      );
    }
  });

  test("the measures and the structure tests agree with those of the dense matrix", () => {
    const norms = ["frobenius", "one", "two", "infinity", "max", "sum"].map((kind) => (a) => norm(a, kind));
    const tests = ["isHermitian", "isSymmetric", "isDiagonal", "isZero", "isDiagonallyDominant", "bandwidth", "trace"];
    for (const seed of seeds(400, 40)) {
      const [z, dense] = [complexPattern(seed, 9), complexPattern(seed, 9).toDense()];
      for (const f of norms) expect(Math.abs(f(z) - f(dense))).toBeLessThanOrEqual(1e-13 * f(dense));
      for (const name of tests) expect([name, core[name](z)]).toEqual([name, core[name](dense)]);
      expect(core.sum(z).subtract(core.sum(dense)).abs()).toBeLessThanOrEqual(1e-14 * norm(z, "sum"));
      if (!(core.cond(dense) < 1e6)) continue;
      expect(core.cond(z) / core.cond(dense)).toBeCloseTo(1, 7);
      expect(core.isPositiveDefinite(z)).toBe(core.isPositiveDefinite(dense));
    }
  });

  test("is made in every way, compared, printed and stored", () => {
    const z = ComplexSparseMatrix.fromTriplets(2, 3, [
      [1, 2, { re: 1, im: 2 }],
      [0, 0, 5],
      [1, 2, { re: -1, im: Infinity }],
      [0, 1, 0],
    ]);
    expect([...z.entries()]).toEqual([
      [0, 0, new Complex(5)],
      [1, 2, new Complex(0, Infinity)],
    ]);
    const made = [z.toDense(), z.toArray(), z].map(ComplexSparseMatrix.from);
    for (const same of [...made, ComplexSparseMatrix.fromJSON(JSON.stringify(z))])
      expect([same.equals(z), same]).toEqual([true, z]);
    expect([z.equals(z.conjugate()), z.isClose(z.with(0, 0, 5 + 1e-12)), String(z)]).toEqual([
      false,
      true,
      expect.stringMatching(/^ComplexSparseMatrix 2×3\n +5\+0i/),
    ]);
    expect(ComplexSparseMatrix.diagonal([I, 2]).toDense()).toEqual(ComplexMatrix.diagonal([I, 2]));
  });

  test("no function for real matrices drops the imaginary parts", () => {
    const z = ComplexSparseMatrix.diagonal([I, 2]);
    const calls = [Matrix.from, SparseMatrix.from, core.RationalMatrix.from, core.toFloat, core.max, core.multigrid];
    for (const f of [
      ...calls,
      core.eigs,
      core.eigsh,
      core.svds,
      (a) => core.lsmr(a, [1, 1]),
      (a) => core.sor(a, [1, 1]),
    ])
      expect(() => f(z)).toThrow(core.ArgumentError);
    expect(() => core.lu(z.real()).refactor(z)).toThrow(/needs a SparseMatrix/);
    expect(() => z.real().equals(z)).toThrow(core.ArgumentError);
  });
});

test("null is a block of zeros, in every kind", () => {
  const [a, b] = [grid([3]), SparseMatrix.from([[1, 2, 3]])];
  const kinds = [(m) => m, Matrix.from, ComplexMatrix.from, ComplexSparseMatrix.from, core.RationalMatrix.from];
  for (const as of kinds) {
    const [top, side] = [[a, b.transpose()].map((part) => as(part)), as(b)];
    expect(block([top, [side, null]])).toEqual(block([top, [side, as(SparseMatrix.zeros(1))]]));
  }
  const huge = SparseMatrix.identity(100_000);
  expect(
    block([
      [null, huge],
      [huge.scale(I), null],
    ]),
  ).toMatchObject({ rows: 200_000, nonzeros: 200_000 });
  expect(core.hstack([a.scale(I), a.toDense(), waves(3)])).toEqual(
    ComplexSparseMatrix.from(core.hstack([a.toDense().scale(I), a, waves(3)])),
  );
  for (const rows of [[[a, null]], [[a], [null]]]) expect(() => block(rows)).toThrow(/size of the null/);
  expect(() => core.hstack([a, null])).toThrow(core.ArgumentError);
});

describe("direct solution", () => {
  test("small patterns are solved and factored as their dense twins are", () => {
    let solved = 0;
    for (const seed of seeds(3000, 200)) {
      const z = complexPattern(seed, 40);
      const [dense, b] = [z.toDense(), waves(z.rows)];
      const factors = seed % 4 === 2 ? core.cholesky(z) : core.lu(z);
      const [product, reordered] = productOf(factors, z);
      // As for real factors, the identity holds cell by cell, to within the rounding of |L|·|U|.
      const moduli = (each) => core.toFloat(each.toDense().map((cell) => cell.abs()));
      const bound = moduli(factors.L).multiply(moduli(factors.U ?? factors.L.transpose()));
      const excess = moduli(product.subtract(reordered)).subtract(bound.scale(4 * z.rows * Number.EPSILON));
      expect([seed, core.max(excess) <= 0]).toEqual([seed, true]);
      if (!(core.cond(dense) < 1e8)) continue;
      solved++;
      expect(norm(product.subtract(reordered))).toBeLessThanOrEqual(1e-11 * norm(z));
      for (const x of [solve(z, b), factors.solve(b)]) expect(backwardError(z, x, b)).toBeLessThan(3e-15);
      expect(core.det(z).divide(core.det(dense)).subtract(1).abs()).toBeLessThan(1e-7);
      const ratio = factors.cond() / (norm(dense, "one") * norm(core.inverse(dense), "one"));
      expect([seed, ratio > 0.1 && ratio < 1.001]).toEqual([seed, true]);
    }
    expect(solved).toBeGreaterThan(sampled(1500, 100));
  });

  test.each([[[40, 40]], [sampled([18, 18, 18], [11, 11, 11])]])(
    "a mode of a damped wave on %j has its closed form",
    (sides) => {
      const shift = new Complex(2.5, 0.05);
      const mode = sides.reduce(
        (v, side) => ones(side).flatMap((_, k) => core.scale(v, Math.sin((Math.PI * (k + 1)) / (side + 1)))),
        [1],
      );
      const value = sides.reduce((sum, side) => sum + 4 * Math.sin(Math.PI / (2 * side + 2)) ** 2, 0);
      const wanted = core.scale(mode, new Complex(1).divide(new Complex(value).subtract(shift)));
      expect(distance(solve(helmholtz(sides, shift), mode), wanted)).toBeLessThan(1e-13);
    },
  );

  test("fronts wider than a panel, delayed pivots and several columns give the same bits on every backend", () => {
    const skew = grid([9, 9, 9], 0, 1).subtract(grid([9, 9, 9], 0));
    const matrices = [
      helmholtz([9, 9, 9], new Complex(6, 1e-3)),
      saddle(25).scale(new Complex(1, 2)),
      grid([9, 9, 9], 13).add(skew.scale(I)),
    ];
    const solveAll = () => matrices.map((z) => solve(z, ComplexMatrix.from(waves(z.rows).map((cell) => [cell, 1]))));
    const usual = solveAll();
    expect(matrices.map((z) => core.factorize(z).method)).toEqual(["lu", "lu", "cholesky"]);
    usual.forEach((x, k) => expect(backwardError(matrices[k], x.column(1), ones(x.rows))).toBeLessThan(3e-15));
    for (const backend of BACKENDS) {
      forceKernels(backend);
      try {
        expect(solveAll()).toEqual(usual);
      } finally {
        forceKernels(undefined);
      }
    }
  });

  test("a sweep that starts at zero frequency keeps one analysis", () => {
    const [g, c] = [SparseMatrix.identity(50), grid([50])];
    const at = (omega) => ComplexSparseMatrix.fromParts(g, c.scale(omega));
    const first = core.lu(at(0));
    for (const omega of [1e-3, 1, 1e6])
      expect(backwardError(at(omega), first.refactor(at(omega)).solve(waves(50)), waves(50))).toBeLessThan(3e-15);
  });

  test("says what is wrong", () => {
    expect(() => solve(grid([4], 0).scale(I).with(0, 1, 0), ones(4))).toThrow(core.SingularMatrixError);
    expect(() => core.cholesky(grid([4]).scale(new Complex(1, 1)))).toThrow(/Hermitian.*is 2\+2i/);
    expect(() => core.cholesky(ComplexSparseMatrix.from(grid([4], 1)))).toThrow(core.NotPositiveDefiniteError);
    expect(() => solve(ComplexSparseMatrix.diagonal([{ re: 1, im: NaN }]), [1])).toThrow(core.ArgumentError);
  });
});

describe("iteration", () => {
  const z = helmholtz([14, 14], new Complex(0.5, 0.3));
  const hermitian = grid([14, 14], 4.6).add(
    grid([14, 14], 0, 0.4)
      .subtract(grid([14, 14], 0))
      .scale(I),
  );
  const b = waves(196);

  test.each([
    ["gmres", z, core.incompleteLU],
    ["bicgstab", z, core.incompleteLU],
    ["cg", hermitian, core.incompleteCholesky],
    ["minres", hermitian, core.incompleteCholesky],
  ])("%s takes every form of matrix and preconditioner", (name, a, make) => {
    const [wanted, made] = [solve(a, b), make(a)];
    const run = (matrix, options) => {
      const { x, converged, iterations, message } = core[name](matrix, b, options);
      expect([converged, message, distance(x, wanted) < 1e-8]).toEqual([true, undefined, true]);
      return iterations;
    };
    const plain = run(a);
    expect([run(a.toDense()), run(a, { x0: wanted })]).toEqual([plain, 0]);
    run((x) => a.multiply(x));
    run(a, { preconditioner: "jacobi" });
    for (const preconditioner of ["ilu", made, (r) => made.apply(r), core.multigrid(grid([14, 14], 4.6))])
      expect(run(a, { preconditioner })).toBeLessThan(plain);
    expect(run(a, { preconditioner: core.factorize(a) })).toBe(1);
    const result = core[name](a, Matrix.from(ones(196).map((_, i) => [1, i])), { backwardTolerance: 1e-14 });
    expect([result.converged, backwardError(a, result.x.column(0), ones(196)) <= 1e-14]).toEqual([true, true]);
  });

  test("gmres has complex scalars: it takes a step for each distinct eigenvalue", () => {
    const a = ComplexSparseMatrix.diagonal(ones(90).map((_, k) => new Complex(k % 3, 1)));
    expect(core.gmres(a, waves(90))).toMatchObject({ converged: true, iterations: 3 });
  });

  test("small patterns converge with incomplete factors, and a real matrix takes a complex side", () => {
    for (const seed of seeds(1500, 100)) {
      const [a, real] = [complexPattern(seed, 30), smallPattern(seed, 30).a];
      for (const matrix of [a, real].filter((each) => core.cond(each.toDense()) < 1e4)) {
        const side = waves(matrix.rows);
        const { x } = core.gmres(matrix, side, { preconditioner: core.incompleteLU(matrix) });
        expect([seed, distance(matrix.multiply(x), side) <= 1.001e-10]).toEqual([seed, true]);
      }
    }
  });

  test("says what does not suit", () => {
    expect(core.cg(z, b).message).toMatch(/not Hermitian/);
    for (const preconditioner of [core.incompleteLU(z), core.lu(z)])
      expect(() => core.gmres(z.real(), ones(196), { preconditioner })).toThrow(/real/);
    expect(() => core.jacobi(z.real(), b)).toThrow(/gmres/);
  });
});
