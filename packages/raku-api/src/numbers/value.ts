// How Raku's numeric types are represented, and the conversions between them, the caller's values and the core's.
import { ArgumentError, Complex, type ComplexLike, Rational, type RationalLike } from "@camelin/core";
import { brand, describe } from "@camelin/core/internal";
import { type Literal, Source, exactValue, floatValue, readCell } from "@camelin/parsers/internal";

/** A float that is to be a Num whatever its digits. */
export class BoxedNum {
  static {
    brand(this.prototype, () => "Num");
  }

  /** The same as `Num`, for a number. */
  constructor(readonly value: number) {
    if (typeof value !== "number") throw new ArgumentError(`expected a number, got ${describe(value)}`);
  }

  /** The plain number. */
  valueOf(): number {
    return this.value;
  }

  /** The number as text. */
  toString(): string {
    return String(this.value);
  }
}

/** A fraction that never turns into a Num. */
export class FatRational extends Rational {}

/** A cell as it comes out. An Int is a `number` while that is safe, and a `bigint` after. */
export type Cell = boolean | number | bigint | Rational | Complex;

/** A cell that keeps its type wherever it goes, since a Num is `Num(x)` and not a plain number. */
export type TypedCell = Cell | BoxedNum;

/**
 * A cell as it goes in. A number is an Int if it is a safe integer, a Rat if it has up to 15 plain digits, and else a
 * Num.
 */
export type CellInput = boolean | bigint | Rational | BoxedNum | ComplexLike;

/** A cell as it is kept: an Int is always a bigint, and a number is always a Num. */
export type Value = Cell;

/** Raku's numeric types. */
export type TypeName = "Bool" | "Int" | "Rat" | "FatRat" | "Num" | "Complex";

/** A type's level is its place in the order in which arithmetic widens. */
export const [BOOL, INT, RAT, FAT_RAT, NUM, COMPLEX] = [0, 1, 2, 3, 4, 5];
export const TYPE_NAMES: readonly TypeName[] = ["Bool", "Int", "Rat", "FatRat", "Num", "Complex"];

export function levelOf(value: Value): number {
  if (typeof value !== "object") return typeof value === "number" ? NUM : typeof value === "bigint" ? INT : BOOL;
  return value instanceof Complex ? COMPLEX : value instanceof FatRational ? FAT_RAT : RAT;
}

/** Callers receive cells without a copy, so a complex cell must be immutable. */
export function frozenComplex({ re, im }: { readonly re: number; readonly im: number }): Complex {
  return Object.freeze(new Complex(re, im));
}

export function isCellInput(input: unknown): input is CellInput {
  if (typeof input !== "object") return ["boolean", "bigint", "number"].includes(typeof input);
  return input instanceof Rational || input instanceof BoxedNum || (input !== null && "im" in input);
}

export function toValue(input: unknown): Value {
  if (!isCellInput(input))
    throw new ArgumentError(`expected a Bool, Int, Rat, FatRat, Num or Complex, got ${describe(input)}`);
  if (typeof input === "number") {
    if (Number.isSafeInteger(input)) return BigInt(input);
    const text = String(input);
    return /^-?\d+\.\d+$/.test(text) && text.replace(/^[-0.]+|\./g, "").length <= 15 ? Rational.from(text) : input;
  }
  if (typeof input !== "object" || input instanceof Rational) return input;
  return input instanceof BoxedNum ? input.value : frozenComplex(input);
}

/** A cell as a word, which Raku's `<1 2>` gives, or else as `toValue` reads it. */
export function toValueOrWord(input: unknown): Value {
  if (typeof input !== "string") return toValue(input);
  const literal = readCell(0, input.trim());
  if (!literal) throw new ArgumentError(`expected a number, got ${describe(input)}`);
  return fromLiteral(new Source(input), literal);
}

export function toCell(value: Value): Cell {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** The input that gives this value back, type and all. */
export function toInput(value: Value): TypedCell {
  return typeof value === "number" ? new BoxedNum(value) : toCell(value);
}

/** For a Bool, Int, Rat or FatRat. */
export function toRational(value: Value): Rational {
  return Rational.from(typeof value === "boolean" ? Number(value) : (value as RationalLike));
}

export function toComplex(value: Value): Complex {
  return value instanceof Complex ? value : new Complex(Number(value));
}

/** A result of the core as a value of this level. As in Raku, a Rat whose denominator outgrows 64 bits becomes a Num. */
export function atLevel(result: number | Rational | Complex, level: number): Value {
  if (typeof result === "number") return result;
  if (result instanceof Complex) return frozenComplex(result);
  if (level === FAT_RAT) return new FatRational(result.numerator, result.denominator);
  if (level <= INT && result.isInteger()) return result.numerator;
  return result.denominator >> 64n ? result.toNumber() : result;
}

/** An Int as a value of a wider level. */
export function widened(value: bigint, level: number): Value {
  return level === NUM
    ? Number(value)
    : atLevel(level === COMPLEX ? new Complex(Number(value)) : Rational.from(value), level);
}

/** The value of a number in text, with the type that Raku would give it. */
export function fromLiteral(source: Source, { at, re, im, tag }: Literal): Value {
  if (im !== undefined) return frozenComplex({ re: floatValue(source, at, re), im: floatValue(source, at, im) });
  if (tag === "Bool") return re === "1";
  if (/[eIN]/.test(re)) return floatValue(source, at, re);
  const exact = exactValue(source, at, re);
  if (tag === "FatRat") return atLevel(exact, FAT_RAT);
  return /[./]/.test(re) ? exact : exact.numerator;
}
