// Values as LaTeX. It is made from numbers alone, so pasted text never reaches the typesetter.
import { Complex, ComplexMatrix, Matrix, Rational, RationalMatrix, type RowOperation, toFloat } from "@camelin/core";
import { formatMatrix } from "@camelin/parsers";
import type { Typeset } from "../protocol";
import type { Scalar, Value } from "./script";
import type { Parsed } from "./source";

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

function latexOf(a: Parsed, digits: number): string {
  return formatMatrix(a, "latex", { format: a instanceof RationalMatrix ? undefined : `%.${digits}g` });
}

export function scalarLatex(value: Scalar): string {
  return latexOf(asMatrix(value), 12).split("\n")[1];
}

/** The top left corner, if the whole is large. */
export function typeset(value: Value): Typeset {
  const a = asMatrix(value);
  if (a.rows * a.columns === 0) return { latex: `\\text{an empty } ${a.rows} \\times ${a.columns} \\text{ matrix}` };
  const corner = a.slice([0, ORDER], [0, ORDER]);
  const isScalar = a !== value && !Array.isArray(value);
  const latex = isScalar ? scalarLatex(value as Scalar) : latexOf(corner, a.columns === 1 ? 12 : 6);
  const cut = Math.max(a.rows, a.columns) > ORDER;
  const note = cut
    ? `These are the first ${corner.rows}×${corner.columns} of ${a.rows}×${a.columns} cells.`
    : undefined;
  if (latex.length <= LONGEST) return { latex, note };
  const rounded = "The exact numbers are too long to typeset, so they are rounded here. Copy them to get every digit.";
  return { latex: latexOf(toFloat(corner), 6), note: `${rounded} ${note ?? ""}` };
}

/** With a bar after this many columns, if there are more. */
export function barred(a: RationalMatrix, left: number): string {
  const latex = latexOf(a, 0);
  return left < a.columns ? latex.replace(new RegExp(`(?<=\\{array\\}\\{\\w{${left}})`), "|") : latex;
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
