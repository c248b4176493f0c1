// The public types of the sparse factorizations, and the objects that wrap a `SparseSolver` as one.
import { type CancelOptions, withSignal } from "../../cancellation";
import { checkFunction, checkSameShape, checkSquare, describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { lazy } from "../../lazy";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { solvingOf } from "../../matrix/solvable";
import { engineOf, isComplexSparse, isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import type { FactorizationRequest, SparseSolver, SparseSolving } from "../../routines/sparse/factorization";
import { checkFiniteEntries } from "../../storage/float-compressed";
import { type FloatFactorization, withFloatMethods } from "./factorization";

/** Options of every sparse factorization. */
export interface SparseOptions extends CancelOptions {
  /**
   * Told the share of the elimination that is done, from 0 to 1. It starts again if another method must be tried.
   * @defaultValue None.
   */
  readonly onProgress?: (share: number) => unknown;
}

/** The dense matrix with the same kind of cell. */
type DenseOf<S extends AnySparseMatrix> = S extends SparseMatrix ? Matrix : ComplexMatrix;

/** What the factorizations of a sparse matrix share. */
export interface SparseFactorization<S extends AnySparseMatrix = SparseMatrix> extends FloatFactorization<DenseOf<S>> {
  /** Which factorization this is. `"substitution"`, from `factorize`, is an LU that needed no elimination, since the matrix is triangular. */
  readonly method: "cholesky" | "lu" | "substitution";
  /** Row i of the factors' product is row `rowOrder[i]` of A. */
  readonly rowOrder: number[];
  /** Column j of the factors' product is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
  /** The numbers that the factors hold, some zeros among them. Each takes eight bytes, or sixteen if it is complex. */
  readonly storedEntries: number;
  /** An estimate of ‖A‖₁·‖A⁻¹‖₁ for A as it is given, without scaling; Infinity if it is singular. */
  cond(): number;
  /**
   * A new factorization of a matrix with the same pattern, or a part of it, without the ordering and the analysis.
   * A cell that was given as zero belongs to the pattern.
   * @throws ArgumentError for a cell outside the pattern.
   */
  refactor(next: S, options: CancelOptions): this;
  /** The same without a signal. */
  refactor(next: S): this;
}

/** A, with its rows and columns in one new order, is L·Lᴴ. */
export interface SparseCholesky<S extends AnySparseMatrix = SparseMatrix> extends SparseFactorization<S> {
  /** Lower triangular, with a positive diagonal. */
  readonly L: S;
}

/** A, with its rows and columns reordered, is L·U. */
export interface SparseLU<S extends AnySparseMatrix = SparseMatrix> extends SparseFactorization<S> {
  /** Lower triangular, with a unit diagonal. */
  readonly L: S;
  /** Upper triangular. */
  readonly U: S;
}

const FACTOR_NAMES = { cholesky: ["L"], lu: ["L", "U"] } as const;

/**
 * `names` are the explicit factors to expose. Each is built when it is first read, since it is as large as the stored
 * ones.
 */
function wrapSolver(a: AnySparseMatrix, solver: SparseSolver, names: readonly ("L" | "U")[]): SparseFactorization {
  const parts = {
    method: solver.method,
    get rowOrder() {
      return Array.from(solver.numericFactors().rowOrder);
    },
    get columnOrder() {
      return Array.from(solver.numericFactors().columnOrder);
    },
    get storedEntries() {
      const { lower, upper } = solver.numericFactors();
      return lower.entries + (upper === lower ? 0 : upper.entries);
    },
    cond: () => solver.condition(),
    refactor(next: AnySparseMatrix, options: CancelOptions = {}): SparseFactorization {
      if (!isSparse(next) || isComplexSparse(next) !== isComplexSparse(a))
        throw new ArgumentError(`refactor needs ${describe(a)}, got ${describe(next)}`);
      checkSameShape(a, next, "refactor");
      checkFiniteEntries(storageOf(next), "refactor");
      const refactored = withSignal(checkOptions(options, "refactor"), () => solver.refactor(storageOf(next)));
      return wrapSolver(next, refactored, names);
    },
  };
  for (const name of names)
    Object.defineProperty(parts, name, {
      configurable: true,
      enumerable: true,
      get: lazy(() => engineOf(a).wrap(solver.explicit(name))),
    });
  return withFloatMethods(parts, a, () => solver);
}

export function sparseFactorization(
  a: AnySparseMatrix,
  request: FactorizationRequest,
  options: SparseOptions,
): SparseFactorization {
  const { onProgress } = options;
  if (onProgress !== undefined) checkFunction(onProgress);
  checkSquare(a, request.method ?? "factorize");
  // This is `sparseSolving`, in routines/sparse/factorization.ts.
  const solver = withSignal(options, () =>
    (solvingOf(a) as SparseSolving).factorize({ ...request, watch: onProgress }),
  );
  return wrapSolver(a, solver, request.method ? FACTOR_NAMES[request.method] : []);
}
