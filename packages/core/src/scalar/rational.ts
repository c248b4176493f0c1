import { describe } from "../checks";
import { ArgumentError, LimitError } from "../errors";
import { Printable } from "../inspect";
import { LIMITS } from "../limits";
import { timesPowerOfTwo } from "./float";
import { abs, bitLength, gcd, powerOfTen } from "./integers";

/** What can stand for an exact number. `{ s, n, d }` is a fraction.js value. */
export type RationalLike =
  | Rational
  | number
  | bigint
  | string
  | { readonly s: bigint | number; readonly n: bigint | number; readonly d: bigint | number };

let trusted = false;

/** A Rational from parts known to be in lowest terms, with a positive denominator. */
export function reduced(numerator: bigint, denominator: bigint): Rational {
  trusted = true;
  return new Rational(numerator, denominator);
}

function wholeNumber(value: bigint | number): bigint {
  if (typeof value === "bigint") return value;
  if (!Number.isInteger(value))
    throw new ArgumentError(`expected a whole number in a fraction, got ${describe(value)}`);
  return BigInt(value);
}

/** The cells of one matrix tend to share an exponent, and a large power takes far longer to compute than to use. */
let lastPower: readonly [exponent: number, power: bigint] = [0, 1n];

function cachedPowerOfTen(exponent: number): bigint {
  if (lastPower[0] !== exponent) lastPower = [exponent, powerOfTen(exponent)];
  return lastPower[1];
}

function parseDecimal(text: string, whole: string): Rational {
  const match = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(text.trim());
  if (!match) throw new ArgumentError(`expected an exact number such as 5, 0.1 or 1/3, got ${describe(whole)}`);
  const [, sign, integer, fraction = "", exponent = "0"] = match as (string | undefined)[] as [
    string,
    string,
    string,
    string?,
    string?,
  ];
  if (integer.length + fraction.length > LIMITS.exactDigits || Math.abs(Number(exponent)) > LIMITS.exactExponent) {
    throw new LimitError(
      `an exact number is limited to ${LIMITS.exactDigits} digits and an exponent of ${LIMITS.exactExponent}, got ${describe(whole)}`,
    );
  }
  const digits = BigInt(sign + integer + fraction);
  const shift = Number(exponent) - fraction.length;
  return shift >= 0 ? reduced(digits * cachedPowerOfTen(shift), 1n) : new Rational(digits, cachedPowerOfTen(-shift));
}

/** An immutable exact fraction, in lowest terms. */
export class Rational extends Printable {
  /** Carries the sign. */
  readonly numerator: bigint;
  /** Always positive. */
  readonly denominator: bigint;

  /** From two whole numbers, which are brought to lowest terms. */
  constructor(numerator: bigint | number, denominator: bigint | number = 1n) {
    super();
    let top = wholeNumber(numerator);
    let bottom = wholeNumber(denominator);
    if (!trusted && bottom !== 1n) {
      if (bottom === 0n) throw new ArgumentError("division by zero");
      const common = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
      top /= common;
      bottom /= common;
    }
    trusted = false;
    this.numerator = top;
    this.denominator = bottom;
    Object.freeze(this);
  }

  protected get typeName(): string {
    return "Rational";
  }

  /** From an integer, `"1/3"`, `"0.1"` or a fraction.js value. A number means the decimal that it prints as. */
  static from(value: RationalLike): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "bigint" || Number.isSafeInteger(value)) return reduced(BigInt(value as bigint | number), 1n);
    if (typeof value === "number" || typeof value === "string") {
      const text = String(value);
      const slash = text.indexOf("/");
      if (slash < 0) return parseDecimal(text, text);
      return parseDecimal(text.slice(0, slash), text).divide(parseDecimal(text.slice(slash + 1), text));
    }
    if (typeof value !== "object" || (value as unknown) === null || !("d" in value)) {
      throw new ArgumentError(`expected an exact number, got ${describe(value)}`);
    }
    return new Rational(wholeNumber(value.s) * wholeNumber(value.n), value.d);
  }

  /** The sum. */
  add(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (denominator === this.denominator) return new Rational(this.numerator + numerator, denominator);
    const common = gcd(this.denominator, denominator);
    const sum = this.numerator * (denominator / common) + numerator * (this.denominator / common);
    const shared = gcd(sum, common);
    return reduced(sum / shared, (this.denominator / common) * (denominator / shared));
  }

  /** The difference. */
  subtract(other: RationalLike): Rational {
    return this.add(Rational.from(other).negate());
  }

  /** The product. */
  multiply(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (denominator === 1n && this.denominator === 1n) return reduced(this.numerator * numerator, 1n);
    const first = gcd(this.numerator, denominator);
    const second = gcd(numerator, this.denominator);
    return reduced(
      (this.numerator / first) * (numerator / second),
      (this.denominator / second) * (denominator / first),
    );
  }

  /**
   * The quotient.
   * @throws ArgumentError for a divisor of zero.
   */
  divide(other: RationalLike): Rational {
    const { numerator, denominator } = Rational.from(other);
    if (numerator === 0n) throw new ArgumentError("division by zero");
    return this.multiply(reduced(numerator < 0n ? -denominator : denominator, abs(numerator)));
  }

  /** The fraction with the other sign. */
  negate(): Rational {
    return reduced(-this.numerator, this.denominator);
  }

  /** The magnitude. */
  abs(): Rational {
    return this.numerator < 0n ? this.negate() : this;
  }

  /** −1, 0 or 1, as this is less than, equal to or greater than the other. */
  compare(other: RationalLike): number {
    const { numerator, denominator } = Rational.from(other);
    const difference = this.numerator * denominator - numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  /** Whether the two are the same number. */
  equals(other: RationalLike): boolean {
    const { numerator, denominator } = Rational.from(other);
    return this.numerator === numerator && this.denominator === denominator;
  }

  /** Whether the numerator is 0. */
  isZero(): boolean {
    return this.numerator === 0n;
  }

  /** Whether the denominator is 1. */
  isInteger(): boolean {
    return this.denominator === 1n;
  }

  /** The nearest float64, ties to even, at any size. */
  toNumber(): number {
    const top = Number(this.numerator);
    const bottom = Number(this.denominator);
    if (bottom === 1 || (Number.isSafeInteger(top) && Number.isSafeInteger(bottom))) return top / bottom;
    const scaled = (shift: number): [bigint, bigint] =>
      shift >= 0
        ? [abs(this.numerator) << BigInt(shift), this.denominator]
        : [abs(this.numerator), this.denominator << BigInt(-shift)];
    // Shift the quotient to 53 bits, or to as many as a subnormal result has, and round it once.
    let shift = Math.min(53 - bitLength(this.numerator) + bitLength(this.denominator), 1074);
    let [dividend, divisor] = scaled(shift);
    if (dividend >= divisor << 53n) [dividend, divisor] = scaled(--shift);
    const quotient = dividend / divisor;
    const excess = 2n * (dividend % divisor) - divisor;
    const rounded = excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
    return Math.sign(top) * timesPowerOfTwo(Number(rounded), -shift);
  }

  /** `"1/3"` or `"5"`. */
  toString(): string {
    return this.denominator === 1n ? String(this.numerator) : `${this.numerator}/${this.denominator}`;
  }

  /** The text of `toString`, which `Rational.from` reads. */
  toJSON(): string {
    return this.toString();
  }

  /** `Number(r)` is the nearest float. */
  override valueOf(): number {
    return this.toNumber();
  }
}
