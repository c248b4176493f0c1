import { checkOptions } from "../../options";
import { checkDenseSize } from "../../checks";
import { transposed } from "../../kernels/cells";
import { ComplexMatrix, planesOf } from "../../matrix/complex-matrix";
import { checkFloat } from "../../matrix/kinds";
import { type Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { embed } from "../../routines/lu/embedding";
import { singularValues } from "../../routines/svd/svd";

/** A = U·diag(values)·Vᵀ. */
export interface SVD {
  /** Orthonormal columns: m×min(m, n), or m×m if full. */
  readonly U: Matrix;
  /** The min(m, n) singular values, descending. */
  readonly values: number[];
  /** Orthonormal columns: n×min(m, n), or n×n if full. */
  readonly V: Matrix;
}

/**
 * The singular value decomposition of any m×n matrix, by bidiagonalization and implicit QR: about 20·n³ operations
 * for a square one, or 3·n³ with `vectors: false`. Each value is right to within a few ε·‖A‖₂.
 * @throws ArgumentError for NaN or Infinity.
 */
export function svd(a: Matrix, options: { readonly vectors: false }): { readonly values: number[] };
export function svd(a: Matrix, options?: { readonly vectors?: true; readonly full?: boolean }): SVD;
export function svd(
  a: Matrix,
  options: { readonly vectors?: boolean; readonly full?: boolean } = {},
): SVD | { readonly values: number[] } {
  const { vectors = true, full = false } = checkOptions(options, "svd", {
    full_matrices: "full",
    compute_uv: "vectors",
  });
  checkFloat(a, "svd");
  const { rows, columns } = a;
  if (vectors && full) checkDenseSize(Math.max(rows, columns), Math.max(rows, columns));
  const { values, left, right } = singularValues(
    rows,
    columns,
    cellsOf(a),
    vectors ? (full ? "full" : "thin") : "none",
  );
  if (!vectors) return { values: Array.from(values) };
  const asColumns = (length: number, cells: Float64Array): Matrix => {
    const count = full ? length : values.length;
    return wrapMatrix(length, count, transposed(count, length, cells));
  };
  return { U: asColumns(rows, left), values: Array.from(values), V: asColumns(columns, right) };
}

/** A complex matrix as the real one of twice its size that has each of its singular values twice. */
export function embedded(a: ComplexMatrix): Matrix {
  return wrapMatrix(2 * a.rows, 2 * a.columns, embed(a.rows, a.columns, planesOf(a)));
}

export function singularValuesOf(a: Matrix | ComplexMatrix): number[] {
  if (!(a instanceof ComplexMatrix)) return svd(a, { vectors: false }).values;
  return singularValuesOf(embedded(a)).filter((_, i) => i % 2 === 0);
}
