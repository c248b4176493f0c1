import { transposed } from "../../kernels/cells";
import { maxAbs, sumAbs, unitOf } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { estimateInverseNorm, reciprocalCondition } from "../systems/condition";
import { solveLower, solveUpper, solveUpperTransposedVector, solveUpperVector } from "../systems/triangular";

/** The estimated reciprocal condition number of an upper triangle, once its columns are of one size. */
export function triangleCondition(n: number, r: Float64Array): number {
  if (n === 0) return 1;
  const columns = transposed(n, n, r);
  let norm = 0;
  for (let j = 0; j < n; j++) {
    const unit = unitOf(maxAbs(columns, j * n, n));
    for (let i = 0; i <= j; i++) columns[j * n + i] /= unit;
    norm = Math.max(norm, sumAbs(columns, j * n, n));
  }
  return withWorkspace(n * n + n, (space) => {
    const at = space.load(transposed(n, n, columns));
    const [solve, solveTransposed] = [solveUpperVector, solveUpperTransposedVector].map((step) =>
      step.bind(null, space, n, at),
    );
    return reciprocalCondition(norm, estimateInverseNorm(space.heap, space.take(n), n, solve, solveTransposed));
  });
}

/** R⁻¹·B, or R⁻ᵀ·B, for an upper triangle R. */
export function solveTriangle(
  n: number,
  r: Float64Array,
  b: Float64Array,
  width: number,
  transpose: boolean,
): Float64Array {
  const routine = (space: Workspace): Float64Array => {
    const [at, x] = [space.load(r), space.load(b)];
    if (transpose) solveLower(space, n, width, at, 1, n, false, x, width);
    else solveUpper(space, n, width, at, n, x, width);
    return space.read(x, n * width);
  };
  return withWorkspace(n * (n + width), routine, (n * n * width) / 2);
}
