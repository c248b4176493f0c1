import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { adjoint, expectRelative, expectSmallResidual, integers, random, randomComplex } from "../generators.js";
import { binary } from "../sweep/equation-laws.js";

const { ComplexMatrix, Matrix, Rational, RationalMatrix, SparseMatrix, hstack, lstsq, polyfit } = core;
const statistics = true;
const exactly = (a) => RationalMatrix.from(a.toArray().map((row) => row.map(binary)));
const LINE = [
  [1, 0],
  [1, 1],
  [1, 2],
  [1, 3],
];

test("fractions give the textbook's covariance of a line, exactly", () => {
  const fits = [
    lstsq(RationalMatrix.from(LINE), [1, 3, 4, 7], { statistics }),
    polyfit([0n, 1n, 2n, 3n], [1, 3, 4, 7], 1, { statistics }),
  ];
  for (const { covariance, standardErrors, degreesOfFreedom } of fits) {
    expect([covariance.toFlat().join(" "), degreesOfFreedom]).toEqual(["49/200 -21/200 -21/200 7/100", 2]);
    expectRelative(standardErrors, [0.245, 0.07].map(Math.sqrt), 15);
  }
});

test("the option adds three results, and changes no other", () => {
  const [a, b] = [random(9, 3), random(9, 1, 2).toFlat()];
  const fits = [
    (options) => lstsq(a, b, options),
    (options) => lstsq(RationalMatrix.from(a), b, options),
    (options) => lstsq(a, b, { ...options, weights: b.map((_, i) => 100 ** i) }),
    (options) => ({ ...polyfit(a.column(0), b, 2, options), evaluate: undefined }),
  ];
  for (const fit of fits) {
    const { covariance, standardErrors, degreesOfFreedom, ...rest } = fit({ statistics });
    expect([covariance.rows, standardErrors.length, degreesOfFreedom]).toEqual([3, 3, 6]);
    for (const options of [{}, { statistics: false }]) expect(fit(options)).toStrictEqual(rest);
  }
});

describe("every cell agrees with exact arithmetic on the same floats", () => {
  const check = (found, wanted, digits) => {
    expect(found.degreesOfFreedom).toBe(wanted.degreesOfFreedom);
    const errors = wanted.standardErrors.transpose?.().toFlat() ?? wanted.standardErrors;
    expectRelative(found.standardErrors.transpose?.().toFlat() ?? found.standardErrors, errors, digits);
    const misses = found.covariance.map((cell, i, j) => (cell - wanted.covariance.get(i, j)) / errors[i] / errors[j]);
    expect(core.norm(misses, "max")).toBeLessThan(10 ** -digits);
    expect(core.isSymmetric(found.covariance)).toBe(true);
  };

  test.each([1, 4, 8, 11])("on a Vandermonde matrix of %i columns", (n) => {
    const a = Matrix.fromFunction(30, n, (i, j) => (3 + i / 5) ** j);
    const b = random(30, 2, n);
    check(lstsq(a, b, { statistics }), lstsq(exactly(a), exactly(b), { statistics }), 13);
  });

  test.each([1e3, 1e7, 1e9, 1e20, 1e40, 1e100, 1e250])("under weights %d apart", (heavy) => {
    for (let count = 1; count <= 4; count++) {
      const [a, b] = [random(12, 4, count), random(12, 1, 9)];
      const weights = b.toFlat().map((_, i) => (i >= 12 - count ? heavy : i % 3));
      const found = lstsq(a, b, { weights, statistics });
      const wanted = lstsq(exactly(a), exactly(b), { weights, statistics });
      check(found, wanted, 11);
      expectRelative([found.residual], [wanted.residual], 11);
    }
  });

  test.each([
    [0, 1],
    [1990, 1],
    [1.7e12, 86_400_000],
    [-9, 0.125],
  ])("in polyfit from %d in steps of %d", (start, step) => {
    const y = random(40, 1).toFlat();
    const [x, weights] = [y.map((_, k) => start + k * step), y.map((_, k) => k % 4)];
    for (const degree of [0, 1, 3, 8])
      check(
        polyfit(x, y, degree, { weights, statistics }),
        polyfit(x.map(binary), y.map(binary), degree, { weights, statistics }),
        12,
      );
  });
});

test("a tall matrix, whose Q is not formed, has the error bars of the formula", () => {
  const [a, b] = [random(700, 140), random(700, 1, 2)];
  const { covariance, residual } = lstsq(a, b, { statistics });
  expectSmallResidual(covariance, core.inverse(a.transpose().multiply(a)).scale(residual ** 2 / 560));
});

