// Raku's numeric tower: arithmetic on single values, where a result has the wider of its operands' types.
import { ArgumentError, Complex, LIMITS, LimitError, type Rational } from "@camelin/core";
import { checkPowerGrowth, powerBySquaring, roundedPower } from "@camelin/core/internal";
import { type OperationName, complexOperation, complexRoot, modulus } from "./complex";
import {
  COMPLEX,
  FAT_RAT,
  INT,
  NUM,
  RAT,
  type Value,
  atLevel,
  frozenComplex,
  levelOf,
  toComplex,
  toRational,
  widened,
} from "./value";

export type Operation = (a: Value, b: Value) => Value;

function widening(name: OperationName, floats: (a: number, b: number) => number, minLevel = INT): Operation {
  return (a, b) => {
    const level = Math.max(levelOf(a), levelOf(b), minLevel);
    if (level === NUM) return floats(Number(a), Number(b));
    if (level === COMPLEX) return frozenComplex(complexOperation(name, a, b));
    return atLevel(toRational(a)[name](toRational(b)), level);
  };
}

export const add = /* @__PURE__ */ widening("add", (a, b) => a + b);
export const subtract = /* @__PURE__ */ widening("subtract", (a, b) => a - b);
export const multiply = /* @__PURE__ */ widening("multiply", (a, b) => a * b);
const quotient = /* @__PURE__ */ widening("divide", (a, b) => a / b, RAT);

export function divide(a: Value, b: Value): Value {
  if (isZero(b)) throw new ArgumentError("division by zero");
  return quotient(a, b);
}

export function negate(a: Value): Value {
  if (a instanceof Complex) return frozenComplex({ re: -a.re, im: -a.im });
  return typeof a === "number" ? -a : subtract(0n, a);
}

export function abs(a: Value): Value {
  return a instanceof Complex ? modulus(a) : compare(a, 0n) < 0 ? negate(a) : add(a, 0n);
}

/** As in Raku, the root of a negative real number is NaN. */
export function sqrt(a: Value): Value {
  return a instanceof Complex ? frozenComplex(complexRoot(a)) : Math.sqrt(Number(a));
}

export function conjugate(a: Value): Value {
  return a instanceof Complex ? frozenComplex(a.conjugate()) : a;
}

/** Raku's `==`. */
export function equal(a: Value, b: Value): boolean {
  const level = Math.max(levelOf(a), levelOf(b));
  return level === COMPLEX
    ? toComplex(a).equals(toComplex(b))
    : level === NUM
      ? Number(a) === Number(b)
      : toRational(a).equals(toRational(b));
}

export function isZero(a: Value): boolean {
  return typeof a === "object" ? a.isZero() : Number(a) === 0;
}

/** Below, at or above 0; NaN if either is. */
export function compare(a: Value, b: Value): number {
  if ([a, b].some((value) => value instanceof Complex && value.im !== 0))
    throw new ArgumentError("complex numbers have no order");
  if (Math.max(levelOf(a), levelOf(b)) < NUM) return toRational(a).compare(toRational(b));
  return Number(a) === Number(b) ? 0 : Number(a) - Number(b);
}

/** Raku's `cmp`, which orders all numbers: NaN comes last, and Complex ones go by their real parts first. */
export function order(a: Value, b: Value): number {
  if (a instanceof Complex || b instanceof Complex)
    return order(toComplex(a).re, toComplex(b).re) || order(toComplex(a).im, toComplex(b).im);
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || compare(a, b) || 0;
}

export function larger(a: Value, b: Value): Value {
  return compare(b, a) > 0 || Number.isNaN(b) ? b : a;
}

export function smaller(a: Value, b: Value): Value {
  return compare(b, a) < 0 || Number.isNaN(b) ? b : a;
}

/** Ten times the digits of the longest literal, and the same in bits. */
export const MAX_POWER_DIGITS = 10 * LIMITS.exactDigits;
const MAX_POWER_BITS = 33 * LIMITS.exactDigits;

/** Refuses a power that would grow until memory ran out. */
export function checkGrowth(value: Value): Value {
  if (levelOf(value) >= NUM) return value;
  const { numerator, denominator } = toRational(value);
  if (BigInt.asIntN(MAX_POWER_BITS, numerator) === numerator && denominator >> BigInt(MAX_POWER_BITS) === 0n)
    return value;
  throw new LimitError(`an exact power is limited to about ${MAX_POWER_DIGITS} digits`);
}

/** As in Raku, the power of a Rat is exact, and rounded once if it must be. Past this size it is rounded on the way. */
const MAX_EXACT_RAT_POWER_BITS = 2 ** 15;

function bitsOf({ numerator, denominator }: Rational): number {
  return 4 * Math.max(numerator.toString(16).length, denominator.toString(16).length);
}

export function power(base: Value, exponent: Value): Value {
  const count = Math.abs(Number(exponent));
  // A Complex is also multiplied out for a Rat or a Num that is whole.
  const isWhole = base instanceof Complex && !(exponent instanceof Complex) && Number.isSafeInteger(count);
  if (isWhole || (levelOf(exponent) <= INT && levelOf(base) !== NUM)) {
    if (!Number.isSafeInteger(count))
      throw new LimitError("an exact power is limited to a safe integer as its exponent");
    const one = widened(1n, Math.max(levelOf(base), INT));
    if (count === 0) return one;
    if (levelOf(base) === RAT && count * bitsOf(toRational(base)) <= MAX_EXACT_RAT_POWER_BITS) {
      const { numerator, denominator } = toRational(base);
      const [top, bottom] = [numerator, denominator].map((part) => powerBySquaring(part, count, (a, b) => a * b));
      return Number(exponent) < 0 ? divide(bottom, top) : divide(top, bottom);
    }
    const raised = powerBySquaring<Value>(
      typeof base === "boolean" ? BigInt(base) : base,
      count,
      (a, b) => checkGrowth(multiply(a, b)),
      (square, remainingExponent) => {
        if (levelOf(square) === FAT_RAT) checkPowerGrowth(1, [toRational(square)], remainingExponent, MAX_POWER_DIGITS);
      },
    );
    // Raku's product starts from 1+0i, which decides the signs of zeros.
    const product =
      raised instanceof Complex && count % 2 === 0 && Number.isFinite(raised.abs()) ? multiply(one, raised) : raised;
    return Number(exponent) < 0 ? divide(1n, product) : product;
  }
  if (!(base instanceof Complex || exponent instanceof Complex)) return roundedPower(Number(base), Number(exponent));
  const [z, w] = [toComplex(base), toComplex(exponent)];
  if (z.isZero()) {
    if (exponent instanceof Complex || w.re > 0) return frozenComplex({ re: Number(w.isZero()), im: 0 });
    if (w.re < 0) return divide(1n, z);
  }
  const { re, im } = new Complex(Math.log(z.abs()), Math.atan2(z.im, z.re)).multiply(w);
  return frozenComplex({ re: Math.exp(re) * Math.cos(im), im: Math.exp(re) * Math.sin(im) });
}
