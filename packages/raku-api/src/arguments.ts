import { ArgumentError, IndexError } from "@camelin/core";
import { checkIndex, describe, indices, isList, selection as checkedIndices } from "@camelin/core/internal";
import { Range } from "./numbers/range";

export type Axis = "row" | "column";

/** Some rows or columns: a range, a list in any order and with repeats, or one index. */
export type Selection = Range | ArrayLike<number> | number;

/** The named arguments `rows` and `columns`. One that is left out means all. */
export interface Area {
  /**
   * The rows to take, counted from 0.
   * @defaultValue All rows.
   */
  readonly rows?: Selection;
  /**
   * The columns to take, counted from 0.
   * @defaultValue All columns.
   */
  readonly columns?: Selection;
}

/** Refuses unknown names, since ignoring a misspelt one would silently give a different result. */
export function checkNamed<T extends object>(named: T, names: readonly (keyof T & string)[]): T {
  if (typeof named !== "object" || (named as unknown) === null || isList(named)) {
    throw new ArgumentError(`expected the named arguments ${names.join(", ")} in one object, got ${describe(named)}`);
  }
  const unknown = Object.keys(named).find((name) => !(names as readonly string[]).includes(name));
  if (unknown !== undefined)
    throw new ArgumentError(`expected the named arguments ${names.join(", ")}, got ${describe(unknown)}`);
  return named;
}

export function selected(selection: Selection | undefined, count: number, axis: Axis): number[] {
  if (!(selection instanceof Range))
    return checkedIndices(selection === undefined || isList(selection) ? selection : [selection], count, axis);
  const first = selection.min === -Infinity ? 0 : Number(selection.min);
  const last = selection.max === Infinity ? count - 1 : Number(selection.max);
  for (const index of [first, last]) checkIndex(index, count, axis);
  if (first > last) throw new IndexError(`expected a range of ${axis}s that is not empty, got ${selection.toString()}`);
  return indices(last - first + 1).map((k) => first + k);
}
