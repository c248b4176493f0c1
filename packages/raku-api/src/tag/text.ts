// Raku's `Str` and `gist` of any value that the tag holds.
import { MathMatrix } from "../math-matrix";
import { Range, endsOf, valuesIn } from "../numbers/range";
import { literalOf, strOf } from "../numbers/text";
import { isCellInput } from "../numbers/value";
import { isArray, itemOf } from "../storage/lists";
import { fromCaller, scalar } from "./values";

/** Raku's gist shows no more of a list or a hash. */
const MAX_GIST_ITEMS = 100;

/** A hash is a plain object. The tag holds it as the caller has it. */
function isHash(value: unknown): value is object {
  if (typeof value !== "object" || value === null || isCellInput(value)) return false;
  // One from another realm has that realm's Object.prototype.
  return Object.getPrototypeOf(Object.getPrototypeOf(value) ?? {}) === null || Object.getPrototypeOf(value) === null;
}

/** Keys are text, so 10 comes before 2. */
function pairsOf(hash: object): [key: string, value: unknown][] {
  return Object.keys(hash)
    .sort()
    .map((key) => [key, fromCaller(itemOf(hash, key))]);
}

export function textOf(value: unknown): string {
  if (Array.isArray(value)) return value.map(textOf).join(" ");
  if (typeof value === "string" || value instanceof MathMatrix) return value.toString();
  if (value instanceof Range) {
    const isEndless = value.min === -Infinity || value.max === Infinity;
    return isEndless ? value.toString().replace(/-?Inf/g, "*") : textOf(valuesIn(value));
  }
  if (!isHash(value)) return strOf(scalar(value));
  return pairsOf(value)
    .map(([key, item]) => `${key}\t${textOf(item)}`)
    .join("\n");
}

function shortened<T>(items: readonly T[], show: (item: T) => string): string[] {
  return [...items.slice(0, MAX_GIST_ITEMS).map(show), ...(items.length > MAX_GIST_ITEMS ? ["..."] : [])];
}

export function gistOf(value: unknown): string {
  if (value instanceof MathMatrix) return value.gist();
  if (value instanceof Range) return endsOf(value).map(literalOf).join("..");
  if (Array.isArray(value)) {
    const items = shortened(value, gistOf).join(" ");
    return isArray(value) ? `[${items}]` : `(${items})`;
  }
  if (!isHash(value)) return textOf(value);
  return `{${shortened(pairsOf(value), ([key, item]) => `${key} => ${gistOf(item)}`).join(", ")}}`;
}
