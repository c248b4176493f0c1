import * as core from "@camelin/core";
import { expect, test } from "vitest";
import {
  KINDS,
  SCALES,
  expectOrthonormal,
  expectRelative,
  expectSmallResidual,
  integers,
  randomComplex,
} from "../generators.js";

const { ComplexMatrix, Matrix, RationalMatrix, lstsq, norm, nullSpace, rank, rref } = core;

test.each(SCALES)("rank, rref, nullSpace and pinv agree at scale %d", (scale) => {
  for (const [rows, inner, columns] of [
    [3, 2, 3],
    [9, 4, 6],
    [4, 3, 11],
    [5, 5, 5],
    [2, 0, 3],
  ]) {
    const exact = integers(rows, inner, 9, 5).multiply(integers(inner, columns, 9, 6));
    const real = exact.toFloat().scale(0.1 * scale);
    for (const a of [real, randomComplex(rows).multiply(ComplexMatrix.from(real))]) {
      const basis = nullSpace(a);
      expect([rank(a), basis.columns]).toEqual([inner, columns - inner]);
      expectOrthonormal(basis);
      expectSmallResidual(a.multiply(basis), a.constructor.zeros(rows, basis.columns), norm(a));
      expect(ComplexMatrix.from(rref(a)).isClose(ComplexMatrix.from(rref(exact)))).toBe(true);
    }
    expectSmallResidual(real.multiply(core.pinv(real)).multiply(real), real);
  }
  expect(core.cond(Matrix.diagonal([4, -0.5]).scale(scale))).toBeCloseTo(8, 13);
});

test.each(SCALES)("lstsq matches the exact shortest solution at scale %d", (scale) => {
  for (const [rows, inner, columns] of [
    [9, 4, 4],
    [9, 3, 5],
    [3, 3, 7],
    [4, 0, 2],
  ]) {
    const units = RationalMatrix.diagonal(Array.from({ length: columns }, (_, j) => 8 ** j));
    const a = integers(rows, inner, 9, 1)
      .multiply(integers(inner, columns, 9, 2))
      .multiply(units);
    const b = integers(rows, 2, 9, 3);
    const exact = lstsq(a, b);
    expect(core.isZero(a.transpose().multiply(a.multiply(exact.x).subtract(b)))).toBe(true);
    expect(core.isZero(nullSpace(a).transpose().multiply(exact.x))).toBe(true);
    const float = lstsq(a.toFloat().scale(scale), b.toFloat().scale(scale));
    expect([float.rank, exact.rank]).toEqual([inner, inner]);
    expect(float.x.isClose(exact.x.toFloat(), { relative: 1e-10 })).toBe(true);
    expect(float.residual / scale).toBeCloseTo(exact.residual, 9);
  }
});

test("a badly scaled polynomial fit keeps its rank and its digits", () => {
  const a = RationalMatrix.fromFunction(25, 9, (i, j) => BigInt(i + 20) ** BigInt(j));
  const b = integers(25, 1, 1e6, 1).toFlat();
  const { x, rank: found } = lstsq(a.toFloat(), b.map(Number));
  expect(found).toBe(9);
  lstsq(a, b).x.forEach((cell, j) => expect(x[j] / Number(cell)).toBeCloseTo(1, 11));
});

test.each(KINDS)("singular values past float64 leave the rank of a $name", (Kind) => {
  const a = Kind.from([
    [1, 1],
    [1, -1],
  ]).scale(1.7e308);
  const flat = a.map(() => 1e308);
  expect([rank(a), rank(flat), nullSpace(a).columns, nullSpace(flat).columns]).toEqual([2, 1, 0, 1]);
  expect([core.isIdentity(rref(a)), core.cond(a)]).toEqual([true, expect.closeTo(1, 14)]);
});

test("pinv and lstsq hold at both ends of float64", () => {
  expect(() => core.pinv(Matrix.diagonal([1e-310, 1e-310]))).toThrow(/too large/);
  expectRelative(
    core.pinv(Matrix.fromFunction(2, 2, () => 1e308)).toFlat(),
    [1, 1, 1, 1].map(() => 2.5e-309),
  );
  expectRelative(
    lstsq(
      Matrix.from([
        [1e-200, 0, 0],
        [0, 1e200, 1e200],
      ]),
      [1e-200, 2e200],
    ).x,
    [1, 1, 1],
  );
});

test("a given tolerance applies to the matrix as it is, and the default to its scaled columns", () => {
  const a = Matrix.from([
    [1, 5.6e-17],
    [1, 0],
    [1, 0],
  ]);
  expect(lstsq(a, [1, 2, 3], { tolerance: 1e-6 })).toMatchObject({
    rank: 1,
    x: [expect.closeTo(2, 14), expect.closeTo(0, 14)],
  });
  expect(lstsq(a, [1, 2, 3]).rank).toBe(2);
});
