import * as core from "@camelin/core";
import { expect, test } from "vitest";
import { SCALES, expectOrthonormal, expectSmallResidual, integers, randomComplex } from "../generators.js";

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
