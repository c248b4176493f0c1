// Floats mix with complex numbers and sparse with dense, in the wider kind. Fractions mix with nothing.
import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { EPSILON, expectSmallResidual, hilbert, integers, random, randomComplex } from "../generators.js";
import { IS_FULL } from "../../../../test/sampling.js";

const { ArgumentError, Complex, ComplexMatrix, Matrix, Rational, RationalMatrix, SparseMatrix } = core;
const { add, backwardError, block, cond, hstack, norm, pinv, scale, solve, subtract, vstack } = core;

const holed = (seed) => random(4, 4, seed).map((cell, i, j) => ((i + 2 * j + seed) % 3 === 0 && i !== j ? 0 : cell));
const MAKERS = {
  sparse: (seed) => SparseMatrix.from(holed(seed)),
  float: holed,
  complex: (seed) => randomComplex(4, 4, seed),
};
const PAIRS = Object.keys(MAKERS).flatMap((left) =>
  Object.keys(MAKERS).flatMap((right) => (left === right ? [] : [[left, right]])),
);

describe.each(PAIRS)("%s with %s", (left, right) => {
  const [a, b] = [MAKERS[left](1), MAKERS[right](2)];
  const Wider = [left, right].includes("complex") ? ComplexMatrix : Matrix;
  const [wideA, wideB] = [Wider.from(a), Wider.from(b)];
  const expectSame = (got, wanted) => {
    expect(got).toBeInstanceOf(wanted.constructor);
    expect(got.isClose(wanted, { relative: 1e-13 })).toBe(true);
  };

  test.each(["add", "subtract", "hadamard", "multiply", "kronecker"])("%s", (name) => {
    expectSame(a[name](b), wideA[name](wideB));
    if (name !== "kronecker") expect(() => a[name](b.slice([1]))).toThrow(core.ShapeError);
  });

  test("solving", () => {
    const wanted = solve(wideA, wideB);
    for (const x of [solve(a, b), core.factorize(a).solve(b), core.lu(a).solve(b)]) expectSame(x, wanted);
    expect(backwardError(a, wanted, b)).toBeLessThan(10 * EPSILON);
    expectSame(Wider.from([solve(a, b.column(0))]), Wider.from([wanted.column(0)]));
    expectSame(Wider.from([a.multiply(b.column(0))]), Wider.from([wideA.multiply(wideB).column(0)]));
    if (left === "sparse") return;
    const [tall, fitted] = [a.slice([], [1]), core.lstsq(wideA.slice([], [1]), wideB).x];
    for (const x of [core.lstsq(tall, b).x, core.qr(tall).solve(b)]) expectSame(x, fitted);
    expectSame(core.solutions(a, b).x, wanted);
    expectSame(a.withBlock(1, 1, b.slice([2], [2])), wideA.withBlock(1, 1, wideB.slice([2], [2])));
  });

  test("stacking is complex with a complex part, and otherwise sparse with a sparse one", () => {
    const Kind = Wider === ComplexMatrix ? Wider : SparseMatrix;
    for (const join of [hstack, vstack, (parts) => block([parts, parts])])
      expectSame(join([a, b]), Kind.from(join([wideA, wideB])));
  });
});

test("a complex number or list widens a float matrix", () => {
  const i = new Complex(0, 1);
  expect(Matrix.identity(2).scale(i)).toEqual(ComplexMatrix.diagonal([i, i]));
  expect(hstack([Matrix.identity(1), [i]])).toEqual(ComplexMatrix.from([[1, i]]));
  expect(SparseMatrix.identity(2).scale(i).toDense()).toEqual(ComplexMatrix.diagonal([i, i]));
});

test.runIf(IS_FULL)("a dense matrix times a large sparse one leaves that sparse", () => {
  const [a, n] = [random(2, 50_000), 50_000];
  expect(a.multiply(SparseMatrix.identity(n).scale(2))).toEqual(a.scale(2));
  expect(ComplexMatrix.from(a).multiply(SparseMatrix.identity(n)).real()).toEqual(a);
});

