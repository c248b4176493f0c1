// How the raku tag holds values, and their conversions. Its scalars are Values, also inside lists, so no type is lost between
// two steps.
import { ArgumentError } from "@camelin/core";
import { describe, isList } from "@camelin/core/internal";
import { MathMatrix } from "../math-matrix";
import { add, isZero } from "../numbers/tower";
import { type Value, isCellInput, toInput, toValue, toValueOrWord } from "../numbers/value";
import { asArray, isArray, itemsOf, rememberNums } from "../storage/lists";
import type { MatrixData } from "../storage/matrix-cells";

/** A caller's value as the tag holds it. */
export function fromCaller(value: unknown): unknown {
  if (!isList(value)) return isCellInput(value) ? toValue(value) : value;
  const items = itemsOf(value).map(fromCaller);
  return isArray(value) ? asArray(items) : items;
}

/** The way back, with `convert` for each scalar. */
export function toCaller(value: unknown, convert: (scalar: Value) => unknown): unknown {
  if (!Array.isArray(value)) return isCellInput(value) ? convert(value as Value) : value;
  const items = rememberNums(
    value.map((item) => toCaller(item, convert)),
    value,
  );
  return isArray(value) ? asArray(items) : items;
}

export function scalar(value: unknown): Value {
  if (typeof value === "string") return toValueOrWord(value);
  if (!isCellInput(value)) throw new ArgumentError(`expected a number, got ${describe(value)}`);
  return value as Value;
}

/** Raku's prefix `+`: a matrix gives its norm, and a list its length. */
export function numeric(value: unknown): Value {
  if (value instanceof MathMatrix) return value.Numeric();
  if (Array.isArray(value)) return BigInt(value.length);
  return typeof value === "boolean" ? add(value, 0n) : scalar(value);
}

export function matrix(value: unknown): MathMatrix {
  return value instanceof MathMatrix ? value : new MathMatrix(toCaller(value, toInput) as MatrixData);
}

export function truthOf(value: unknown): boolean {
  if (value instanceof MathMatrix) return value.Bool();
  return typeof value === "string" || Array.isArray(value) ? value.length > 0 : !isZero(scalar(value));
}
