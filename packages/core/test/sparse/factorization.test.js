import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { IS_FULL, sampled } from "../../../../test/sampling.js";
import { EPSILON, HARD, SCALES, onBothKernels, random } from "../generators.js";
import { grid, neumann, ones, rescaled, rowByRowError, saddle, shuffled, smallPattern } from "./patterns.js";

const { Matrix, RationalMatrix, SingularMatrixError, SparseMatrix, cholesky, det, factorize, lu, norm, solve } = core;

/** What refinement promises, and one more for the rounding in `rowByRowError` itself. */
const FEW_EPSILON = 9 * EPSILON;

function expectSolved(a, factors = factorize(a), b = random(a.rows, 1).toFlat()) {
  for (const side of [b, a.multiply(ones(a.rows))])
    expect(rowByRowError(a, factors.solve(side), side)).toBeLessThan(FEW_EPSILON);
}

/** The identity holds cell by cell, to within the rounding of |L|·|U|. */
function expectFactors(a, { L, U = L.transpose(), rowOrder, columnOrder }) {
  const bound = L.map(Math.abs).multiply(U.map(Math.abs));
  const excess = L.multiply(U)
    .subtract(a.select(rowOrder, columnOrder))
    .map((cell, i, j) => Number(Math.abs(cell) > 2 * a.rows * EPSILON * bound.get(i, j)));
  expect([excess.nonzeros, core.isLowerTriangular(L), core.isUpperTriangular(U)]).toEqual([0, true, true]);
  expect([new Set(rowOrder).size, new Set(columnOrder).size]).toEqual([a.rows, a.rows]);
}

test.each([
  [sampled(4000, 200), 10],
  [sampled(400, 20), 50],
])("%i small patterns of order up to %i agree with dense and exact elimination", (count, largest) => {
  const seen = new Set();
  for (let seed = 0; seed < count; seed++) {
    const { a, next } = smallPattern(seed, largest);
    const exact = Number(det(RationalMatrix.from(a)));
    const b = ones(a.rows).map(() => next() - 0.5);
    const factors = factorize(a);
    seen.add(exact === 0 ? "singular" : factors.method);
    expectFactors(a, lu(a));
    for (const system of [a, rescaled(a, 100, next)]) {
      if (exact === 0) expect(() => solve(system, b), `seed ${seed}`).toThrow(SingularMatrixError);
      else expectSolved(system, factorize(system), b);
    }
    if (exact === 0) continue;
    const allowed = (30 * a.rows * EPSILON) / Math.min(factors.rcond, lu(a.toDense()).rcond);
    expect(Math.abs(det(a) / exact - 1), `seed ${seed}`).toBeLessThan(allowed);
    if (allowed < 1)
      expect(Matrix.from([solve(a, b)]).isClose(Matrix.from([solve(a.toDense(), b)]), { relative: allowed })).toBe(
        true,
      );
    if (core.isPositiveDefinite(RationalMatrix.from(a))) expectFactors(a, cholesky(a));
    else expect(() => cholesky(a)).toThrow(core.CamelinError);
  }
  expect([...seen].sort()).toEqual(["cholesky", "lu", "singular", "substitution"]);
});

const MESHES = {
  plane: () => grid([23, 31]),
  cube: () => grid([11, 11, 11]),
  indefinite: () => grid([9, 10, 11], 0.3),
  convection: () => grid([25, 25], 4, 200),
  saddle: () => saddle(24),
  shuffled: () => grid([25, 25], 4, 0.5).select(shuffled(625, randomSource(1))),
  penalty: () => grid([25, 25]).with(0, 0, 1e12),
  arrow: () =>
    grid([25, 25]).add(
      SparseMatrix.fromTriplets(
        625,
        625,
        ones(625).flatMap((_, i) => [
          [3, i, 0.01],
          [i, 7, 0.02],
        ]),
      ),
    ),
  full: () => SparseMatrix.from(random(150)),
  growth: () => SparseMatrix.from(HARD.growth(120)),
};

onBothKernels((turn) => {
  // The plain kernels are slow on the dense twins of the larger meshes.
  const meshes = sampled(MESHES, turn === 0 ? MESHES : { full: MESHES.full, growth: MESHES.growth });

  test.each(Object.entries(meshes))("the %s matrix, whose fronts pass the block sizes", (_, make) => {
    const a = make();
    for (const scale of SCALES) expectSolved(a.scale(scale));
    const factors = lu(a);
    expectSolved(a, factors);
    expect(factors.logDet()).toEqual({
      sign: lu(a.toDense()).logDet().sign,
      log: expect.closeTo(lu(a.toDense()).logDet().log, 7),
    });
  });
});

