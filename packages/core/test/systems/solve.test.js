import * as core from "@camelin/core";
import { expect, test } from "vitest";
import {
  HARD,
  SCALES,
  SPECTRA,
  expectSmallResidual,
  hilbert,
  integers,
  onBothKernels,
  random,
  randomComplex,
  withSpectrum,
} from "../generators.js";

const { ComplexMatrix, Matrix, RationalMatrix, SingularMatrixError, adjugate, det, inverse, lu, norm, solve } = core;
const NINE = Matrix.from([
  [1, 2, 3],
  [4, 5, 6],
  [7, 8, 9],
]);

onBothKernels(() => {
  test.each(SCALES)("solve and inverse have small residuals at scale %d", (scale) => {
    for (const n of [0, 1, 2, 3, 4, 8, 9, 17, 65, 131]) {
      for (const make of n > 65 ? [random] : [random, randomComplex]) {
        const a = make(n).scale(scale);
        for (const b of [make(n, 1, 7), make(n, 5, 7)]) {
          for (const x of [solve(a, b), lu(a).solve(b)]) expectSmallResidual(a.multiply(x), b, norm(a) * norm(x));
        }
        for (const x of [inverse(a), lu(a).inverse()])
          expectSmallResidual(a.multiply(x), a.power(0), norm(a) * norm(x));
      }
    }
  });
});

test("a list gives a list", () => {
  expect(
    solve(
      Matrix.from([
        [2, 0],
        [0, 4],
      ]),
      Float64Array.of(2, 2),
    ),
  ).toEqual([1, 0.5]);
  expect(() => solve(NINE, [1, 2])).toThrow(core.ShapeError);
  expect(() => solve(Matrix.identity(1), RationalMatrix.identity(1))).toThrow(core.ArgumentError);
  expect(() => solve(Matrix.identity(1), [NaN])).toThrow(core.ArgumentError);
  expect(() => solve(Matrix.diagonal([1e-200]), [1e200])).toThrow(/too large/);
});

test("singular matrices are refused, with their rcond", () => {
  const singular = [
    NINE,
    NINE.scale(0.1),
    Matrix.zeros(2),
    hilbert(14).toFloat(),
    withSpectrum(30, 30, SPECTRA.halfRank),
    HARD.ones(4),
    Matrix.fromFunction(4, 4, (i, j) => 0.1 * (4 * i + j + 1)),
  ];
  for (const a of [...singular, ComplexMatrix.from(NINE)]) {
    for (const call of [
      () => inverse(a),
      () => solve(a, a.column(0)),
      () => lu(a).solve(a.column(0)),
      () => a.power(-1),
    ]) {
      expect(call).toThrow(
        expect.toSatisfy((error) => error instanceof SingularMatrixError && error.rcond < Number.EPSILON),
      );
    }
  }
});

test("bad scaling is not singularity", () => {
  expect(inverse(Matrix.diagonal([1e-20, 1])).toArray()).toEqual([
    [1e20, 0],
    [0, 1],
  ]);
  expect(
    solve(
      Matrix.from([
        [1, 1e20],
        [1, 1],
      ]),
      [1e20, 2],
    ),
  ).toEqual([1, 1]);
  expect(
    lu(
      Matrix.from([
        [1, 1e20],
        [1, 1],
      ]),
    ).solve([1e20, 2]),
  ).toEqual([1, 1]);
  for (const n of [3, 4, 9]) {
    const rescale = (a, power) => a.map((cell, i, j) => cell * 2 ** power(i, j));
    const scaled = rescale(random(n), (i, j) => 30 * i - 20 * j);
    expect(rescale(inverse(scaled), (i, j) => 30 * j - 20 * i).isClose(inverse(random(n)), { relative: 1e-10 })).toBe(
      true,
    );
  }
});

test("growth under partial pivoting does not spoil the solution", () => {
  const x = random(80, 1);
  expect(solve(HARD.growth(80), HARD.growth(80).multiply(x)).isClose(x, { relative: 1e-12 })).toBe(true);
});

test("rcond is close to the true value", () => {
  for (let seed = 0; seed < 30; seed++) {
    const a = random(20, 20, seed);
    const ratio = lu(a).rcond * norm(a, 1) * norm(inverse(a), 1);
    expect(ratio).toBeGreaterThan(0.999);
    expect(ratio).toBeLessThan(4);
  }
});

test("determinants overflow only if their value does", () => {
  const a = integers(15, 15, 9, 3);
  expect(det(a.toFloat()) / Number(det(a))).toBeCloseTo(1, 11);
  expect(det(Matrix.diagonal([1e200, 1e200, 1e-200, -1e-200]))).toBeCloseTo(-1, 14);
  expect(det(ComplexMatrix.diagonal([1e200, 1e200, 1e-200, { re: 0, im: 1e-200 }])).im).toBeCloseTo(1, 14);
  expect(lu(Matrix.diagonal([1e200, -1e200])).logDet()).toEqual({ sign: -1, log: expect.closeTo(400 * Math.LN10, 10) });
  expect(det(Matrix.zeros(0))).toBe(1);
});

test("the adjugate is exact for integers, and right for singular floats", () => {
  expect(
    adjugate(
      Matrix.from([
        [3, -4, 4],
        [-1, 7, 5],
        [2, -1, 19],
      ]),
    ).toArray(),
  ).toEqual([
    [138, 72, -48],
    [29, 49, -19],
    [-13, -5, 17],
  ]);
  const singular = integers(6, 5, 4, 1)
    .multiply(integers(5, 6, 4, 2))
    .scale("1/10");
  for (const a of [singular, singular.add(RationalMatrix.identity(6))]) {
    expect(adjugate(a.toFloat()).isClose(adjugate(a).toFloat(), { relative: 1e-12 })).toBe(true);
    expect(adjugate(ComplexMatrix.from(a)).isClose(ComplexMatrix.from(adjugate(a)), { relative: 1e-12 })).toBe(true);
  }
});