test.each(Object.keys(MAKERS))("fractions do not mix with %s", (kind) => {
  const sides = [hilbert(4), MAKERS[kind](1)];
  for (const [a, b] of [sides, sides.toReversed()]) {
    for (const name of ["add", "subtract", "hadamard", "multiply", "kronecker"])
      expect(() => a[name](b)).toThrow(ArgumentError);
    for (const call of [() => solve(a, b), () => hstack([a, b])]) expect(call).toThrow(ArgumentError);
  }
});

test("lists of every kind add, subtract, scale and have norms", () => {
  const [half, i] = [new Rational(1, 2), new Complex(0, 1)];
  expect([
    add([1, 2], Float32Array.of(3, 4)),
    subtract([1, 2], [3, 5]),
    scale(Int8Array.of(1, 2), 0.5),
    add([], []),
  ]).toEqual([[4, 6], [-2, -3], [0.5, 1], []]);
  expect([add([half], [1]), subtract([1n], [half]), scale([1, 3], half)].map(String)).toEqual([
    "3/2",
    "1/2",
    "1/2,3/2",
  ]);
  expect([add([i], [1]), subtract([1], [i]), scale([i, 2], i)].map(String)).toEqual(["1+1i", "1-1i", "-1+0i,0+2i"]);
  expect([norm([3, i.multiply(4)]), norm([i, 2], 1), norm([half, -2], "max"), norm([3n, 4n], 2)]).toEqual([
    5,
    3,
    new Rational(2),
    5,
  ]);
  expect(() => add([1], [1, 2])).toThrow(core.ShapeError);
  for (const call of [() => add(1, [1]), () => scale([1], "2"), () => subtract(["1"], [1]), () => norm([null])])
    expect(call).toThrow(ArgumentError);
});

test("a complex backward error is by moduli", () => {
  for (const a of [randomComplex(5, 3), random(5, 3), SparseMatrix.from(random(5, 3))]) {
    const [x, b] = [randomComplex(3, 2, 4), randomComplex(5, 2, 5)];
    const moduli = (matrix) =>
      Matrix.from(
        ComplexMatrix.from(matrix)
          .toArray()
          .map((row) => row.map((cell) => cell.abs())),
      );
    const sizes = moduli(a).multiply(moduli(x)).add(moduli(b));
    const wanted = core.max(moduli(b.subtract(a.multiply(x))).map((cell, i, j) => cell / sizes.get(i, j)));
    expect(backwardError(a, x, b)).toBeCloseTo(wanted, 14);
  }
  expect(backwardError(ComplexMatrix.identity(2), [1, 0], [1, 0])).toBe(0);
  expect(backwardError(ComplexMatrix.identity(1), [NaN], [1])).toBeNaN();
});

test("the pseudoinverse of fractions meets Penrose's conditions exactly", () => {
  for (const [m, n, rank] of [
    [3, 3, 3],
    [5, 3, 3],
    [3, 5, 2],
    [6, 6, 4],
    [4, 2, 0],
    [0, 3, 0],
  ]) {
    const a = integers(m, rank, 4, 1)
      .multiply(integers(rank, n, 4, 2))
      .scale("1/3");
    const x = pinv(a);
    expect([a.multiply(x).multiply(a), x.multiply(a).multiply(x)]).toEqual([a, x]);
    expect([a.multiply(x), x.multiply(a)].map((product) => core.isSymmetric(product))).toEqual([true, true]);
    expectSmallResidual(x.toFloat(), pinv(a.toFloat(), { tolerance: 1e-10 }), 100 * norm(x));
    if (m > 0) expect(cond(a)).toEqual(rank < Math.min(m, n) ? Infinity : expect.closeTo(cond(a.toFloat()), 9));
  }
});

test.runIf(IS_FULL)("the condition number of fractions is right past the reach of floats", () => {
  expect(cond(hilbert(20)) / 2.4521565858153e28).toBeCloseTo(1, 11);
  expect(cond(hilbert(20).scale("1e500"))).toBe(cond(hilbert(20)));
  expect(
    cond(
      RationalMatrix.from([
        [1, 0],
        [0, "1e-30"],
        [0, 0],
      ]),
    ) / 1e30,
  ).toBeCloseTo(1, 14);
});
