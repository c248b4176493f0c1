import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { expect, test } from "vitest";
import { sampled, thinned } from "../../../../test/sampling.js";
import { integers, random } from "../generators.js";
import { complexPattern, levelling, ones, smallPattern } from "../sparse/patterns.js";

const { Complex, Matrix, Rational, RationalMatrix, SparseMatrix, lstsq, norm, vstack } = core;

const distance = (x, y) => norm(core.subtract(x, y)) / (norm(y) || 1);
const wave = (n) => ones(n).map((_, i) => Math.sin(i + 1));
/** A float as the fraction that it is. */
const exactly = (cell) => {
  let exponent = 0n;
  for (; !Number.isInteger(cell); exponent++) cell *= 2;
  return new Rational(BigInt(cell), 1n << exponent);
};

/** The fit of the floats as they are, in exact arithmetic. */
function exactFit(a, b, weights) {
  const fractions = RationalMatrix.fromFunction(a.rows, a.columns, (i, j) => exactly(a.get(i, j)));
  const { x, rank, residual } = lstsq(fractions, b.map(exactly), { weights: weights?.map(exactly) });
  return { x: x.map((cell) => cell.toNumber()), rank, residual };
}

/** A small problem of any shape and rank, whose weights are 0, 1 and 2^`spread`. `met` is a side that A can reach. */
function smallProblem(seed, spread) {
  const next = randomSource(seed);
  const whole = (most) => Math.floor(next() * (most + 1));
  const [m, n, inner] = [1 + whole(9), 1 + whole(9), 1 + whole(9)];
  const plain = integers(m, inner, 1, seed).multiply(integers(inner, n, 1, seed + 1));
  const units = ones(n).map(() => 2 ** (seed % 3 === 0 ? whole(16) - 8 : 0));
  const a = SparseMatrix.from(plain.toFloat().scaleColumns(units));
  const weights = spread && ones(m).map(() => (whole(6) === 0 ? 0 : 2 ** (spread * whole(1))));
  const b = ones(m).map(() => whole(8) - 4);
  return { a, b, weights, met: a.multiply(units.map((unit) => (whole(4) - 2) / unit)) };
}

function expectExact(seed, found, wanted) {
  const error = norm(core.subtract(found.x, wanted.x)) / (norm(wanted.x) + 1e-2);
  expect([seed, found.rank, error < 1e-9]).toEqual([seed, wanted.rank, true]);
}

test("every shape and rank has the exact shortest fit, under any weights and units", () => {
  for (let seed = 0; seed < sampled(4000, 250); seed++) {
    const spread = [undefined, 4, 20, 70][seed % 4];
    const { a, b, weights, met } = smallProblem(seed, spread);
    // The heaviest rows agree with each other here. In the next test they do not.
    const side = b.map((cell, i) => (weights?.[i] > 2 ** 20 ? met[i] : cell));
    const [found, wanted] = [lstsq(a, side, { weights }), exactFit(a, side, weights)];
    expectExact(seed, found, wanted);
    if (!(spread > 4)) expect(found.residual).toBeCloseTo(wanted.residual, 9);
  }
});

test.each([40, 70, 90, 200])(
  "rows of weight 2^%i that contradict each other get the exact fit, or rarely an error",
  (spread) => {
    const wideAndDeficient = [5355, 6867, 9375, 22_095, 29_515];
    const swampingLightRows = [495, 1843, 2623, 3539, 9083];
    const count = sampled(2000, 100);
    let refused = 0;
    for (const seed of [...ones(count).keys(), ...wideAndDeficient, ...swampingLightRows]) {
      const { a, b, weights } = smallProblem(seed, spread);
      try {
        expectExact(seed, lstsq(a, b, { weights }), exactFit(a, b, weights));
      } catch (error) {
        if (!(error instanceof core.ConvergenceError)) throw error;
        if (seed < count) refused++;
      }
    }
    expect(refused).toBeLessThanOrEqual(spread === 40 ? 0 : 0.03 * count);
  },
);

test.each([1e12, 1e30])("a large wide matrix with a repeated row takes one weight of %d", (weight) => {
  const sums = SparseMatrix.identity(500).kronecker(SparseMatrix.from([ones(6)]));
  const [a, b] = [vstack([sums, sums.slice([0, 1])]), wave(501)];
  for (const heavy of [0, 3]) {
    const weights = b.map((_, i) => (i === heavy ? weight : 1));
    const fitted = b.slice(0, 500).with(0, (weights[0] * b[0] + b[500]) / (weights[0] + 1));
    const { x, rank } = lstsq(a, b, { weights });
    const wanted = fitted.flatMap((sum) => core.scale(ones(6), sum / 6));
    expect([rank, distance(x, wanted) < 1e-14]).toEqual([500, true]);
  }
});

