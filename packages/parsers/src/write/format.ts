import { ArgumentError, type AnyMatrix, type AnySparseMatrix } from "@camelin/core";
import { checkChoice, describe } from "@camelin/core/internal";
import { FORMAT_NAMES, type FormatName } from "../formats";
import { type Writer, checkWritable } from "./grid";
import { writeLatex } from "./latex";
import { writeMatrixMarket } from "./matrix-market";
import type { FormatOptions } from "./options";
import { writeJson, writeMatlab, writeNumpy, writeRakuLiteral, writeYacas } from "./scripts";
import { writeCsv, writeMarkdown, writeMatrixReal, writeTable } from "./tables";

const WRITERS: Record<FormatName, Writer> = {
  raku: writeTable,
  table: writeTable,
  markdown: writeMarkdown,
  "raku-literal": writeRakuLiteral,
  matrixreal: writeMatrixReal,
  matlab: writeMatlab,
  latex: writeLatex,
  yacas: writeYacas,
  numpy: writeNumpy,
  json: writeJson,
  csv: writeCsv,
  mtx: writeMatrixMarket,
};

/**
 * Writes a matrix as text that ends in a newline. By default it reads back to the same matrix, but for the digits
 * that `matrixreal`'s fixed layout drops.
 * @throws ArgumentError for a name, a printf format or a cell that the format cannot hold.
 * @throws ShapeError for an empty matrix, in a format that has no way to write one, or for names that are not one for each row or column.
 * @throws LimitError if the output, or a sparse matrix that is written as a dense one, would be past one of the
 * `LIMITS`.
 * @example
 * formatMatrix(Matrix.from([[1, 2.5]]), "matlab", { name: "A" }); // A = [1 2.5];
 */
export function formatMatrix(
  matrix: AnyMatrix | AnySparseMatrix,
  format: FormatName,
  options: FormatOptions = {},
): string {
  checkWritable(matrix, "formatMatrix");
  if (typeof options !== "object" || (options as unknown) === null) {
    throw new ArgumentError(`expected options such as { format: "%.3f" }, got ${describe(options)}`);
  }
  return WRITERS[checkChoice(format, FORMAT_NAMES, "the format")](matrix, options);
}
