// What `sqrtm` and `logm` share: both have a branch cut along the negative real axis, and the logarithm starts with a root.
import { ArgumentError, SingularMatrixError } from "../../errors";
import { indices } from "../../kernels/cells";
import { EPSILON, exponentOf, maxAbs, powerOfTwo } from "../../kernels/scaling";
import { ComplexMatrix, wrapPlanes } from "../../matrix/complex-matrix";
import { adjoint, floatPlanes, times } from "../../matrix/kinds";
import { Matrix } from "../../matrix/matrix";
import { cellOf } from "../../routines/eigen/complex-schur";
import { triangularForm } from "../../routines/eigen/triangular-form";
import { gatherZeros, setDiagonal, triangularRoot } from "../../routines/eigen/triangular-root";
import type { Planes } from "../../routines/product/product";
import { Complex } from "../../scalar/complex";
import { type HermitianEigen, eigh } from "../eigen/eigh";
import { norm } from "../norms/norm";
import { averageWithAdjoint, nearestHermitian } from "../structure/hermitian";
import type { Prepared } from "./prepared";

export type Floats = Matrix | ComplexMatrix;

/** Where roots nearly vanish or cancel, the result may be huge by rounding alone, and its square must be this near the matrix. */
const ACCEPTED = 1e-10;
/** Rounding scatters a defective eigenvalue up to this far, as a share of its size. */
const SCATTER = 0.02;

/** The size of the rounding errors in the eigenvalues. */
export function noiseOf(a: Floats): number {
  return 4 * a.rows * norm(a.scale(EPSILON));
}

export function negativeEigenvalue(operation: string): ArgumentError {
  return new ArgumentError(
    `${operation} of a matrix with a negative eigenvalue is not real: make it complex with ComplexMatrix.from`,
  );
}

/** The eigensystem, if the matrix is Hermitian but for rounding. */
export function hermitianSystem(a: Floats): HermitianEigen<Floats> | undefined {
  const part = nearestHermitian(a, "", { symmetryTolerance: 16 * a.rows * EPSILON });
  return part instanceof ArgumentError ? undefined : eigh(part);
}

/** V·diag(re + im·i)·Vᴴ. */
export function fromSpectrum(vectors: Floats, re: number[], im: number[], operation: string): Floats {
  const part = (values: number[]): Floats => averageWithAdjoint(times(vectors.scaleColumns(values), adjoint(vectors)));
  if (im.every((value) => value === 0)) return part(re);
  if (vectors instanceof Matrix) throw negativeEigenvalue(operation);
  return (part(re) as ComplexMatrix).add(part(im).scale(new Complex(0, 1) as never) as ComplexMatrix);
}

/** A = 4^quarterings·Q·T·Qᴴ, with the principal root of the triangle T. */
export interface SchurRoot {
  readonly quarterings: number;
  readonly values: readonly Complex[];
  readonly root: ComplexMatrix;
  /** That root, transformed. */
  readonly whole: Floats;
  /** Q·F·Qᴴ, of the kind of A. */
  readonly transform: (f: ComplexMatrix) => Floats;
}

/** An eigenvalue on the cut, or within rounding of it, takes the root with a positive imaginary part. */
export function schurRoot({ matrix: a, low, high }: Prepared<Floats>, operation: string): SchurRoot {
  const n = a.rows;
  const source = floatPlanes(a, operation).filter((plane, part) => part === 0 || maxAbs(plane) > 0);
  const exponent = exponentOf(Math.max(...source.map((plane) => maxAbs(plane))));
  const quarterings = Math.abs(exponent) > 8 ? Math.min(exponent >> 1, 511) : 0;
  const unit = powerOfTwo(2 * quarterings);
  const form = triangularForm(
    n,
    source.map((plane) => plane.map((cell) => cell / unit)),
    true,
  );
  const block = a.slice([low, high], [low, high]).scale(1 / unit);
  const [noise, blockNorm] = [noiseOf(block), norm(block)];
  for (let k = low; k < high; k++) if (cellOf(form, k, k).abs() <= noise) setDiagonal(form, k, new Complex(0));
  gatherZeros(form);
  const values = indices(n).map((k) => cellOf(form, k, k));
  const q = wrapPlanes(n, n, form.basis as Planes).transpose();
  const transform = (f: ComplexMatrix): Floats => {
    const value = times(q, f, adjoint(q));
    return a instanceof Matrix ? value.real() : value;
  };
  if (a instanceof Matrix && values.some(({ re, im }) => re < 0 && im === 0)) throw negativeEigenvalue(operation);
  const isNearCut = ({ re, im }: Complex, share: number): boolean => re < 0 && im < 0 && -im <= noise - share * re;
  for (const share of a instanceof Matrix ? [-Infinity] : [0, SCATTER]) {
    const roots = values.map((value) => (isNearCut(value, share) ? value.sqrt().negate() : value.sqrt()));
    const root = wrapPlanes(n, n, triangularRoot(n, form.t, roots));
    const whole = transform(root);
    const [wanted, size] = [a.scale(1 / unit) as Matrix, norm(whole)];
    const error = norm((times(whole, whole) as Matrix).subtract(wanted));
    const cancels = roots.some(
      (p) => p.abs() <= SCATTER * Math.sqrt(blockNorm) || roots.some((q) => p.add(q).abs() <= SCATTER * p.abs()),
    );
    if (error <= Math.min(64 * n * EPSILON * size * size, cancels ? ACCEPTED * norm(wanted) : Infinity))
      return { quarterings, values, whole, root, transform };
  }
  if (a instanceof Matrix && values.some((value) => isNearCut(value, SCATTER))) throw negativeEigenvalue(operation);
  throw new SingularMatrixError(
    `${operation} is not defined to working precision: the matrix has a defective eigenvalue at or near zero`,
  );
}
