// What each factorization promises, as a check on any matrix.
import * as core from "@camelin/core";
import { expect } from "vitest";
import { adjoint, expectOrthonormal, expectSmallResidual } from "./generators.js";

const { ComplexMatrix, eig, eigh, lu, norm, qr, svd } = core;

export const isSorted = (values) => values.every((value, i) => i === 0 || values[i - 1] <= value);

/** Above order 128, vectors come from divide and conquer, and values alone from an iteration that rounds otherwise. */
function expectSameValues(alone, values) {
  if (values.length <= 128) expect(alone).toEqual(values);
  else expectSmallResidual(core.Matrix.diagonal(alone), core.Matrix.diagonal(values));
}

export function checkLU(a) {
  for (const pivoting of ["partial", "complete"]) {
    const { L, U, P, Q } = lu(a, { pivoting });
    expectSmallResidual(L.multiply(U), P.multiply(a).multiply(Q));
    expect(norm(L, "max")).toBeLessThanOrEqual(1 + 4e-16);
    expect([core.bandwidth(L).upper, core.bandwidth(U).lower]).toEqual([0, 0]);
  }
}

export function checkQR(a) {
  for (const options of [{}, { full: true }, { pivoting: true }]) {
    const { Q, R, P } = qr(a, options);
    expect(Q.columns).toBe(options.full ? a.rows : Math.min(a.rows, a.columns));
    expectSmallResidual(Q.multiply(R), a.multiply(P));
    expectOrthonormal(Q);
    expect(core.bandwidth(R).lower).toBe(0);
  }
}

export function checkSVD(a) {
  for (const full of [false, true]) {
    const { U, values, V } = svd(a, { full });
    const middle = a.constructor.fromFunction(U.columns, V.columns, (i, j) => (i === j ? values[i] : 0));
    expectSmallResidual(U.multiply(middle).multiply(adjoint(V)), a);
    expectOrthonormal(U);
    expectOrthonormal(V);
    expect(isSorted([0, ...values.toReversed()])).toBe(true);
    expectSameValues(svd(a, { vectors: false }).values, values);
  }
}

export function checkEigh(a) {
  const { values, vectors } = eigh(a);
  expectSmallResidual(a.multiply(vectors), vectors.multiply(a.constructor.diagonal(values)), norm(a));
  expectOrthonormal(vectors);
  expect(isSorted(values)).toBe(true);
  expectSameValues(eigh(a, { vectors: false }).values, values);
}

export function checkEig(a) {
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
