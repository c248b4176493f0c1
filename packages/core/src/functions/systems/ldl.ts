import { SingularMatrixError } from "../../errors";
import { EPSILON } from "../../kernels/scaling";
import { ComplexMatrix } from "../../matrix/complex-matrix";
import { type AnyMatrix, type Solver, floatPlanes, generic, kindOf } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { eliminateHermitian } from "../../routines/cholesky/ldl";
import { needsExchange } from "../../routines/lu/elimination";
import { symmetricScales } from "../../routines/scaling/symmetric";
import { pairMagnitudes } from "../../routines/systems/symmetry";
import { Complex } from "../../scalar/complex";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";
import { keptSolver, lu } from "./lu";

/** The residual that is allowed in a cell, in units of n·ε times its scale. A growth below this cannot pass it. */
const ALLOWED_GROWTH = 1000;

/** A = L·D·Lᴴ. */
export interface LDL<M extends AnyMatrix> {
  /** Lower triangular, with a unit diagonal. */
  readonly L: M;
  /** Diagonal and real. */
  readonly D: M;
  /** x with A·x = b. It pivots, since these factors can lose digits on an indefinite matrix. */
  readonly solve: Solver<M>;
}

function roundedFactors<M extends Matrix | ComplexMatrix>(a: M): Omit<LDL<M>, "solve"> {
  const n = a.rows;
  const { build, field } = kindOf(a, "ldl");
  const cells = generic(a).toFlat();
  const scales = symmetricScales(n, pairMagnitudes(n, floatPlanes(a, "ldl")));
  const growth = eliminateHermitian(field, n, cells, scales, (cell) =>
    cell instanceof Complex ? new Complex(cell.re) : cell,
  );
  const L = build(n, n, (i, j) => (i > j ? cells[i * n + j] : i === j ? field.one : field.zero));
  const D = build(n, n, (i, j) => (i === j ? cells[i * n + i] : field.zero));
  if (growth.factor > ALLOWED_GROWTH || !cells.every((cell) => field.magnitude(cell) < Infinity)) {
    const adjoint = L instanceof ComplexMatrix ? L.conjugateTranspose() : L.transpose();
    const residual = generic(L).multiply(generic(D)).multiply(generic(adjoint)).subtract(generic(a)).toFlat();
    const isSmall = (cell: unknown, k: number): boolean =>
      field.magnitude(cell) / scales[Math.floor(k / n)] / scales[k % n] <= ALLOWED_GROWTH * n * EPSILON;
    if (!residual.every(isSmall)) throw new SingularMatrixError(needsExchange(growth.step));
  }
  return { L, D };
}

/**
 * The factorization A = L·D·Lᴴ of a symmetric or Hermitian matrix, without pivoting and without roots: exact for
 * rationals. The matrix may be indefinite or singular, as long as its rows need no exchange.
 * @throws SingularMatrixError at a zero pivot above a cell that is not zero, or for floats if small pivots leave a
 * residual above 1000·n·ε.
 * @example
 * const { L, D } = ldl(RationalMatrix.fromFlat(2, 2, [2, 1, 1, 2]));
 * L;
 * // RationalMatrix 2×2
 * //     1  0
 * //   1/2  1
 * D.diagonal(); // [ 2, 3/2 ]
 */
export function ldl<M extends AnyMatrix>(a: M, options: SymmetryOptions): LDL<M>;
/** With the default tolerance for asymmetry. */
export function ldl<M extends AnyMatrix>(a: M): LDL<M>;
export function ldl(given: AnyMatrix, options: SymmetryOptions = {}): LDL<AnyMatrix> {
  const a = hermitianPart(given, "ldl", options);
  if (!(a instanceof RationalMatrix)) return { ...roundedFactors(a), solve: keptSolver<AnyMatrix>(a) };
  const { L, U } = lu(a, { pivoting: "none" });
  return { L, D: RationalMatrix.diagonal(U.diagonal()), solve: keptSolver<AnyMatrix>(a) };
}
