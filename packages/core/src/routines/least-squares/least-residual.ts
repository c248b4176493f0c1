// The residual that the exact solution of a fit would leave. That of the rounded solution has a further part within the
// range of A, which a heavy weight magnifies until it hides the rest, so that part is projected out.
import { maxAbs } from "../../kernels/reductions";
import { exponentOf, timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { augmentedResiduals } from "./augmented-residual";
import type { ScaledSVD } from "./scaled-svd";

/** A projection gains sixteen digits, and the roots of the weights differ by at most 320. */
const MAX_PROJECTIONS = 24;

/** A fit in real form. Its matrix is that of `svd`, and `weighted` multiplies rows by the roots of any weights that it lacks. */
export interface RealFit {
  readonly svd: ScaledSVD;
  readonly weighted: (matrix: FlatMatrix) => FlatMatrix;
  readonly b: FlatMatrix;
  readonly x: FlatMatrix;
}

/** Column k of the weighted residual is that of `cells` times 2^exponents[k]. Q spans the range of the weighted matrix. */
export function leastResidual(
  { svd, weighted, b, x }: RealFit,
  q: FlatMatrix,
): { cells: FlatMatrix; exponents: number[] } {
  const exponents = indices(b.columns).map((k) => exponentOf(maxAbs(b.column(k)) || 1));
  const side = b.map((cell, _, k) => timesPowerOfTwo(cell, -exponents[k]));
  const y = x.map((cell, j, k) => timesPowerOfTwo(cell, exponentOf(svd.divisors[j]) - exponents[k]));
  let cells = weighted(augmentedResiduals(svd.scaled, side, side.scale(0), y)[0]);
  const adjoint = q.adjoint();
  for (let count = 0, isShrinking = true; isShrinking && count < MAX_PROJECTIONS; count++) {
    const last = cells;
    const next = (cells = last.subtract(q.multiply(adjoint.multiply(last))));
    isShrinking = exponents.some((_, k) => maxAbs(next.column(k)) < maxAbs(last.column(k)) / 1024);
  }
  return { cells, exponents };
}
