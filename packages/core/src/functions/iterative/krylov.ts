// The public Krylov solvers. Each hands its recurrence, from the file of its name in routines/iterative, to `iterate`.
import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import { checkOptions } from "../../options";
import { BICGSTAB } from "../../routines/iterative/bicgstab";
import { CG } from "../../routines/iterative/cg";
import { gmresMethod } from "../../routines/iterative/gmres";
import type { ApproximateInverse, Failure, Method } from "../../routines/iterative/method";
import { MINRES } from "../../routines/iterative/minres";
import { iterate } from "./iterate";
import { floatSystem } from "./operator";
import { preconditionerOf } from "./preconditioner-option";
import type {
  ComplexOrNone,
  FloatRightHandSide,
  GmresOptions,
  KrylovOptions,
  MatrixOf,
  Operator,
  OperatorOf,
  OptionsOf,
  ResultOf,
} from "./types";

/** Sets up the operator and preconditioner, which the Krylov methods take in the same forms, and runs one. */
function krylov<B extends FloatRightHandSide, Z>(
  name: string,
  method: Method,
  a: unknown,
  b: B,
  options: OptionsOf<KrylovOptions, B, Z>,
): ResultOf<B, Z> {
  const operator = typeof a === "function" ? (a as Operator) : floatSystem(a, name);
  const matrix = typeof operator === "function" ? undefined : operator;
  const { preconditioner: choice } = checkOptions(options, name);
  const makePreconditioner = (n: number, parts: number): ApproximateInverse | Failure | undefined =>
    choice === undefined ? undefined : preconditionerOf(choice, { matrix, n, parts, symmetric: method.symmetric });
  return iterate({ name, a: operator, method, takesComplex: true, makePreconditioner }, b, options) as ResultOf<B, Z>;
}

/**
 * Solves A·x = b by conjugate gradients, for a symmetric or Hermitian positive definite A and preconditioner.
 * An iteration costs one product with A. A direction whose curvature is zero, or changes sign, is a breakdown.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = SparseMatrix.fromDiagonals(3, { [-1]: -1, 0: 2, 1: -1 });
 * const { x, converged } = cg(a, [1, 0, 1]);
 * converged; // true
 * x; // [ 1, 1, 1 ]
 */
export function cg<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: MatrixOf<Z> | OperatorOf<B>,
  b: B,
  options: OptionsOf<KrylovOptions, B, Z> = {},
): ResultOf<B, Z> {
  return krylov("cg", CG, a, b, options);
}

/**
 * Solves A·x = b by the least residual, for a symmetric or Hermitian A that may be indefinite. A preconditioner must be positive
 * definite. An iteration costs one product with A, and the memory stays fixed.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const { x } = minres(Matrix.fromFlat(2, 2, [1, 2, 2, -1]), [5, 0]);
 * x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000' ]
 */
export function minres<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: MatrixOf<Z> | OperatorOf<B>,
  b: B,
  options: OptionsOf<KrylovOptions, B, Z> = {},
): ResultOf<B, Z> {
  return krylov("minres", MINRES, a, b, options);
}

/**
 * Solves A·x = b for any square A, real or complex, by stabilized biconjugate gradients, preconditioned on the right.
 * An iteration costs two products with A, and the memory stays fixed. If the recurrence breaks down it restarts,
 * and a breakdown in the first step after that ends the run.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if its work vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = Matrix.fromFlat(2, 2, [4, 1, 2, 3]);
 * const { x, converged } = bicgstab(a, [6, 8]);
 * converged; // true
 * x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000' ]
 */
export function bicgstab<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: MatrixOf<Z> | OperatorOf<B>,
  b: B,
  options: OptionsOf<KrylovOptions, B, Z> = {},
): ResultOf<B, Z> {
  return krylov("bicgstab", BICGSTAB, a, b, options);
}

/**
 * Solves A·x = b for any square A, real or complex, by restarted GMRES, preconditioned on the right, so that the residual it lowers is
 * the true one. An iteration is one product with A, counted across restarts.
 * @throws ShapeError if A is not square, or if b, `x0` or anything else that is given does not fit it.
 * @throws ArgumentError for NaN or Infinity.
 * @throws LimitError if the `restart` vectors would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = Matrix.fromFlat(2, 2, [1, 5, 2, 1]);
 * const { x, converged } = gmres((v) => a.multiply(v), [11, 4]);
 * converged; // true
 * x.map((cell) => cell.toFixed(6)); // [ '1.000000', '2.000000' ]
 */
export function gmres<B extends FloatRightHandSide, Z extends ComplexOrNone = null>(
  a: MatrixOf<Z> | OperatorOf<B>,
  b: B,
  options: OptionsOf<GmresOptions, B, Z> = {},
): ResultOf<B, Z> {
  const { restart = 30 } = checkOptions(options, "gmres");
  if (!Number.isInteger(restart) || restart < 1)
    throw new ArgumentError(`expected a whole restart of 1 or more, got ${describe(restart)}`);
  return krylov("gmres", gmresMethod(restart), a, b, options);
}
