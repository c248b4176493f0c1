// Arithmetic on Complex values, where Raku's digits or signs of zero differ from the core's.
import { Complex } from "@camelin/core";
import { settings } from "../settings";
import { type Value, toComplex } from "./value";

export type OperationName = "add" | "subtract" | "multiply" | "divide";

/** With `SAME_DIGITS`, a modulus and a quotient come from the plain sum of squares, as in Raku, if that is in range. */
function hasRakuSquares({ re, im }: Complex): boolean {
  return settings.sameDigits && re * re + im * im > 1e-290 && re * re + im * im < 1e290;
}

/** As in Raku, a real operand has no imaginary part, not even 0, which would change the sign of a zero. */
export function complexOperation(name: OperationName, a: Value, b: Value): Complex {
  const [z, w] = [toComplex(a), toComplex(b)];
  if (name === "multiply" && !(a instanceof Complex)) return w.multiply(z.re);
  if (name === "divide" && b instanceof Complex && hasRakuSquares(w) && (z.isZero() || hasRakuSquares(z))) {
    const squares = w.re * w.re + w.im * w.im;
    return new Complex((z.re * w.re + z.im * w.im) / squares, (z.im * w.re - z.re * w.im) / squares);
  }
  const result = z[name](b instanceof Complex ? b : w.re);
  if (name === "multiply" || name === "divide" || (a instanceof Complex && b instanceof Complex)) return result;
  return new Complex(result.re, a instanceof Complex ? z.im : name === "add" ? w.im : -w.im);
}

export function modulus(z: Complex): number {
  return hasRakuSquares(z) ? Math.sqrt(z.re * z.re + z.im * z.im) : z.abs();
}

export function complexRoot(z: Complex): Complex {
  if (!hasRakuSquares(z)) return z.sqrt();
  // The half-angle formulas, which print Raku's digits. The smaller part loses its own to cancellation.
  const [re, im] = [z.re, -z.re].map((x) => Math.sqrt((modulus(z) + x) / 2));
  return new Complex(re, z.im < 0 ? -im : im);
}
