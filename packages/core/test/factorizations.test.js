import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import {
  HARD,
  SCALES,
  SPECTRA,
  adjoint,
  expectOrthonormal,
  expectSmallResidual,
  onBothKernels,
  random,
  randomComplex,
  withSpectrum,
} from "./generators.js";

const { ComplexMatrix, Matrix, cholesky, eig, eigh, ldl, lu, norm, qr, svd } = core;

// Both sides of the panel (8), triangle (16) and reflector block (32) sizes.
const ORDERS = [0, 1, 2, 3, 8, 9, 16, 17, 33, 66];
const SHAPES = [...ORDERS.map((n) => [n, n]), [0, 3], [3, 0], [1, 6], [6, 1], [5, 12], [40, 19], [34, 70]];
const isSorted = (values) => values.every((value, i) => i === 0 || values[i - 1] <= value);

function checkLU(a) {
  for (const pivoting of ["partial", "complete"]) {
    const { L, U, P, Q } = lu(a, { pivoting });
    expectSmallResidual(L.multiply(U), P.multiply(a).multiply(Q));
    expect(norm(L, "max")).toBeLessThanOrEqual(1 + 4e-16);
    expect([core.bandwidth(L).upper, core.bandwidth(U).lower]).toEqual([0, 0]);
  }
}

function checkQR(a) {
  for (const options of [{}, { full: true }, { pivoting: true }]) {
    const { Q, R, P } = qr(a, options);
    expect(Q.columns).toBe(options.full ? a.rows : Math.min(a.rows, a.columns));
    expectSmallResidual(Q.multiply(R), a.multiply(P));
    expectOrthonormal(Q);
    expect(core.bandwidth(R).lower).toBe(0);
  }
}

function checkSVD(a) {
  for (const full of [false, true]) {
    const { U, values, V } = svd(a, { full });
    const middle = Matrix.fromFunction(U.columns, V.columns, (i, j) => (i === j ? values[i] : 0));
    expectSmallResidual(U.multiply(middle).multiply(V.transpose()), a);
    expectOrthonormal(U);
    expectOrthonormal(V);
    expect(isSorted([0, ...values.toReversed()])).toBe(true);
    expect(svd(a, { vectors: false }).values).toEqual(values);
  }
}

function checkEigh(a) {
  const { values, vectors } = eigh(a);
  expectSmallResidual(a.multiply(vectors), vectors.multiply(a.constructor.diagonal(values)), norm(a));
  expectOrthonormal(vectors);
  expect(isSorted(values)).toBe(true);
  expect(eigh(a, { vectors: false }).values).toEqual(values);
}

function checkEig(a) {
  const { values, vectors } = eig(a);
  expectSmallResidual(
    ComplexMatrix.from(a).multiply(vectors),
    vectors.multiply(ComplexMatrix.diagonal(values)),
    norm(a),
  );
  values.forEach((_, j) => expect(norm(vectors.select(undefined, [j]))).toBeCloseTo(1, 13));
  const sum = eig(a, { vectors: false }).values.reduce((total, value) => total.add(value), new core.Complex(0));
  expect(sum.subtract(core.trace(a)).abs()).toBeLessThanOrEqual(30 * a.rows * Number.EPSILON * norm(a));
}

