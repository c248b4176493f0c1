// Values as LaTeX. It is made from numbers alone, so pasted text never reaches the typesetter.
import { Complex, ComplexMatrix, Matrix, Rational, RationalMatrix, type RowOperation, toFloat } from "@camelin/core";
import { formatMatrix } from "@camelin/parsers";
import type { Typeset } from "../protocol";
import type { Scalar, Value } from "./script";
import type { Parsed } from "./input/source";

const ORDER = 10;
const LONGEST = 12_000;

/** A list is a column. */
export function asMatrix(value: Value): Parsed {
  if (typeof value === "object" && "rows" in value) return value;
  const cells = Array.isArray(value) ? value : [value];
  if (cells[0] instanceof Rational) return RationalMatrix.fromFlat(cells.length, 1, cells as Rational[]);
  const isReal = cells.every((cell) => !(cell instanceof Complex) || cell.im === 0);
  return isReal
    ? Matrix.fromFlat(
        cells.length,
        1,
        cells.map((cell) => (cell instanceof Complex ? cell.re : Number(cell))),
      )
    : ComplexMatrix.fromFlat(cells.length, 1, cells as Complex[]);
}

/** Cells as people write them: no complex part that is zero, no factor 1 before i, and no sign on a zero. */
export function tidied(cells: string): string {
  return cells
    .replace(/(?<=[\d}])[-+]0i/g, "")
    .replace(/(?<=^|& +)-?0(\+|(?=-))/gm, "")
    .replace(/(?<=^|& +)-0(?= |$)/gm, "0")
    .replace(/(?<=^|& +|[-+])1i/gm, "i");
}

/** With a bar after this many columns, if there are more. */
export function withBar(latex: string, bar: number | undefined): string {
  return bar === undefined ? latex : latex.replace(new RegExp(`(?<=\\{array\\}\\{r{${bar}})(?=r)`), "|");
}

export function matrixLatex(a: Parsed, bar?: number, digits = a.columns === 1 ? 12 : 6): string {
  const isWhole = a instanceof RationalMatrix || digits === Infinity;
  const latex = formatMatrix(a, "latex", { format: isWhole ? undefined : `%.${digits}g` });
  return withBar(tidied(latex), bar);
}

export function scalarText(value: Scalar): string {
  return value instanceof Rational
    ? value.toString()
    : tidied(formatMatrix(asMatrix(value), "csv", { format: "%.10g" }).trim());
}

export function scalarLatex(value: Scalar): string {
  return matrixLatex(asMatrix(value)).split("\n")[1];
}

const isScalar = (value: Value): value is Scalar => !Array.isArray(value) && asMatrix(value) !== value;
const cornerOf = (value: Value): Parsed => asMatrix(value).slice([0, ORDER], [0, ORDER]);

function decimalsLatex(value: Value, bar?: number): string {
  return isScalar(value) ? scalarLatex(Number(value)) : matrixLatex(toFloat(cornerOf(value)), bar);
}

/** The top left corner, if the whole is large. */
export function typeset(value: Value, bar?: number, digits?: number): Typeset {
  const [a, corner] = [asMatrix(value), cornerOf(value)];
  if (a.rows * a.columns === 0) return { latex: `\\text{an empty } ${a.rows} \\times ${a.columns} \\text{ matrix}` };
  const latex = isScalar(value) ? scalarLatex(value) : matrixLatex(corner, bar, digits);
  const cut = Math.max(a.rows, a.columns) > ORDER;
  const note = cut
    ? `These are the first ${corner.rows}×${corner.columns} of ${a.rows}×${a.columns} cells.`
    : undefined;
  if (latex.length <= LONGEST) return { latex, note };
  const rounded = "The exact numbers are too long to typeset, so they are rounded here. Copy them to get every digit.";
  return { latex: decimalsLatex(value, bar), note: `${rounded} ${note ?? ""}` };
}

/** The decimals to show beside fractions with a denominator of `least` or more, unless `typeset` has rounded them already. */
export function roundedLatex(value: Value, least: bigint): string | undefined {
  const corner = cornerOf(value);
  if (!(corner instanceof RationalMatrix) || matrixLatex(corner).length > LONGEST) return undefined;
  const cells = corner.toFlat();
  const fitsFloats = cells.every((cell) => cell.isZero() || Number.isFinite(Math.log(Math.abs(Number(cell)))));
  return fitsFloats && cells.some(({ denominator }) => denominator >= least)
    ? `\\approx ${decimalsLatex(value)}`
    : undefined;
}

/** As textbooks write it, with rows from 1. */
export function operationLatex(step: RowOperation): string {
  const row = (i: number): string => `R_{${i + 1}}`;
  if (step.kind === "swap") return `${row(step.row)} \\leftrightarrow ${row(step.other)}`;
  const sign = step.factor.compare(0) < 0 ? "-" : step.kind === "add" ? "+" : "";
  const factor = `${sign} ${step.factor.abs().equals(1) ? "" : scalarLatex(step.factor.abs())}`;
  const term = step.kind === "add" ? `${row(step.row)} ${factor} ${row(step.other)}` : `${factor} ${row(step.row)}`;
  return `${row(step.row)} \\gets ${term}`;
}
