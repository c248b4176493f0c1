import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { adjoint, expectRelative, expectSmallResidual, onBothKernels, random, randomComplex } from "../generators.js";
import { binary } from "../sweep/equation-laws.js";

const { ArgumentError, ComplexMatrix, Matrix, RationalMatrix, ShapeError, SingularMatrixError, norm, sylvester } = core;

function expectSolved(a, b, c) {
  const x = sylvester(a, b, c);
  expectSmallResidual(a.multiply(x).add(x.multiply(b)), c, (norm(a) + norm(b)) * norm(x));
  return x;
}

/** By the Kronecker form of the equation, in fractions. */
function exactSolution(...given) {
  const [a, b, c] = given.map((matrix) => RationalMatrix.from(matrix.toArray().map((row) => row.map(binary))));
  return core.solve(a.kronecker(b.power(0)).add(a.power(0).kronecker(b.transpose())), c.toFlat()).map(Number);
}

const jordan = (n, value, above = 1) =>
  Matrix.fromFunction(n, n, (i, j) => (i === j ? value : j === i + 1 ? above : 0));
const disguised = (a, seed) => core.solve(random(a.rows, a.rows, seed), a.multiply(random(a.rows, a.rows, seed)));

onBothKernels(() => {
  test.each([
    [0, 3],
    [3, 0],
    [1, 1],
    [8, 9],
    [9, 8],
    [1, 40],
    [37, 2],
    [135, 20],
  ])("%i×%i", (m, n) => {
    for (const make of [random, randomComplex]) expectSolved(make(m), make(n, n, 2), make(m, n, 3));
  });
});

test("X is complex if any of the three is", () => {
  for (let mix = 0; mix < 8; mix++) {
    const x = expectSolved(...[0, 1, 2].map((k) => ((mix >> k) & 1 ? randomComplex : random)(4, 4, k + 1)));
    expect(x).toBeInstanceOf(mix ? ComplexMatrix : Matrix);
  }
});

test.each([random, randomComplex])("Lyapunov's equation has a Hermitian, definite solution", (make) => {
  const a = make(30).subtract(Matrix.identity(30).scale(6));
  const x = expectSolved(a, adjoint(a), Matrix.identity(30).negate());
  expect([core.isHermitian(x), core.isPositiveDefinite(x)]).toEqual([true, true]);
});

describe("each cell is right where the problem is only badly scaled", () => {
  const units = [2 ** 90, 1, 2 ** -70, 2 ** 20];
  const inUnits = (a) => a.scaleRows(units).scaleColumns(units.map((unit) => 1 / unit));
  const band = Matrix.fromFunction(8, 8, (i, j) => (i === j ? -1 : Math.abs(i - j) === 1 ? 1e-9 : 0));
  const stiff = Matrix.diagonal([-1e-100, -1, -1e100, -3]).with(0, 1, 1);
  test.each([
    ["units", inUnits(random(4)), inUnits(random(4, 4, 2)).transpose(), random(4, 4, 3)],
    ["huge cells", random(4).scale(1e300), random(3, 3, 2).scale(1e300), random(4, 3, 3).scale(1e100)],
    ["tiny cells", random(4).scale(1e-300), random(3, 3, 2).scale(1e-300), random(4, 3, 3).scale(1e-100)],
    ["a zero B", random(4), Matrix.zeros(2), random(4, 2, 3)],
    ["a stiff model", stiff, stiff.transpose(), random(4)],
    ["a long chain", jordan(9, -1, 1000), jordan(9, -1, 1000).transpose(), Matrix.identity(9)],
    ["a decaying solution", band, band, Matrix.zeros(8).with(0, 0, 1)],
    [
      "zeros in the solution",
      Matrix.fromFlat(2, 2, [0, 1, -2, -3]),
      Matrix.fromFlat(2, 2, [0, -2, 1, -3]),
      Matrix.diagonal([0, 1]),
    ],
  ])("%s", (_, a, b, c) => {
    expectRelative(sylvester(a, b, c).toFlat(), exactSolution(a, b, c), 11);
  });
});

describe("spectra that meet are refused, whatever C is", () => {
  const turn = Matrix.fromFlat(2, 2, [0, 2, -2, 0]);
  const beside = (a, b) =>
    core.block([
      [a, null],
      [null, b],
    ]);
  test.each([
    ["zeros", () => [Matrix.zeros(2), Matrix.zeros(1)]],
    ["A and −A", (seed) => [random(20, 20, seed), random(20, 20, seed).negate()]],
    [
      "a simple eigenvalue",
      (seed) => [disguised(Matrix.diagonal([1, 2, 3]), seed), disguised(Matrix.diagonal([5, -2]), 99)],
    ],
    ["a defective one", (seed) => [disguised(jordan(2 + (seed % 5), 1), seed), Matrix.from([[-1]])]],
    ["an undamped mode", (seed, a = disguised(beside(turn, jordan(2, -1)), seed)) => [a, a.transpose()]],
    [
      "one beside a tiny sum",
      (seed) => [beside(disguised(jordan(3, 0), seed), Matrix.from([[1e-90]])), Matrix.zeros(1)],
    ],
    ["complex ones", (seed) => [disguised(turn, seed), ComplexMatrix.from([[{ re: 0, im: 2 }]])]],
  ])("%s", (_, make) => {
    for (let seed = 1; seed <= 20; seed++) {
      const [a, b] = make(seed);
      for (const c of [random(a.rows, b.rows), Matrix.zeros(a.rows, b.rows)])
        expect(() => sylvester(a, b, c)).toThrow(SingularMatrixError);
    }
  });

  test.each([1e-4, 1e-8, 1e-11])("but a gap of %d is solved", (gap) => {
    const a = disguised(Matrix.diagonal([1, 2, 3]), 1);
    expect(norm(expectSolved(a, Matrix.from([[gap - 2]]), random(3, 1)))).toBeGreaterThan(0.01 / gap);
  });
});

test.each([
  [random(2, 3), random(2), random(2), ShapeError],
  [random(2), random(2, 3), random(2), ShapeError],
  [random(2), random(3), random(3, 2), ShapeError],
  [random(2), random(2), random(2).with(0, 0, NaN), ArgumentError],
  [random(2), RationalMatrix.identity(2), random(2), ArgumentError],
  [random(2), random(2), undefined, ArgumentError],
  [Matrix.from([[1e-200]]), Matrix.zeros(1), Matrix.from([[1e200]]), ArgumentError],
])("bad input is refused, case %#", (a, b, c, type) => {
  expect(() => sylvester(a, b, c)).toThrow(type);
});
