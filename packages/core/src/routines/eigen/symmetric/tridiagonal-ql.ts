// The eigensystem of a symmetric tridiagonal matrix by implicit QL iteration with Wilkinson's shift (Martin and
// Wilkinson, 1968): EISPACK's imtql2 and LAPACK's dsteqr. Unlike dsteqr, it never changes to QR, and does not sort.
import { checkCancelled } from "../../../cancellation";
import { ConvergenceError } from "../../../errors";
import type { EigenKernels } from "../../../kernels/eigen/kernels";
import { eigenKernels } from "../../../kernels/eigen/machine";
import { divideInto, scaleInto } from "../../../kernels/elementwise";
import { maxAbs } from "../../../kernels/reductions";
import { View } from "../../../kernels/view";
import { withWorkspace } from "../../../kernels/workspace";
import { powerOfTwoBelow } from "../../../scalar/float";
import { GivensRotation } from "../../qr/givens";
import { MAX_SWEEPS_PER_VALUE, UNDERFLOW_THRESHOLD } from "../convergence";
import type { Tridiagonal } from "./tridiagonalize";

/** Eigenvalues in no set order, and their vectors, one a row, interleaved if they are complex. */
export interface Eigenpairs {
  values: Float64Array;
  vectors: Float64Array | undefined;
}

/**
 * The diagonal and off-diagonal of T, and the vectors that its rotations are applied to, one a row. They may be empty.
 */
interface Iteration {
  readonly d: Float64Array;
  readonly e: Float64Array;
  readonly vectors: View;
  readonly rotation: GivensRotation;
}

/**
 * One implicit QL sweep, which chases a bulge from row `bottom` up to row `top`. The shift comes from the top 2×2
 * block.
 */
function qlSweep(kernels: EigenKernels, { d, e, vectors, rotation }: Iteration, top: number, bottom: number): void {
  const { at, columns: width } = vectors;
  const ratio = (d[top + 1] - d[top]) / (2 * e[top]);
  rotation.generate(ratio, 1);
  // Each rotation zeroes the bulge against `pivot`, which starts as d[bottom] − shift.
  let pivot = d[bottom] - d[top] + e[top] / (ratio + (ratio >= 0 ? rotation.r : -rotation.r));
  // A rotation keeps the trace: it adds this to d[i + 1], and the next step subtracts it from d[i].
  let correction = 0;
  rotation.c = rotation.s = 1;
  for (let i = bottom - 1; i >= top; i--) {
    const offDiagonal = rotation.c * e[i];
    rotation.generate(pivot, rotation.s * e[i]);
    const { c, s } = rotation;
    e[i + 1] = rotation.r;
    const lower = d[i + 1] - correction;
    const t = (d[i] - lower) * s + 2 * c * offDiagonal;
    correction = s * t;
    d[i + 1] = lower + correction;
    pivot = c * t - offDiagonal;
    if (width > 0) kernels.rotate(width, at + (i + 1) * width, at + i * width, c, s);
  }
  d[top] -= correction;
  e[top] = pivot;
  e[bottom] = 0;
}

/**
 * The eigenvalues, in the order that deflating from the top leaves them. The rows of the basis, of any length,
 * are rotated into the eigenvectors.
 */
export function tridiagonalQL(form: Tridiagonal, rotation = new GivensRotation()): Eigenpairs {
  const { diagonal, basis } = form;
  const n = diagonal.length;
  const scale = powerOfTwoBelow(Math.max(maxAbs(diagonal), maxAbs(form.offDiagonal)));
  const d = divideInto(new Float64Array(n), diagonal, scale);
  const e = divideInto(new Float64Array(n), form.offDiagonal, scale);
  const isNegligible = (i: number): boolean => {
    const neighbours = Math.abs(d[i]) + Math.abs(d[i + 1]);
    return neighbours + Math.abs(e[i]) === neighbours || Math.abs(e[i]) < UNDERFLOW_THRESHOLD;
  };
  return withWorkspace(basis?.length ?? 0, (space) => {
    const vectors = new View(basis ? space.load(basis) : 0, n, basis && n > 0 ? basis.length / n : 0);
    const [kernels, iteration] = [eigenKernels(space), { d, e, vectors, rotation }];
    for (let top = 0, sweeps = 0; top < n;) {
      checkCancelled();
      let bottom = top;
      while (bottom < n - 1 && !isNegligible(bottom)) bottom++;
      if (bottom === top) top++;
      else if (++sweeps > MAX_SWEEPS_PER_VALUE * n)
        throw new ConvergenceError(`eigh did not converge in ${sweeps - 1} sweeps`);
      else qlSweep(kernels, iteration, top, bottom);
    }
    return { values: scaleInto(d, d, scale), vectors: basis && space.read(vectors.at, basis.length) };
  });
}