test("the method fits the matrix", () => {
  const bidiagonal = SparseMatrix.fromDiagonals(300, { 0: 1, 1: -2 });
  const methods = [MESHES.plane(), MESHES.indefinite(), MESHES.saddle(), bidiagonal, bidiagonal.transpose()].map(
    (a) => factorize(a).method,
  );
  expect(methods).toEqual(["cholesky", "lu", "lu", "substitution", "substitution"]);
  expectSolved(bidiagonal);
});

test("a penalty row does not hide the others", () => {
  const a = grid([55, 55]).with(0, 0, 1e12);
  expect(solve(a, a.multiply(ones(a.rows)))).toEqual(ones(a.rows));
});

test("rows and columns of any scale, and solutions that die away or hold zeros", () => {
  const next = randomSource(2);
  const chain = SparseMatrix.fromDiagonals(3000, { [-1]: 1, 0: 4, 1: 1 });
  for (const a of [chain, grid([30, 30]), saddle(12)])
    for (const span of [50, 300]) expectSolved(rescaled(a, span, next));
  for (const n of [100, 1000, 3000])
    expectSolved(SparseMatrix.fromDiagonals(n, { [-1]: -3, 0: 2, 1: 1 }).select(shuffled(n, next)));
  const x = solve(chain, ones(3000).fill(0, 1));
  expect([x[100] / x[101], x[2999]]).toEqual([expect.closeTo(-2 - Math.sqrt(3), 13), 0]);
  const spike = ones(900).map((_, i) => Number(i === 400));
  expect(solve(grid([30, 30]), grid([30, 30]).multiply(spike))).toEqual(spike);
  expect(solve(SparseMatrix.diagonal([1e-300, 1e300, 5e-324]), [1, 1, 1e-323])).toEqual([1 / 1e-300, 1 / 1e300, 2]);
  expect(
    solve(
      SparseMatrix.from([
        [1e-200, 1e200],
        [0, 1],
      ]),
      [1, 0],
    ),
  ).toEqual([1 / 1e-200, 0]);
});

test("singular matrices are refused, and their factorizations say so", () => {
  const next = randomSource(3);
  const free = neumann([40, 40]);
  const unmatched = SparseMatrix.from([
    [1, 1, 1],
    [1, 0, 0],
    [1, 0, 0],
  ]);
  for (const a of [
    free,
    free.scale(0.1),
    rescaled(free, 60, next),
    free.select(shuffled(1600, next)),
    grid([20, 20], 0),
    unmatched,
    SparseMatrix.zeros(3),
  ]) {
    expect(() => solve(a, a.multiply(ones(a.rows)))).toThrow(SingularMatrixError);
    expect(lu(a).rcond).toBeLessThan(EPSILON);
  }
  expect([det(unmatched), lu(unmatched).logDet().sign]).toEqual([0, 0]);
});

test("rcond is close to the true value", () => {
  for (const a of [grid([12, 12]), grid([12, 12], 4, 0.5), grid([150])]) {
    const ratio = factorize(a).rcond * norm(a, 1) * norm(core.inverse(a.toDense()), 1);
    expect(ratio).toBeGreaterThan(0.999);
    expect(ratio).toBeLessThan(4);
    const uneven = rescaled(a, 20, randomSource(1));
    expect(factorize(uneven).cond() / norm(uneven, 1) / norm(core.inverse(uneven.toDense()), 1)).toBeCloseTo(1, 0);
  }
});

