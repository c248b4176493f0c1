// Elimination modulo primes starts at order 12, and goes by panels of 8 columns.
import { Rational, RationalMatrix, SingularMatrixError, det, inverse } from "@camelin/core";
import { expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { integers } from "../generators.js";

const triangle = (n, seed, keeps) =>
  integers(n, n, 9, seed).map((cell, i, j) => (i === j ? 1 : keeps(i, j) ? cell : 0));

test.each(sampled([12, 15, 16, 17, 24, 25, 41, 70], [17]))(
  "det and inverse at order %i, with zero pivots at every step",
  (n) => {
    const identity = RationalMatrix.identity(n);
    const [lower, upper] = [triangle(n, 1, (i, j) => i > j), triangle(n, 2, (i, j) => i < j)];
    const pivots = Array.from({ length: n }, (_, k) => k + 2);
    const product = pivots.reduce((total, pivot) => total.multiply(pivot), new Rational(1));
    for (const shift of [0, 1, 7, 9]) {
      // A cyclic shift by s is s cycles of length n.
      const order = pivots.map((_, k) => (k + shift) % n);
      for (const left of [identity, lower]) {
        const a = left.multiply(RationalMatrix.diagonal(pivots).select(order)).multiply(upper);
        expect(det(a)).toEqual(product.multiply((-1) ** (shift * (n - 1))));
        expect(a.multiply(inverse(a)).equals(identity)).toBe(true);
      }
    }
    for (const step of [0, 7, 8, n - 1]) {
      const singular = lower.multiply(identity.with(step, step, 0)).multiply(upper);
      expect(det(singular)).toEqual(new Rational(0));
      expect(() => inverse(singular)).toThrow(SingularMatrixError);
    }
  },
);
