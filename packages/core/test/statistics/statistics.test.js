import * as core from "@camelin/core";
import { forceKernels } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { expectRelative, expectSmallResidual, fractions, onBothKernels, random, randomComplex } from "../generators.js";

const { ArgumentError, Complex, ComplexMatrix, Matrix, Rational, RationalMatrix, ShapeError, SparseMatrix } = core;
const { center, correlation, covariance, max, mean, min, sum, variance } = core;
const REDUCTIONS = { sum, mean, min, max, variance };

describe("reductions", () => {
  const rows = [
    [1, 2, 6],
    [3, 0, -3],
  ];

  test.each([Matrix, RationalMatrix, SparseMatrix])("give a cell, or one for each column or row (%#)", (kind) => {
    const all = (reduce) =>
      [undefined, "columns", "rows"].map((axis) => [reduce(kind.from(rows), axis)].flat().map(Number));
    expect(Object.values(REDUCTIONS).map(all)).toEqual([
      [[9], [4, 2, 3], [9, 0]],
      [[1.5], [2, 1, 1.5], [3, 0]],
      [[-3], [1, 0, -3], [1, -3]],
      [[6], [3, 2, 6], [6, 3]],
      [[9.1], [2, 2, 40.5], [7, 9]],
    ]);
  });

  test.each([
    [1, 1],
    [7, 3],
    [8, 1],
    [131, 5],
    [3, 600],
    [300, 9],
  ])("agree with exact arithmetic at %i×%i", (m, n) => {
    const a = random(m + 1, n + 1).map((cell) => Math.round(cell * 1000));
    for (const reduce of Object.values(REDUCTIONS)) {
      for (const axis of [undefined, "rows", "columns"]) {
        const [got, wanted] = [a, RationalMatrix.from(a)].map((given) =>
          Matrix.from([[reduce(given, axis)].flat().map(Number)]),
        );
        expectSmallResidual(got, wanted, undefined, 1);
      }
    }
  });

  test("keep the digits of long sums and of data far from zero", () => {
    const tenths = Matrix.fromFunction(500_000, 2, () => 0.1);
    for (const total of [sum(tenths) / 2, ...sum(tenths, "columns"), ...sum(tenths.transpose(), "rows")])
      expect(Math.abs(total - 50_000)).toBeLessThan(1e-10);
    const far = Matrix.fromFunction(3001, 2, (i) => 1e9 + (i % 3) / 4);
    const wanted = Number(variance(RationalMatrix.from(far), "columns")[0]);
    for (const got of [...variance(far, "columns"), ...variance(far.transpose(), "rows"), ...covariance(far).toFlat()])
      expect(got / wanted).toBeCloseTo(1, 13);
  });

  test("overflow only if the result does", () => {
    const big = Matrix.from([[1.5e308], [1.5e308], [-1.5e308]]);
    expect([sum(big), mean(big.slice([0, 2]), "columns"), variance(big.slice([0, 2]))]).toEqual([
      1.5e308,
      [1.5e308],
      0,
    ]);
    expect(center(big.slice([0, 2])).toFlat()).toEqual([0, 0]);
    expect(covariance(Matrix.from([[1e154], [-1e154], [1e154], [-1e154]])).get(0, 0) / 1e308).toBeCloseTo(4 / 3, 14);
  });

  test("state their results for empty shapes, NaN and Infinity", () => {
    const none = Matrix.zeros(0, 2);
    expect([sum(none), sum(none, "columns"), mean(none), variance([4]), min(none, "rows")]).toEqual([
      0,
      [0, 0],
      NaN,
      NaN,
      [],
    ]);
    for (const call of [() => min(none), () => max(none, "columns"), () => mean(RationalMatrix.zeros(0))])
      expect(call).toThrow(ShapeError);
    const holed = Matrix.fromFunction(9, 2, (i, j) => (i === 1 && j === 0 ? NaN : 1));
    for (const reduce of Object.values(REDUCTIONS))
      expect([reduce(holed), ...reduce(holed, "columns")].map(Number.isNaN)).toEqual([true, true, false]);
    expect(sum(Matrix.from([[Infinity], [1]]), "columns")).toEqual([Infinity]);
  });

  test("take lists and complex cells, and refuse what has no meaning", () => {
    const z = ComplexMatrix.from([
      [
        { re: 1, im: 2 },
        { re: 3, im: -2 },
      ],
    ]);
    expect([mean(z), variance(z), sum(Float32Array.of(1, 2)), sum([new Rational(1, 3), 1])]).toEqual([
      new Complex(2),
      10,
      3,
      new Rational(4, 3),
    ]);
    for (const call of [() => max(z), () => sum(z, 0), () => sum(rows), () => sum(["1"])])
      expect(call).toThrow(ArgumentError);
  });
});

