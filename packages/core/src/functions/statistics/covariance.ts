import { checkDenseSize } from "../../checks";
import { ShapeError } from "../../errors";
import { type AnyMatrix, floatPlanes, kindOf, wrapFloats } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import {
  centerColumns,
  columnScales,
  correlationOf,
  covarianceOf,
  needsRescaling,
  reciprocals,
} from "../../routines/statistics/covariance";
import { Rational } from "../../scalar/rational";
import { hstack } from "../blocks/stack";
import { mean } from "./reductions";

function centerFloats(x: Matrix): Matrix {
  return wrapMatrix(x.rows, x.columns, centerColumns(cellsOf(x), x.rows, x.columns));
}

/**
 * Each cell less the mean of its column: rows are observations. A constant column becomes exactly zero.
 * @example
 * center(Matrix.fromFlat(2, 2, [1, 10, 3, 30]));
 * // Matrix 2×2
 * //   -1  -10
 * //    1   10
 */
export function center<M extends AnyMatrix>(x: M): M;
export function center(x: AnyMatrix): AnyMatrix {
  kindOf(x, "center");
  if (x instanceof RationalMatrix) return x.rows ? x.addToRows(mean(x, "columns").map((cell) => cell.negate())) : x;
  return x instanceof Matrix
    ? centerFloats(x)
    : ComplexMatrix.fromParts(centerFloats(x.real()), centerFloats(x.imaginary()));
}

function floatCovariance(x: Matrix): Matrix {
  const n = x.columns;
  checkDenseSize(n, n);
  return wrapMatrix(n, n, covarianceOf(cellsOf(x), x.rows, n));
}

/**
 * The sample covariance of the columns, which divides by n − 1: rows are observations. It is exactly symmetric, and a
 * complex cell (i, j) conjugates column j. With fewer than two rows it is NaN, or for rationals a `ShapeError`.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @throws ShapeError for fractions in fewer than two rows.
 * @example
 * covariance(Matrix.fromFlat(3, 2, [1, 2, 2, 4, 3, 6]));
 * // Matrix 2×2
 * //   1  2
 * //   2  4
 */
export function covariance<M extends AnyMatrix>(x: M): M;
export function covariance(x: AnyMatrix): AnyMatrix {
  kindOf(x, "covariance");
  if (x instanceof Matrix) return floatCovariance(x);
  if (x instanceof RationalMatrix) {
    if (x.rows < 2) throw new ShapeError(`covariance needs 2 or more rows, got ${x.rows}`);
    const deviations = center(x);
    return deviations
      .transpose()
      .multiply(deviations)
      .scale(new Rational(1, x.rows - 1));
  }
  const [n, both] = [x.columns, floatCovariance(hstack([x.real(), x.imaginary()]))];
  const part = (i: number, j: number): Matrix => both.slice([i * n, i * n + n], [j * n, j * n + n]);
  return ComplexMatrix.fromParts(part(0, 0).add(part(1, 1)), part(1, 0).subtract(part(0, 1)));
}

/**
 * Pearson's correlation of the columns, from −1 to 1: rows are observations. A constant column has none, and gives NaN in
 * its row and column. A rational matrix gives floats, since roots are taken.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const table = Matrix.fromFlat(3, 2, [1, 1, 2, 3, 3, 2]);
 * correlation(table).get(0, 1).toFixed(6); // '0.500000'
 */
export function correlation(x: ComplexMatrix): ComplexMatrix;
export function correlation(x: Matrix | RationalMatrix): Matrix;
export function correlation(x: AnyMatrix): Matrix | ComplexMatrix {
  kindOf(x, "correlation");
  const data = x instanceof RationalMatrix ? center(x).toFloat() : x;
  const [n, scales] = [x.columns, columnScales(floatPlanes(data, "correlation"), x.columns)];
  const scaled = needsRescaling(scales) ? data.scaleColumns(reciprocals(scales)) : data;
  return wrapFloats(n, n, correlationOf(floatPlanes(covariance(scaled), "correlation"), n));
}
