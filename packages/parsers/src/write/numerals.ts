import { ArgumentError, type Complex, type Rational } from "@camelin/core";
import { describe, powerOfTen } from "@camelin/core/internal";
import { sprintf } from "../printf";

/** A cell of any kind of matrix. */
export type Cell = number | Rational | Complex;

/** How one format writes numbers. */
export interface Notation {
  readonly infinity: string;
  readonly nan: string;
  /** Respells a finite float from its shortest form. */
  readonly float?: (digits: string) => string;
  /** Respells a finite number that printf wrote. */
  readonly printed?: (digits: string) => string;
  readonly rational?: (value: Rational) => string;
  /** Joins the two parts, as they are written. */
  readonly complex: (re: string, im: string, value: Complex) => string;
}

/**
 * The fewest digits that read back to a finite float. From 1e15 it has an exponent, so that no reader takes it for an
 * integer.
 */
export function shortestDecimal(value: number): string {
  if (Object.is(value, -0)) return "-0";
  return Math.abs(value) >= 1e15 ? value.toExponential() : String(value);
}

/** `1+2i`, with the unit given. */
export function joinComplex(re: string, im: string, unit: string): string {
  return `${re}${/^[-+]/.test(im) ? "" : "+"}${im}${unit}`;
}

/** A number as a programming language takes it: no plus, no leading zeros, no bare point. */
export function asSourceLiteral(digits: string): string {
  return digits
    .replace(/^\+/, "")
    .replace(/^(-?)0+(?=\d)/, "$1")
    .replace(/\.(?!\d)/, "");
}

/** All the decimals of a fraction, or undefined if they do not end. */
export function exactDecimal({ numerator, denominator }: Rational): string | undefined {
  const places = denominator.toString(2).length - 1;
  const power = powerOfTen(places);
  if (power % denominator !== 0n) return undefined;
  const digits = String(((numerator < 0n ? -numerator : numerator) * power) / denominator).padStart(places + 1, "0");
  let end = digits.length;
  const point = end - places;
  while (end > point && digits[end - 1] === "0") end--;
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, point)}${end > point ? "." : ""}${digits.slice(point, end)}`;
}

/**
 * Allows only one printf conversion. Text around it would end up as code in a script, or as a formula in a spreadsheet.
 */
function checkFormat(format: string): void {
  if (typeof format !== "string" || !/^ *%[-+ #0]{0,9}\d*(\.\d*)?l?[eEfFgGdis] *$/.test(format)) {
    throw new ArgumentError(`expected one printf conversion, such as "%.3f", as the format, got ${describe(format)}`);
  }
  if (/\..*s/.test(format)) throw new ArgumentError(`the format ${describe(format)} would cut numbers off: use %g`);
  sprintf(format, 0);
}

/** The function that writes a cell in a notation, through a printf format if one is given. */
export function cellWriter(notation: Notation, format?: string): (cell: Cell) => string {
  if (format !== undefined) checkFormat(format);
  const { infinity, nan, float = String, printed = String, rational = String } = notation;
  const real = (value: number | Rational): string => {
    if (typeof value === "number" && !Number.isFinite(value))
      return Number.isNaN(value) ? nan : value < 0 ? `-${infinity}` : infinity;
    if (format === undefined) return typeof value === "number" ? float(shortestDecimal(value)) : rational(value);
    const padded = sprintf(format.replace("s", ".15g"), value);
    return padded.trim() === "" ? "0" : padded.replace(/\S+/, (digits) => printed(/\d/.test(digits) ? digits : "0"));
  };
  return (cell) =>
    typeof cell === "object" && "im" in cell
      ? notation.complex(real(cell.re).trim(), real(cell.im).trim(), cell)
      : real(cell);
}
