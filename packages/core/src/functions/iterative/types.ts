import type { Matrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import type { StopReason } from "../../routines/iterative/method";

/** A linear map given as a function. It gets a copy of the vector, which it may change, but must not keep. */
export type Operator = (x: Float64Array) => ArrayLike<number>;

export type { StopReason };

/** What `multigrid`, `incompleteCholesky` and `incompleteLU` give. Pass it as `preconditioner`, to any number of runs. */
export interface Preconditioner {
  readonly kind: "multigrid" | "incompleteCholesky" | "incompleteLU";
  /** The number of unknowns. */
  readonly size: number;
}

/** What `onIteration` is told. */
export interface Progress {
  /** Counts from 1. */
  readonly iteration: number;
  /** The method's running estimate of ‖b − A·x‖₂ / ‖b‖₂. */
  readonly residual: number;
}

/** Options of every iterative solver. */
export interface IterativeOptions {
  /** The starting guess, zero by default. */
  readonly x0?: ArrayLike<number> | Matrix;
  /** The relative residual to reach, 1e-10 by default. */
  readonly tolerance?: number;
  /**
   * The `backwardError` to reach as well, where A is a matrix. The run then goes on with corrections until each row is
   * met at its own scale, which the residual's norm does not ensure.
   */
  readonly backwardTolerance?: number;
  /** The cap, by default 10·n but at least 1000. */
  readonly maxIterations?: number;
  /** Called after each iteration. Returning `false` stops the run. */
  readonly onIteration?: (progress: Progress) => unknown;
}

/** Options of `sor`. */
export interface SorOptions extends IterativeOptions {
  /** The relaxation weight, between 0 and 2. The default, 1, is Gauss–Seidel. */
  readonly weight?: number;
}

/** Options of `cg`, `minres` and `bicgstab`. */
export interface KrylovOptions extends IterativeOptions {
  /** The diagonal, the incomplete LU factors without fill, one that was made beforehand, or a function that approximates r ↦ A⁻¹·r. */
  readonly preconditioner?: "jacobi" | "ilu" | Preconditioner | Operator;
}

/** Options of `gmres`. */
export interface GmresOptions extends KrylovOptions {
  /** The iterations between restarts, each of which keeps one vector; 30 by default. */
  readonly restart?: number;
}

/** How a run ended. For several right-hand sides, the figures are those of the worst. */
export interface IterativeResult<X> {
  /** The solution, or the best iterate of a run that failed, in the form of the right-hand side. It is always finite. */
  readonly x: X;
  /** True only if `residual` meets the tolerance, and `backwardError` the `backwardTolerance`, if there is one. */
  readonly converged: boolean;
  readonly iterations: number;
  /** The true ‖b − A·x‖₂ / ‖b‖₂. */
  readonly residual: number;
  /** The largest |b − A·x| / (|A|·|x| + |b|) of any row. Absent if A is a function. */
  readonly backwardError?: number;
  /** Present unless the run converged. */
  readonly reason?: StopReason;
  /** The cause of a failure in words, and what to try. */
  readonly message?: string;
}

/** A right-hand side: a list, or a matrix of several. */
export type RightHandSide = ArrayLike<number> | Matrix;
/** The solution for a right-hand side, in the same form. */
export type Solution<B extends RightHandSide> = B extends Matrix ? Matrix : number[];
/** What the Krylov solvers take as A. */
export type LinearMap = Matrix | SparseMatrix | Operator;