onBothKernels(() => {
  test.each([
    [40_003, 1],
    [11_001, 3],
    [333, 101],
    [17, 2050],
  ])("long reductions at %i×%i miss no cell", (m, n) => {
    const a = Matrix.fromFunction(m, n, (i, j) => ((7 * i + j) % 11) - 3);
    expect(sum(a, "columns")).toEqual(a.transpose().multiply(a.column(0).fill(1)));
    for (const [i, j] of [
      [0, 0],
      [m >> 1, 0],
      [m - 1, n - 1],
    ])
      expect([max(a.with(i, j, 9)), min(a.with(i, j, -Infinity).with(1, 0, Infinity)), max(a.with(i, j, NaN))]).toEqual(
        [9, -Infinity, NaN],
      );
    const [far, exact] = [a.map((cell) => 1e9 + cell / 4), RationalMatrix.from(a).scale(new Rational(1, 4))];
    for (const axis of [undefined, "columns"])
      expectRelative([variance(far, axis)].flat(), [variance(exact, axis)].flat().map(Number));
  });

  test("a long run has its extremes and its NaN found in every lane", () => {
    const a = Matrix.fromFunction(32_776, 1, (i) => i % 5);
    for (const first of sampled([0, 20_000, 32_752], [32_752]))
      for (let i = first; i < first + 24; i++) {
        const [high, low, hole] = [9, -9, NaN].map((cell) => a.with(i, 0, cell));
        expect([max(high), min(high), max(low), min(low), max(hole), min(hole)]).toEqual([9, 0, 4, -9, NaN, NaN]);
      }
  });

  test.each([
    [2, 1],
    [40, 29],
    [1030, 61],
  ])("the covariance of %i×%i is that of its definition", (m, n) => {
    for (const x of [random(m, n), randomComplex(m, Math.min(n, 7))]) {
      const d = center(x);
      expectSmallResidual(
        covariance(x),
        d
          .transpose()
          .multiply(d.conjugate?.() ?? d)
          .scale(1 / (m - 1)),
      );
      expect(core.isHermitian(covariance(x))).toBe(true);
    }
  });
});

test("long reductions have the same bits on both kernels", () => {
  const [simd, plain] = ["wasm", "plain"].map((kind) => {
    forceKernels(kind);
    return [random(11_001, 3), random(333, 101)].flatMap((a) =>
      Object.values(REDUCTIONS).map((reduce) => [reduce(a), reduce(a, "columns")]),
    );
  });
  forceKernels(undefined);
  expect(simd).toEqual(plain);
});

test("covariance is exact on fractions", () => {
  const x = fractions(6, 3, 1);
  expect(covariance(x).diagonal()).toEqual(variance(x, "columns"));
  expectSmallResidual(correlation(x), correlation(x.toFloat()));
  expect(() => covariance(x.slice([0, 1]))).toThrow(ShapeError);
});

test("a constant column has no variance and no correlation", () => {
  const x = Matrix.fromFunction(1001, 3, (i, j) => [Math.sin(i), 0.1, -3 * Math.sin(i)][j]);
  expect([variance(x, "columns")[1], ...covariance(x).row(1), core.norm(center(x).column(1))]).toEqual([0, 0, 0, 0, 0]);
  const opposite = expect.closeTo(-1, 14);
  expect(correlation(x).toFlat()).toEqual([1, NaN, opposite, NaN, NaN, NaN, opposite, NaN, 1]);
  expect(covariance(x.slice([0, 1], [0, 1])).toFlat()).toEqual([NaN]);
});

test("correlation does not depend on units, and NaN stays in its column", () => {
  const x = random(20, 3);
  expectSmallResidual(correlation(x.scaleColumns([1e-200, 1, 1e200])), correlation(x));
  expect(correlation(x.with(3, 2, NaN)).slice([0, 2], [0, 2])).toEqual(correlation(x.slice([], [0, 2])));
});