test.each([1, 1e12])("a complex fit has a Hermitian covariance, with a weight of %d", (heavy) => {
  const [a, b] = [randomComplex(9, 3), randomComplex(9, 2, 2)];
  const weights = [1, 2, 3, 0, 1, 2, 3, 1, heavy];
  const { x, covariance, standardErrors, degreesOfFreedom } = lstsq(a, b, { weights, statistics });
  const [weighted, r] = [a, b.subtract(a.multiply(x))].map((matrix) => matrix.scaleRows(weights.map(Math.sqrt)));
  const factor = core.inverse(core.qr(weighted.select([8, 0, 1, 2, 4, 5, 6, 7])).R);
  const between = adjoint(r).multiply(r).transpose();
  expectSmallResidual(covariance, between.scale(1 / 5).kronecker(factor.multiply(adjoint(factor))));
  expect([degreesOfFreedom, core.isHermitian(covariance), standardErrors instanceof Matrix]).toEqual([5, true, true]);
  expectRelative(standardErrors.transpose().toFlat(), covariance.real().diagonal().map(Math.sqrt));
});

test.each([1e200, 1e-200])("standard errors follow units of %d, though their squares leave the range", (unit) => {
  const [a, b] = [random(8, 2), random(8, 1, 2)];
  const [first, second] = lstsq(a, b, { statistics }).standardErrors.toFlat();
  const errorsOf = (...given) => lstsq(...given, { statistics }).standardErrors.toFlat();
  expectRelative(errorsOf(a.scaleColumns([unit, 1]), b), [first / unit, second]);
  expectRelative(errorsOf(a, b.scale(unit)), [first * unit, second * unit]);
});

describe("where the data do not decide", () => {
  const groups = Matrix.fromFunction(12, 3, (i, j) => Number(i % 3 === j));
  const [slope, y] = [integers(12, 1, 9, 1).toFloat(), integers(12, 1, 9, 2).toFloat().toFlat()];
  const design = hstack([y.map(() => 1), groups, slope]);

  test.each([Matrix, ComplexMatrix])("only the coefficients that depend on each other get NaN", (Kind) => {
    const { standardErrors, covariance, degreesOfFreedom } = lstsq(Kind.from(design), y, { statistics });
    const wanted = lstsq(hstack([groups, slope]), y, { statistics }).standardErrors[3];
    expect([degreesOfFreedom, standardErrors]).toEqual([8, [NaN, NaN, NaN, NaN, expect.closeTo(wanted, 14)]]);
    expect(covariance.toFlat().map(Number)).toEqual([...Array(24).fill(NaN), expect.closeTo(wanted ** 2, 14)]);
  });

  test("a tolerance decides what depends", () => {
    const noisy = design.add(random(12, 5).scale(1e-9));
    expect(lstsq(noisy, y, { statistics }).standardErrors.some(Number.isNaN)).toBe(false);
    const { standardErrors } = lstsq(noisy, y, { statistics, tolerance: 1e-7 });
    expect(standardErrors.map(Number.isNaN)).toEqual([true, true, true, true, false]);
  });

  test.each([
    [() => lstsq(Matrix.identity(2), [1, 2], { statistics }), 0],
    [() => lstsq(Matrix.from(LINE), [1, 2, 4, 4], { statistics, weights: [1, 0, 0, 1] }), 0],
    [() => lstsq(Matrix.from([[1, 2]]), [1], { statistics }), 0],
    [() => lstsq(Matrix.zeros(0, 2), [], { statistics }), 0],
    [() => lstsq(Matrix.zeros(3, 2), [1, 2, 3], { statistics }), 3],
    [() => polyfit([0, 0, 0], [1, 2, 3], 1, { statistics }), 2],
  ])("floats give NaN, case %#", (fit, freedom) => {
    const { covariance, standardErrors, degreesOfFreedom } = fit();
    expect([covariance.toFlat(), standardErrors, degreesOfFreedom]).toEqual([Array(4).fill(NaN), [NaN, NaN], freedom]);
  });

  test("fractions throw", () => {
    expect(() => lstsq(RationalMatrix.from(design), y, { statistics })).toThrow(core.SingularMatrixError);
    expect(() => polyfit([new Rational(1, 2), 1], [1, 2], 1, { statistics })).toThrow(core.ShapeError);
  });
});

test("a fit that is perfect has errors of 0, and one without unknowns has none", () => {
  expect(lstsq(Matrix.from(LINE), [1, 3, 5, 7], { statistics })).toMatchObject({ standardErrors: [0, 0] });
  expect(lstsq(Matrix.zeros(2, 0), [1, 3], { statistics })).toMatchObject({ standardErrors: [], degreesOfFreedom: 2 });
});

test.each([
  [() => lstsq(SparseMatrix.from(LINE), [1, 2, 3, 4], { statistics }), /toDense/],
  [() => lstsq(SparseMatrix.identity(5000), Array(5000).fill(1), { statistics }), /small part/],
  [() => lstsq(Matrix.from(LINE), [1, 2, 3, 4], { statistics: "no" }), /true or false/],
  [() => polyfit([1, 2, 3], [1, 2, 3], 1, { cov: true }), /polyfit has no option cov: use statistics/],
])("the option is never dropped, case %#", (call, message) => {
  expect(call).toThrow(message);
});
