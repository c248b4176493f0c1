import * as core from "@camelin/core";
import { expect, test } from "vitest";
import { HARD, KINDS, expectRelative, hilbert, random } from "../generators.js";

const { ComplexMatrix, Matrix, RationalMatrix, eig } = core;

test("definiteness allows for rounding in floats, and for none in rationals", () => {
  for (const Kind of [Matrix, RationalMatrix, ComplexMatrix]) {
    const verdicts = (rows) => [core.isPositiveDefinite(Kind.from(rows)), core.isPositiveSemidefinite(Kind.from(rows))];
    expect(
      verdicts([
        [2, 1],
        [1, 2],
      ]),
    ).toEqual([true, true]);
    expect(verdicts(HARD.ones(3).toArray())).toEqual([false, true]);
    for (const rows of [
      [
        [0, 0],
        [0, -1],
      ],
      [
        [0, 1],
        [1, 0],
      ],
      [
        [2, 1],
        [0, 2],
      ],
    ])
      expect(verdicts(rows)).toEqual([false, false]);
  }
  expect(core.isPositiveDefinite(hilbert(20))).toBe(true);
});

test("defective matrices keep their eigenvalues", () => {
  expect(
    eig(
      Matrix.from([
        [1, 1],
        [0, 1],
      ]),
    ).values.map(String),
  ).toEqual(["1+0i", "1+0i"]);
  expect(
    eig(
      Matrix.from([
        [2, 0, 0],
        [-1, -1, 9],
        [0, -1, 5],
      ]),
    ).values.map(String),
  ).toEqual(["2+0i", "2+0i", "2+0i"]);
});

test("a cyclic permutation has the roots of unity, in exact pairs", () => {
  const { values } = eig(HARD.cyclic(5));
  for (const value of values)
    expect(value.multiply(value).multiply(value).multiply(value).multiply(value).subtract(1).abs()).toBeLessThan(1e-14);
  expect(values[0]).toEqual(values[1].conjugate());
});

test("balancing recovers the eigenvalues of a badly scaled matrix", () => {
  const plain = random(6);
  const scaled = plain.map((cell, i, j) => cell * 2 ** (40 * (i - j)));
  const [wanted, got] = [plain, scaled].map((a) => ComplexMatrix.from([eig(a).values]));
  expect(got.isClose(wanted, { relative: 1e-12 })).toBe(true);
});

test.each(KINDS)("weakly coupled copies of a block converge in a $name", (Kind) => {
  for (let k = 0; k <= 400; k++) {
    const h = 10 ** (-k / 20);
    const a = Kind.from([
      [0, 1, 0, 0],
      [-1, 0, h, 0],
      [0, -h, 0, 1],
      [0, 0, -1, 0],
    ]);
    const middle = Math.sqrt(1 + (h * h) / 4);
    const heights = eig(a)
      .values.map(({ im }) => im)
      .sort((x, y) => x - y);
    expectRelative(heights, [-middle - h / 2, h / 2 - middle, middle - h / 2, middle + h / 2]);
  }
});

test.each(KINDS)("cells at both ends of float64 keep the eigenvalues of a $name", (Kind) => {
  for (const size of [1e200, 1e300]) {
    const { values, vectors } = eig(
      Kind.from([
        [1, size],
        [1 / size, 1],
      ]),
    );
    expect(values.map(Number)).toEqual([expect.closeTo(0, 14), expect.closeTo(2, 14)]);
    expectRelative(vectors.column(1), [1, 1 / size]);
    expectRelative(
      eig(
        Kind.from([
          [3 / size, size, 0],
          [0, 1 / size, 1 / size],
          [0, 1 / size, 3 / size],
        ]),
      ).values,
      [2 - Math.SQRT2, 3, 2 + Math.SQRT2].map((value) => value / size),
    );
  }
});
