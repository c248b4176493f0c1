// Perl's `print`, `say` and `printf`.
import { writeOutput } from "@camelin/parsers/internal";
import { type Printable, sprintf } from "@camelin/parsers/printf";
import { isList } from "@camelin/core/internal";
import type { Operand } from "./storage/matrix-storage";
import { textOf } from "./tag/scalar-operators";
import { warn } from "./warnings";

/** What `print`, `say` and `printf` take. An array is Perl's list: its items stand in its place. */
export type PrintItem = Operand | number | bigint | string | boolean | undefined | ArrayLike<PrintItem>;

/** As the modules' tests give them, truth values are 1 and 0. */
function flattened(items: ArrayLike<unknown>): unknown[] {
  return Array.from(items).flatMap((item) =>
    isList(item) ? flattened(item) : typeof item === "boolean" ? Number(item) : [item],
  );
}

function joined(items: readonly PrintItem[]): string {
  return flattened(items)
    .map((item) => (typeof item === "bigint" ? String(item) : textOf(item)))
    .join("");
}

/**
 * Perl's `print`: writes the items with nothing between or after them. A number has 15 digits, a truth value is 1 or 0, and
 * `undefined` is nothing, with a warning. Without a standard output, it writes whole lines to the console.
 * @example
 * print("a third is ", 1 / 3, "\n"); // a third is 0.333333333333333
 */
export function print(...items: readonly PrintItem[]): void {
  writeOutput(joined(items));
}

/**
 * Perl's `say`: `print`, and then a line end.
 * @example
 * say(MatrixReal.new(2, 3).dim(), " ", 1e-5); // 23 1e-05
 */
export function say(...items: readonly PrintItem[]): void {
  writeOutput(`${joined(items)}\n`);
}

/** Perl's `undef` in a format: 0 as a number, and nothing as text. */
const UNDEF = { numerator: 0n, denominator: 1n, toString: () => "" };

/**
 * Perl's `printf`: prints what `sprintf` gives. `%s` takes a matrix or a vector too.
 * @throws ArgumentError as `sprintf` does, and then prints nothing.
 * @throws LimitError for a width or precision past 1000.
 * @example
 * printf("%d by %d, %.2f\n", MatrixReal.new(2, 3).dim(), 0.125); // 2 by 3, 0.12
 */
export function printf(format: string | readonly PrintItem[], ...items: readonly PrintItem[]): void {
  const [template, ...rest] = flattened([format, items]);
  const values = rest.map((item) => {
    if (item !== undefined) return typeof item === "object" && !("numerator" in Object(item)) ? textOf(item) : item;
    warn("Use of uninitialized value in printf");
    return UNDEF;
  });
  writeOutput(sprintf(template as string, ...(values as Printable[])));
}
