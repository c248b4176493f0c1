import { checkSquare } from "../../checks";
import { SingularMatrixError } from "../../errors";
import { type AnyMatrix, type Generic, checkFiniteCells, generic, kindOf } from "../../matrix/kinds";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { upperAdjugate } from "../../routines/lu/adjugate";
import { permutationSign } from "../../storage/permutation";
import { lu } from "./lu";
import { det, inverse } from "./square";

/** Up to this order, a float matrix of integers is worth doing exactly. */
const MAX_EXACT_ORDER = 40;

function triangularAdjugate<M extends AnyMatrix>(upper: M): M {
  const [n, { build, field }] = [upper.rows, kindOf(upper, "adjugate")];
  const cells = upperAdjugate(field, n, generic(upper).toFlat());
  return build(n, n, (i, j) => cells[i * n + j]);
}

/** adj A = ±Q·adj(U)·adj(L)·P, which holds for singular matrices too. */
function adjugateByLU(a: AnyMatrix): Generic {
  const { L, U, P, Q, rowOrder, columnOrder } = lu(a, { pivoting: "complete" });
  const parts = [Q, triangularAdjugate(U), triangularAdjugate(L.transpose()).transpose(), P];
  const result = parts.map(generic).reduce((left, right) => left.multiply(right));
  return permutationSign(rowOrder) === permutationSign(columnOrder) ? result : result.negate();
}

/**
 * The transposed matrix of cofactors, with A·adj A = det A·I, in O(n³) for singular matrices too.
 * Exact for rationals, and for a float matrix of integers up to 40×40, whose result is then rounded once.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if elimination is unstable in every order that is tried.
 * @example
 * adjugate(RationalMatrix.fromFlat(2, 2, [1, 2, 3, 4]));
 * // RationalMatrix 2×2
 * //    4  -2
 * //   -3   1
 */
export function adjugate<M extends AnyMatrix>(a: M): M;
export function adjugate(a: AnyMatrix): unknown {
  const { exact, field } = kindOf(a, "adjugate");
  checkSquare(a, "adjugate");
  checkFiniteCells(a, "adjugate");
  if (a instanceof Matrix && a.rows <= MAX_EXACT_ORDER && cellsOf(a).every(Number.isSafeInteger))
    return adjugate(RationalMatrix.from(a)).toFloat();
  // adj A = det(A)·A⁻¹, unless A is singular or its determinant is near underflow or has overflowed.
  const determinant = det(a);
  const size = field.magnitude(determinant);
  try {
    if (exact || (size > 1e-290 && size < Infinity)) return generic(inverse(a)).scale(determinant);
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
  }
  return adjugateByLU(a);
}
