import { ComplexMatrix, LimitError, Matrix, RationalMatrix, SparseMatrix } from "@camelin/core";
import { checkDenseSize } from "@camelin/core/internal";
import {
  type Grid,
  type Literal,
  exactValue,
  floatValue,
  isFiniteText,
  needsExact,
  realPart,
  widthOf,
} from "./literal";
import type { MatrixType, MatrixTypes } from "./options";
import type { Source } from "./source";

export type Parsed = MatrixTypes["auto"];

/** Exact cells live on the JavaScript heap, so a size that the text merely declares is held to less. */
const DECLARED_EXACT_CELLS = 2 ** 22;

export function checkDeclaredExactSize({ text }: Source, rows: number, columns: number): void {
  checkDenseSize(rows, columns);
  if (rows * columns > DECLARED_EXACT_CELLS + text.length) {
    throw new LimitError(
      `an exact matrix is limited to ${DECLARED_EXACT_CELLS} cells that the text leaves out, got ${rows}×${columns}`,
    );
  }
}

/** A matrix that was read as floats, as the type that was asked for. */
export function asType(matrix: Matrix, type: MatrixType): Parsed {
  if (type === "complex") return ComplexMatrix.fromParts(matrix, Matrix.zeros(matrix.rows, matrix.columns));
  if (type === "rational") return RationalMatrix.from(matrix);
  return type === "sparse" ? SparseMatrix.from(matrix) : matrix;
}

function naturalType(rows: Grid["rows"]): MatrixType {
  const any = (test: (cell: Literal) => boolean): boolean => rows.some((row) => row.some(test));
  if (any(({ im }) => im !== undefined)) return "complex";
  return any(({ re }) => needsExact(re)) && !any(({ re }) => !isFiniteText(re)) ? "rational" : "float";
}

function zeros(source: Source, [rows, columns]: readonly [number, number], type: MatrixType): Parsed {
  if (Math.max(rows, columns) > Number.MAX_SAFE_INTEGER) throw new LimitError("the size is past every limit");
  if (type === "sparse") return SparseMatrix.zeros(rows, columns);
  if (type === "rational") checkDeclaredExactSize(source, rows, columns);
  return asType(Matrix.zeros(rows, columns), type);
}

/** The matrix that a grid of literals stands for. */
export function buildMatrix(source: Source, { rows, size }: Grid, wanted: MatrixType): Parsed {
  if (size) return zeros(source, size, wanted);
  const columns = widthOf(source, rows);
  const type = wanted === "auto" ? naturalType(rows) : wanted;
  const floats = (part: (cell: Literal) => string): Matrix =>
    Matrix.fromFunction(rows.length, columns, (i, j) => floatValue(source, rows[i][j].at, part(rows[i][j])));
  if (type === "complex")
    return ComplexMatrix.fromParts(
      floats(({ re }) => re),
      floats(({ im }) => im ?? "0"),
    );
  if (type !== "rational")
    return asType(
      floats((cell) => realPart(source, cell)),
      type,
    );
  return RationalMatrix.fromFunction(rows.length, columns, (i, j) =>
    exactValue(source, rows[i][j].at, realPart(source, rows[i][j])),
  );
}
