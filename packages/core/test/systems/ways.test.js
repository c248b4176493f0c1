// The laws of a factorization, for every way to get one, at sizes on both sides of each shortcut.
import * as core from "@camelin/core";
import { describe, expect, test, vi } from "vitest";
import * as elimination from "../../src/routines/lu/lu.js";
import {
  EPSILON,
  SCALES,
  adjoint,
  expectRelative,
  expectSmallResidual,
  hilbert,
  integers,
  onBothKernels,
  random,
  randomComplex,
} from "../generators.js";
import { WAYS, productOf, waysFor } from "./ways.js";
import { IS_FULL, sampled, thinned } from "../../../../test/sampling.js";

const { Complex, ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } = core;
const { backwardError, cholesky, factorize, inverse, ldl, lu, norm, qr, solve } = core;

/** Past the tiny inverse (4), the panel (8), the triangles' leaves (16), the small workspace (22) and the band (32). */
const ORDERS = [1, 2, 4, 5, 8, 9, 16, 17, 23, 32, 33, 70];
const banded = (a, lower, upper) => a.map((cell, i, j) => (i - j > lower || j - i > upper ? 0 : cell));
const shifted = (a, shift) => a.add(a.power(0).scale(shift));
const SHAPES = {
  general: (a) => a,
  definite: (a) => shifted(a.add(adjoint(a)), 2 * a.rows + 2),
  indefinite: (a) => a.add(adjoint(a)),
  band: (a) => banded(a, 3, 2),
  "lower triangle": (a) => shifted(banded(a, a.rows, 0), 4),
};

/** The determinant's sign and logarithm from the eigenvalues, which owe nothing to elimination. */
function fromSpectrum(a) {
  const { values } = core.eig(a, { vectors: false });
  const sign = values.reduce((product, value) => product.multiply(value.divide(value.abs())), new Complex(1));
  return { sign, log: core.sum(values.map((value) => Math.log(value.abs()))) };
}

onBothKernels((turn) => {
  describe.each([random, randomComplex])("$name", (make) => {
    const shapes = thinned(Object.entries(SHAPES), 2, turn + Number(make === random));

    // Complex factors take the same steps, at four times the cost.
    const orders = sampled(
      [...ORDERS.entries()],
      [...ORDERS.entries()].filter(([, n]) => (make === random ? n <= 33 : [1, 4, 5, 9, 17, 33].includes(n))),
    );

    test.each(shapes)("every part is right for a %s matrix", (_, shape) => {
      for (const [k, n] of orders) {
        const [plain, scale] = [shape(make(n)), SCALES[k % 3]];
        const [a, wanted, condition] = [
          plain.scale(scale),
          fromSpectrum(plain),
          norm(plain, 1) * norm(inverse(plain), 1),
        ];
        for (const [way, factors] of waysFor(a)) {
          const name = `${way}, order ${n}`;
          for (const b of [make(n, 0), make(n, 1, 5), make(n, 9, 5)]) {
            expect(backwardError(a, factors.solve(b), b), name).toBeLessThan(9 * (n + 2) * EPSILON);
            expect(backwardError(a, factors.solve(b, { refine: true }), b), name).toBeLessThan(2 * EPSILON);
            const x = factors.solve(b, { refine: false });
            expectSmallResidual(a.multiply(x), b, norm(a) * norm(x));
          }
          if (factors.inverse) expectSmallResidual(a.multiply(factors.inverse()), a.power(0), condition);
          if (factors.L) expectSmallResidual(...productOf(factors, a), (way === "unpivoted lu" ? 1e4 : 30) * norm(a));
          if (!factors.logDet) continue;
          const { sign, log } = factors.logDet();
          expect(typeof sign).toBe(a instanceof Matrix ? "number" : "object");
          expect(Complex.from(sign).subtract(wanted.sign).abs(), name).toBeLessThan(30 * n * EPSILON * condition);
          expect(log - n * Math.log(scale), name).toBeCloseTo(wanted.log, 9);
          if (scale === 1) expectRelative([factors.det()], [wanted.sign.multiply(Math.exp(wanted.log))], 9);
          // The scaling may move the condition number either way.
          expect(Math.abs(Math.log10(factors.rcond * condition)), name).toBeLessThan(1.3);
        }
      }
    });
  });
});

test("every way suits some matrix here", () => {
  expect([...waysFor(SHAPES.definite(random(5)))].map(([name]) => name)).toEqual(Object.keys(WAYS));
});

test("a complex estimate is that of the complex matrix, and its real twin's where the cells are real", () => {
  for (let seed = 0; seed < sampled(30, 10); seed++) {
    const a = randomComplex(20, 20, seed);
    const ratio = lu(a).rcond * norm(a, 1) * norm(inverse(a), 1);
    expect([ratio > 0.999, ratio < 4]).toEqual([true, true]);
    expect(lu(ComplexMatrix.from(a.real())).rcond / lu(a.real()).rcond).toBeCloseTo(1, 10);
  }
});

