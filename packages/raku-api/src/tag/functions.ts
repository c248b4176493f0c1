// The raku tag's functions on numbers and lists. Each can be written as a method too.
import { Range, endsOf, valuesIn } from "../numbers/range";
import { literalOf } from "../numbers/text";
import { abs, add, negate, order, sqrt, subtract } from "../numbers/tower";
import { type Value, toInput } from "../numbers/value";
import { Num } from "../numbers/constructors";
import { isArray } from "../storage/lists";
import { gistOf, textOf } from "./text";
import { numeric, scalar } from "./values";

export function listFrom(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : value instanceof Range ? valuesIn(value) : [value];
}

/** Raku's `1 ... 4`, which also counts down. */
export function sequenceOf(first: Value, last: Value): Value[] {
  const rising = (from: Value, to: Value): Value[] => valuesIn(new Range(toInput(from), toInput(to)));
  return order(first, last) <= 0
    ? rising(first, last)
    : rising(negate(first), negate(last)).map((x) => subtract(0n, x));
}

/** As in Raku, the items of an Array stay whole. */
function flat(value: unknown): unknown[] {
  return Array.isArray(value) && !isArray(value) ? value.flatMap(flat) : [...listFrom(value)];
}

/** The largest if `sign` is 1, and the smallest if it is −1. Of equal values, the first is taken. */
export function extreme(list: unknown, sign: 1 | -1): Value {
  const [first = -sign * Infinity, ...rest] = listFrom(list).map(scalar);
  return rest.reduce((best, value) => (sign * order(value, best) > 0 ? value : best), first);
}

export const FUNCTIONS: ReadonlyMap<string, (value: unknown) => unknown> = /* @__PURE__ */ new Map<
  string,
  (value: unknown) => unknown
>([
  ["abs", (value) => abs(numeric(value))],
  ["sqrt", (value) => sqrt(scalar(value))],
  ["min", (value) => (value instanceof Range ? endsOf(value)[0] : extreme(value, -1))],
  ["max", (value) => (value instanceof Range ? endsOf(value)[1] : extreme(value, 1))],
  ["sum", (value) => listFrom(value).map(scalar).reduce(add, 0n)],
  ["elems", (value) => BigInt(listFrom(value).length)],
  ["list", listFrom],
  ["flat", flat],
  ["Num", (value) => Num(add(numeric(value), 0n) as number).value],
  ["Str", textOf],
  ["gist", gistOf],
  ["raku", (value) => literalOf(scalar(value))],
  ["perl", (value) => literalOf(scalar(value))],
]);
