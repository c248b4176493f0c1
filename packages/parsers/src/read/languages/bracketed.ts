// Matrix literals in programming and markup languages, each parsed whole by its start rule in grammar/.
import * as grammar from "../../generated/grammar.js";
import { barsBetween, barsOfColumns } from "../numbers/bar";
import { type Grid, type Literal, checkedWidth } from "../numbers/literal";
import { blankPreamble } from "./preamble";
import type { Source } from "../source/source";
import { runParser } from "../source/run-parser";

interface ParsedGrid extends Grid {
  /** LaTeX's description of the columns. */
  readonly columns?: string;
  readonly transposed?: boolean;
  readonly conjugated?: boolean;
}

const START_RULES = {
  "raku-literal": "RakuLiteral",
  matrixreal: "MatrixReal",
  perl: "PerlCall",
  matlab: "Matlab",
  latex: "Latex",
  yacas: "Yacas",
  numpy: "Numpy",
  json: "Json",
  r: "RSource",
};

/** Applies a transpose that the literal asks for, such as Matlab's `'` and `.'`, or R's `cbind`. */
function applyTranspose(source: Source, read: ParsedGrid): Grid {
  if (checkedWidth(source, read.rows) === 0) return read;
  const conjugated = (cell: Literal): Literal =>
    read.conjugated && cell.im ? { ...cell, im: `-${cell.im}`.replace("--", "") } : cell;
  return { rows: read.rows[0].map((_, j) => read.rows.map((row) => conjugated(row[j]))) };
}

/** Reads one of the formats that a grammar covers whole. */
export function readBracketed(source: Source, format: keyof typeof START_RULES): Grid {
  const text = format === "latex" ? source.text : blankPreamble(source);
  const read = runParser(grammar, source, START_RULES[format], text) as ParsedGrid;
  if (read.transposed) return applyTranspose(source, read);
  const described = read.columns ? barsOfColumns(read.columns, read.rows[0].length) : [];
  return { ...read, bars: described.length > 0 ? described : barsBetween(text, read.rows) };
}
