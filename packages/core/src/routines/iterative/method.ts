// What an iterative method supplies, and what it is given. A method is only its recurrence: solve.ts loads it into a
// workspace, and driver.ts restarts it and decides when it has converged.
import { type IterativeKernels, adoptMatrix, matrixCells } from "../../kernels/iterative/kernels";
import { norm2 } from "../../kernels/reductions";
import { isInSafeRange } from "../../scalar/hypot";
import type { Compressed } from "../../storage/compressed";
import type { VectorSpace } from "./vector-space";

/**
 * A recursively updated residual keeps falling after the true one has stopped. Below this norm, with b scaled to about
 * 1, a method ends its cycle, so that the driver recomputes the residual.
 */
export const MIN_UPDATED_RESIDUAL = 1e-20;

/** Why a run ended without converging. */
export type StopReason = "maxIterations" | "breakdown" | "divergence" | "stagnation" | "stopped";

/** Why a method cannot go on. */
export interface Failure {
  readonly reason: StopReason;
  readonly message: string;
}

export function breakdown(message: string): Failure {
  return { reason: "breakdown", message };
}

/** An operator that is kept in ordinary arrays. `load` copies it into a workspace, where it takes `cells` cells. */
export interface Loadable<T> {
  readonly cells: number;
  readonly load: (kernels: IterativeKernels) => T;
  /** Whether it calls the user's function. Such a run gets no threads, since a lost worker would repeat the calls. */
  readonly callsBack?: boolean;
}

/** A preconditioner, M⁻¹. */
export interface ApproximateInverse extends Loadable<Apply> {
  /** What may explain a run that fails with it. */
  readonly caveat?: () => string | undefined;
}

/** A linear operator: y = A·x. */
export type Apply = (x: Float64Array, y: Float64Array) => void;
/** y = A·x, fused with a dot product: it returns w·y. With y as w, that is ‖y‖². */
export type ApplyAndDot = (x: Float64Array, y: Float64Array, w: Float64Array) => number;

export function sparseProduct(a: Compressed): Loadable<ApplyAndDot> {
  return {
    cells: matrixCells(a),
    load(kernels) {
      const loaded = adoptMatrix(kernels, a);
      return (x, y, w) => kernels.multiply(loaded, x, y, w);
    },
  };
}

/** The matrix A and the preconditioner M, loaded into a workspace. */
export interface Operators {
  readonly kernels: IterativeKernels;
  readonly space: VectorSpace<unknown>;
  /** The length of a vector: the number of unknowns, or twice that if they are complex. */
  readonly n: number;
  /** y = A·x, which also returns w·y. */
  readonly multiply: ApplyAndDot;
  /** Returns M⁻¹·x, written into z. Without a preconditioner, it returns x itself and leaves z alone. */
  readonly precondition: (x: Float64Array, z: Float64Array) => Float64Array;
}

/** What the driver hands to a method at each restart. */
export interface CycleState {
  readonly b: Float64Array;
  /** The iterate, which the method improves in place. */
  readonly x: Float64Array;
  /** The true residual b − A·x at the start of the cycle. The method may overwrite it. */
  readonly r: Float64Array;
  /**
   * Must be called after each iteration, with an estimate of ‖b − A·x‖₂, and returns whether to go on. A method that may
   * converge by another measure passes that too, times ‖b‖.
   */
  readonly report: (residualNorm: number, error?: number) => boolean;
}

/** How well one x solves A·x = b. */
export interface RowErrors {
  /** b − A·x. */
  readonly residual: Float64Array;
  /** |A|·|x| + |b|. */
  readonly terms: () => Float64Array;
  /** Absent if A is only a function. */
  readonly backwardError?: number;
  /** The residual without the rows that no correction could improve. It may overwrite `residual`. */
  readonly unconverged: () => Float64Array;
}

/** A method with its work vectors allocated. */
export interface Recurrence {
  /** Iterates until `report` says to stop or a restart is due. It is called again if the true residual is too large. */
  readonly cycle: (state: CycleState) => Failure | undefined;
  /**
   * For least squares: how far r is from orthogonal to the columns of A. This may meet the tolerance in place of ‖r‖.
   */
  readonly optimality?: (r: Float64Array) => number;
  /** The same under other weights for the rows, so that large ones hide nothing. */
  readonly hiddenCosine?: (errors: RowErrors) => number;
}

export interface Method {
  /** The cells of workspace that it takes for n unknowns. */
  readonly cells: (n: number) => number;
  readonly load: (operators: Operators) => Recurrence;
  /** Whether some norm of the error falls at every iteration, even one at which the residual rises. */
  readonly errorDecreases?: boolean;
  /** Whether it needs a symmetric matrix, so that an unsymmetric one explains any failure. */
  readonly symmetric?: boolean;
}

/**
 * ‖x‖₂ from the sum of squares that a kernel returned. It is recomputed if that sum may have overflowed or underflowed.
 */
export function normFromSquares(squares: number, x: Float64Array): number {
  return isInSafeRange(squares) ? Math.sqrt(squares) : norm2(x);
}