test("larger patterns, real or complex, agree with the dense fit, for several columns", () => {
  for (let seed = 0; seed < sampled(900, 45); seed++) {
    const square = seed % 3 ? smallPattern(seed, 60).a : complexPattern(seed, 30);
    const tall = vstack([square, square.transpose().slice([0, seed % 9])]);
    const a = seed % 2 ? tall : tall.transpose();
    if (core.rank(a.toDense(), { tolerance: 1e-6 }) !== core.rank(a.toDense(), { tolerance: 1e-14 })) continue;
    const b = seed % 5 ? random(a.rows, 2, seed) : random(a.rows, 2, seed).scale(new Complex(1, 2)).with(0, 0, 1);
    const [found, wanted] = [lstsq(a, b), lstsq(a.toDense(), b)];
    expect([seed, found.rank, found.x.isClose(wanted.x, { relative: 1e-8, absolute: 1e-12 })]).toEqual([
      seed,
      wanted.rank,
      true,
    ]);
    expect(found.residual).toBeCloseTo(wanted.residual, 8);
  }
});

test.each(thinned([1e-3, 1e-5, 1e-7, 1e-8, 1e-9, 1e-11, 1e-13], 2))(
  "a least singular value of %d loses no digit, tall or wide",
  (least) => {
    const [left, right] = [core.qr(random(14, 6)).Q.slice([], [0, 6]), core.qr(random(6, 6, 2)).Q];
    const graded = left.scaleColumns(ones(6).map((_, k) => least ** (k / 5))).multiply(right);
    const läuchli = vstack([ones(6), Matrix.identity(6).scale(least)]);
    for (const a of [graded, graded.transpose(), läuchli].map(SparseMatrix.from)) {
      for (const b of [wave(a.rows), a.multiply(wave(a.columns))]) {
        const { x, rank } = lstsq(a, b);
        expect([rank, distance(x, exactFit(a, b).x) < 1e-11]).toEqual([6, true]);
      }
    }
  },
);

test("a lack of rank that rounding hides is found, as in the dense fit", () => {
  for (let seed = 0; seed < sampled(300, 20); seed++) {
    const a = random(5 + (seed % 11), 3, seed).multiply(random(3, 5 + (seed % 7), seed + 1));
    const [found, wanted] = [SparseMatrix.from(a), a].map((each) => lstsq(each, wave(a.rows)));
    expect([seed, found.rank, distance(found.x, wanted.x) < 1e-9]).toEqual([seed, 3, true]);
  }
});

test.each([
  ["a fixed height", (n) => SparseMatrix.fromTriplets(1, n, [[0, 0, 1]]), 0],
  ["a full row that fixes the mean", (n) => SparseMatrix.from([ones(n)]), 0],
  ["no datum", (n) => SparseMatrix.zeros(1, n), 1],
])("a survey with weights over four decades and %s", (_, datum, defect) => {
  const [n, next] = [sampled(20_000, 2000), randomSource(1)];
  const a = vstack([levelling(n, n / 10, next), datum(n)]);
  const weights = ones(a.rows).map(() => 10 ** (4 * next()));
  const heights = core.center(Matrix.fromFlat(n, 1, wave(n))).toFlat();
  // Errors that circulate around the loops leave the best fit where it is.
  const residualOf = (b) => core.subtract(b, a.multiply(lstsq(a, b).x));
  // The second projection takes out the rounding errors of the first product, which a full row adds up.
  const errors = residualOf(residualOf(wave(a.rows))).map((cell, i) => cell / weights[i]);
  const { x, rank } = lstsq(a, core.add(a.multiply(heights), errors), { weights });
  expect(norm(a.transpose().multiply(errors.map((cell, i) => cell * weights[i])))).toBeLessThan(1e-10);
  expect([rank, distance(x, heights) < 1e-9]).toEqual([n - defect, true]);
});

test("any scale, and nothing to fit", () => {
  const [a, b] = [SparseMatrix.from(random(7, 3)), wave(7)];
  for (const [p, q] of [
    [600, 600],
    [-900, -900],
    [500, -400],
    [-500, 400],
  ])
    expect(core.scale(lstsq(a.scale(2 ** p), core.scale(b, 2 ** q)).x, 2 ** (p - q))).toEqual(lstsq(a, b).x);
  expect(() => lstsq(a.scale(2 ** -900), core.scale(b, 2 ** 900))).toThrow(/too large|overflow/);
  expect(lstsq(SparseMatrix.zeros(2, 3), [3, 4])).toEqual({ x: [0, 0, 0], rank: 0, residual: 5 });
  expect(lstsq(SparseMatrix.zeros(0, 1), [])).toEqual({ x: [0], rank: 0, residual: 0 });
});

test("a null space that is too large to keep is an error that says so, and bad input is refused", () => {
  const twins = SparseMatrix.identity(10_000).kronecker(
    SparseMatrix.from([
      [1, 1],
      [1, 1],
    ]),
  );
  if (sampled(true, false)) expect(() => lstsq(twins, ones(20_000))).toThrow(/rank deficient by more than 64.*lsmr/);
  const a = SparseMatrix.identity(2);
  expect(() => lstsq(a, [1, 2], { tolerance: 1e-3 })).toThrow(/no tolerance/);
  expect(() => lstsq(a, [1, 2], { weights: [1, -1] })).toThrow(core.ArgumentError);
  expect(() => lstsq(a, [1, NaN])).toThrow(core.ArgumentError);
  expect(() => lstsq(a, [1])).toThrow(core.ShapeError);
});
