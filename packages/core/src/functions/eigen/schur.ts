import { checkFunction, checkSquare, describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { checkFiniteCells, floatPlanes, isMatrixLike, wrapFloats } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { checkOptions } from "../../options";
import { schurFactors } from "../../routines/eigen/nonsymmetric/schur";
import { checkRepresentable } from "../../routines/systems/overflow";
import type { Complex } from "../../scalar/complex";

/** A = Q·T·Qᴴ. */
export interface Schur<M extends Matrix | ComplexMatrix> {
  /** Orthogonal, or unitary. */
  readonly Q: M;
  /**
   * Upper triangular, with the eigenvalues on its diagonal. If it is real, a conjugate pair a ± √(b·c) is a block
   * [[a, b], [c, a]] there.
   */
  readonly T: M;
}

/** A Schur decomposition with the selected eigenvalues first. */
export interface OrderedSchur<M extends Matrix | ComplexMatrix> extends Schur<M> {
  /**
   * Only with `first`: how many eigenvalues it selected. That many leading columns of Q span their invariant subspace.
   */
  readonly count: number;
}

/** Options of `schur`. */
export interface SchurOptions {
  /**
   * Selects the eigenvalues that are to come first. Of a real matrix, a conjugate pair is selected if either one is.
   * @defaultValue None: the eigenvalues stay in the order in which they are found.
   */
  readonly first?: (value: Complex) => boolean;
}

/**
 * The Schur decomposition of a square matrix: real for a real one. About 25·n³ operations. With `first`, the eigenvalues
 * that it selects are at the top of T, and the result has their `count`.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if a selected eigenvalue of a real matrix is too close to another to be moved past it.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * const a = Matrix.fromFlat(2, 2, [4, 1, 2, 3]);
 * schur(a).T.toString({ digits: 6 });
 * // Matrix 2×2
 * //   5  -1
 * //   0   2
 * const { T, count } = schur(a, { first: ({ re }) => re < 3 });
 * [T.get(0, 0).toFixed(6), count]; // [ '2.000000', 1 ]
 */
export function schur<M extends Matrix | ComplexMatrix, Options extends SchurOptions = SchurOptions>(
  a: M,
  // As a callback it gets an index here. Overloads would lose the kind of matrix there.
  options?: Options | number,
): Options extends Required<SchurOptions> ? OrderedSchur<M> : Schur<M>;
export function schur(a: Matrix | ComplexMatrix, options: unknown = {}): Schur<Matrix | ComplexMatrix> {
  const source = floatPlanes(a, "schur");
  checkSquare(a, "schur");
  checkFiniteCells(a, "schur");
  if (typeof options === "function" || isMatrixLike(options))
    throw new ArgumentError(`schur takes one matrix and then options such as { first }, got ${describe(options)}`);
  const { first } = checkOptions(options as SchurOptions, "schur", {
    sort: "first, as in { first: ({ re }) => re < 0 }",
  });
  if (first !== undefined) checkFunction(first);
  const n = a.rows;
  const { q, t, count } = schurFactors(n, source, first && ((value) => Boolean(first(value) as unknown)));
  for (const plane of t) checkRepresentable(plane, "schur");
  return { Q: wrapFloats(n, n, q), T: wrapFloats(n, n, t), ...(first && { count }) };
}
