import type { CancelOptions } from "../../cancellation";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import type { ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import type { StopReason } from "../../routines/iterative/method";
import type { Complex, ComplexLike } from "../../scalar/complex";
import type { ApplyInverse, FloatFactorization } from "../systems/factorization";

/** A linear map given as a function. It gets a copy of the vector, which it may change, but must not keep. */
export type Operator = (x: Float64Array) => ArrayLike<number>;

export type { StopReason };

/** What `multigrid`, `incompleteCholesky` and `incompleteLU` give. Pass it as `preconditioner`, to any number of runs. */
export interface Preconditioner<Cell = number> {
  /** The function that made it. */
  readonly kind: "multigrid" | "incompleteCholesky" | "incompleteLU";
  /** The number of unknowns. */
  readonly size: number;
  /**
   * M⁻¹·r, for building one preconditioner out of others.
   * @throws ShapeError for a list of the wrong length.
   */
  readonly apply: ApplyInverse<Cell>;
}

/** What `onIteration` is told. */
export interface Progress {
  /** Counts from 1. */
  readonly iteration: number;
  /** The method's running estimate of ‖b − A·x‖₂ / ‖b‖₂. */
  readonly residual: number;
}

/** Options of every iterative solver. */
export interface IterativeOptions extends CancelOptions {
  /**
   * The starting guess.
   * @defaultValue Zeros.
   */
  readonly x0?: ArrayLike<number> | Matrix;
  /**
   * The relative residual to reach.
   * @defaultValue `1e-10`
   */
  readonly tolerance?: number;
  /**
   * The `backwardError` to reach as well, where A is a matrix. The run then goes on with corrections until each row is
   * met at its own scale, which the residual's norm does not ensure.
   * @defaultValue None: only `tolerance` must be met.
   */
  readonly backwardTolerance?: number;
  /**
   * The cap on iterations.
   * @defaultValue 10·n, but at least 1000.
   */
  readonly maxIterations?: number;
  /**
   * Called after each iteration. Returning `false` stops the run.
   * @defaultValue None.
   */
  readonly onIteration?: (progress: Progress) => unknown;
}

/** Options of `sor`. */
export interface SorOptions extends IterativeOptions {
  /**
   * The relaxation weight, between 0 and 2. A weight of 1 is Gauss–Seidel.
   * @defaultValue `1`
   */
  readonly weight?: number;
}

/** Options of `cg`, `minres` and `bicgstab`. */
export interface KrylovOptions extends IterativeOptions {
  /**
   * The diagonal, the incomplete LU factors without fill, one that was made beforehand, a factorization, or a function
   * that approximates r ↦ A⁻¹·r.
   * @defaultValue None.
   */
  readonly preconditioner?: "jacobi" | "ilu" | Preconditioner | FloatFactorization<Matrix> | Operator;
}

/** Options of `gmres`. */
export interface GmresOptions extends KrylovOptions {
  /**
   * The iterations between restarts, each of which keeps one vector.
   * @defaultValue `30`
   */
  readonly restart?: number;
}

/** How a run ended. For several right-hand sides, the figures are those of the worst. */
export interface IterativeResult<X> {
  /** The solution, or the best iterate of a run that failed, in the form of the right-hand side. It is always finite. */
  readonly x: X;
  /** True only if `residual` meets the tolerance, and `backwardError` the `backwardTolerance`, if there is one. */
  readonly converged: boolean;
  /** How many iterations were taken. */
  readonly iterations: number;
  /** The true ‖b − A·x‖₂ / ‖b‖₂. */
  readonly residual: number;
  /** The largest |b − A·x| / (|A|·|x| + |b|) of any row. Absent if A is a function. */
  readonly backwardError?: number;
  /** Present unless the run converged. */
  readonly reason?: StopReason;
  /** The cause of a failure in words, and what to try. A run that converged has one only if x may still be wrong, or the method does not suit A. */
  readonly message?: string;
}

/** A right-hand side: a list, or a matrix of several. */
export type RightHandSide = ArrayLike<number> | Matrix;
/** The same, if it may be complex. */
export type FloatRightHandSide = RightHandSide | ArrayLike<ComplexLike> | ComplexMatrix;
/** The solution for a right-hand side, in the same form and of the same kind. Where nothing is known of that, it is real. */
export type Solution<B extends FloatRightHandSide> = SolutionFor<FloatRightHandSide extends B ? RightHandSide : B>;
type SolutionFor<B> = B extends Matrix
  ? Matrix
  : B extends ArrayLike<number>
    ? number[]
    : B extends ComplexMatrix
      ? ComplexMatrix
      : Complex[];
/** What the Krylov solvers take as the A of a real system. */
export type LinearMap = Matrix | SparseMatrix | Operator;

// Every solver has one signature, with the same two type parameters: B for the right-hand side, and Z for the matrix if
// that is complex. TypeScript could not otherwise call one that was picked from a table of them.

/** The bound of Z. Where the matrix is real, Z is `null` or this whole union. */
export type ComplexOrNone = ComplexMatrix | ComplexSparseMatrix | null;
/** A real matrix, or the complex one from which Z is inferred. */
export type MatrixOf<Z extends ComplexOrNone> = Matrix | SparseMatrix | (Z & object);
/** `Wide` if the matrix is complex, and otherwise `Real`. */
export type ByKind<Z, Real, Wide> = null extends Z ? Real : Wide;

/** The result of a run, whose x is complex if A or b is. */
export type ResultOf<B extends FloatRightHandSide, Z> = IterativeResult<
  ByKind<Z, Solution<B>, B extends Matrix | ComplexMatrix ? ComplexMatrix : Complex[]>
>;

/** A linear map as a function: an `Operator`, or for a complex system one that gets a list of `Complex`. */
export type OperatorOf<B, Z = null> = (
  x: ByKind<Z, B extends RightHandSide ? Float64Array : Complex[], Complex[]>,
) => ArrayLike<ComplexLike>;

/** The options of a Krylov solver, with a guess and a preconditioner that may be complex if the system is. */
export type OptionsOf<Options extends KrylovOptions, B, Z> = Omit<Options, "x0" | "preconditioner"> & {
  /**
   * The starting guess.
   * @defaultValue Zeros.
   */
  readonly x0?: FloatRightHandSide;
  /**
   * The diagonal, the incomplete LU factors without fill, one that was made beforehand, a factorization, or a function
   * that approximates r ↦ A⁻¹·r.
   * @defaultValue None.
   */
  readonly preconditioner?:
    | Exclude<Options["preconditioner"], Operator>
    | Preconditioner<Complex>
    | FloatFactorization<ComplexMatrix>
    | OperatorOf<B, Z>;
};
