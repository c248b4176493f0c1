// Products and what is built from them: powers, the adjugate, p-norms, and the min-plus closure.
import { ArgumentError, Matrix, adjugate } from "@camelin/core";
import {
  checkDenseSize,
  copyCells,
  dot,
  floydWarshall,
  powerNorm,
  product,
  roundedPower,
} from "@camelin/core/internal";
import { forgetFloatZeros } from "@camelin/parsers/internal";
import { numify, perlMessage } from "../arguments";
import { settings } from "../settings";
import {
  type MatrixData,
  asCore,
  checkColumnVectors,
  checkSquare,
  checkSquareCapitalized,
  columnVector,
  fromCore,
  fromFunction,
  shapeError,
  squareMatrix,
} from "../storage/matrix-data";
import { warn } from "../warnings";
import { determinant, inverseOf } from "./elimination";
import { withoutRowAndColumn } from "./parts";

/**
 * To print Perl's digits, a power is multiplied out one factor at a time, up to this many multiplications of cells.
 * Beyond that it is found by repeated squaring.
 */
const MAX_SEQUENTIAL_POWER_WORK = 2 ** 28;
/**
 * With `SAME_DIGITS`, powers and adjugates use Perl's slower methods up to this many operations, about an hour's work
 * for Perl.
 */
const MAX_SAME_DIGITS_WORK = 2 ** 34;

export function matrixProduct(a: MatrixData, b: MatrixData): MatrixData {
  if (a.columns !== b.rows) throw shapeError(perlMessage("multiply", "matrix size mismatch"), a, b);
  checkDenseSize(a.rows, b.columns);
  forgetFloatZeros(a.cells);
  forgetFloatZeros(b.cells);
  return { rows: a.rows, columns: b.columns, cells: product(a.rows, a.columns, b.columns, a.cells, b.cells) };
}

/** Undefined for a negative power of a singular matrix. */
export function power(a: MatrixData, exponent: number): MatrixData | undefined {
  const n = checkSquareCapitalized(a);
  if (!Number.isSafeInteger(exponent)) throw new ArgumentError("Exponent must be integer");
  if (exponent === 0) return fromCore(Matrix.identity(n));
  const base = exponent < 0 ? inverseOf(a) : squareMatrix(n, copyCells(a.cells));
  if (!base) return undefined;
  const count = Math.abs(exponent);
  if (
    count > 3 &&
    count * Math.max(n, 16) ** 3 > (settings.sameDigits ? MAX_SAME_DIGITS_WORK : MAX_SEQUENTIAL_POWER_WORK)
  )
    return fromCore(asCore(base).power(count));
  let result = base;
  for (let k = 1; k < count; k++) result = matrixProduct(base, result);
  return result;
}

/**
 * The classical adjoint. With `SAME_DIGITS`, each cofactor is a determinant of its own, in O(n⁵), to print Perl's
 * digits.
 */
export function adjugateOf(a: MatrixData): MatrixData {
  const n = checkSquareCapitalized(a, "cofactor");
  if (n === 1) return squareMatrix(1, Float64Array.of(1));
  if (!settings.sameDigits || n ** 5 > MAX_SAME_DIGITS_WORK) return fromCore(adjugate(asCore(a)));
  return fromFunction(n, n, (i, j) => {
    const minor = determinant(withoutRowAndColumn(a, j + 1, i + 1));
    return (i + j) % 2 === 0 ? minor : 0 - minor;
  });
}

export function dotProduct(x: MatrixData, y: MatrixData): number {
  checkColumnVectors(x, y, "scalar_product");
  return dot(x.cells, y.cells);
}

export function crossProduct(x: MatrixData, y: MatrixData): MatrixData {
  checkColumnVectors(x, y, "vector_product");
  if (x.rows !== 3) throw shapeError(perlMessage("vector_product", "only defined for 3 dimensions"), x);
  const [[a, b, c], [d, e, f]] = [x.cells, y.cells];
  return columnVector(Float64Array.of(b * f - c * e + 0, c * d - a * f + 0, a * e - b * d + 0));
}

export function pNorm(x: MatrixData, p: number | string): number {
  if (x.rows !== 1 && x.columns !== 1)
    throw shapeError("Math::MatrixReal:norm_p: argument must be a row or column vector", x);
  const order = numify(p, "Math::MatrixReal::norm_p: ");
  if (!(order >= 1)) throw new ArgumentError(`Math::MatrixReal::norm_p: ${p} must be >= 1`);
  return powerNorm(x.cells, order, roundedPower);
}

/** All-pairs shortest paths by the Floyd–Warshall algorithm (Floyd, 1962), which the Perl module names after Kleene. */
export function kleene(a: MatrixData): MatrixData {
  const n = checkSquare(a, "kleene");
  const cells = floydWarshall(n, a.cells);
  if (
    asCore(squareMatrix(n, cells))
      .diagonal()
      .some((cost) => cost < 0)
  )
    warn(perlMessage("kleene", "a cycle has a negative cost, so no path is the cheapest"));
  return squareMatrix(n, cells);
}
