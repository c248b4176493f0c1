import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { KINDS, adjoint, expectSmallResidual, hilbert, random } from "../generators.js";

const { ComplexMatrix, Matrix, cholesky, eigh, inverse, isPositiveDefinite, isPositiveSemidefinite, ldl } = core;

const kernel = (n, width) => Matrix.fromFunction(n, n, (i, j) => Math.exp(-(((i - j) / width) ** 2)));

test("a textbook Kalman filter runs on", () => {
  const f = Matrix.identity(4).with(0, 2, 0.1).with(1, 3, 0.1);
  const h = random(2, 4);
  let p = Matrix.identity(4).scale(1000);
  for (let step = 0; step < 500; step++) {
    p = f.multiply(p).multiply(f.transpose()).add(Matrix.identity(4).scale(1e-3));
    const s = h.multiply(p).multiply(h.transpose()).add(Matrix.identity(2).scale(0.01));
    const gain = cholesky(s).solve(h.multiply(p.transpose())).transpose();
    p = Matrix.identity(4).subtract(gain.multiply(h)).multiply(p);
  }
  expect(isPositiveDefinite(p)).toBe(true);
});

describe.each(KINDS)("$name", (Kind) => {
  test("a computed inverse is symmetric enough, and its symmetric part is factored", () => {
    const a = inverse(Kind.from(hilbert(6).toFloat()));
    const { L } = cholesky(a);
    expectSmallResidual(L.multiply(adjoint(L)), a.add(adjoint(a)).scale(0.5));
    expect(isPositiveDefinite(a)).toBe(true);
  });

  test("a large cell does not hide an asymmetry, which is named with its remedy", () => {
    const a = Kind.from([
      [1e16, 0, 0],
      [0, 2, 1],
      [0, -1, 2],
    ]);
    const graded = Kind.from([
      [2e32, 1e16],
      [-1e16, 2],
    ]);
    for (const factor of [cholesky, ldl, eigh]) {
      expect(() => factor(a)).toThrow(/cell \(1, 2\) is 1.* cell \(2, 1\) is -1.*symmetryTolerance/);
      expect(() => factor(graded)).toThrow(core.ArgumentError);
      expect(() =>
        factor(
          Kind.from([
            [1, 1e-12],
            [0, 1],
          ]),
          { symmetryTolerance: 0 },
        ),
      ).toThrow(core.ArgumentError);
    }
    expect(eigh(a, { symmetryTolerance: 2 }).values).toEqual([2, 2, 1e16]);
    expect([isPositiveDefinite(a), isPositiveSemidefinite(a), isPositiveDefinite(a, { symmetryTolerance: 2 })]).toEqual(
      [false, false, true],
    );
    expect(isPositiveDefinite(Kind.diagonal([1e20, 1]))).toBe(true);
  });

  test("a row that has cancelled to noise is no asymmetry", () => {
    for (const corner of [0, 1e-17, -1e-17])
      expect(
        isPositiveSemidefinite(
          Kind.from([
            [corner, 3e-16],
            [-1e-16, 1],
          ]),
        ),
      ).toBe(true);
  });

  test("ldl has a small residual on kernel matrices, or throws", () => {
    for (const [n, width] of [
      [40, 10],
      [25, 4],
      [60, 30],
    ]) {
      const a = Kind.from(kernel(n, width));
      const { L, D } = ldl(a);
      expectSmallResidual(L.multiply(D).multiply(adjoint(L)), a);
    }
    expect(() =>
      ldl(
        Kind.from([
          [1e-7, 1, 0.3],
          [1, 0.1, 0.7],
          [0.3, 0.7, 0.9],
        ]),
      ),
    ).toThrow(/pivot 0.*row exchanges/);
  });
});

test("a complex Cholesky factor stays exact where the matrix is ill conditioned, past the block size too", () => {
  for (const a of [kernel(9, 5), kernel(70, 2)]) {
    const phases = ComplexMatrix.diagonal(a.diagonal().map((_, i) => ({ re: Math.cos(i), im: Math.sin(i) })));
    const turned = phases.multiply(ComplexMatrix.from(a)).multiply(phases.conjugate());
    const { L } = cholesky(turned);
    expectSmallResidual(L.multiply(adjoint(L)), turned);
  }
});
