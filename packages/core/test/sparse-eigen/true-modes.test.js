// Eigenvalues that are right to their own precision, beside penalties and under lumped masses.
import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { IS_FULL, sampled, thinned } from "../../../../test/sampling.js";
import { graphLaplacian, grid, ones } from "../sparse/patterns.js";

const { Matrix, SparseMatrix, eigh, eigs, eigsh, norm, svds } = core;

const ascending = (values) => values.toSorted((x, y) => x - y);
const worst = (got, wanted) =>
  Math.max(Math.abs(got.length - wanted.length), ...got.map((value, k) => Math.abs(value / wanted[k] - 1)));
/** The eigenvalues of a string of m free nodes. */
const stringValues = (m) => ones(m).map((_, k) => 4 * Math.sin((Math.PI * (k + 1)) / (2 * m + 2)) ** 2);
const nearest = (values, target, count) =>
  ascending(values.toSorted((x, y) => Math.abs(x - target) - Math.abs(y - target)).slice(0, count));
const supported = (n, penalty, drift = 0) =>
  grid([n], 2, drift)
    .with(0, 0, penalty)
    .with(n - 1, n - 1, 3 * penalty);

/** Orders on both sides of each shortcut, with each penalty. */
const SUPPORTS = [5, 12, 48, 70, 200, 1600].flatMap((n) => [1e14, 1e20, 1e30, 1e200].map((penalty) => [n, penalty]));

describe.each(thinned(SUPPORTS, 5))("a string of %d nodes between penalties of %d", (n, penalty) => {
  const masses = [
    [undefined, (value) => value],
    [SparseMatrix.identity(n).scale(2e-9), (value) => value / 2e-9],
    [grid([n], 4).map(Math.abs), (value) => value / (6 - value)],
  ];

  test("has its low and inner modes, under each mass and in any units", () => {
    const units = ones(n).map((_, i) => 10 ** ((i % 3) * 7));
    const inUnits = (a) => a.scaleRows(units).scaleColumns(units);
    for (const [mass, toValue] of masses) {
      const values = stringValues(n - 2).map(toValue);
      for (const [which, count] of [
        ["smallest", 1],
        ["smallest", 3],
        [0, 2],
        [toValue(0.31), 3],
      ]) {
        const wanted = nearest(values, which === "smallest" ? 0 : which, count);
        expect(worst(eigsh(supported(n, penalty), { which, count, mass }).values, wanted)).toBeLessThan(1e-11);
        if (!mass) continue;
        const found = eigsh(inUnits(supported(n, penalty)), { which, count, mass: inUnits(mass) });
        expect(worst(found.values, wanted)).toBeLessThan(1e-9);
      }
    }
  });

  test("has them by eigs too, with a drift", () => {
    const drift = 1 / n;
    const wanted = stringValues(n - 2).map((value) => 2 - Math.sqrt(1 - drift * drift) * (2 - value));
    const { values } = eigs(supported(n, penalty, drift), { which: "smallest", count: 3 });
    expect(worst(ascending(values.map(Number)), wanted.slice(0, 3))).toBeLessThan(1e-8);
  });

  test.runIf(n <= 200 && penalty <= 1e20)("has the top of its spectrum below them", () => {
    const [a, wanted] = [supported(n, penalty), [...stringValues(n - 2).slice(-2), penalty, 3 * penalty]];
    const found = [
      eigsh(a, { count: 4 }).values,
      eigs(a, { count: 4 }).values.map(Number),
      svds(a, { count: 4 }).values,
    ];
    for (const values of found) expect(worst(ascending(values), wanted)).toBeLessThan(1e-9);
  });
});

