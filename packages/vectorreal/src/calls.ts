// Checks on the form of a call. Other graphics libraries take outputs, flags and further operands where we take none, and
// JavaScript would drop those without a word.
import { ArgumentError } from "@camelin/core/errors";

/** Our name for each key that another library spells differently. */
export type Respellings = Readonly<Record<string, string>>;

export const NO_OPTIONS = {};

/** Whether the arguments after the first are the index and the list that `map` and its like give to a callback. */
function isCallbackRest(second: unknown, third: unknown): boolean {
  return typeof second === "number" && typeof third !== "number";
}

/** Refuses any argument after the first `count`. `usage` shows the right call. */
export function refuseExtra(given: ArrayLike<unknown>, count: number, usage: string): void {
  for (let k = count; k < given.length; k++)
    if (given[k] !== undefined && !(count === 1 && isCallbackRest(given[1], given[2])))
      throw new ArgumentError(`expected ${usage}, got ${given.length} arguments`);
}

/** `first.followed_by(…)` of each argument in turn. */
export function chained<T extends { followed_by(next: never): T }>(first: T, given: ArrayLike<unknown>): T {
  const others = isCallbackRest(given[1], given[2]) ? [given[0]] : Array.from(given);
  return others.reduce<T>(
    (sum, next, k) => (k > 0 && next === undefined ? sum : sum.followed_by(next as never)),
    first,
  );
}

/** A list, a value of ours, a matrix of three.js, a ref of Vue, or a node that keeps its parts behind methods. */
function isOtherValue(value: object): boolean {
  return (
    Symbol.iterator in value || "_clone" in value || "elements" in value || "__v_isRef" in value || "getMatrix" in value
  );
}

/** Refuses a number, a flag, a list or a matrix in the place of options, and the foreign spellings. Other keys do no harm. */
export function checkOptions<T extends object>(given: T | undefined, usage: string, respellings?: Respellings): T {
  const options = given ?? (NO_OPTIONS as T);
  if (typeof options !== "object" || isOtherValue(options))
    throw new ArgumentError(`expected ${usage}, with its keys in one object`);
  for (const theirs in respellings) {
    const value = (options as Record<string, unknown>)[theirs];
    if (value && typeof value !== "function") throw new ArgumentError(`expected ${respellings[theirs]}, got ${theirs}`);
  }
  return options;
}

/** An option that is on or off. A word such as "false" would count as on, so it is refused. */
export function checkSwitch(value: unknown, name: string): boolean {
  if (value && (typeof value === "string" || typeof value === "object"))
    throw new ArgumentError(`expected ${name} to be true or false`);
  return Boolean(value);
}
