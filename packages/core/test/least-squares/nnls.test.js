import { ArgumentError, ComplexMatrix, ConvergenceError, Matrix, ShapeError, hstack, nnls, norm } from "@camelin/core";
import { RationalMatrix, SparseMatrix, lstsq, rank, vstack } from "@camelin/core";
import { expect, test } from "vitest";
import { FlatMatrix } from "../../src/routines/arithmetic/flat-matrix";
import { nonnegativeFit } from "../../src/routines/least-squares/nonnegative/active-set";
import { SCALES, expectRelative, integers, onBothKernels, random } from "../generators.js";
import { checkOptimal, exactNonnegativeFit } from "../sweep/equation-laws.js";

const positive = (rows, columns, seed) => Matrix.random(rows, columns, { seed });
const MATRICES = {
  tall: random(120, 50),
  wide: random(30, 90),
  positive: positive(80, 60, 1),
  "of low rank": random(60, 8).multiply(random(8, 40, 2)),
  "with repeated and opposite columns": hstack([random(40, 12), random(40, 12), random(40, 12).negate()]),
  "of decaying exponentials": Matrix.fromFunction(100, 60, (i, j) => Math.exp(-i / 1.1 ** j)),
  "of overlapping peaks": Matrix.fromFunction(90, 90, (i, j) => Math.exp(-(((i - j) / 6) ** 2))),
};

onBothKernels(() => {
  test.each(Object.entries(MATRICES))("a matrix that is %s has an optimal fit", (_, a) => {
    const sparse = positive(a.columns, 1, 3).map((cell) => (cell < 0.8 ? 0 : cell));
    const noise = random(a.rows, 1, 4);
    for (const b of [noise, a.multiply(sparse), a.multiply(sparse).add(noise.scale(1e-3))]) {
      const found = nnls(a, b);
      checkOptimal(a, b, found);
      expect(found.residual).toBeLessThanOrEqual(norm(b.subtract(a.multiply(sparse))) + 1e-12 * norm(b));
      expect(found.x.toFlat().filter(Boolean).length).toBeLessThanOrEqual(rank(a));
    }
  });
});

test.each([0, 20, 50, 70, 300])("rows that are 2^%i times as heavy give the exact optimum", (bits) => {
  for (let seed = 1; seed <= 25; seed++) {
    const constraint = Matrix.from([seed % 2 ? [1, 1, 0, 1] : [1, -2, 0, 0]]).scale(2 ** bits);
    const a = vstack([integers(6, 4, 9, seed).toFloat(), constraint]);
    const b = vstack([integers(6, 1, 9, seed + 100).toFloat(), [(seed % 2) * 2 ** bits]]);
    const wanted = exactNonnegativeFit(a, b).x;
    expect(nnls(a, b).x.toFlat()).toEqual(wanted.map((cell) => expect.closeTo(cell, 13)));
  }
});

test.each([1e-2, 1e-4])("rounding noise in a row of size %d does not make opposite columns independent", (size) => {
  for (let seed = 1; seed <= 50; seed++) {
    const [u, b] = [random(4, 1, seed).with(3, 0, size), random(4, 1, seed + 50)];
    const a = hstack([u, u.negate()]).add(random(4, 2, seed).scale(1e-16));
    expectRelative([nnls(a, b).residual], [lstsq(u, b).residual], 13);
  }
});

test("a large cell of b hides no small one", () => {
  expect(nnls(Matrix.identity(4), [1, 1e-200, -1, 1e-20]).x).toEqual([1, 1e-200, 0, 1e-20]);
});

test.each(SCALES)("the fit follows a scale of %d", (scale) => {
  const [a, b] = [random(12, 6), random(12, 1, 2)];
  const { x, residual } = nnls(a, b);
  const [left, right] = [nnls(a.scale(scale), b), nnls(a, b.scale(scale))];
  expectRelative([...left.x.scale(scale).toFlat(), left.residual], [...x.toFlat(), residual], 13);
  expectRelative([...right.x.toFlat(), right.residual / scale], [...x.scale(scale).toFlat(), residual], 13);
});

test("x has the form of b, and each column is fitted by itself", () => {
  const [a, b] = [random(9, 5), random(9, 3, 2)];
  const fits = [0, 1, 2].map((k) => nnls(a, Float64Array.from(b.column(k))));
  const { x, residual } = nnls(a, b);
  expect(x.transpose().toArray()).toEqual(fits.map((fit) => fit.x));
  expectRelative([residual], [norm(fits.map((fit) => fit.residual))]);
});

test("empty and zero problems have the solution 0", () => {
  expect(nnls(Matrix.zeros(0, 2), [])).toEqual({ x: [0, 0], residual: 0 });
  expect(nnls(Matrix.zeros(2, 0), [3, 4])).toEqual({ x: [], residual: 5 });
  expect(nnls(Matrix.zeros(2, 1), [3, 4])).toEqual({ x: [0], residual: 5 });
  expect(nnls(random(2), [0, 0])).toEqual({ x: [0, 0], residual: 0 });
});

test("the steps have a cap", () => {
  const [a, b] = [FlatMatrix.from(3, 3, (i, j) => Number(i === j)), FlatMatrix.from(3, 1, () => 1)];
  expect([...nonnegativeFit(a, b, 3).planes[0]]).toEqual([1, 1, 1]);
  expect(() => nonnegativeFit(a, b, 2)).toThrow(ConvergenceError);
});

test.each([
  [Matrix.from([[NaN]]), [1], ArgumentError, /finite/],
  [Matrix.identity(1), [Infinity], ArgumentError, /finite/],
  [Matrix.identity(1), [1, 2], ShapeError, /rows/],
  [Matrix.identity(1), [{ re: 1, im: 1 }], ArgumentError, /real right-hand side/],
  [ComplexMatrix.identity(1), [1], ArgumentError, /needs a Matrix/],
  [RationalMatrix.identity(1), [1], ArgumentError, /toFloat/],
  [SparseMatrix.identity(1), [1], ArgumentError, /toDense/],
  [Matrix.from([[1e-200]]), [1e200], ArgumentError, /too large/],
])("bad input is refused, case %#", (a, b, type, message) => {
  expect(() => nnls(a, b)).toThrow(type);
  expect(() => nnls(a, b)).toThrow(message);
});

test("weights are not dropped", () => {
  expect(() => nnls(Matrix.identity(1), [1], { weights: [2] })).toThrow(/scaleRows/);
});
