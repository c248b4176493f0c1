// Builds a matrix of the requested type from parsed literals, or converts one that a reader has already built.
import {
  ComplexMatrix,
  ComplexSparseMatrix,
  LIMITS,
  LimitError,
  Matrix,
  ParseError,
  Rational,
  RationalMatrix,
  SparseMatrix,
  isZero,
  toFloat,
} from "@camelin/core";
import { cellsOf, checkDenseSize } from "@camelin/core/internal";
import type { MatrixType, MatrixTypes } from "../source/options";
import type { Source } from "../source/source";
import { withBars } from "./bar";
import {
  type Entry,
  type Grid,
  type Literal,
  checkedWidth,
  complexAdvice,
  exactValue,
  floatValue,
  isFiniteText,
  needsExact,
  realPart,
} from "./literal";

export type ParsedMatrix = MatrixTypes["auto"];

/**
 * Exact cells live on the JavaScript heap, so a size that the input only declares, without listing its cells, has a
 * lower limit.
 */
const MAX_IMPLICIT_EXACT_CELLS = 2 ** 22;

export function checkDeclaredExactSize(inputSize: number, rows: number, columns: number): void {
  checkDenseSize(rows, columns);
  if (rows * columns > MAX_IMPLICIT_EXACT_CELLS + inputSize) {
    throw new LimitError(
      `an exact matrix is limited to ${MAX_IMPLICIT_EXACT_CELLS} cells that the input leaves out, got ${rows}×${columns}`,
    );
  }
}

/** Converts a matrix that was read as floats to the requested type. */
export function convertFloats(matrix: Matrix, type: MatrixType): ParsedMatrix {
  if (type === "complex") return ComplexMatrix.fromParts(matrix, Matrix.zeros(matrix.rows, matrix.columns));
  if (type === "rational") return RationalMatrix.from(matrix);
  if (type === "complex-sparse") return ComplexSparseMatrix.from(matrix);
  return type === "sparse" ? SparseMatrix.from(matrix) : matrix;
}

export function isSparseType(type: MatrixType): boolean {
  return type === "sparse" || type === "complex-sparse";
}

export function isComplexType(type: MatrixType): boolean {
  return type === "complex" || type === "complex-sparse";
}

/** The sparse matrix that was in the file, for each complex one that `"auto"` has made dense. */
const sparseOrigins = /* @__PURE__ */ new WeakMap<ParsedMatrix, ComplexSparseMatrix>();

export function sparseOriginOf(matrix: ParsedMatrix): ComplexSparseMatrix | undefined {
  return sparseOrigins.get(matrix);
}

function naturalKind(matrix: ParsedMatrix): ParsedMatrix {
  if (!(matrix instanceof ComplexSparseMatrix) || matrix.rows * matrix.columns > LIMITS.denseCells) return matrix;
  const dense = matrix.toDense();
  sparseOrigins.set(dense, matrix);
  return dense;
}

/**
 * Converts a matrix of any kind to the requested type. `size` is the input's length, which limits the size of an exact
 * result.
 */
export function convertMatrix(matrix: ParsedMatrix, type: MatrixType, size: number): ParsedMatrix {
  if (type === "auto") return naturalKind(matrix);
  if (matrix instanceof ComplexMatrix || matrix instanceof ComplexSparseMatrix) {
    if (type === "complex") return matrix instanceof ComplexMatrix ? matrix : matrix.toDense();
    if (type === "complex-sparse") return ComplexSparseMatrix.from(matrix);
    if (!isZero(matrix.imaginary())) throw new ParseError(`this matrix is complex: ${complexAdvice(type)}`);
    return convertMatrix(matrix.real(), type, size);
  }
  if (matrix instanceof SparseMatrix && isSparseType(type))
    return type === "sparse" ? matrix : ComplexSparseMatrix.from(matrix);
  if (matrix instanceof RationalMatrix && type === "rational") return matrix;
  if (type === "rational") checkDeclaredExactSize(size, matrix.rows, matrix.columns);
  const floats = toFloat(matrix);
  const nonFinite = type === "rational" ? cellsOf(floats).find((cell) => !Number.isFinite(cell)) : undefined;
  if (nonFinite !== undefined) throw new ParseError(`expected an exact number, got ${nonFinite}`);
  return convertFloats(floats, type);
}