onBothKernels(() => {
  describe.each(SCALES)("at scale %d", (scale) => {
    test.each(Object.entries(SPECTRA))("with a %s spectrum", (_, spectrum) => {
      for (const [rows, columns] of SHAPES) {
        const a = withSpectrum(rows, columns, spectrum).scale(scale);
        [checkLU, checkQR, checkSVD].forEach((check) => check(a));
        if (rows !== columns) continue;
        const symmetric = withSpectrum(rows, rows, spectrum, [4, 4]).scale(scale);
        checkEigh(symmetric);
        [a, symmetric].forEach(checkEig);
        if (rows > 17) continue;
        const unitary = eigh(randomComplex(rows).add(adjoint(randomComplex(rows)))).vectors;
        checkEigh(unitary.multiply(ComplexMatrix.from(symmetric)).multiply(adjoint(unitary)));
        [checkEig, checkLU].forEach((check) => check(unitary.multiply(ComplexMatrix.from(a))));
      }
    });

    test.each(Object.entries(HARD))("the %s matrix", (name, make) => {
      for (const n of name === "badlyScaled" ? [4, 12] : [2, 3, 4, 12, 41]) {
        const a = make(n).scale(scale);
        [checkQR, checkSVD, checkEig].forEach((check) => check(a));
        checkEigh(a.add(a.transpose()));
        checkEig(ComplexMatrix.from(a).scale({ re: 0.6, im: 0.8 }));
      }
    });

    test("cholesky and ldl", () => {
      for (const n of [...ORDERS, 130]) {
        for (const b of n > 33 ? [random(n + 3, n)] : [random(n + 3, n), randomComplex(n + 3, n)]) {
          const a = adjoint(b).multiply(b).scale(scale);
          const { L, solve } = cholesky(a);
          expectSmallResidual(L.multiply(adjoint(L)), a);
          expect(core.isLowerTriangular(L)).toBe(true);
          const x = solve(adjoint(b));
          expectSmallResidual(a.multiply(x), adjoint(b), norm(a) * norm(x));
          const parts = ldl(a);
          expectSmallResidual(parts.L.multiply(parts.D).multiply(adjoint(parts.L)), a);
        }
      }
    });
  });
});

test("small matrices of 0 and ±1, where shifts tie, all converge", () => {
  for (let seed = 0; seed < 1500; seed++) {
    const a = random(3 + (seed % 4), undefined, seed).map((cell) => Math.round(cell * 0.8));
    [checkEig, checkSVD].forEach((check) => check(a));
  }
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

test("QR of an exchange, and the SVD of a wide matrix of rank 1", () => {
  const { Q, R } = qr(
    Matrix.from([
      [0, 1],
      [1, 0],
    ]),
  );
  expect([Q.toArray(), R.toArray()]).toEqual([
    [
      [0, 1],
      [1, 0],
    ],
    [
      [1, 0],
      [0, 1],
    ],
  ]);
  const row = [-0.5, -0.5, 1, -1.5, 1.5, 0];
  const { values } = svd(Matrix.from([row, row.map((cell) => -cell)]));
  expect(values[0]).toBeCloseTo(Math.sqrt(12), 14);
  expect(values[1]).toBeLessThan(1e-15);
});

test("pivoted QR reveals the rank", () => {
  const diagonal = qr(withSpectrum(12, 10, SPECTRA.halfRank), { pivoting: true }).R.diagonal();
  expect(diagonal.filter((cell) => cell > 1e-13)).toHaveLength(5);
  expect(isSorted(diagonal.slice(0, 6).reverse())).toBe(true);
});

test.each([NaN, Infinity])("a cell of %d is refused", (bad) => {
  const names = "lu qr svd eig eigh cholesky ldl inverse det rank rref nullSpace pinv cond expm adjugate".split(" ");
  for (const name of names)
    expect(() => core[name](Matrix.identity(3).with(1, 1, bad)), name).toThrow(core.ArgumentError);
});

test("what has no such factorization is refused", () => {
  expect(() =>
    cholesky(
      Matrix.from([
        [1, 2],
        [2, 1],
      ]),
    ),
  ).toThrow(expect.objectContaining({ name: "NotPositiveDefiniteError", pivot: 1 }));
  expect(() =>
    cholesky(
      ComplexMatrix.from([
        [1, 2],
        [2, 1],
      ]),
    ),
  ).toThrow(expect.objectContaining({ pivot: 1 }));
  for (const factor of [cholesky, ldl, eigh])
    expect(() =>
      factor(
        Matrix.from([
          [2, 1],
          [0, 2],
        ]),
      ),
    ).toThrow(/symmetric/);
  for (const corner of [0, 1e-20])
    expect(() =>
      ldl(
        Matrix.from([
          [corner, 1],
          [1, 1],
        ]),
      ),
    ).toThrow(/row exchanges/);
  expect(() =>
    cholesky(
      Matrix.from([
        [1, 1],
        [1, 1 + 3e-16],
      ]),
    ).solve([1, 2]),
  ).toThrow(core.SingularMatrixError);
});
