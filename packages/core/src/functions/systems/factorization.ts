// The public types and methods that all factorizations share.
import { type CancelOptions, withSignal } from "../../cancellation";
import { type Shape, checkSquare, isList, sizeText } from "../../checks";
import { ShapeError } from "../../errors";
import { withInspection } from "../../inspect";
import { storedPlanes, wrapLike } from "../../matrix/dense";
import type { AnyMatrix, CellOf, InputOf } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { rightHandSide } from "../../matrix/right-hand-side";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions, checkSwitch } from "../../options";
import type { Solver as Driver } from "../../routines/systems/solver";
import type { SystemOperations } from "../../routines/systems/solving";
import type { Complex, ComplexLike } from "../../scalar/complex";
import type { Plane } from "../../storage/blocks";
import type { LogDeterminant } from "../structure/results";

/** Options of `solve`, and of a factorization's. */
export interface SolveOptions extends CancelOptions {
  /**
   * `true` checks and refines every column, until `backwardError` is at most 8ε. `false` only substitutes. Rationals
   * need neither.
   * @defaultValue A sparse solution is refined, and a dense one only if a quick check fails.
   */
  readonly refine?: boolean;
}

/** The kinds that mix with M, if it holds floats. */
type IfFloat<M, Other> = M extends Matrix | ComplexMatrix ? Other : never;

/** Solves for a right-hand side that is a matrix or a list, and gives the solution the same form, in the wider kind. */
export interface Solver<M extends AnyMatrix> {
  (b: M, options?: SolveOptions): M;
  (b: ArrayLike<InputOf<M>>, options?: SolveOptions): CellOf<M>[];
  (b: IfFloat<M, Matrix | SparseMatrix>, options?: SolveOptions): M;
  (b: IfFloat<M, ComplexMatrix | ComplexSparseMatrix>, options?: SolveOptions): ComplexMatrix;
  (b: IfFloat<M, ArrayLike<ComplexLike>>, options?: SolveOptions): Complex[];
  /** A list again, for use as a callback, where TypeScript looks at the last signature only. */
  (b: ArrayLike<InputOf<M>>): CellOf<M>[];
}

/** Applies an inverse, or an approximation of one, to a list. The result is complex if either is. */
export interface ApplyInverse<Cell = number> {
  (r: ArrayLike<number>): Cell[];
  (r: ArrayLike<ComplexLike>): Complex[];
  /** A list of floats again, for use as a callback, where TypeScript looks at the last signature only. */
  (r: ArrayLike<number>): Cell[];
}

/** What every factorization of a square matrix can do without factoring again. */
export interface Factorization<M extends AnyMatrix> {
  /**
   * x with A·x = b, as from `solve`.
   * @throws ShapeError if the matrix is not square, or b does not have as many rows.
   * @throws SingularMatrixError if the matrix is singular.
   * @throws ConvergenceError if refinement fails.
   * @throws CancelledError once its `signal` is aborted.
   */
  readonly solve: Solver<M>;
  /** The determinant. */
  det(): CellOf<M>;
}

/** What a factorization adds if its cells are rounded. */
export interface FloatFactorization<M extends Matrix | ComplexMatrix> extends Factorization<M> {
  /** The estimated reciprocal one-norm condition number, once rows and columns are scaled. Below ε the matrix is singular. */
  readonly rcond: number;
  /** The determinant as `sign`·e^`log`, for when it is beyond float64. */
  logDet(): LogDeterminant<CellOf<M>>;
  /** A⁻¹·r by substitution alone. It makes the factorization a `preconditioner`, for A or for a matrix near it. */
  readonly apply: ApplyInverse<CellOf<M>>;
}

export function checkSolvable(a: Shape): void {
  if (a.rows === a.columns) return;
  throw new ShapeError(`solve needs a square matrix, got ${sizeText(a)}: use lstsq for the x that fits best`);
}

/** x for a right-hand side of any form. The arguments are checked before `operations` is called, which may factor. */
export function solveFor(
  a: AnyMatrix | AnySparseMatrix,
  b: unknown,
  options: SolveOptions,
  operations: () => Pick<SystemOperations<Plane>, "solve">,
): unknown {
  const refine = checkSwitch(checkOptions(options, "solve").refine, "refine");
  const side = rightHandSide(a, b);
  const planes = withSignal(options, () => operations().solve(storedPlanes(side), side.columns, refine));
  const x = wrapLike(side, a.columns, side.columns, planes);
  return isList(b) ? x.toFlat() : x;
}

/**
 * The `solve` and `det` of a factorization. `operations` is called only when they are, and they throw if A is not
 * square.
 */
export function factorizationMethods(
  a: AnyMatrix | AnySparseMatrix,
  operations: () => Pick<SystemOperations<Plane>, "solve" | "det">,
): Factorization<AnyMatrix> {
  const solve = (b: unknown, options: SolveOptions = {}): unknown => {
    checkSolvable(a);
    return solveFor(a, b, options, operations);
  };
  const det = (): unknown => {
    checkSquare(a, "det");
    return operations().det();
  };
  return { solve, det } as Factorization<AnyMatrix>;
}

/** Adds `solve`, `apply`, `det`, `logDet` and `rcond`, which the solver computes, to the factors of a float matrix. */
export function withFloatMethods<Parts extends object>(
  parts: Parts,
  a: Matrix | ComplexMatrix | AnySparseMatrix,
  solver: () => Driver,
): Parts & FloatFactorization<Matrix> {
  const squareSolver = (operation: string): Driver => {
    checkSquare(a, operation);
    return solver();
  };
  Object.defineProperty(parts, "rcond", {
    configurable: true,
    enumerable: a.rows === a.columns,
    get: () => squareSolver("rcond").rcond,
  });
  const logDet = (): unknown => squareSolver("logDet").logDet();
  const methods = factorizationMethods(a, solver);
  const apply = (r: unknown): unknown => methods.solve(r as Matrix, { refine: false });
  return withInspection(Object.assign(parts, methods, { logDet, apply })) as never;
}
