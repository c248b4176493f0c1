// The square root by the Schur method (Björck and Hammarling, 1983): A = Q·T·Qᴴ, U² = T and X = Q·U·Qᴴ. The rest of this
// file balances A, decides on which side of the branch cut a rounded eigenvalue lies, and checks the residual.
import { SingularMatrixError } from "../../errors";
import { largestPart, maxAbs } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { EPSILON, exponentOf, powerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { reorderComplexSchur } from "../eigen/nonsymmetric/complex/reorder-schur";
import { complexSchur } from "../eigen/nonsymmetric/complex/schur";
import { cellOf, setCell } from "../eigen/nonsymmetric/complex/similarity";
import { type BalancedForm, balancedForm, rebalancedFor } from "./balanced-form";
import { eigenvalueRoundoff, negativeEigenvalueError } from "./diagonalizable";
import { schurMatrices } from "./formulas";
import { refineRoot, rootResidual } from "./newton-root";
import { triangularRoot } from "./triangular";

/** Where roots of eigenvalues nearly vanish or cancel, X may be huge by rounding alone, so its residual must be this small relative to A. */
const RESIDUAL_TOLERANCE = 1e-10;
/** Rounding moves a defective eigenvalue up to this far, relative to its size. */
const DEFECTIVE_SPREAD = 0.02;

/** The balanced matrix is 4^rootExponent·`a`, and `a` is Q·T·Qᴴ for a triangle T with the diagonal `values`. */
interface SchurForm {
  readonly balanced: BalancedForm;
  readonly rootExponent: number;
  readonly a: FlatMatrix;
  readonly t: FlatMatrix;
  readonly values: readonly Complex[];
  /** The size of the rounding errors in `values`, and the norm of the block that causes them. */
  readonly roundoff: number;
  readonly blockNorm: number;
  /** Q·F·Qᴴ, which is real if A is. */
  readonly backTransform: (f: FlatMatrix) => FlatMatrix;
}

export interface SchurRoot extends SchurForm {
  /** The principal root of T. */
  readonly u: FlatMatrix;
  /** The principal root of `a`. */
  readonly x: FlatMatrix;
  /** Whether Q·U·Qᴴ was too inaccurate once the balancing was undone, so that `x` had to be refined. */
  readonly isRefined?: boolean;
}

function defectiveZeroError(operation: string): SingularMatrixError {
  return new SingularMatrixError(
    `${operation} is not defined to working precision: the matrix has a defective eigenvalue at or near zero`,
  );
}

/** The residual that rounding may leave, relative to ‖X‖². */
const residualRoundoff = (a: FlatMatrix): number => 64 * a.rows * EPSILON;

function schurForm(balanced: BalancedForm, operation: string): SchurForm {
  const { matrix, low, high } = balanced;
  const n = matrix.rows;
  const exponent = exponentOf(largestPart(matrix.planes));
  const rootExponent = Math.abs(exponent) > 8 ? Math.min(exponent >> 1, 511) : 0;
  const divisor = powerOfTwo(2 * rootExponent);
  const planes = matrix.planes.filter((plane, part) => part === 0 || maxAbs(plane) > 0);
  const form = complexSchur(
    n,
    planes.map((plane) => plane.map((cell) => cell / divisor)),
    true,
  );
  const a = matrix.scale(1 / divisor);
  const block = indices(n).slice(low, high);
  const coupled = a.select(block, block);
  const [roundoff, blockNorm] = [eigenvalueRoundoff(coupled), coupled.norm()];
  for (const k of block) if (cellOf(form, k, k).abs() <= roundoff) setCell(form, k, k, new Complex(0));
  // Only at the end do zero eigenvalues leave the cells of a primary root determined.
  reorderComplexSchur(form, (value) => (value.isZero() ? 0 : 1));
  const { q, t } = schurMatrices(form);
  const values = t.diagonal();
  if (!a.isComplex && values.some(({ re, im }) => re < 0 && im === 0)) throw negativeEigenvalueError(operation);
  const backTransform = (f: FlatMatrix): FlatMatrix => {
    const product = q.multiply(f).multiply(q.adjoint());
    return a.mapPlanes((_, part) => product.planes[part]);
  };
  return { balanced, rootExponent, a, t, values, roundoff, blockNorm, backTransform };
}

/** Whether an eigenvalue is below the branch cut by no more than `absolute` plus `relative` times its size. */
const isNearCut = ({ re, im }: Complex, absolute: number, relative = 0): boolean =>
  re < 0 && im < 0 && -im <= absolute - relative * re;

/** Whether an error of up to `uncertainty` may have moved an eigenvalue from the cut to below it. */
const isOnCut = (value: Complex, roundoff: number, uncertainty: number): boolean =>
  isNearCut(value, uncertainty) && isNearCut(value, roundoff, DEFECTIVE_SPREAD);

/** An eigenvalue that counts as on the cut takes the root with a positive imaginary part. */
function rootOf(form: SchurForm, uncertainty = form.roundoff): SchurRoot {
  const { a, t, values, roundoff, backTransform } = form;
  const roots = values.map((value) =>
    a.isComplex && isOnCut(value, roundoff, uncertainty) ? value.sqrt().negate() : value.sqrt(),
  );
  const u = triangularRoot(t, roots);
  return { ...form, u, x: backTransform(u) };
}

/** Whether the residual is small, under the balancing with which the root was computed. */
function hasSmallResidual({ a, u, x, blockNorm }: SchurRoot): boolean {
  const [roots, size] = [u.diagonal(), x.norm()];
  const cancels = roots.some(
    (p) =>
      p.abs() <= DEFECTIVE_SPREAD * Math.sqrt(blockNorm) ||
      roots.some((q) => p.add(q).abs() <= DEFECTIVE_SPREAD * p.abs()),
  );
  const bound = Math.min(residualRoundoff(a) * size * size, cancels ? RESIDUAL_TOLERANCE * a.norm() : Infinity);
  return rootResidual(a, x).norm() <= bound;
}

/** Eigenvalues that face each other across the cut make a large root, and are as much more sensitive to rounding. */
const uncertaintyOf = ({ a, roundoff, x }: SchurRoot): number => (roundoff * x.norm()) / Math.sqrt(a.norm());

/** Whether that uncertainty leaves the side of the cut open for an eigenvalue that does not count as on it anyway. */
function hasAmbiguousBranch(root: SchurRoot): boolean {
  const [{ values, roundoff }, uncertainty] = [root, uncertaintyOf(root)];
  return values.some((value) => isOnCut(value, roundoff, uncertainty) && !isNearCut(value, roundoff));
}

/** The root under this balancing. Ambiguous eigenvalues are taken as on the cut if that makes it much smaller. */
function rootUnder(balanced: BalancedForm, operation: string): SchurRoot {
  const first = rootOf(schurForm(balanced, operation));
  const other = hasAmbiguousBranch(first) ? rootOf(first, uncertaintyOf(first)) : first;
  return other.x.norm() < first.x.norm() / 2 ? other : first;
}

/** Tries this balancing, then that of the root, then all eigenvalues near the cut as on it, until the residual is small. */
function checkedRoot(balanced: BalancedForm, operation: string): SchurRoot {
  const first = rootUnder(balanced, operation);
  if (hasSmallResidual(first)) return first;
  if (!first.a.isComplex && hasAmbiguousBranch(first)) throw negativeEigenvalueError(operation);
  // A matrix with many zeros can look balanced while its root is far from it.
  const rebalanced = rebalancedFor(balanced, first.x);
  const second = rebalanced && rootUnder(rebalanced, operation);
  if (second && hasSmallResidual(second)) return second;
  if (first.values.some((value) => isNearCut(value, first.roundoff, DEFECTIVE_SPREAD))) {
    if (!first.a.isComplex) throw negativeEigenvalueError(operation);
    const third = rootOf(first, Infinity);
    if (hasSmallResidual(third)) return third;
  }
  throw defectiveZeroError(operation);
}

/** The root, refined, if its residual is still small once the balancing is undone, which can magnify errors to any size. */
function refinedIfAccurate(root: SchurRoot): SchurRoot | undefined {
  const { balanced, a, u } = root;
  if (!balanced.isScaled) return root;
  const { x, residual, error } = refineRoot(a, root.x, u.diagonal(), balanced);
  const [residualNorm, size] = [residual, x].map((matrix) => balanced.restore(matrix).norm());
  if (error > RESIDUAL_TOLERANCE || residualNorm > residualRoundoff(a) * size * size) return undefined;
  return { ...root, x, isRefined: x !== root.x };
}

/** The principal root of the balanced matrix, or if that is not accurate, of the matrix without scaling. */
export function schurRoot(a: FlatMatrix, operation: string, balanced = balancedForm(a)): SchurRoot {
  const root =
    refinedIfAccurate(checkedRoot(balanced, operation)) ??
    refinedIfAccurate(checkedRoot(balancedForm(a, { minNorm: Infinity }), operation));
  if (!root) throw defectiveZeroError(operation);
  return root;
}