describe.each([cholesky, lu, factorize])("$name", (factor) => {
  const a = grid([9, 9]);

  test("refactor takes new values on the pattern or a part of it, and leaves the first alone", () => {
    const first = factor(a);
    for (const next of [
      a.add(SparseMatrix.identity(81)),
      a.with(0, 1, 0).with(1, 0, 0).scale(1e100),
      SparseMatrix.identity(81),
    ])
      expectSolved(next, first.refactor(next).refactor(next));
    if (factor === cholesky) expect(() => first.refactor(a.negate())).toThrow(core.NotPositiveDefiniteError);
    else
      for (const next of [grid([9, 9], 1e-9, 0.5).with(0, 0, 1), rescaled(a, 200, randomSource(1))])
        expectSolved(next, first.refactor(next));
    expect(() => first.refactor(a.with(0, 80, 1))).toThrow(/cell \(0, 80\)/);
    expect(() => first.refactor(grid([8, 8]))).toThrow(core.ShapeError);
    expectSolved(a, first);
  });

  test("a matrix gives a matrix, and empty shapes are valid", () => {
    const b = random(81, 3);
    expect(a.multiply(factor(a).solve(b)).isClose(b, { relative: 1e-14 })).toBe(true);
    const empty = factor(SparseMatrix.zeros(0));
    expect([empty.solve([]), empty.det(), empty.rcond, factor(a).solve(Matrix.zeros(81, 0)).rows]).toEqual([
      [],
      1,
      1,
      81,
    ]);
  });

  test("progress rises to 1, and its callback may use the library", () => {
    const shares = [];
    const factors = factor(a, { onProgress: (share) => shares.push(share + 0 * det(random(30))) });
    expect([shares.length > 5, shares.at(-1), shares.toSorted((x, y) => x - y)]).toEqual([true, 1, shares]);
    expectSolved(a, factors);
  });

  test("bad input", () => {
    expect(() => factor(SparseMatrix.zeros(2, 3))).toThrow(core.ShapeError);
    expect(() => factor(a).solve([1])).toThrow(core.ShapeError);
    for (const call of [
      () => factor(a.with(0, 0, NaN)),
      () => factor(a).solve(ones(81).fill(Infinity)),
      () => factor(a).solve("b"),
      () => factor(a, { onProgress: 1 }),
    ])
      expect(call).toThrow(core.ArgumentError);
  });
});

test("cholesky names the row that fails, and the pair that is not symmetric", () => {
  expect(() => cholesky(grid([6, 6]).with(20, 20, 0.01))).toThrow(core.NotPositiveDefiniteError);
  expect(() => cholesky(grid([6, 6]).with(20, 20, -1))).toThrow(expect.objectContaining({ pivot: 20 }));
  expect(() =>
    cholesky(
      SparseMatrix.from([
        [1e16, 0, 0],
        [0, 2, 1],
        [0, -1, 2],
      ]),
    ),
  ).toThrow(/cell \(1, 2\) is 1 and cell \(2, 1\) is -1/);
  expect(cholesky(grid([6, 6]).with(0, 1, -1 - 1e-12)).det() / det(grid([6, 6]))).toBeCloseTo(1, 11);
});

test.runIf(IS_FULL)("fill past the limit points to the iterative solvers", () => {
  const [n, next] = [80_000, randomSource(1)];
  const tangle = SparseMatrix.fromTriplets(
    n,
    n,
    Array.from({ length: 6 * n }, (_, k) => [k % n, k < n ? k : Math.floor(next() * n), k < n ? 9 : 1]),
  );
  expect(() => solve(tangle, ones(n))).toThrow(
    expect.objectContaining({ name: "LimitError", message: expect.stringMatching(/iterative/) }),
  );
});

test("backwardError judges each row at its own scale", () => {
  const a = Matrix.diagonal([1e20, 1]);
  for (const system of [a, SparseMatrix.from(a)]) {
    expect([core.backwardError(system, [1, 3], [1e20, 1]), core.backwardError(system, [1, 0], [1e20, 0])]).toEqual([
      0.5, 0,
    ]);
    expect(core.backwardError(system, [1e300, 1], [1, 1])).toBe(1);
    expect(() => core.backwardError(system, [1], [1, 1])).toThrow(core.ShapeError);
  }
});

test.runIf(IS_FULL)("a full row and column add up without counting as growth, and without fill", () => {
  const bordered = (a, border = SparseMatrix.from(ones(a.rows).map((one) => [one]))) =>
    core.block([
      [a, border],
      [border.transpose(), SparseMatrix.zeros(1)],
    ]);
  for (const inner of [SparseMatrix.identity(20_000), neumann([20_000]), neumann([100, 100]), grid([120, 120])]) {
    const [a, plain] = [bordered(inner), lu(inner.add(SparseMatrix.identity(inner.rows)))];
    const factors = lu(a);
    expectSolved(a, factors);
    expect(factors.storedEntries).toBeLessThan(2 * plain.storedEntries + 20 * a.rows);
  }
  const n = 20_000;
  expect(det(bordered(SparseMatrix.identity(n))) / -n).toBeCloseTo(1, 12);
  expect(det(bordered(grid([n]))) / ((-n * (n + 1) ** 2 * (n + 2)) / 12)).toBeCloseTo(1, 7);
});
