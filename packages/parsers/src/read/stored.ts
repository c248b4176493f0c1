import { CamelinError, ComplexMatrix, LimitError, Matrix, RationalMatrix, SparseMatrix, toFloat } from "@camelin/core";
import { type Parsed, asType, checkDeclaredExactSize } from "./build";
import type { MatrixType } from "./options";
import type { Source } from "./source";

function open(source: Source): Parsed {
  const stored = JSON.parse(source.text) as { type?: unknown };
  if (stored.type === "rational") return RationalMatrix.fromJSON(stored);
  if (stored.type === "complex") return ComplexMatrix.fromJSON(stored);
  return stored.type === "sparse" ? SparseMatrix.fromJSON(stored) : Matrix.fromJSON(stored);
}

function convert(source: Source, matrix: Parsed, type: MatrixType): Parsed {
  const same = { float: Matrix, rational: RationalMatrix, complex: ComplexMatrix, sparse: SparseMatrix };
  if (type === "auto" || matrix instanceof same[type]) return matrix;
  if (matrix instanceof ComplexMatrix)
    throw source.error(0, 'this matrix is complex: read it with the type "complex" or "auto"');
  if (type === "rational") checkDeclaredExactSize(source, matrix.rows, matrix.columns);
  return asType(toFloat(matrix), type);
}

/** Reads the text of what a matrix's `toJSON` gave. */
export function readStored(source: Source, type: MatrixType): Parsed {
  source.checkNesting();
  try {
    return convert(source, open(source), type);
  } catch (error) {
    const isBadData =
      error instanceof SyntaxError ||
      (error instanceof CamelinError && !(error instanceof LimitError) && !("line" in error));
    if (!isBadData) throw error;
    const at = Number(/at position (\d+)/.exec(error.message)?.[1] ?? 0);
    throw source.error(
      at,
      `expected nested arrays or a stored matrix: ${error instanceof SyntaxError ? "this is not valid JSON" : error.message}`,
    );
  }
}
