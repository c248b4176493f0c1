import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { thinned } from "../../../../test/sampling.js";
import { expectOrthonormal, expectRelative, expectSmallResidual, random, randomComplex } from "../generators.js";

const { ArgumentError, Matrix, Rational, RationalMatrix, ShapeError, lstsq, polyfit, solutions } = core;

describe("weights", () => {
  const line = Matrix.fromFunction(4, 2, (i, j) => i ** j);

  test("count as repeated rows, and 0 drops a row", () => {
    const repeated = lstsq(RationalMatrix.from(line.select([0, 0, 0, 1, 3, 3])), [1, 1, 1, 3, 8, 8]);
    expect(lstsq(RationalMatrix.from(line), [1, 3, 99, 8], { weights: [3, 1, 0, 2] })).toEqual(repeated);
    const { x, residual } = lstsq(line, [1, 3, 1e300, 8], { weights: [3, 1, 0, 2] });
    expectRelative([...x, residual], [...repeated.x.map(Number), repeated.residual], 13);
  });

  test.each([1e10, 1e40, 1e200])("of %d act as a constraint, and leave the other rows their say", (weight) => {
    for (const a of [line, core.hstack([line, line.column(1)])]) {
      const weights = [1, 1, weight, 1];
      const [found, exact] = [a, RationalMatrix.from(a)].map((given) => lstsq(given, [1, 3, 5, 8], { weights }));
      expectRelative(found.x, exact.x.map(Number), 13);
      expect(found.rank).toBe(2);
    }
  });

  test("are checked", () => {
    for (const weights of [[1, 1, 1, -1], [1, 1, 1, NaN], 3])
      expect(() => lstsq(line, [1, 2, 3, 4], { weights })).toThrow(ArgumentError);
    expect(() => lstsq(line, [1, 2, 3, 4], { weights: [1] })).toThrow(ShapeError);
    expect(lstsq(line, [1, 2, 3, 4], { weights: [0, 0, 0, 0] })).toEqual({ x: [0, 0], rank: 0, residual: 0 });
  });
});

describe("a tall fit", () => {
  // The residuals go through the workspace 8192 cells at a time, and by pairs of rows and of columns.
  const shapes = [1, 2, 7, 12].flatMap((n) => [2 * n + 1, Math.ceil(8192 / n) + 3].map((m) => [m, n]));
  const whole = (m, n, seed) => random(m, n, seed).map((cell) => Math.round(50 * cell));

  test.each(thinned(shapes, 3, 2))("of %i×%i is the exact one, rounded", (m, n) => {
    const [full, b] = [whole(m, n, 1), whole(m, 3, 2)];
    const nearlyDependent = full.map((cell, i, j) => (j > 0 ? cell + 2 ** 20 * full.get(i, 0) : cell));
    const deficient = core.hstack([full, full.select(undefined, [0]).scale(2)]);
    for (const a of [full, nearlyDependent, deficient]) {
      const [found, exact] = [lstsq(a, b), lstsq(RationalMatrix.from(a), RationalMatrix.from(b))];
      expect(found.rank).toBe(exact.rank);
      expectSmallResidual(found.x, exact.x.toFloat(), undefined, 1);
    }
  });
});

test.each([random, randomComplex])(
  "the residual scales with the data, also where terms of A·x overflow (%#)",
  (make) => {
    const a = make(9, 1)
      .multiply(make(1, 2, 2))
      .add(make(9, 2, 3).scale(1e-6));
    const [b, scale] = [make(9, 2, 4), 2 ** 1015];
    for (const options of [{}, { weights: [1, 2, 3, 4, 5, 6, 7, 8, 9] }])
      expectRelative(
        [lstsq(a.scale(scale), b.scale(scale), options).residual],
        [lstsq(a, b, options).residual * scale],
      );
  },
);

