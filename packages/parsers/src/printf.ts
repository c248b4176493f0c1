/**
 * C's and Perl's printf, digit for digit. It loads no algorithm and no grammar.
 * @module
 */
import { ArgumentError, LimitError } from "@camelin/core/errors";
import { binaryFraction } from "./binary-fraction";

/** What `sprintf` can print. A fraction is printed from its exact value, and a truth value as 1 or 0. */
export type Printable =
  number | bigint | string | boolean | { readonly numerator: bigint; readonly denominator: bigint };

type Fraction = readonly [top: bigint, bottom: bigint];
/** A finite value that is not negative. */
type Magnitude = number | Fraction;

/** `LIMITS.printfWidth`, which is not imported so that this module stays small. */
const MAX_WIDTH = 1000;

/** The number that Perl reads in this text, if it is all one number. Anything else is left as it is. */
export function fromNumericText<T>(value: T): T | number {
  if (typeof value !== "string") return value;
  const text = value.trim().toLowerCase();
  return /^[-+]?((\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?|inf(inity)?|nan)$/.test(text)
    ? Number(text.replace(/i.*/, "Infinity"))
    : value;
}

function toFraction(size: Magnitude): Fraction {
  return typeof size === "number" ? binaryFraction(size) : size;
}

/** The digits of size·10^shift, rounded to a whole number with ties to even. */
function roundedDigits([top, bottom]: Fraction, shift: number): string {
  // One of these powers of ten is 1. The core's `powerOfTen` is not imported, so that this module stays small.
  top *= BigInt("1".padEnd(1 + shift, "0"));
  bottom *= BigInt("1".padEnd(1 - shift, "0"));
  const whole = top / bottom;
  return String(whole + (2n * (top % bottom) + (whole % 2n) > bottom ? 1n : 0n));
}

// JavaScript's own conversions are exact but round ties upwards, so they are used unless the next digit is a 5.

function fixed(size: Magnitude, places: number): string {
  if (typeof size === "number" && size < 1e21 && places < 99 && !size.toFixed(places + 1).endsWith("5")) {
    return size.toFixed(places);
  }
  const digits = roundedDigits(toFraction(size), places).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function scientific(size: Magnitude, places: number): [mantissa: string, exponent: number] {
  if (typeof size === "number" && places < 99 && !size.toExponential(places + 1).includes("5e")) {
    const [mantissa, exponent] = size.toExponential(places).split("e");
    return [mantissa, Number(exponent)];
  }
  const fraction = toFraction(size);
  let exponent = fraction[0] === 0n ? 0 : String(fraction[0]).length - String(fraction[1]).length - 1;
  let digits: string;
  while ((digits = roundedDigits(fraction, places - exponent).padEnd(places + 1, "0")).length > places + 1) exponent++;
  return [places > 0 ? `${digits[0]}.${digits.slice(1)}` : digits, exponent];
}

function decimal(size: Magnitude, conversion: string, precision: number, keepPoint: boolean): string {
  const general = conversion === "g";
  const places = general ? Math.max(precision - 1, 0) : precision;
  let [digits, exponent] = conversion === "f" ? ["", 0] : scientific(size, places);
  let suffix = "";
  if (conversion === "f" || (general && exponent >= -4 && exponent <= places)) digits = fixed(size, places - exponent);
  else {
    // Where only the rounding calls for an exponent, Perl's C library keeps no zeros, even for %#g.
    if (general && exponent === places + 1 && typeof size === "number" && size < 10 ** exponent) digits = "1";
    suffix = exponent < 0 ? "e-" : "e+";
    exponent = Math.abs(exponent);
    suffix += String(exponent).padStart(2, "0");
  }
  if (!digits.includes(".")) return digits + (keepPoint ? "." : "") + suffix;
  return (general && !keepPoint ? digits.replace(/\.?0*$/, "") : digits) + suffix;
}

/** The sign and the rest of a number. Perl pads `Inf` and `NaN` whole, so their sign is part of the rest. */
function formatNumber(
  value: Printable,
  flags: string,
  precision: number | undefined,
  conversion: string,
): [string, string] {
  value = fromNumericText(value);
  if (typeof value === "string" && value.trim() !== "" && !isNaN(Number(value))) value = Number(value);
  if (typeof value === "bigint") value = { numerator: value, denominator: 1n };
  const plus = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  let negative: boolean;
  let size: Magnitude;
  if (typeof value === "number") {
    if (!isFinite(value)) return ["", isNaN(value) ? "NaN" : value < 0 ? "-Inf" : plus ? "+Inf" : "Inf"];
    [negative, size] = [value < 0 || 1 / value < 0, Math.abs(value)];
  } else if (typeof value === "object" && "numerator" in Object(value)) {
    negative = value.numerator < 0n;
    size = [negative ? -value.numerator : value.numerator, value.denominator];
  } else {
    throw new ArgumentError(
      `%${conversion} needs a number, got ${typeof value === "string" ? `"${value}"` : typeof value}`,
    );
  }
  if (conversion === "d" || conversion === "i") {
    const [top, bottom] = toFraction(size);
    const whole = top / bottom;
    const digits = whole === 0n && precision === 0 ? "" : String(whole).padStart(precision ?? 0, "0");
    return [negative && whole > 0n ? "-" : plus, digits];
  }
  const digits = decimal(size, conversion.toLowerCase(), precision ?? 6, flags.includes("#"));
  return [negative ? "-" : plus, conversion < "a" ? digits.toUpperCase() : digits];
}

function textOf(value: number | { toString(): string }): string {
  return typeof value === "number" ? formatNumber(value + 0, "", 15, "g").join("") : value.toString();
}

function convert(
  value: Printable,
  flags: string,
  width: number,
  precision: number | undefined,
  conversion: string,
): string {
  if (Math.max(width, precision ?? 0) > MAX_WIDTH)
    throw new LimitError(`a printf width or precision is limited to ${MAX_WIDTH}`);
  const [sign, body] =
    conversion === "s" ? ["", textOf(value).slice(0, precision)] : formatNumber(value, flags, precision, conversion);
  if (flags.includes("-")) return (sign + body).padEnd(width);
  const zeros = flags.includes("0") && (precision === undefined || !"di".includes(conversion) || /[fN]/.test(body));
  return zeros ? sign + body.padStart(width - sign.length, "0") : (sign + body).padStart(width);
}

/**
 * Formats values as C and Perl do: `%e %E %f %F %g %G %d %i %s %%`, with flags, width and precision. A `*` takes either
 * of those from the values. Exact ties round to even, and `%s` of a number is `%.15g`.
 * @throws ArgumentError for another conversion, or too few values.
 * @throws LimitError for a width or precision past 1000.
 * @example
 * sprintf("%6.2f and %g", Math.PI, 1e-7); // '  3.14 and 1e-07'
 */
export function sprintf(format: string, ...values: readonly Printable[]): string {
  if (typeof format !== "string") throw new ArgumentError(`expected a printf format, got ${typeof format}`);
  let used = 0;
  return format.replace(
    /%([-+ #0]*)(\*|\d*)(?:\.(\*|\d*))?(?:ll?|L)?(.?)/g,
    (whole: string, flags: string, width: string, precision: string | undefined, conversion: string) => {
      if (whole === "%%") return "%";
      if (!/[eEfFgGdis]/.test(conversion))
        throw new ArgumentError(`expected %e, %f, %g, %d or %s in a format, got ${whole}`);
      const next = (): Printable => {
        const value = values.at(used++) ?? null;
        if (value === null) throw new ArgumentError(`the format "${format}" has no value for ${whole}`);
        return typeof value === "boolean" ? +value : value;
      };
      const count = (text: string): number =>
        Number(text === "*" ? formatNumber(next(), "", 1, "d").join("").replace(/f/, "finity") : text) || 0;
      const [wide, places] = [count(width), precision === undefined ? -1 : count(precision)];
      return convert(
        next(),
        wide < 0 ? `${flags}-` : flags,
        Math.abs(wide),
        places < 0 ? undefined : places,
        conversion,
      );
    },
  );
}
