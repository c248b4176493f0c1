// The two values that only the `perl` tag holds, between one step and the next: a list, and the modules' false.
import { ArgumentError } from "@camelin/core";
import { checkListLength } from "@camelin/parsers/internal";
import { numify } from "../arguments";

/** What stands in round brackets, or a method's several results. An array is Perl's reference to one, which is a scalar. */
export class List {
  constructor(readonly items: readonly unknown[]) {}
}

/** The modules' tests give 0 for false, where Perl's own comparisons give the empty text. Both leave the tag as `false`. */
const MODULE_FALSE = Symbol("false");

export function moduleTruth(holds: boolean): unknown {
  return holds || MODULE_FALSE;
}

/** A value as an operand. What a longer list means there depends on how Perl's method was written, so it is refused. */
export function scalarOf(value: unknown): unknown {
  if (!(value instanceof List)) return value === MODULE_FALSE ? 0 : value;
  if (value.items.length === 1) return scalarOf(value.items[0]);
  throw new ArgumentError(`expected one value, got a list of ${value.items.length}: pick one, as in (…)[0]`);
}

/** As in Perl, a list within a list is spliced in. */
export function listOf(values: readonly unknown[]): List {
  return new List(values.flatMap((value) => (value instanceof List ? value.items : [value])));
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
  return value.items.length === 1 ? resultOf(value.items[0]) : value.items.map(resultOf);
}
