import { checkFiniteCells, flatOf, wrapFlat } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { polarFactors } from "../../routines/svd/polar";
import { checkRepresentable } from "../../routines/systems/overflow";

/** A = U·P. */
export interface Polar<M extends Matrix | ComplexMatrix> {
  /** The nearest matrix to A that has orthonormal columns, or rows if A is wide. It may include a reflection. */
  readonly U: M;
  /** Hermitian and positive semidefinite, n×n: the square root of Aᴴ·A. */
  readonly P: M;
}

/**
 * The polar decomposition of any real or complex m×n matrix, from its singular value decomposition.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const { U, P } = polar(Matrix.fromFlat(2, 2, [0, -3, 2, 0]));
 * U;
 * // Matrix 2×2
 * //   0  -1
 * //   1   0
 * P;
 * // Matrix 2×2
 * //   2  0
 * //   0  3
 */
export function polar<M extends Matrix | ComplexMatrix>(a: M): Polar<M> {
  const flat = flatOf(a, "polar");
  checkFiniteCells(a, "polar");
  const { U, P } = polarFactors(flat);
  for (const plane of P.planes) checkRepresentable(plane, "polar");
  return { U: wrapFlat(U) as M, P: wrapFlat(P) as M };
}
