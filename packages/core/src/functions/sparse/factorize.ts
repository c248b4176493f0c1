import { checkFinite, checkFunction, checkSameShape, describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { showingParts } from "../../inspect";
import { lazy } from "../../lazy";
import type { Solver } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { compressedOf, engineOf, isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import type { Request, SparseFactors } from "../../routines/sparse/factorization";
import { factorSparse, sparseSolver } from "./solving";
import type { LogDeterminant } from "../structure/results";

/** Options of every sparse factorization. */
export interface SparseOptions {
  /** Told the share of the elimination that is done, from 0 to 1. It starts again if another method must be tried. */
  readonly onProgress?: (share: number) => unknown;
}

/** What the factorizations of a sparse matrix share. */
export interface SparseFactorization {
  /** `"substitution"` is an LU that needed no elimination, since the matrix is triangular. */
  readonly method: "cholesky" | "lu" | "substitution";
  /** Row i of the factors' product is row `rowOrder[i]` of A. */
  readonly rowOrder: number[];
  /** Column j of the factors' product is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
  /** The numbers that the factors hold, some zeros among them. Each takes eight bytes. */
  readonly storedEntries: number;
  /** The estimated reciprocal condition number, once rows and columns are scaled. Below ε the matrix is singular. */
  readonly rcond: number;
  /** x with A·x = b, refined as from `solve`. */
  readonly solve: Solver<Matrix>;
  /** An estimate of ‖A‖₁·‖A⁻¹‖₁ for A as it is given, without scaling; Infinity if it is singular. */
  cond(): number;
  /** The determinant. */
  det(): number;
  /** The determinant as `sign`·e^`log`, for when it is beyond float64. */
  logDet(): LogDeterminant;
  /**
   * A new factorization of a matrix with the same pattern, or a part of it, without the ordering and the analysis.
   * @throws ArgumentError for a cell outside the pattern.
   */
  refactor(next: SparseMatrix): this;
}

/** A, with its rows and columns in one new order, is L·Lᵀ. */
export interface SparseCholesky extends SparseFactorization {
  /** Lower triangular, with a positive diagonal. */
  readonly L: SparseMatrix;
}

/** A, with its rows and columns reordered, is L·U. */
export interface SparseLU extends SparseFactorization {
  /** Lower triangular, with a unit diagonal. */
  readonly L: SparseMatrix;
  /** Upper triangular. */
  readonly U: SparseMatrix;
}

function checkSparse(a: unknown, operation: string): void {
  if (!isSparse(a)) throw new ArgumentError(`${operation} needs a SparseMatrix, got ${describe(a)}`);
}

/** `parts` are the factors to show. Each is made when it is first read, since it is as large as the stored ones. */
function present(a: SparseMatrix, found: SparseFactors, parts: readonly ("L" | "U")[]): SparseFactorization {
  const result: SparseFactorization = {
    method: found.method,
    get rowOrder() {
      return Array.from(found.factors().rowOrder);
    },
    get columnOrder() {
      return Array.from(found.factors().columnOrder);
    },
    get storedEntries() {
      const { lower, upper } = found.factors();
      return lower.entries + (upper === lower ? 0 : upper.entries);
    },
    get rcond() {
      return found.solver.rcond;
    },
    solve: sparseSolver(a, () => found),
    cond: () => found.solver.condition(),
    det: () => found.determinant().value,
    logDet: () => found.determinant().logarithm,
    refactor(next) {
      checkSparse(next, "refactor");
      checkSameShape(a, next, "refactor");
      checkFinite(compressedOf(next).values, "refactor");
      return present(next, found.refactor(compressedOf(next)), parts);
    },
  };
  for (const part of parts) {
    const get = lazy(() => engineOf(a).wrap(part === "L" ? found.lower() : found.upper()));
    Object.defineProperty(result, part, { enumerable: true, get });
  }
  return showingParts(result);
}

const PARTS = { auto: [], cholesky: ["L"], lu: ["L", "U"] } as const;

export function sparseFactorization(
  a: SparseMatrix,
  request: Request,
  { onProgress }: SparseOptions,
): SparseFactorization {
  if (onProgress !== undefined) checkFunction(onProgress);
  const { method } = request;
  return present(
    a,
    factorSparse(a, { ...request, watch: onProgress }, method === "auto" ? "factorize" : method),
    PARTS[method],
  );
}

/**
 * Factors a square sparse matrix as `solve` would, and keeps the factors: by substitution if it is triangular, by
 * Cholesky if it turns out positive definite, and otherwise by LU. A singular matrix is refused when it is solved with.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 * @throws ArgumentError for NaN or Infinity.
 * @example
 * const factors = factorize(SparseMatrix.diagonal([2, 4]));
 * factors.method; // 'substitution'
 * factors.solve([1, 1]); // [ 0.5, 0.25 ]
 */
export function factorize(a: SparseMatrix, options: SparseOptions = {}): SparseFactorization {
  checkSparse(a, "factorize");
  return sparseFactorization(a, { method: "auto" }, options);
}
