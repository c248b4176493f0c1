import { ArgumentError } from "@camelin/core";
import { checkChoice, describe } from "@camelin/core/internal";
import { type Writer, cellTexts } from "./grid";
import { type Notation, sum } from "./numerals";

const SPELLED: Partial<Record<string, string>> = {
  "\\": "textbackslash",
  "^": "textasciicircum",
  "~": "textasciitilde",
  "<": "textless",
  ">": "textgreater",
  "|": "textbar",
};

function withPowerOfTen(digits: string): string {
  return digits.replace(/e([-+]\d+)/i, (_, exponent: string) => ` \\times 10^{${Number(exponent)}}`);
}

const NOTATION: Notation = {
  infinity: "\\infty",
  nan: "\\mathrm{NaN}",
  float: withPowerOfTen,
  printed: withPowerOfTen,
  rational: (value) =>
    value.isInteger()
      ? value.toString()
      : `${value.numerator < 0n ? "-" : ""}\\frac{${value.abs().numerator}}{${value.denominator}}`,
  complex: (re, im) => sum(re, im, /\d$/.test(im) ? "i" : "\\,i"),
};

/** One letter is a symbol. Anything else is set as text, with every special character escaped. */
function nameText(name: string): string {
  if (typeof name !== "string" || name === "" || /[\p{C}\u2028\u2029]/u.test(name)) {
    throw new ArgumentError(`expected a name on one line, got ${describe(name)}`);
  }
  if (/^[A-Za-z]$/.test(name)) return name;
  return `\\textrm{${name.replace(/[\\^~<>|{}$&#%_]/g, (mark) => (SPELLED[mark] ? `\\${SPELLED[mark]}{}` : `\\${mark}`))}}`;
}

/** A formula for math mode, without the dollars or brackets around it. */
export const writeLatex: Writer = (matrix, options) => {
  const { environment = "array", name } = options;
  checkChoice(
    environment,
    ["array", "matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix"],
    "the environment",
  );
  const start = name === undefined ? "" : `${nameText(name)} = `;
  const body = cellTexts(matrix, NOTATION, options, "latex")
    .map((row) => row.join(" & "))
    .join(" \\\\\n");
  if (environment !== "array") return `${start}\\begin{${environment}}\n${body}\n\\end{${environment}}\n`;
  return `${start}\\left[ \\begin{array}{${"r".repeat(matrix.columns)}}\n${body}\n\\end{array} \\right]\n`;
};
