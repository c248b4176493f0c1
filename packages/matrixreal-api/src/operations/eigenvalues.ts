// The symmetric eigenproblem with Perl's checks: Householder reduction to tridiagonal form, then implicit QL.
import { ArgumentError, Matrix, eig, isSymmetric, isTridiagonal } from "@camelin/core";
import { type Tridiagonal, cellsOf, checkFinite, maxAbs, transposed } from "@camelin/core/internal";
import { qlWithPerlRounding } from "../algorithms/tridiagonal-ql";
import { tridiagonalizeUnblocked } from "../algorithms/tridiagonalize";
import { perlMessage } from "../arguments";
import {
  type MatrixData,
  asCore,
  checkSameSize,
  checkSquareCapitalized,
  columnVector,
  fromFunction,
  squareMatrix,
  withFloatZeros,
} from "../storage/matrix-data";
import { warn } from "../warnings";
import { isTriangular } from "./elimination";
import { withoutNegativeZeros } from "./signed-zeros";

function checkSymmetric(a: MatrixData): void {
  checkFinite(a.cells, "Math::MatrixReal: an eigenvalue method");
  if (!isSymmetric(asCore(a))) throw new ArgumentError("Matrix is not symmetric");
}

/** Householder's reduction of a symmetric matrix. */
export function tridiagonalForm(a: MatrixData, withBasis: boolean): Tridiagonal {
  checkSymmetric(a);
  return tridiagonalizeUnblocked(a.rows, a.cells, withBasis);
}

/** The bands of a matrix that is tridiagonal already. Its eigenvectors are to be multiplied by Q, if one is given. */
export function readTridiagonal(t: MatrixData, withBasis: boolean, q?: MatrixData): Tridiagonal {
  if (t.rows !== t.columns || !isTridiagonal(asCore(t))) throw new ArgumentError("Matrix is not tridiagonal");
  checkSymmetric(t);
  const n = t.rows;
  if (q) checkSameSize(t, q, "tri_diagonalize");
  const basis = q ? transposed(n, n, q.cells) : withBasis ? cellsOf(Matrix.identity(n)) : undefined;
  const band = (offset: number): Float64Array =>
    Float64Array.from({ length: n }, (_, i) => (i + offset < n ? t.cells[i * n + i + offset] : 0));
  return { diagonal: band(0), offDiagonal: band(1), basis };
}

export function tridiagonalToDense({ diagonal, offDiagonal: e }: Tridiagonal): MatrixData {
  return fromFunction(diagonal.length, diagonal.length, (i, j) =>
    i === j ? diagonal[i] : Math.abs(i - j) === 1 ? e[Math.min(i, j)] : 0,
  );
}

/** Transposes a basis, since the core stores vectors as rows and Perl as columns. A missing basis is the identity. */
export function basisAsColumns(n: number, rows: Float64Array | undefined): MatrixData {
  const cells = transposed(n, n, rows ?? cellsOf(Matrix.identity(n)));
  withoutNegativeZeros(cells);
  return withFloatZeros(squareMatrix(n, cells));
}

export function tridiagonalEigenvalues(form: Tridiagonal): MatrixData {
  return columnVector(qlWithPerlRounding(form).values);
}

export function tridiagonalEigenpairs(form: Tridiagonal): [values: MatrixData, vectors: MatrixData] {
  const { values, vectors } = qlWithPerlRounding(form);
  return [columnVector(values), basisAsColumns(values.length, vectors)];
}

/** Undefined unless the matrix is triangular or symmetric. */
function realSpectrum(a: MatrixData): MatrixData | undefined {
  const n = checkSquareCapitalized(a);
  if (isTriangular(a)) return fromFunction(n, 1, (i) => a.cells[i * n + i]);
  return isSymmetric(asCore(a)) ? tridiagonalEigenvalues(tridiagonalForm(a, false)) : undefined;
}

export function realEigenvalues(a: MatrixData): MatrixData | undefined {
  const values = realSpectrum(a);
  if (!values) warn(perlMessage("eigenvalues", "Matrix is not symmetric or triangular"));
  return values;
}

export function spectralRadius(a: MatrixData): number {
  const real = realSpectrum(a);
  return maxAbs(real?.cells ?? Float64Array.from(eig(asCore(a), { vectors: false }).values, (value) => value.abs()));
}
