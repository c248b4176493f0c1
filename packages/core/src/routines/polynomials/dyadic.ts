// Complex numbers of any precision and range, whose parts are integers times a power of two. Only `quotient` and
// `roundTo` round.
import { Complex } from "../../scalar/complex";
import { abs, bitLength } from "../../scalar/integers";
import { Rational } from "../../scalar/rational";
import type { IntegerPolynomial } from "./integer-polynomial";

/** (re + i·im)·2^exponent. */
export interface Dyadic {
  readonly re: bigint;
  readonly im: bigint;
  readonly exponent: number;
}

/** The b with 2^(b − 1) ≤ |part|·2^exponent < 2^b, or −∞ for zero. */
export function partSize(part: bigint, exponent: number): number {
  return part === 0n ? -Infinity : bitLength(part) + exponent;
}

/** That of the larger part, so 2^(b − 1) ≤ |z| < 2^(b + ½). */
export function sizeOf({ re, im, exponent }: Dyadic): number {
  return partSize(abs(re) | abs(im), exponent);
}

/** As a multiple of 2^exponent, rounded down if it is none. */
export function roundTo(z: Dyadic, exponent: number): Dyadic {
  if (exponent === z.exponent) return z;
  const shift = BigInt(z.exponent - exponent);
  return { re: z.re << shift, im: z.im << shift, exponent };
}

export function minus(x: Dyadic, y: Dyadic): Dyadic {
  const exponent = Math.min(x.exponent, y.exponent);
  const [left, right] = [roundTo(x, exponent), roundTo(y, exponent)];
  return { re: left.re - right.re, im: left.im - right.im, exponent };
}

export function times(x: Dyadic, y: Dyadic): Dyadic {
  return { re: x.re * y.re - x.im * y.im, im: x.re * y.im + x.im * y.re, exponent: x.exponent + y.exponent };
}

/** To about so many significant bits. */
export function shortened(z: Dyadic, bits: number): Dyadic {
  return roundTo(z, Math.max(sizeOf(z) - bits, z.exponent));
}

/** x / y to about so many significant bits. Neither is zero. */
export function quotient(x: Dyadic, y: Dyadic, bits: number): Dyadic {
  const [top, { re, im, exponent }] = [roundTo(x, sizeOf(x) - 2 * bits), roundTo(y, sizeOf(y) - bits)];
  const [product, square] = [times(top, { re, im: -im, exponent: -exponent }), re * re + im * im];
  return { ...product, re: product.re / square, im: product.im / square };
}

/** z·2^exponent, to 2⁻⁶⁰, for a z of modest size. */
export function fromFloat({ re, im }: Complex, exponent: number): Dyadic {
  return { re: BigInt(Math.round(re * 2 ** 60)), im: BigInt(Math.round(im * 2 ** 60)), exponent: exponent - 60 };
}

/** z / 2^size in floats, for the `sizeOf` z. */
export function mantissa(z: Dyadic, size: number): Complex {
  const { re, im } = roundTo(z, size - 60);
  return new Complex(Number(re) / 2 ** 60, Number(im) / 2 ** 60);
}

export function toRational(part: bigint, exponent: number): Rational {
  return exponent < 0 ? new Rational(part, 1n << BigInt(-exponent)) : new Rational(part << BigInt(exponent));
}

/** The first `count` coefficients of p(z + x), exactly, by repeated synthetic division. */
export function taylorCoefficients(p: IntegerPolynomial, at: Dyadic, count: number): Dyadic[] {
  const z = roundTo(at, Math.min(at.exponent, 0));
  // With z = w / 2^s, the polynomial 2^(s·n)·p(y / 2^s) is shifted by the Gaussian integer w.
  const n = p.length - 1;
  const [re, im] = [p.map((coefficient, k) => coefficient << BigInt(z.exponent * (k - n))), p.map(() => 0n)];
  return p.slice(0, count).map((_, done) => {
    for (let k = n - 1; k >= done; k--) {
      re[k] += re[k + 1] * z.re - im[k + 1] * z.im;
      im[k] += re[k + 1] * z.im + im[k + 1] * z.re;
    }
    return { re: re[done], im: im[done], exponent: z.exponent * (n - done) };
  });
}
