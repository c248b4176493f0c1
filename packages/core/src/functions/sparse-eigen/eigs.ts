import { withSignal } from "../../cancellation";
import { ArgumentError } from "../../errors";
import { type ComplexMatrix, wrapPlanes } from "../../matrix/matrix";
import { partialEigen } from "../../routines/sparse-eigen/eigs";
import type { Complex } from "../../scalar/complex";
import { transposed } from "../../storage/cells";
import type { LinearMap } from "../iterative/types";
import { type EigsOptions, readOperator, readRequest } from "./problem";

/** A·V = V·diag(values). */
export interface PartialEigen {
  /** By descending magnitude; or the rightmost, or the nearest to a number, first. In a tie the larger real part comes first, and then the upper one of a conjugate pair. */
  readonly values: Complex[];
  /** Columns of length 1, each with its largest cell real and positive. */
  readonly vectors: ComplexMatrix;
  /** ‖A·v − λ·v‖₂ for each. */
  readonly residuals: number[];
}

/**
 * Some eigenvalues and vectors of a large real matrix, by restarted Arnoldi from a fixed seed. For the smallest, or
 * those near a number, it shifts and inverts through the sparse factorizations.
 * @throws ConvergenceError rather than return a pair that has not converged.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ShapeError if the matrix is not square, or `size` or what a function gives does not fit it.
 * @throws LimitError if the vectors, or the factors for a shift, would be past one of the `LIMITS`.
 * @example
 * const a = SparseMatrix.fromDiagonals(4, { 0: [1, -7, 3, 5], 1: 1 });
 * eigs(a, { count: 2 }).values.map(({ re }) => re.toFixed(6));
 * // [ '-7.000000', '5.000000' ]
 */
export function eigs(a: LinearMap, options: EigsOptions = {}): PartialEigen {
  const operator = readOperator("eigs", a, options);
  const foreign = options as { mass?: unknown; M?: unknown };
  if ((foreign.mass ?? foreign.M) !== undefined)
    throw new ArgumentError(
      "eigs takes no mass matrix: if the problem is symmetric, use eigsh with its option mass, and otherwise pass a function that gives M⁻¹·A·x",
    );
  const request = readRequest("eigs", operator.n, options, typeof a === "function");
  const { n, count } = request;
  const { values, vectors, residuals } = withSignal(options, () =>
    partialEigen(operator, options.which ?? "largest", request),
  );
  const [re, im] = [vectors.re, vectors.im].map((plane) => transposed(count, n, plane));
  return { values, vectors: wrapPlanes(n, count, { re, im }), residuals };
}
