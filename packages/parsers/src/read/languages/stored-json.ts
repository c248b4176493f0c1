import {
  CamelinError,
  ComplexMatrix,
  ComplexSparseMatrix,
  LimitError,
  Matrix,
  RationalMatrix,
  SparseMatrix,
} from "@camelin/core";
import { type ParsedMatrix, convertMatrix } from "../numbers/build-matrix";
import type { MatrixType } from "../source/options";
import type { Source } from "../source/source";

function fromStoredJson(source: Source): ParsedMatrix {
  const stored = JSON.parse(source.text) as { type?: unknown };
  if (stored.type === "rational") return RationalMatrix.fromJSON(stored);
  if (stored.type === "complex") return ComplexMatrix.fromJSON(stored);
  if (stored.type === "complex-sparse") return ComplexSparseMatrix.fromJSON(stored);
  return stored.type === "sparse" ? SparseMatrix.fromJSON(stored) : Matrix.fromJSON(stored);
}

/** Reads the text of what a matrix's `toJSON` gave. */
export function readStoredJson(source: Source, type: MatrixType): ParsedMatrix {
  source.checkNesting();
  try {
    return convertMatrix(fromStoredJson(source), type, source.text.length);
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
