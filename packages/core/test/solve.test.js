import * as core from "@camelin/core";
import { expect, test } from "vitest";
import {
  HARD,
  SCALES,
  SPECTRA,
  expectOrthonormal,
  expectSmallResidual,
  hilbert,
  integers,
  onBothKernels,
  random,
  randomComplex,
  withSpectrum,
} from "./generators.js";

const {
  ComplexMatrix,
  Matrix,
  RationalMatrix,
  SingularMatrixError,
  adjugate,
  det,
  expm,
  inverse,
  lstsq,
  lu,
  norm,
  nullSpace,
  rank,
  rref,
  solve,
} = core;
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

test("expm", () => {
  const close = (a, rows) => expect(expm(Matrix.from(a)).isClose(Matrix.from(rows), { relative: 1e-13 })).toBe(true);
  close(
    [
      [0, 30],
      [-30, 0],
    ],
    [
      [Math.cos(30), Math.sin(30)],
      [-Math.sin(30), Math.cos(30)],
    ],
  );
  close(
    [
      [0, 1, 0],
      [0, 0, 1],
      [0, 0, 0],
    ],
    [
      [1, 1, 0.5],
      [0, 1, 1],
      [0, 0, 1],
    ],
  );
  close(
    [
      [1, 1e8],
      [0, -1],
    ],
    [
      [Math.E, 1e8 * Math.sinh(1)],
      [0, 1 / Math.E],
    ],
  );
  close(
    [
      [-1e200, 0],
      [0, 1],
    ],
    [
      [0, 0],
      [0, Math.E],
    ],
  );
  close(
    [
      [0, 0],
      [0, 0],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  );
  expectSmallResidual(expm(random(20)).multiply(expm(random(20).negate())), Matrix.identity(20), 20);
  expect(() => expm(Matrix.from([[1000]]))).toThrow(/too large/);
});

test("shortestPaths", () => {
  const costs = Matrix.from([
    [5, 1, Infinity],
    [Infinity, 0, -2],
    [4, Infinity, 0],
  ]);
  expect(core.shortestPaths(costs).toArray()).toEqual([
    [0, 1, -1],
    [2, 0, -2],
    [4, 5, 0],
  ]);
  expect(() => core.shortestPaths(costs.with(2, 0, 0))).toThrow(/negative cost/);
});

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
