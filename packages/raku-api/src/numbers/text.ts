// Single values as Raku prints them.
import { Complex, Rational } from "@camelin/core";
import { powerOfTen } from "@camelin/core/internal";
import { complexText, exactDecimal, fatRatLiteral, numLiteral, numText, ratLiteral } from "@camelin/parsers/internal";
import { sprintf } from "@camelin/parsers/printf";
import { FatRational, type Value, toRational } from "./value";

/**
 * Raku rounds ties away from zero, and printf rounds them to even. Moving the value away from zero by far less than its
 * distance to any other rounding boundary breaks a tie as Raku does, and changes no other result.
 */
function nudgeAwayFromZero({ numerator, denominator }: Rational): { numerator: bigint; denominator: bigint } {
  const scale = 1_000_000_000n * denominator;
  return {
    numerator: numerator * scale + (numerator < 0n ? -1n : numerator > 0n ? 1n : 0n),
    denominator: denominator * scale,
  };
}

function fractionText(value: Rational): string {
  const { numerator, denominator } = value.abs();
  const extra = value instanceof FatRational ? String(numerator / denominator).length + 5 : 1;
  // Raku prints a Rat as a whole number if its fractional part is 1 as a Num.
  const isNearlyWhole = extra === 1 && new Rational(numerator % denominator, denominator).toNumber() === 1;
  const places = denominator < 100_000n || isNearlyWhole ? 6 : String(denominator).length + extra;
  const scale = powerOfTen(places);
  const rounded = (2n * numerator * scale + denominator) / (2n * denominator);
  return String(exactDecimal(new Rational(value.numerator < 0n ? -rounded : rounded, scale)));
}

/** Raku's `.Str`. */
export function strOf(value: Value): string {
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value !== "object") return typeof value === "number" ? numText(value) : String(value);
  return value instanceof Complex ? complexText(numText(value.re), numText(value.im)) : fractionText(value);
}

/** Raku's `.raku`. */
export function literalOf(value: Value): string {
  if (typeof value === "boolean") return `Bool::${strOf(value)}`;
  if (typeof value !== "object") return typeof value === "number" ? numLiteral(value) : String(value);
  if (value instanceof Complex) return `<${strOf(value)}>`;
  return value instanceof FatRational ? fatRatLiteral(value) : ratLiteral(value);
}

/** A value in printf's `%g` format. */
function formatGeneral(value: Exclude<Value, Complex>): string {
  if (typeof value === "boolean" || (typeof value === "number" && (value === 0 || !Number.isFinite(value))))
    return strOf(value);
  return sprintf("%g", nudgeAwayFromZero(toRational(value)));
}

/** A cell in `gist`: its real part, and its imaginary part with the sign. */
export function gistOf(value: Value): [real: string, imaginary: string] {
  return value instanceof Complex
    ? [formatGeneral(value.re), complexText("", formatGeneral(value.im))]
    : [formatGeneral(value), ""];
}
