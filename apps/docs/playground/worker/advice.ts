// The library's advice names options and functions. On the page it must name controls.
import { ParseError } from "@camelin/core";
import { type Fault, SETTINGS, type Setting } from "../protocol";

const REWORDINGS: readonly (readonly [string | RegExp, string])[] = [
  ['to "raku"', 'to "table"'],
  ["to its index or name", "to that column"],
  ['to its value, such as 0 or NaN, or to "mirror"', 'to 0, NaN or "mirror"'],
  ['read it with the type "rational"', "set “Arithmetic” to exact"],
  [/read it with the type "complex[\w-]*" or "auto"/, "set “Arithmetic” to auto"],
  [/use (eig on )?floats/, "set “Arithmetic” to floats"],
  [/\. If that is only noise, raise the option symmetryTolerance.*/, ": try LU"],
  [/^\w+ needs finite/, "this needs finite"],
  [/use lstsq.*/, "Solve finds the x that fits best"],
  [/use an iterative solver.*/, "try Iterations"],
  [/: (convert it with|pass the file's bytes).*/, ""],
];

export function withControls(message: string): string {
  // The lines after the first quote the user's own text.
  const [problem, ...excerpt] = message.split("\n");
  const reworded = REWORDINGS.reduce((text, [from, to]) => text.replace(from, to), problem).replace(
    /the option (\w+)/g,
    (words, option: string) => (Object.hasOwn(SETTINGS, option) ? `“${SETTINGS[option as Setting].label}”` : words),
  );
  return [reworded, ...excerpt].join("\n");
}

export function faultOf(error: unknown): Fault {
  return {
    message: withControls((error as Error).message),
    line: error instanceof ParseError ? error.line : undefined,
  };
}
