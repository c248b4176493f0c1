import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { expectRelative, fractions, integers, randomComplex } from "../generators.js";
import { EXACT_FAMILIES, chain, companion, directSum, disguised, exactCase } from "./spectra.js";

const { ArgumentError, Complex, ComplexMatrix, LimitError, Matrix, RationalMatrix, charpoly, spectrum } = core;
const listed = (a) =>
  spectrum(a).map(({ value, exact, algebraic, geometric }) => `${exact ?? value} ${algebraic} ${geometric}`);

describe("charpoly", () => {
  test.each([0, 1, 2, 5, 17])("of order %i is the determinant at n + 1 points", (n) => {
    for (const a of [
      fractions(n, n, n),
      integers(n, n, 1, n),
      fractions(n, n, 1).scale("123456789012345678901/33554393"),
    ]) {
      const coefficients = charpoly(a);
      expect(coefficients).toHaveLength(n + 1);
      for (let at = 0; at <= n; at++)
        expect(coefficients.reduceRight((sum, term) => sum.multiply(at).add(term))).toEqual(
          core.det(a.power(0).scale(at).subtract(a)),
        );
    }
  });

  test("of floats has their kind, and is near the exact one", () => {
    const a = disguised(chain(companion([-2, 0]), 3), 1);
    expect(charpoly(a.toFloat())).toEqual([-8, 0, 12, 0, -6, 0, 1].map((term) => expect.closeTo(term, 7)));
    const z = randomComplex(6);
    const coefficients = charpoly(z);
    expectRelative([coefficients[0], coefficients[5].negate(), coefficients[6]], [core.det(z), core.trace(z), 1], 13);
    expect([charpoly(Matrix.zeros(0)), charpoly(ComplexMatrix.zeros(1))]).toEqual([
      [1],
      [new Complex(0), new Complex(1)],
    ]);
  });

  test.each([1, 2])("of %i long cycles does not cancel", (count) => {
    const cycle = companion([-1, ...Array(79).fill(0)]);
    const a = directSum(Array(count).fill(cycle));
    expect(charpoly(a.toFloat())).toEqual(charpoly(a).map((term) => expect.closeTo(Number(term), 11)));
  });
});

