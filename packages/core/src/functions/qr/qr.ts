import { checkOptions } from "../../options";
import { checkDenseSize } from "../../checks";
import { lazy } from "../../lazy";
import { checkFloat } from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { qrFactors } from "../../routines/qr/qr";

/** Options of `qr`. */
export interface QROptions {
  /** Whether Q is m×m. By default it is thin, m×min(m, n). */
  readonly full?: boolean;
  /** Whether to exchange columns so that the diagonal of R descends, which reveals the rank. */
  readonly pivoting?: boolean;
}

/** A·P = Q·R. */
export interface QR {
  /** Has orthonormal columns. */
  readonly Q: Matrix;
  /** Upper triangular, with no negative cell on its diagonal. */
  readonly R: Matrix;
  /** The column permutation: the identity without pivoting. */
  readonly P: Matrix;
  /** Column j of Q·R is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
}

/**
 * The factorization A·P = Q·R of any m×n matrix, by blocked Householder reflections, in about 4·m·n² operations.
 * @throws ArgumentError for NaN or Infinity.
 */
export function qr(a: Matrix, options: QROptions = {}): QR {
  const { full = false, pivoting = false } = checkOptions(options, "qr", { full_matrices: "full", mode: "full" });
  checkFloat(a, "qr");
  const { rows, columns } = a;
  const width = full ? rows : Math.min(rows, columns);
  checkDenseSize(rows, width);
  const { q, r, order } = qrFactors(rows, columns, cellsOf(a), width, pivoting);
  const permutation = lazy(() => Matrix.identity(columns).select(undefined, order));
  return {
    Q: wrapMatrix(rows, width, q),
    R: wrapMatrix(width, columns, r),
    get P() {
      return permutation();
    },
    columnOrder: [...order],
  };
}