describe.each(
  thinned(
    [12, 60, 500, 1700].flatMap((n) => [1e8, 1e10, 1e13].map((penalty) => [n, penalty])),
    4,
  ),
)("a string of %d nodes, two of them tied by a penalty of %d,", (n, penalty) => {
  test.each(["fixed", "free"])("has the modes of the string in which they are one node: %s ends", (ends) => {
    const at = Math.floor(n / 3);
    const string = graphLaplacian(
      n,
      ones(n - 1).map((_, i) => [i, i + 1]),
    );
    const a = ends === "free" ? string : grid([n]);
    const tied = a.add(graphLaplacian(n, [[at, at + 1]]).scale(penalty));
    const merge = SparseMatrix.fromTriplets(
      n,
      n - 1,
      ones(n).map((_, i) => [i, i > at ? i - 1 : i, 1]),
    );
    const merged = (matrix) => merge.transpose().multiply(matrix).multiply(merge);
    for (const mass of [undefined, grid([n], 4).map(Math.abs)])
      for (const which of ["smallest", 0.3]) {
        const wanted = eigsh(merged(a), { which, count: 3, mass: merged(mass ?? SparseMatrix.identity(n)) }).values;
        const found = eigsh(tied, { which, count: 3, mass }).values;
        expect(norm(core.subtract(found, wanted)) / norm(wanted)).toBeLessThan(1e-12 + 10 / penalty);
      }
  });
});

test.each(thinned([1e6, 1e8, 1e12, 1e20], 2))(
  "a mesh past the dense fallback has its top below a cell of %d",
  (cell) => {
    const a = grid([41, 41]).with(0, 0, cell);
    const wanted = [...eigsh(a.slice([1], [1]), { count: 2 }).values, cell];
    for (const { values } of [eigsh(a, { count: 3 }), svds(a, { count: 3 })])
      expect(worst(ascending(values), wanted)).toBeLessThan(1e-11);
  },
);

test.runIf(IS_FULL).each([1e12, 1e20])("svds resolves a cluster below penalties of %d", (penalty) => {
  const wanted = [...stringValues(1698).slice(-2), penalty, 3 * penalty];
  expect(worst(ascending(svds(supported(1700, penalty), { count: 4 }).values), wanted)).toBeLessThan(1e-10);
});

test("a whole spectrum has both its sizes", () => {
  const { values } = eigsh(supported(12, 1e20), { count: 12, mass: grid([12], 4).map(Math.abs) });
  expect(
    worst(
      values.slice(0, 10),
      stringValues(10).map((value) => value / (6 - value)),
    ),
  ).toBeLessThan(1e-13);
  expect(values[10]).toBeGreaterThan(1e19);
});

test("a stiff beam keeps the digits of its lowest mode", () => {
  const n = 1500;
  expect(
    worst(
      eigsh(grid([n]).power(2), { which: "smallest", count: 2 }).values,
      stringValues(n)
        .slice(0, 2)
        .map((value) => value ** 2),
    ),
  ).toBeLessThan(1e-9);
});

