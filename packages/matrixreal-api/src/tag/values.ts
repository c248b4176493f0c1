// The two values that only the `perl` tag holds, between one step and the next: a list, and the modules' false.
import { ArgumentError } from "@camelin/core";
import { checkListLength } from "@camelin/parsers/internal";
import { numify } from "../arguments";

/** What stands in round brackets, or a method's several results. An array is Perl's reference to one, which is a scalar. */
export class List {
  /** `alone` is what a method gives where Perl wants only one value, if that is known. */
  constructor(
    readonly items: readonly unknown[],
    readonly alone = items.length === 1 ? { value: items[0] } : undefined,
  ) {}
}

/** The modules' tests give 0 for false, where Perl's own comparisons give the empty text. Both leave the tag as `false`. */
const MODULE_FALSE = Symbol("false");

export function moduleTruth(holds: boolean): unknown {
  return holds || MODULE_FALSE;
}

/** A value as an operand. What a longer list means there depends on how Perl's method was written, so it is refused. */
export function scalarOf(value: unknown): unknown {
  if (!(value instanceof List)) return value === MODULE_FALSE ? 0 : value;
  if (value.alone) return scalarOf(value.alone.value);
  throw new ArgumentError(`expected one value, got a list of ${value.items.length}: pick one, as in (…)[0]`);
}

/** As in Perl, a list within a list is spliced in. */
export function listOf(values: readonly unknown[]): List {
  if (values.length === 1 && values[0] instanceof List) return values[0];
  return new List(values.flatMap((value) => (value instanceof List ? value.items : [value])));
}

/** Perl's `1 .. 3`, whose ends lose their fractions. */
export function rangeOf(ends: readonly unknown[]): List {
  const [first, last] = ends.map((end) => Math.trunc(numify(scalarOf(end), "'..': ")));
  return new List(Array.from({ length: checkListLength(Math.max(last - first + 1, 0)) }, (_, k) => first + k));
}

/** Perl's `(a, b) x 3`. */
export function repeatedList(list: unknown, count: unknown): List {
  const [{ items }, times] = [listOf([list]), Math.max(Math.trunc(numify(count, "'x': ")), 0) || 0];
  const length = checkListLength(items.length * times);
  return new List(Array.from({ length }, (_, k) => items[k % items.length]));
}

/** A value as it leaves the tag. */
export function resultOf(value: unknown): unknown {
  if (!(value instanceof List)) return value !== MODULE_FALSE && value;
  return value.alone ? resultOf(value.alone.value) : value.items.map(resultOf);
}