describe("spectrum", () => {
  test("±√2, each twice with one eigenvector", () => {
    expect(spectrum(companion([4, 0, -4, 0]))).toStrictEqual(
      [-Math.SQRT2, Math.SQRT2].map((re) => ({ value: new Complex(re), exact: undefined, algebraic: 2, geometric: 1 })),
    );
  });

  test("roots of one square-free part may have different numbers of eigenvectors", () => {
    const [two, three, turn, half] = [[-2, 0], [-3, 0], [1, 0], ["-1/2"]].map(companion);
    const parts = [chain(two, 3), three, three, three, turn, chain(turn, 2), half, chain(half, 2), companion([0])];
    for (let seed = 1; seed <= 5; seed++)
      expect(listed(disguised(directSum(parts), seed))).toEqual([
        `${-Math.sqrt(3)}+0i 3 3`,
        `${-Math.SQRT2}+0i 3 1`,
        "0-1i 3 2",
        "0 1 1",
        "0+1i 3 2",
        "1/2 3 2",
        `${Math.SQRT2}+0i 3 1`,
        `${Math.sqrt(3)}+0i 3 3`,
      ]);
  });

  test("equal real parts are equal floats, so the imaginary ones decide", () => {
    const third = (im) => RationalMatrix.fromFlat(2, 2, ["1/3", im, -im, "1/3"]);
    const found = spectrum(disguised(directSum([third(2), companion(["-1/3"]), third(1), third(5), third(5)]), 1));
    expect(found.map(({ value }) => value)).toEqual([-5, -2, -1, 0, 1, 2, 5].map((im) => new Complex(1 / 3, im)));
  });

  test("a cluster too tight for floats is told from a repeated value", () => {
    const near = (corner) => listed(RationalMatrix.fromFlat(2, 2, [1, 1, corner, 1]));
    expect(near(0)).toEqual(["1 2 1"]);
    expect(near("2e-400")).toEqual(["1+0i 1 1", "1+0i 1 1"]);
    expect(near("-1e-400")).toEqual(["1-1e-200i 1 1", "1+1e-200i 1 1"]);
    expect(near("1e-40")).toEqual([
      `${"9".repeat(20)}/1${"0".repeat(20)} 1 1`,
      `1${"0".repeat(19)}1/1${"0".repeat(20)} 1 1`,
    ]);
    const ring = chain(companion([-1]), 20).with(19, 0, "1e-1000");
    const distances = spectrum(ring)
      .map(({ value }) => Math.abs(value.im) / 1e-50)
      .sort((x, y) => x - y);
    expect(distances).toEqual(
      [0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 5, 5].map((k) =>
        expect.closeTo(Math.sin((k * Math.PI) / 10), 15),
      ),
    );
  });

  test("fractions of any size are found", () => {
    const values = ["-1e400", "-123456789012345678901234567890/7", "0", "1e-400", "1/3", "9007199254740993"].map(
      core.Rational.from,
    );
    const found = spectrum(disguised(RationalMatrix.diagonal(values), 1));
    expect(found.map(({ exact }) => exact)).toEqual(values);
    expect(found.map(({ value }) => value)).toEqual(values.map((value) => new Complex(Number(value))));
  });

  test("a symmetric matrix has the floats of the closed form", () => {
    const path = RationalMatrix.fromFunction(41, 41, (i, j) => (i === j ? 2 : -Number(Math.abs(i - j) === 1)));
    const found = spectrum(path);
    expectRelative(
      found.map(({ value }) => value),
      found.map((_, k) => 4 * Math.sin(((k + 1) * Math.PI) / 84) ** 2),
    );
    expect(found.flatMap(({ exact }) => exact ?? []).join()).toBe("1,2,3");
  });

  test.each(Object.keys(EXACT_FAMILIES))("the %s family adds up to its trace, in order", (family) => {
    for (let n = 1; n <= sampled(14, 6); n++) {
      const a = exactCase(family, n, n);
      const found = spectrum(a);
      const all = found.flatMap(({ value, algebraic }) => Array(algebraic).fill(value));
      const error = core
        .sum(all)
        .subtract(Number(core.trace(a)))
        .abs();
      expect([all.length, error <= 4 * Number.EPSILON * core.norm(all, "sum")]).toEqual([a.rows, true]);
      expect(all).toEqual([...all].sort((x, y) => x.re - y.re || x.im - y.im));
      expect(spectrum(a.transpose())).toEqual(found);
    }
  });

  test("the empty matrix has none", () => {
    expect(spectrum(RationalMatrix.zeros(0))).toEqual([]);
  });

  test("the largest order is taken", () => {
    const { spectrumOrder } = core.LIMITS;
    expect(listed(RationalMatrix.identity(spectrumOrder))).toEqual([`1 ${spectrumOrder} ${spectrumOrder}`]);
    expect(() => spectrum(RationalMatrix.identity(spectrumOrder + 1))).toThrow(LimitError);
  });
});

test.each([
  [spectrum, Matrix.identity(2), ArgumentError],
  [spectrum, RationalMatrix.zeros(2, 3), core.ShapeError],
  [spectrum, integers(40, 40, 9, 1).scale("1e-200"), LimitError],
  [charpoly, integers(400, 400, 9, 1), LimitError],
  [charpoly, Matrix.zeros(2, 3), core.ShapeError],
  [charpoly, Matrix.from([[NaN]]), ArgumentError],
  [charpoly, Matrix.diagonal([1e200, 1e200]), ArgumentError],
  [charpoly, core.SparseMatrix.identity(2), ArgumentError],
])("bad input is refused, case %#", (call, a, type) => {
  expect(() => call(a)).toThrow(type);
});