function inferType(rows: Grid["rows"], sparse: boolean): MatrixType {
  const any = (test: (cell: Literal) => boolean): boolean => rows.some((row) => row.some(test));
  if (any(({ im }) => im !== undefined)) return sparse ? "complex-sparse" : "complex";
  return any(({ re }) => needsExact(re)) && !any(({ re }) => !isFiniteText(re))
    ? "rational"
    : sparse
      ? "sparse"
      : "float";
}

function fromEntries(
  source: Source,
  [rows, columns]: readonly [number, number],
  entries: readonly Entry[],
  type: MatrixType,
): ParsedMatrix {
  if (Math.max(rows, columns) > Number.MAX_SAFE_INTEGER) throw new LimitError("the size is past every limit");
  const outside = entries.find(
    ([i, j]) => !(i >= 0 && i < rows && j >= 0 && j < columns && Number.isInteger(i) && Number.isInteger(j)),
  );
  if (outside) throw source.error(outside[2].at, `the index of this entry is outside the ${rows}×${columns} matrix`);
  if (type === "rational") {
    checkDeclaredExactSize(source.text.length, rows, columns);
    const cells = new Array<Rational>(rows * columns).fill(new Rational(0));
    for (const [i, j, cell] of entries)
      cells[i * columns + j] = cells[i * columns + j].add(exactValue(source, cell.at, realPart(source, cell)));
    return RationalMatrix.fromFlat(rows, columns, cells);
  }
  if (!isSparseType(type)) checkDenseSize(rows, columns);
  const plane = (part: (cell: Literal) => string): Matrix | SparseMatrix => {
    if (!isSparseType(type) && entries.length === 0) return Matrix.zeros(rows, columns);
    return SparseMatrix.fromTriplets(
      rows,
      columns,
      entries.map(([i, j, cell]) => [i, j, floatValue(source, cell.at, part(cell))]),
    );
  };
  if (type === "complex")
    return ComplexMatrix.fromParts(toFloat(plane(({ re }) => re)), toFloat(plane(({ im }) => im ?? "0")));
  if (type === "complex-sparse")
    return ComplexSparseMatrix.fromParts(
      plane(({ re }) => re),
      plane(({ im }) => im ?? "0"),
    );
  const real = plane((cell) => realPart(source, cell, type));
  return type === "sparse" ? real : toFloat(real);
}

function fromGrid(
  source: Source,
  { rows, size, entries = [], sparse = false }: Grid,
  wanted: MatrixType,
): ParsedMatrix {
  const type = wanted === "auto" ? inferType(size ? [entries.map((entry) => entry[2])] : rows, sparse) : wanted;
  if (size) return convertMatrix(fromEntries(source, size, entries, type), wanted, source.text.length);
  const columns = checkedWidth(source, rows);
  const floats = (part: (cell: Literal) => string): Matrix =>
    Matrix.fromFunction(rows.length, columns, (i, j) => floatValue(source, rows[i][j].at, part(rows[i][j])));
  if (isComplexType(type)) {
    const [re, im] = [floats((cell) => cell.re), floats((cell) => cell.im ?? "0")];
    return convertMatrix(ComplexMatrix.fromParts(re, im), wanted, source.text.length);
  }
  if (type !== "rational")
    return convertFloats(
      floats((cell) => realPart(source, cell, type)),
      type,
    );
  return RationalMatrix.fromFunction(rows.length, columns, (i, j) =>
    exactValue(source, rows[i][j].at, realPart(source, rows[i][j])),
  );
}

/** The matrix that a grid of literals stands for. */
export function buildMatrix(source: Source, grid: Grid, wanted: MatrixType): ParsedMatrix {
  return withBars(fromGrid(source, grid, wanted), grid.bars);
}