test.each([
  [
    [
      [1e200, 1e-200],
      [1e200, 2e-200],
    ],
    1,
  ],
  [
    [
      [1e-200, 1e-200],
      [1e200, 2e200],
    ],
    1,
  ],
  [
    [
      [2, 1, 1],
      [1, 1e-20, 0],
      [1, 0, 1e-20],
    ],
    -2e-20,
  ],
  [
    [
      [1, 0],
      [0, 1e-20],
    ],
    1e-20,
  ],
])("every way finds the determinant of %j", (rows, value) => {
  for (const turn of [1, new Complex(0, 1)]) {
    const a = Matrix.from(rows).scale(turn);
    const wanted = a.diagonal().reduce((product) => product.multiply(turn), new Complex(value));
    for (const [, factors] of waysFor(a)) if (factors.det) expectRelative([factors.det()], [wanted]);
  }
});

test("empty and singular matrices", () => {
  for (const Kind of [Matrix, ComplexMatrix]) {
    for (const [name, { solve, det, rcond = 1 }] of waysFor(Kind.zeros(0)))
      expect([solve([]), Number(det?.() ?? 1), rcond], name).toEqual([[], 1, 1]);
    for (const a of [
      Kind.zeros(3),
      Kind.fromFunction(40, 40, (i, j) => Number(i === j && i > 0)),
      Kind.from([
        [1, 2],
        [2, 4],
      ]),
    ]) {
      for (const [name, factors] of waysFor(a)) {
        for (const refine of [undefined, true, false])
          expect(() => factors.solve(a.column(0), { refine }), name).toThrow(core.SingularMatrixError);
        if (!factors.logDet) continue;
        const { sign, log } = factors.logDet();
        expect([Number(factors.det()), Number(sign), log, factors.rcond], name).toEqual([0, 0, -Infinity, 0]);
      }
    }
  }
});

test("factors that are sound are not made again", () => {
  const eliminate = vi.spyOn(elimination, "factorLUInPlace");
  for (const a of [random(40), randomComplex(40)].map(SHAPES.definite)) {
    for (const [factor, eliminations] of [
      [factorize, 1],
      [lu, 1],
      [WAYS["complete lu"], 1],
      [WAYS["unpivoted lu"], 1],
      [cholesky, 0],
      [ldl, 0],
      [qr, 0],
    ]) {
      eliminate.mockClear();
      const factors = factor(a);
      for (const refine of [undefined, true]) factors.solve(a, { refine });
      const read = [factors.det?.(), factors.logDet?.(), factors.rcond, factors.L, factors.inverse?.()];
      expect([read.length, eliminate.mock.calls.length]).toEqual([5, eliminations]);
    }
  }
  eliminate.mockRestore();
});

test.runIf(IS_FULL)("refine: true refines every column of a block that is too wide to be checked by default", () => {
  const [a, b] = [random(180), random(180, 140, 2)];
  const [plain, unrefined, refined] = [undefined, false, true].map((refine) => solve(a, b, { refine }));
  expect(plain).toEqual(unrefined);
  expect([backwardError(a, plain, b) > 2 * EPSILON, backwardError(a, refined, b) <= EPSILON]).toEqual([true, true]);
  const sparse = SparseMatrix.from(a);
  expect(backwardError(a, solve(sparse, b, { refine: false }), b)).toBeGreaterThan(2 * EPSILON);
  expect(() => qr(random(3, 2)).solve([1, 2, 3], { refine: true })).toThrow(/lstsq/);
});

test("a factorization's solve serves as a callback", () => {
  for (const [, { solve }] of waysFor(Matrix.diagonal([4, 16])))
    expect(
      [
        [4, 16],
        [8, 0],
      ].map(solve),
    ).toEqual([
      [1, 1],
      [2, 0],
    ]);
});

test("exact factorizations have exact determinants, and no estimate", () => {
  for (const a of [
    hilbert(6),
    integers(7, 7, 5, 1).multiply(integers(7, 7, 5, 1).transpose()),
    RationalMatrix.zeros(0),
  ]) {
    for (const factors of [factorize(a), lu(a), lu(a, { pivoting: "complete" }), ldl(a)]) {
      expect([factors.det(), factors.solve(a, { refine: true }), "rcond" in factors]).toEqual([
        core.det(a),
        a.power(0),
        false,
      ]);
    }
  }
  expect(factorize(hilbert(2)).method).toBe("lu");
});

test("a rectangle's factors have no determinant, and its solve points to a fit", () => {
  for (const Kind of [Matrix, ComplexMatrix, RationalMatrix]) {
    const a = Kind.zeros(3, 2);
    for (const call of [() => lu(a).det(), () => lu(a).inverse(), () => factorize(a)])
      expect(call).toThrow(core.ShapeError);
    for (const call of [() => solve(a, [1, 2, 3]), () => lu(a).solve([1, 2, 3])])
      expect(call).toThrow(/3×2: use lstsq/);
  }
  expect(() => solve(SparseMatrix.zeros(3, 2), [1, 2, 3])).toThrow(/use lstsq/);
});
