// Polynomials with integer coefficients: exact division, the greatest common divisor, and square-free parts.
import { abs, bitLength, gcd } from "../../scalar/integers";

/** The constant term first, and the last coefficient not zero. The zero polynomial is empty. */
export type IntegerPolynomial = readonly bigint[];

export const degreeOf = (p: IntegerPolynomial): number => p.length - 1;

/** Without the common factor of its coefficients. */
export function primitivePart(p: IntegerPolynomial): IntegerPolynomial {
  const content = p.reduceRight(gcd, 0n);
  return p.map((coefficient) => coefficient / content);
}

/** p / divisor, or `undefined` if that leaves a remainder or a fraction. */
export function tryDivide(p: IntegerPolynomial, divisor: IntegerPolynomial): IntegerPolynomial | undefined {
  const [rest, degree, quotient] = [[...p], degreeOf(divisor), [] as bigint[]];
  for (let k = degreeOf(p) - degree; k >= 0; k--) {
    const factor = rest[k + degree] / divisor[degree];
    divisor.forEach((coefficient, j) => (rest[k + j] -= factor * coefficient));
    if (rest[k + degree] !== 0n) return undefined;
    quotient.unshift(factor);
  }
  return rest.every((coefficient) => coefficient === 0n) ? quotient : undefined;
}

/** The quotient by a primitive factor. */
export function divide(p: IntegerPolynomial, factor: IntegerPolynomial): IntegerPolynomial {
  return tryDivide(p, factor) as IntegerPolynomial;
}

const heightBits = (p: IntegerPolynomial): number =>
  bitLength(p.reduce((most, c) => (abs(c) > most ? abs(c) : most), 0n));

/**
 * The primitive greatest common divisor of two nonzero polynomials (Char, Geddes and Gonnet, 1989). It is read from the
 * digits of the integer gcd of their values at a power of two. If that point exceeds twice the coefficients of one, a
 * candidate that divides both is proven. A stray factor of the values divides a resultant, so a large enough point succeeds.
 */
export function polynomialGcd(p: IntegerPolynomial, q: IntegerPolynomial): IntegerPolynomial {
  for (let bits = Math.min(heightBits(p), heightBits(q)) + 16; ; bits *= 2) {
    const shift = BigInt(bits);
    const [x, y] = [p, q].map((one) => one.reduceRight((value, coefficient) => (value << shift) + coefficient));
    const digits: bigint[] = [];
    for (let rest = gcd(x, y); rest !== 0n; rest = (rest - digits[digits.length - 1]) >> shift)
      digits.push(BigInt.asIntN(bits, rest));
    const candidate = primitivePart(digits);
    if (tryDivide(p, candidate) && tryDivide(q, candidate)) return candidate;
  }
}

/** A square-free factor, and how many times each of its roots is a root of the whole. */
export interface SquareFreePart {
  readonly factor: IntegerPolynomial;
  readonly multiplicity: number;
}

/** The parts that are not constant, by ascending multiplicity (Musser, 1971). */
export function squareFreeParts(p: IntegerPolynomial): SquareFreePart[] {
  if (degreeOf(p) < 1) return [];
  const parts: SquareFreePart[] = [];
  const derivative = p.slice(1).map((coefficient, k) => coefficient * BigInt(k + 1));
  let repeated = polynomialGcd(p, derivative);
  // `distinct` has, once each, the roots of this multiplicity or more.
  for (let multiplicity = 1, distinct = primitivePart(divide(p, repeated)); degreeOf(distinct) > 0; multiplicity++) {
    const higher = polynomialGcd(distinct, repeated);
    if (higher.length < distinct.length) parts.push({ factor: divide(distinct, higher), multiplicity });
    [distinct, repeated] = [higher, divide(repeated, higher)];
  }
  return parts;
}
