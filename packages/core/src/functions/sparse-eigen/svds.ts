import { withSignal } from "../../cancellation";
import { ArgumentError } from "../../errors";
import { type Matrix, wrapMatrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { scaledMatrix } from "../../routines/sparse-eigen/operator";
import { partialSvd } from "../../routines/sparse-eigen/svds";
import { transposed } from "../../storage/cells";
import { compressedMatrix } from "../iterative/operator";
import type { SVD } from "../svd/svd";
import { type PartialOptions, readRequest } from "./problem";

/**
 * The largest singular values of a matrix of any shape, with `count` columns in U and in V. Lanczos on AᵀA, or on AAᵀ
 * if that is smaller, finds their subspace, and the values come from A itself, so that small ones keep their digits.
 * @throws ConvergenceError rather than return a value that has not converged.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if the vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = SparseMatrix.diagonal([1, -7, 3, 5]);
 * svds(a, { count: 2 }).values.map((value) => value.toFixed(6));
 * // [ '7.000000', '5.000000' ]
 */
export function svds(a: SparseMatrix | Matrix, options: PartialOptions = {}): SVD {
  const scaled = scaledMatrix(compressedMatrix(a, "svds"));
  const { rows, columns } = scaled.matrix;
  const request = readRequest("svds", Math.min(rows, columns), options);
  const { which = "largest", sigma, mass, M } = options as Record<string, unknown>;
  if (which !== "largest" || sigma !== undefined)
    throw new ArgumentError("svds finds only the largest singular values: for the squares of others, use eigsh on AᵀA");
  if ((mass ?? M) !== undefined) throw new ArgumentError("svds takes no mass matrix");
  const { count } = request;
  const { values, left, right } = withSignal(options, () => partialSvd(scaled, request));
  return {
    U: wrapMatrix(rows, count, transposed(count, rows, left)),
    values,
    V: wrapMatrix(columns, count, transposed(count, columns, right)),
  };
}
