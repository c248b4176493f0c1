import { ArgumentError, ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "@camelin/core";
import { checkChoice, describe } from "@camelin/core/internal";
import { FORMATS, type Format } from "../formats";
import type { Writer } from "./grid";
import { writeLatex } from "./latex";
import { writeMarket } from "./market";
import type { FormatOptions } from "./options";
import { writeJson, writeMatlab, writeNumpy, writeRakuLiteral, writeYacas } from "./scripts";
import { writeCsv, writeMatrixReal, writeTable } from "./tables";

const WRITERS: Record<Format, Writer> = {
  raku: writeTable,
  "raku-literal": writeRakuLiteral,
  matrixreal: writeMatrixReal,
  matlab: writeMatlab,
  latex: writeLatex,
  yacas: writeYacas,
  numpy: writeNumpy,
  json: writeJson,
  csv: writeCsv,
  mtx: writeMarket,
};

/**
 * Writes a matrix as text that ends in a newline. By default it reads back to the same matrix, but for the digits
 * that `matrixreal`'s fixed layout drops.
 * @throws ArgumentError for a name, a printf format or a cell that the format cannot hold.
 * @throws ShapeError for an empty matrix, in a format that has no way to write one.
 */
export function formatMatrix(
  matrix: Matrix | RationalMatrix | ComplexMatrix | SparseMatrix,
  format: Format,
  options: FormatOptions = {},
): string {
  if (![Matrix, RationalMatrix, ComplexMatrix, SparseMatrix].some((kind) => matrix instanceof kind)) {
    throw new ArgumentError(`formatMatrix needs a matrix of the core, got ${describe(matrix)}`);
  }
  if (typeof options !== "object" || (options as unknown) === null) {
    throw new ArgumentError(`expected options such as { format: "%.3f" }, got ${describe(options)}`);
  }
  return WRITERS[checkChoice(format, FORMATS, "the format")](matrix, options);
}
