// Raku's `Str` and `gist`, and `say`, `put` and `print`, which write them.
import { writeOutput } from "@camelin/parsers/internal";
import type { MathMatrix } from "./math-matrix";
import type { Range } from "./numbers/range";
import type { CellInput } from "./numbers/value";
import { gistOf, textOf } from "./tag/text";
import { fromCaller } from "./tag/values";

/** What can be printed. A plain number has the type that it would have in a matrix, and a plain object is a Hash. */
export type Printable =
  CellInput | string | MathMatrix | Range | readonly Printable[] | { readonly [key: string | number]: Printable };

/**
 * Raku's `~$x`, as `put` and `"$x"` print it: a third is `0.333333`, and `true` is `True`.
 * @example
 * Str(Rat(1, 3)); // '0.333333'
 */
export function Str(value: Printable): string {
  return textOf(fromCaller(value));
}

/**
 * Raku's `$x.gist`, as `say` prints it. For a number that is `Str`. A list is in round brackets, unless it is one of Raku's
 * Arrays, as a matrix's row is.
 * @example
 * gist([1, Rat(1, 2)]); // '(1 0.5)'
 * gist(MM("1 2\n3 4").Array()); // '[[1 2] [3 4]]'
 */
export function gist(value: Printable): string {
  return gistOf(fromCaller(value));
}

/**
 * Raku's `say`: writes the `gist` of each value, with nothing between them, and then a line end.
 * @example
 * say("size ", MM("1 2").size(), " ", Rat(1, 3)); // size (1 2) 0.333333
 */
export function say(...values: readonly Printable[]): void {
  writeOutput(`${values.map(gist).join("")}\n`);
}

/**
 * Raku's `put`: as `say`, with `Str` in the place of `gist`.
 * @example
 * put("size ", MM("1 2").size()); // size 1 2
 */
export function put(...values: readonly Printable[]): void {
  print(...values, "\n");
}

/**
 * Raku's `print`: as `put`, without the line end. Without a standard output, it writes whole lines to the console.
 * @example
 * print(Num(1e-5), " ", true, "\n"); // 1e-05 True
 */
export function print(...values: readonly Printable[]): void {
  writeOutput(values.map(Str).join(""));
}
