import { withSignal } from "../../cancellation";
import { checkSameShape } from "../../checks";
import { ArgumentError } from "../../errors";
import { type Matrix, wrapMatrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { partialSymmetricEigen } from "../../routines/sparse-eigen/eigsh";
import { checkedSymmetricPart } from "../../routines/sparse/symmetry";
import { transposed } from "../../storage/cells";
import { compressedSystem } from "../iterative/operator";
import type { LinearMap } from "../iterative/types";
import type { SymmetryOptions } from "../structure/hermitian";
import { type EigsOptions, readOperator, readRequest } from "./problem";

/** Options of `eigsh`. */
export interface EigshOptions extends EigsOptions, SymmetryOptions {
  /**
   * The top of the spectrum; its bottom, where negative values come first; or, unless A is a function, the values nearest
   * to a number.
   * @defaultValue `"largest"`
   */
  readonly which?: "largest" | "smallest" | number;
  /**
   * A positive definite or semidefinite M, to solve A·v = λ·M·v. A singular one has only as many finite values as its rank.
   * @defaultValue The identity.
   */
  readonly mass?: SparseMatrix | Matrix;
}

/** A·V = M·V·diag(values). */
export interface PartialSymmetricEigen {
  /** Ascending. A repeated eigenvalue comes as often as it occurs. */
  readonly values: number[];
  /** Orthonormal columns, or with a mass Vᵀ·M·V = I. The largest cell of each is positive. */
  readonly vectors: Matrix;
  /** ‖A·v − λ·M·v‖₂ for each. */
  readonly residuals: number[];
}

/**
 * Some eigenvalues and vectors of a large symmetric matrix, by restarted Lanczos from a fixed seed. It shifts and
 * inverts through the sparse factorizations where that is quicker. The matrix may be singular.
 * @throws ConvergenceError rather than return a pair that has not converged.
 * @throws NotPositiveDefiniteError if the mass has a negative eigenvalue.
 * @throws ArgumentError if the matrix or the mass is not symmetric to within `symmetryTolerance`, or holds NaN or
 * Infinity; or if `count` is more than there are eigenvalues.
 * @throws ShapeError if the matrix is not square, or `size`, the mass or what a function gives does not fit it.
 * @throws LimitError if the vectors, or the factors for a shift, would be past one of the `LIMITS`.
 * @example
 * const a = SparseMatrix.fromDiagonals(100, { [-1]: -1, 0: 2, 1: -1 });
 * const { values } = eigsh(a, { count: 2, which: "smallest" });
 * values.map((value) => value.toFixed(6)); // [ '0.000967', '0.003869' ]
 */
export function eigsh(a: LinearMap, options: EigshOptions = {}): PartialSymmetricEigen {
  const { symmetryTolerance, which = "largest" } = checkOptions(options, "eigsh", { M: "mass" });
  const operator = readOperator("eigsh", a, options, (matrix) =>
    checkedSymmetricPart(matrix, "eigsh", symmetryTolerance),
  );
  const request = readRequest("eigsh", operator.n, options, typeof a === "function");
  const { n, count } = request;
  const ofMass = "the mass of eigsh";
  const mass =
    options.mass === undefined
      ? undefined
      : checkedSymmetricPart(compressedSystem(options.mass, ofMass), ofMass, symmetryTolerance);
  if (mass) checkSameShape({ rows: n, columns: n }, mass, "eigsh with a mass");
  const { values, vectors, residuals } = withSignal(options, () =>
    partialSymmetricEigen(operator, mass, which, request),
  );
  if (values.length < count && options.count !== undefined)
    throw new ArgumentError(
      `expected a count of at most ${values.length}, since the mass is singular and leaves only so many finite eigenvalues, got ${count}`,
    );
  return { values, vectors: wrapMatrix(n, values.length, transposed(values.length, n, vectors)), residuals };
}
