// The SVD of a matrix with three columns, by the one-sided Jacobi method of Hestenes (1958), as in LAPACK's dgesvj. The
// core's SVD would bring its matrices and kernels into a bundle, and this one finds each small singular value of a thin
// cloud to its own precision.
import { type VectorReal, X, Y, Z } from "../vector-real";

export type Columns = readonly Float64Array[];

/** Convergence is quadratic, so five sweeps are usual. */
const MAX_SWEEPS = 30;

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
  return sum;
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let k = 0; k < a.length; k++) {
    const first = a[k];
    a[k] = cosine * first + sine * b[k];
    b[k] = cosine * b[k] - sine * first;
  }
}

/**
 * Turns the columns of A, in place, into those of A·V = U·Σ: perpendicular, and the longest first. It gives the columns of
 * V, which are right-handed. The squares of the cells must not overflow.
 */
export function orthogonalize(columns: Columns): VectorReal[] {
  const axes = [X, Y, Z];
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let i = 0; i < 2; i++)
      for (let j = i + 1; j < 3; j++) {
        const [a, b] = [columns[i], columns[j]];
        const [aa, bb, ab] = [dot(a, a), dot(b, b), dot(a, b)];
        if (aa >= bb && Math.abs(ab) <= 2 ** -52 * Math.sqrt(a.length * aa * bb)) continue;
        // This is the eigenvector of [aa ab; ab bb] for its greater eigenvalue, in the form that does not cancel.
        const half = (aa - bb) / 2;
        const sum = Math.abs(half) + Math.hypot(half, ab);
        const [cosine, sine] = (half >= 0 ? [sum, ab] : [ab, sum]).map((part) => part / Math.hypot(sum, ab));
        rotate(a, b, cosine, sine);
        [axes[i], axes[j]] = [
          axes[i].times(cosine).plus(axes[j].times(sine)),
          axes[j].times(cosine).minus(axes[i].times(sine)),
        ];
        turned = true;
      }
  }
  return axes;
}
