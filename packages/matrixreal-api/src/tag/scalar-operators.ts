// Perl's own operators, on numbers, text and truth values.
import { ArgumentError, LIMITS, LimitError } from "@camelin/core";
import { describe, roundedPower } from "@camelin/core/internal";
import { perlProduct } from "@camelin/parsers/internal";
import { sprintf } from "@camelin/parsers/printf";
import { numify } from "../arguments";
import { OPERATOR } from "../storage/matrix-storage";
import { warn } from "../warnings";

/**
 * A value with overloaded operators. A vector has just `true` under the key, and `vectorOperator` supplies its
 * operators.
 */
export interface Overloaded {
  readonly [OPERATOR]: ((operator: string, other: unknown, swapped: boolean) => unknown) | true;
  toString(): string;
}

export function isOverloaded(value: unknown): value is Overloaded {
  return typeof value === "object" && value !== null && OPERATOR in value;
}

/** Perl's string comparisons, each with the corresponding numeric one. */
export const STRING_COMPARISONS: Partial<Record<string, string>> = {
  eq: "==",
  ne: "!=",
  lt: "<",
  le: "<=",
  gt: ">",
  ge: ">=",
};

export function compare<T extends number | string>(operator: string, a: T, b: T): boolean | undefined {
  return { "==": a === b, "!=": a !== b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[operator];
}

/** What the module gives in place of a matrix is nearly always the inverse that does not exist. */
export const UNDEF = "undef, as from a matrix not invertible";

export function numberOf(value: unknown, context: string): number {
  if (value === undefined) throw new ArgumentError(`${context}expected a number, got ${UNDEF}`);
  return numify(value, context);
}

export function textOf(value: unknown): string {
  if (value === undefined) {
    warn("Use of uninitialized value in a string");
    return "";
  }
  if (typeof value === "boolean") return value ? "1" : "";
  if (typeof value === "number" || typeof value === "string") return sprintf("%s", value);
  if (isOverloaded(value)) return value.toString();
  throw new ArgumentError(`expected text, a number, a matrix or a vector, got ${describe(value)}`);
}

export function repeated(value: unknown, count: unknown): string {
  const [text, times] = [textOf(value), Math.max(Math.trunc(numify(count, "'x': ")), 0) || 0];
  if (!(text.length * times <= LIMITS.textBytes)) throw new LimitError(`text is limited to ${LIMITS.textBytes} bytes`);
  return text.repeat(times);
}

export function scalarPrefix(operator: string, value: unknown): unknown {
  if (operator === "!") return value === "0" || (!value && !Number.isNaN(value));
  if (operator === "~")
    throw new ArgumentError(`'~' transposes a matrix, got ${value === undefined ? UNDEF : describe(value)}`);
  const x = numberOf(value, `'${operator}': `);
  if (operator === "-") return 0 - x;
  if (operator === "abs") return Math.abs(x);
  if (x < 0) throw new ArgumentError(sprintf("Can't take sqrt of %g", x));
  return Math.sqrt(x);
}

export function scalarInfix(operator: string, left: unknown, right: unknown): unknown {
  if (operator === ".") return textOf(left) + textOf(right);
  if (operator === "x") return repeated(left, right);
  const comparison = STRING_COMPARISONS[operator];
  if (comparison) return compare(comparison, textOf(left), textOf(right));
  const [a, b] = [numberOf(left, `'${operator}': `), numberOf(right, `'${operator}': `)];
  if (operator === "/" && b === 0) throw new ArgumentError("Illegal division by zero");
  if (operator === "**") return roundedPower(b < 0 ? a : a + 0, b);
  return { "+": a + b + 0, "-": a - b + 0, "*": perlProduct(a, b), "/": a / b }[operator] ?? compare(operator, a, b);
}