describe("polyfit", () => {
  test.each([
    ["years", 1990, 1],
    ["epoch milliseconds", 1.7e12, 3_600_000],
  ])("has every coefficient right on %s", (_, start, step) => {
    const x = Array.from({ length: 30 }, (_, k) => start + step * k);
    const y = x.map((_, k) => Math.round(1000 * Math.exp(k / 9)));
    for (const degree of [0, 1, 3, 5]) {
      const [found, exact] = [x, x.map(BigInt)].map((points) =>
        polyfit(points, y, degree, { weights: x.map((_, k) => k) }),
      );
      expectRelative(
        [...found.x, found.evaluate(x[7]), found.residual],
        [...exact.x, exact.evaluate(x[7]), exact.residual].map(Number),
        10,
      );
    }
  });

  test("finds a line among higher degrees", () => {
    const x = [2001, 2002, 2005, 2010, 2020, 2024];
    expect(
      polyfit(
        x,
        x.map((at) => 3 + 2 * at),
        3,
      ).x,
    ).toEqual([3, 2, 0, 0].map((term) => expect.closeTo(term, 12)));
  });

  test("says when the points are too few, and refuses bad input", () => {
    expect(polyfit([5, 5], [1, 3], 1)).toMatchObject({ rank: 1, x: [2, 0] });
    expect(polyfit([new Rational(1, 2), 1], [1, 2], 1).x.join()).toBe("0,2");
    for (const args of [
      [[1], [NaN], 0],
      [[1], [1], 0.5],
      [[1], [1], 0, { w: [1] }],
    ])
      expect(() => polyfit(...args)).toThrow(ArgumentError);
    for (const args of [
      [[], [], 0],
      [[1], [1, 2], 0],
    ])
      expect(() => polyfit(...args)).toThrow(ShapeError);
  });
});

describe("solutions", () => {
  const rows = [
    [1, 2, 3],
    [4, 5, 6],
    [7, 8, 9],
  ];

  test("are exact for rationals", () => {
    const { x, nullSpace } = solutions(RationalMatrix.from(rows), [1, 1, 1]);
    expect([x.join(), nullSpace.toFlat().join()]).toEqual(["-1,1,0", "1,-2,1"]);
    for (const kind of [Matrix, RationalMatrix]) expect(solutions(kind.from(rows), [1, 1, 1.000001])).toBeUndefined();
  });

  test.each([random, randomComplex])("span a family of floats (%#)", (make) => {
    const a = make(40, 12).multiply(make(12, 35, 2));
    const b = a.multiply(make(35, 2, 3));
    const { x, nullSpace } = solutions(a, b);
    expectSmallResidual(a.multiply(x.add(nullSpace.slice([], [-2]))), b);
    expectOrthonormal(nullSpace);
    expect([nullSpace.columns, solutions(a, make(40, 1, 4))]).toEqual([23, undefined]);
  });

  test("let no large equation hide a small one", () => {
    const a = Matrix.from([
      [1, 0],
      [0, 1],
      [0, 1],
    ]);
    expect([
      solutions(a, [1e20, 1, 2]),
      solutions(a, [1e20, 1, 0]),
      solutions(a.scaleRows([1, 1, 1e-30]), [1, 1, 0]),
    ]).toEqual([undefined, undefined, undefined]);
    expectRelative(solutions(a, [1e20, 1, 1]).x, [1e20, 1]);
  });

  test("meet an equation whose terms are all zero", () => {
    const a = Matrix.from([
      [0, 0, 0, 0, 1],
      [0, -1, 0, 0, 1],
      [0, 0, -1, 1, 1],
      [-1, 0, 0, 0, 1],
    ]).scaleColumns([1e-3, 1e-3, 2 ** -9, 1e-3, 1e3]);
    const { x, nullSpace } = solutions(a, [0, 0, 1, 1]);
    expect([x[1], x[4], nullSpace.columns]).toEqual([0, 0, 1]);
    expectRelative(a.multiply(x).slice(2), [1, 1]);
    expect(solutions(core.vstack([a, [0, 1, 0, 0, 0]]), [0, 0, 1, 1, 1e-20])).toBeUndefined();
  });

  test("take measured data within a tolerance", () => {
    expect(solutions(Matrix.from(rows), [1, 1, 1.000001], { tolerance: 1e-5 }).nullSpace.columns).toBe(1);
  });
});
