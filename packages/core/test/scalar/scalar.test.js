import { ArgumentError, Complex, LimitError, Rational } from "@camelin/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { gcd } from "../../src/scalar/integers";

const seeded = { seed: 7, numRuns: 400 };
const big = fc.bigInt({ min: -(2n ** 300n), max: 2n ** 300n });
const rational = fc.tuple(big, big.filter(Boolean)).map(([n, d]) => new Rational(n, d));

test("gcd agrees with Euclid", () => {
  const euclid = (a, b) => (b === 0n ? (a < 0n ? -a : a) : euclid(b, a % b));
  fc.assert(
    fc.property(
      big,
      big,
      big,
      (a, b, c) => gcd(a * c, b * c) === euclid(a * c, b * c) && gcd(a, b * c) === euclid(a, b * c),
    ),
    seeded,
  );
});

test("rationals are a field, in lowest terms", () => {
  fc.assert(
    fc.property(rational, rational, rational, (a, b, c) => {
      const left = a.add(b).multiply(c);
      expect(String(left)).toBe(String(a.multiply(c).add(b.multiply(c))));
      expect(gcd(left.numerator, left.denominator)).toBe(1n);
      expect(String(a.subtract(a))).toBe("0");
      if (!c.isZero()) expect(left.divide(c).equals(a.add(b))).toBe(true);
    }),
    seeded,
  );
});

test("a rational rounds as its decimal text does, at any size", () => {
  fc.assert(
    fc.property(big, fc.integer({ min: -420, max: 320 }), (digits, exponent) => {
      const text = `${digits}e${exponent}`;
      expect(Number(Rational.from(text))).toBe(Number(text));
    }),
    seeded,
  );
  expect(Number(new Rational(10n ** 400n + 1n, 3n * 10n ** 400n))).toBe(1 / 3);
  expect([1n, 3n].map((n) => Number(new Rational(n, 2n ** 1075n)))).toEqual([0, 1e-323]);
  expect(Number(new Rational(2n ** 54n + 2n, 2n ** 60n))).toBe(2 ** -6);
});

test("what a rational is made from", () => {
  const values = [0.1, "0.1", "-2/6", 5n, 1e21, 1.5e-7, ".5/2", { s: -1n, n: 1n, d: 4n }];
  expect(values.map((value) => String(Rational.from(value)))).toEqual([
    "1/10",
    "1/10",
    "-1/3",
    "5",
    "1000000000000000000000",
    "3/20000000",
    "1/4",
    "-1/4",
  ]);
  for (const value of [NaN, Infinity, "", "1/0", "1/2/3", "x", null, {}])
    expect(() => Rational.from(value)).toThrow(ArgumentError);
  for (const value of ["1e999999999", "1".repeat(100_001)]) expect(() => Rational.from(value)).toThrow(LimitError);
});

test.each([1, 1e200, 1e-200])("complex division, modulus and root hold at %d", (scale) => {
  const z = new Complex(3 * scale, 4 * scale);
  expect(z.abs() / scale).toBeCloseTo(5, 14);
  expect(
    z
      .divide(new Complex(scale, 2 * scale))
      .subtract({ re: 2.2, im: -0.4 })
      .abs(),
  ).toBeLessThan(1e-15);
  expect(z.negate().sqrt().divide(Math.sqrt(scale)).subtract({ re: 1, im: -2 }).abs()).toBeLessThan(1e-15);
});
