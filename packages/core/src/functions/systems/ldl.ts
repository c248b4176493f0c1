import { lazy } from "../../lazy";
import { type AnyMatrix, floatPlanes, wrapFloats } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { diagonalFactor, ldlFactors } from "../../routines/cholesky/ldl";
import { denseSolver } from "../../routines/lu/dense-solver";
import { lowerTriangle } from "../../routines/lu/explicit";
import { factorsFromLU } from "../../routines/lu/scaled-factors";
import { symmetricScales, symmetricScaling } from "../../routines/scaling/symmetric";
import { pairMagnitudes } from "../../routines/systems/symmetry";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";
import { type Factorization, type FloatFactorization, withFloatMethods } from "./factorization";
import { lu } from "./lu";

/** A = L·D·Lᴴ. Where these factors have lost digits, as they can on an indefinite matrix, the methods pivot. */
export interface LDL<M extends AnyMatrix> extends Factorization<M> {
  /** Lower triangular, with a unit diagonal. */
  readonly L: M;
  /** Diagonal and real. */
  readonly D: M;
}

/** What `ldl` adds for floats, real or complex. */
export type FloatLDL<M extends Matrix | ComplexMatrix> = LDL<M> & FloatFactorization<M>;

function floatLDL(a: Matrix | ComplexMatrix): unknown {
  const [n, planes] = [a.rows, floatPlanes(a, "ldl")];
  const scales = symmetricScales(n, planes.length === 1 ? planes[0] : pairMagnitudes(n, planes));
  const compact = ldlFactors(n, planes, scales);
  const solver = lazy(() =>
    denseSolver(n, planes, (system) => factorsFromLU(system, compact, symmetricScaling(scales))),
  );
  return withFloatMethods(
    { L: wrapFloats(n, n, lowerTriangle(n, n, compact)), D: wrapFloats(n, n, diagonalFactor(n, compact)) },
    a,
    solver,
  );
}

/**
 * The factorization A = L·D·Lᴴ of a symmetric or Hermitian matrix, without pivoting and without roots: exact for
 * rationals. The matrix may be indefinite or singular, as long as its rows need no exchange.
 * @throws SingularMatrixError at a zero pivot above a cell that is not zero, or for floats if small pivots leave a
 * residual above 1000·n·ε.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 * @example
 * const { L, D } = ldl(RationalMatrix.fromFlat(2, 2, [2, 1, 1, 2]));
 * L;
 * // RationalMatrix 2×2
 * //     1  0
 * //   1/2  1
 * D.diagonal(); // [ 2, 3/2 ]
 */
export function ldl<M extends Matrix | ComplexMatrix>(a: M, options?: SymmetryOptions): FloatLDL<M>;
export function ldl<M extends AnyMatrix>(a: M, options: SymmetryOptions): LDL<M>;
/** With the default tolerance for asymmetry. */
export function ldl<M extends AnyMatrix>(a: M): LDL<M>;
export function ldl(given: AnyMatrix, options: SymmetryOptions = {}): unknown {
  const a = hermitianPart(given, "ldl", options);
  if (!(a instanceof RationalMatrix)) return floatLDL(a);
  const factors = lu(a, { pivoting: "none" });
  return {
    L: factors.L,
    D: RationalMatrix.diagonal(factors.U.diagonal()),
    solve: factors.solve,
    det: () => factors.det(),
  };
}
