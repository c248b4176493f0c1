// The blocked complex reductions and the complex multishift iteration, on both sides of the order where they start.
import * as core from "@camelin/core";
import { describe, expect, test } from "vitest";
import { sampled, thinned } from "../../../../test/sampling.js";
import { HARD, adjoint, expectOrthonormal, expectSmallResidual, randomComplex } from "../generators.js";
import { checkEig, checkEigh, checkSVD } from "../identities.js";

const { Complex, ComplexMatrix, eig, qr, schur } = core;
const unitary = (n) => qr(randomComplex(n, n, 7)).Q;
const similar = (a, q = unitary(a.rows)) => q.multiply(a).multiply(adjoint(q));
const onSpiral = (k) => new Complex(Math.cos(k), Math.sin(k)).multiply(1 + k);

const FAMILIES = {
  random: randomComplex,
  unitary,
  huge: (n) => randomComplex(n).scale(1e250),
  graded: (n) => randomComplex(n).map((cell, i, j) => cell.multiply(0.5 ** (i + j))),
  rankTwo: (n) => randomComplex(n, 2).multiply(randomComplex(2, n, 5)),
  repeated: (n) => similar(ComplexMatrix.fromFunction(n, n, (i, j) => (i === j ? onSpiral(i % 3) : 0))),
  hiddenJordan: (n) => similar(ComplexMatrix.from(HARD.jordan(n))),
  ...Object.fromEntries(
    ["grcar", "clement", "frank", "cyclic", "nilpotent", "skew", "nearlyTriangular"].map((name) => [
      name,
      (n) => ComplexMatrix.from(HARD[name](n)).scale(new Complex(0.6, 0.8)),
    ]),
  ),
};

describe.each(sampled([128, 129, 145, 203], [129]))("at order %i", (n) => {
  test.each(thinned(Object.keys(FAMILIES), 14))("the decompositions of a %s matrix hold", (name) => {
    const a = FAMILIES[name](n);
    const { Q, T } = schur(a);
    expectSmallResidual(Q.multiply(T).multiply(adjoint(Q)), a);
    expectOrthonormal(Q);
    expect(core.bandwidth(T).lower).toBe(0);
    checkEig(a);
    checkEigh(a.add(adjoint(a)));
    checkSVD(a);
  });

  test("eig finds each value of a known spectrum, with vectors and without", () => {
    const wanted = Array.from({ length: n }, (_, k) => onSpiral(k));
    const a = similar(ComplexMatrix.diagonal(wanted));
    for (const vectors of [true, false]) {
      const found = eig(a, { vectors }).values.toSorted((x, y) => x.abs() - y.abs());
      expectSmallResidual(ComplexMatrix.diagonal(found), ComplexMatrix.diagonal(wanted));
    }
  });
});

const SHAPES = [20, 33, 129].flatMap((n) => [1.3, 1.7, 2.1, 5].map((ratio) => [Math.round(ratio * n), n]));

test.each(thinned(SHAPES, 7))("svd of %i×%i and of its adjoint, where a QR factorization may come first", (m, n) => {
  for (const a of [randomComplex(m, n), randomComplex(m, 3).multiply(randomComplex(3, n, 5))])
    for (const given of [a, adjoint(a)]) checkSVD(given);
});
