import { checkSquare } from "../../checks";
import { type AnyMatrix, kindOf } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import type { RationalMatrix } from "../../matrix/rational-matrix";
import { solvingOf } from "../../matrix/solvable";
import { isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { Solver } from "../../routines/systems/solver";
import { type Factorization, type FloatFactorization, factorizationMethods, withFloatMethods } from "./factorization";
import { type SparseFactorization, type SparseOptions, sparseFactorization } from "./sparse";

/** What `factorize` gives for each kind of matrix. */
export type Factorized<M extends AnyMatrix | AnySparseMatrix> = M extends AnySparseMatrix
  ? SparseFactorization<M>
  : (M extends Matrix | ComplexMatrix ? FloatFactorization<M> : Factorization<RationalMatrix>) &
      Pick<SparseFactorization, "method">;

/**
 * Factors a square matrix of any kind as `solve` would, and keeps the factors. `method` is `"substitution"` if it was
 * taken as a triangle, `"cholesky"` if it is sparse and turned out positive definite, and otherwise `"lu"`.
 * A singular matrix is refused when it is solved with. The options are for a sparse matrix.
 * @returns Fractions have no `rcond`, `logDet` or `apply`. Only a sparse matrix has `rowOrder`, `columnOrder`,
 * `storedEntries`, `cond` and `refactor`.
 * @throws LimitError if sparse factors would fill in past `LIMITS.factorEntries`.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ShapeError if the matrix is not square.
 * @example
 * const factors = factorize(SparseMatrix.diagonal([2, 4]));
 * factors.method; // 'substitution'
 * factors.solve([1, 1]); // [ 0.5, 0.25 ]
 * factorize(Matrix.fromFlat(2, 2, [4, 2, 1, 3])).det(); // 10
 */
export function factorize(a: SparseMatrix, options?: SparseOptions): SparseFactorization;
export function factorize<M extends AnyMatrix | AnySparseMatrix>(a: M, options?: SparseOptions): Factorized<M>;
/** A sparse matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function factorize(a: SparseMatrix, options?: SparseOptions): SparseFactorization;
export function factorize(a: AnyMatrix | AnySparseMatrix, options: SparseOptions = {}): unknown {
  checkOptions(options, "factorize");
  if (isSparse(a)) return sparseFactorization(a, {}, options);
  kindOf(a, "factorize");
  checkSquare(a, "factorize");
  const found = solvingOf(a).factorize();
  const parts = { method: found.method };
  return found instanceof Solver
    ? withFloatMethods(parts, a as Matrix, () => found as Solver)
    : { ...parts, ...factorizationMethods(a, () => found) };
}
