import { brand } from "../brand";
import { describe } from "../checks";
import { ArgumentError } from "../errors";
import { powerOfTwoBelow } from "./float";
import { hypot } from "./hypot";

/** What can stand for a complex number. */
export type ComplexLike = number | { readonly re: number; readonly im: number };

/** An immutable complex number with float64 parts. */
export class Complex {
  /** The real part. */
  readonly re: number;
  /** The imaginary part. */
  readonly im: number;

  static {
    brand(this.prototype, () => "Complex");
  }

  /** From the real and the imaginary part. */
  constructor(re: number, im = 0) {
    if (typeof re !== "number" || typeof im !== "number") {
      throw new ArgumentError(
        `expected two numbers as the parts of a complex number, got ${describe(re)} and ${describe(im)}`,
      );
    }
    this.re = re;
    this.im = im;
  }

  /** From a number or `{ re, im }`. */
  static from(value: ComplexLike): Complex {
    if (value instanceof Complex) return value;
    if (typeof value === "number") return new Complex(value);
    if (typeof value !== "object" || (value as unknown) === null || !("im" in value)) {
      throw new ArgumentError(`expected a number or { re, im }, got ${describe(value)}`);
    }
    return new Complex(value.re, value.im);
  }

  /** The sum. */
  add(other: ComplexLike): Complex {
    const { re, im } = Complex.from(other);
    return new Complex(this.re + re, this.im + im);
  }

  /** The difference. */
  subtract(other: ComplexLike): Complex {
    const { re, im } = Complex.from(other);
    return new Complex(this.re - re, this.im - im);
  }

  /** The product. */
  multiply(other: ComplexLike): Complex {
    if (typeof other === "number") return new Complex(this.re * other, this.im * other);
    const { re, im } = Complex.from(other);
    return new Complex(this.re * re - this.im * im, this.re * im + this.im * re);
  }

  /** The quotient, which overflows or underflows only if its value does. */
  divide(other: ComplexLike): Complex {
    const { re, im } = Complex.from(other);
    if (im === 0) return new Complex(this.re / re, this.im / re);
    const unit = powerOfTwoBelow(Math.max(Math.abs(re), Math.abs(im)));
    const c = re / unit / 2;
    const d = im / unit / 2;
    const squares = 2 * (c * c + d * d);
    return new Complex((this.re * c + this.im * d) / squares / unit, (this.im * c - this.re * d) / squares / unit);
  }

  /** Both parts with the other sign. */
  negate(): Complex {
    return new Complex(0 - this.re, 0 - this.im);
  }

  /** The imaginary part with the other sign. */
  conjugate(): Complex {
    return new Complex(this.re, 0 - this.im);
  }

  /** The modulus. */
  abs(): number {
    return hypot(this.re, this.im);
  }

  /** The square root whose real part is not negative. */
  sqrt(): Complex {
    if (this.isZero()) return new Complex(0);
    const major = Math.sqrt(this.abs() / 2 + Math.abs(this.re) / 2) || Math.sqrt(this.abs());
    const minor = Math.abs(this.im) / (2 * major);
    const sign = this.im < 0 ? -1 : 1;
    return this.re >= 0 ? new Complex(major, sign * minor) : new Complex(minor, sign * major);
  }

  /** Whether both parts are zero. */
  isZero(): boolean {
    return this.re === 0 && this.im === 0;
  }

  /** Whether both parts are equal. */
  equals(other: ComplexLike): boolean {
    const { re, im } = Complex.from(other);
    return this.re === re && this.im === im;
  }

  /** As in `1.5-2i`. */
  toString(): string {
    return `${this.re}${this.im < 0 ? "-" : "+"}${Math.abs(this.im)}i`;
  }

  /** `Number(z)` is the real part if there is no other, and otherwise NaN. */
  valueOf(): number {
    return this.im === 0 ? this.re : NaN;
  }
}
