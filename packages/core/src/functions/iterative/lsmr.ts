import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { Matrix, cellsOf } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { multiplyCompressed } from "../../routines/compressed/product";
import { dampedMatrix, lsmrMethod, worstErrors } from "../../routines/iterative/lsmr";
import type { ApproximateInverse, Failure } from "../../routines/iterative/method";
import { columnScaling } from "../../routines/preconditioners/jacobi";
import { transposeCompressed } from "../../storage/compressed";
import { iterate, realColumnsOf } from "./iterate";
import { compressedMatrix } from "./operator";
import { preconditionerOf } from "./preconditioner-option";
import type {
  ComplexOrNone,
  FloatRightHandSide,
  IterativeOptions,
  IterativeResult,
  KrylovOptions,
  RightHandSide,
  ResultOf,
} from "./types";

/** Options of `lsmr`. */
export interface LsmrOptions extends Omit<IterativeOptions, "backwardTolerance"> {
  /**
   * λ, to make ‖b − A·x‖² + λ²·‖x‖² least.
   * @defaultValue `0`
   */
  readonly damping?: number;
  /**
   * It approximates (AᵀA)⁻¹, and is positive definite. `"jacobi"` scales the columns to one length, and `"ilu"` is the
   * incomplete Cholesky factor of AᵀA. If A lacks full rank, x is then a best fit, but not the shortest.
   * @defaultValue None.
   */
  readonly preconditioner?: KrylovOptions["preconditioner"];
}

/**
 * Makes ‖b − A·x‖₂ least, for a matrix of any shape and rank. From a zero start, x is the shortest that does so.
 * It has converged when ‖r‖ / ‖b‖ meets the tolerance, or the cosine between r and each column does.
 * `lstsq` is the better choice unless the factors would be too large, above all if the rows differ much in size.
 * An iteration costs a product with A and one with Aᵀ.
 * @throws ShapeError if b, `x0` or the preconditioner does not fit A.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = SparseMatrix.from([[1, 0], [1, 1], [1, 2]]);
 * lsmr(a, [1, 3, 4]).x.map((cell) => cell.toFixed(6)); // [ '1.166667', '1.500000' ]
 */
export function lsmr<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: Matrix | SparseMatrix,
  b: B & RightHandSide,
  options: LsmrOptions = {},
): ResultOf<B, Z> {
  const { damping = 0, preconditioner: choice } = checkOptions(options, "lsmr", { damp: "damping", btol: "tolerance" });
  if (!Number.isFinite(damping) || damping < 0)
    throw new ArgumentError(`expected a finite damping of 0 or more, got ${describe(damping)}`);
  const matrix = compressedMatrix(a, "lsmr");
  const rhs = realColumnsOf(b, matrix.rows, "lsmr");
  const damped = damping === 0 ? matrix : dampedMatrix(matrix, damping);
  const padded = Matrix.fromFunction(damped.rows, rhs.rows, (i, k) => (i < matrix.rows ? rhs.get(k, i) : 0));
  const makePreconditioner = (n: number): ApproximateInverse | Failure | undefined => {
    if (choice === undefined) return undefined;
    if (choice === "jacobi") return columnScaling(damped);
    const normal = choice === "ilu" ? multiplyCompressed(transposeCompressed(damped), damped) : undefined;
    return preconditionerOf(choice, { matrix: normal, n, parts: 1, symmetric: true });
  };
  const solver = { name: "lsmr", a: damped, method: lsmrMethod(damped, matrix.rows), makePreconditioner };
  const result = iterate(solver, padded, { ...options, backwardTolerance: undefined }) as IterativeResult<Matrix>;
  // The figures that are returned are those of the undamped system.
  const errors = worstErrors(matrix, rhs.rows, cellsOf(rhs), cellsOf(result.x.transpose()));
  return { ...result, x: b instanceof Matrix ? result.x : result.x.toFlat(), ...errors } as ResultOf<B, Z>;
}
