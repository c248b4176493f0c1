// The lists and hashes that methods give. They are plain, but each remembers what a JavaScript value cannot say: whether it is
// Raku's Array or List, and which of its numbers are Nums.
import { setHidden } from "@camelin/core/internal";
import { BoxedNum, type Cell, type Value, toCell } from "../numbers/value";

interface Remembered {
  readonly _isArray?: true;
  /** The cells as they were kept, if any is a Num. */
  readonly _values?: readonly Value[];
}

/** Marks a list as an Array. Any other is a List. */
export function asArray<T>(list: T[]): T[] {
  setHidden(list, "_isArray", true);
  return list;
}

export function isArray(list: object): boolean {
  return (list as Remembered)._isArray === true;
}

export function rememberNums<T extends object>(cells: T, values: readonly unknown[]): T {
  if (values.some((value) => typeof value === "number")) setHidden(cells, "_values", values);
  return cells;
}

export function listOf(values: readonly Value[], kind: "List" | "Array" = "List"): Cell[] {
  const cells = rememberNums(values.map(toCell), values);
  return kind === "Array" ? asArray(cells) : cells;
}

export function hashOf(values: readonly Value[]): Record<number, Cell> {
  return rememberNums(Object.fromEntries(values.map(toCell).entries()), values);
}

/** An item of any list or hash. It is `Num(x)` if a method gave it as a Num, and it has not been changed since. */
export function itemOf(items: object, key: number | string): unknown {
  const item = (items as Record<number | string, unknown>)[key];
  return typeof item === "number" && Object.is((items as Remembered)._values?.[key as number], item)
    ? new BoxedNum(item)
    : item;
}

export function itemsOf(list: ArrayLike<unknown>): unknown[] {
  return Array.from({ length: list.length }, (_, k) => itemOf(list, k));
}