describe("a semidefinite mass", () => {
  // With a mass on every other node, the rest condense to a string of half the stiffness.
  const lumped = (m) => SparseMatrix.diagonal(ones(2 * m + 1).map((_, i) => i % 2));

  test.each(thinned([1, 2, 7, 30, 40, 900], 2, 1))(
    "on %d nodes leaves the modes of the condensed model, in any basis",
    (m) => {
      const [n, values] = [2 * m + 1, stringValues(m).map((value) => value / 2)];
      const shear = SparseMatrix.fromDiagonals(n, { 0: 1, 1: 0.3 });
      for (const basis of [SparseMatrix.identity(n), shear]) {
        const [a, mass] = [grid([n]), lumped(m)].map((each) => basis.transpose().multiply(each).multiply(basis));
        for (const which of ["smallest", 0, 0.77]) {
          const found = eigsh(a, { which, mass });
          expect(worst(found.values, nearest(values, which === "smallest" ? 0 : which, 6))).toBeLessThan(1e-9);
          const weighed = mass.multiply(found.vectors);
          expect(norm(a.multiply(found.vectors).subtract(weighed.scaleColumns(found.values)))).toBeLessThan(1e-11);
          expect(
            found.vectors
              .transpose()
              .multiply(weighed)
              .isClose(Matrix.identity(Math.min(m, 6))),
          ).toBe(true);
        }
      }
    },
  );

  test("takes a free structure, negative values, and constraints by multipliers", () => {
    const [a, mass, values] = [grid([61]), lumped(30), stringValues(30).map((value) => value / 2)];
    const lowered = eigsh(a.subtract(mass.scale(50)), { which: "smallest", count: 3, mass });
    expect(
      worst(
        lowered.values,
        values.slice(0, 3).map((value) => value - 50),
      ),
    ).toBeLessThan(1e-13);
    const free = eigsh(a.with(0, 0, 1).with(60, 60, 1), { which: "smallest", count: 2, mass }).values;
    expect(free).toEqual([expect.closeTo(0, 13), expect.closeTo(2 * Math.sin(Math.PI / 60) ** 2, 13)]);
    const pin = SparseMatrix.fromTriplets(1, 61, [[0, 0, 1]]);
    const constrained = core.block([
      [a, pin.transpose()],
      [pin, null],
    ]);
    const padded = SparseMatrix.identity(62).with(61, 61, 0);
    expect(worst(eigsh(constrained, { which: 0, mass: padded }).values, stringValues(60).slice(0, 6))).toBeLessThan(
      1e-11,
    );
    expect(() => eigsh(constrained, { which: "smallest", mass: padded })).toThrow(/pass a number as which/);
  });

  test.each([
    [/semidefinite mass.*of the mass is negative/, { mass: grid([5], 1) }],
    [/semidefinite mass/, { mass: SparseMatrix.diagonal([1, 1, -1e-30, 1, 1]) }],
    [/the mass of eigsh needs a symmetric/, { mass: grid([5], 4, 1) }],
    [/the mass of eigsh needs finite/, { mass: grid([5], NaN) }],
    [/largest eigenvalues are infinite/, { mass: lumped(2) }],
    [/count of at most 2, since the mass is singular/, { mass: lumped(2), which: "smallest", count: 3 }],
  ])("an error names it: %s", (message, options) => {
    expect(() => eigsh(grid([5]), options)).toThrow(message);
  });

  test("an unknown that is in neither matrix is named", () => {
    const [a, mass] = [SparseMatrix.diagonal([1, 0, 2]), SparseMatrix.diagonal([1, 0, 1])];
    expect(() => eigsh(a, { mass, which: "smallest" })).toThrow(/unknowns that are in neither/);
    expect(() => eigsh(a, { mass, which: 0.5 })).toThrow(/share a null vector/);
  });
});

test("the smallest of a random graph, with isolated nodes, come by products or by factors alike", () => {
  for (const [n, each] of [
    [sampled(900, 300), 6],
    [sampled(900, 300), 1.5],
  ]) {
    const next = randomSource(n);
    const edges = ones(n * each).map(() => [0, 1].map(() => 2 + Math.floor(next() * (n - 2))));
    const a = graphLaplacian(n, edges);
    const wanted = eigh(a.toDense(), { vectors: false }).values.slice(0, 5);
    expect(eigsh(a, { which: "smallest", count: 5 }).values).toEqual(wanted.map((value) => expect.closeTo(value, 12)));
  }
  const a = grid([200], 3);
  const { values } = eigsh((x) => a.multiply(x), { size: 200, which: "smallest", count: 2 });
  expect(
    worst(
      values,
      stringValues(200)
        .slice(0, 2)
        .map((value) => value + 1),
    ),
  ).toBeLessThan(1e-13);
});

test("advice can be followed", () => {
  const a = grid([5]);
  for (const options of [{ M: a }, { mass: a }]) {
    expect(() => eigs(a, options)).toThrow(/use eigsh with its option mass/);
    expect(() => svds(a, options)).toThrow(/takes no mass/);
  }
  for (const options of [{ sigma: 0 }, { which: "smallest" }])
    expect(() => svds(a, options)).toThrow(/only the largest/);
  expect(() => eigsh(a, { M: a })).toThrow(/use mass/);
  const large = grid([45, 45]);
  expect(() => eigsh(large, { maxIterations: 5 })).toThrow(/as which a number/);
  for (const call of [
    () => svds(large, { maxIterations: 5 }),
    () => eigs((x) => large.multiply(x), { size: 2025, maxIterations: 5 }),
  ])
    expect(call).toThrow(/splits no cluster$/);
});
