import { transposed } from "../../kernels/cells";
import { withWorkspace } from "../../kernels/workspace";
import { choleskyFactor } from "../cholesky/cholesky";
import { solveLower, solveUpper } from "../systems/triangular";
import { diagonalize, tridiagonalize } from "./symmetric-eigen";

/**
 * A·v = λ·B·v for a symmetric A and a positive definite B = L·Lᵀ, through L⁻¹·A·L⁻ᵀ. The values are in no set order, and
 * the vectors, one a row, have vᵀ·B·v = 1.
 */
export function generalizedEigen(
  n: number,
  a: Float64Array,
  b: Float64Array,
  wantVectors: boolean,
): ReturnType<typeof diagonalize> {
  const l = choleskyFactor(n, b);
  const reduced = withWorkspace(3 * n * n, (space) => {
    const [factor, left, both] = [space.load(l), space.load(a), space.take(n * n)];
    solveLower(space, n, n, factor, n, 1, false, left, n);
    space.kernels.transpose(n, n, left, n, both, n);
    solveLower(space, n, n, factor, n, 1, false, both, n);
    return space.read(both, n * n);
  });
  const { values, vectors } = diagonalize(tridiagonalize(n, reduced, wantVectors));
  if (!vectors) return { values, vectors };
  return withWorkspace(2 * n * n, (space) => {
    const [factor, columns] = [l, vectors].map((cells) => space.load(transposed(n, n, cells)));
    solveUpper(space, n, n, factor, n, columns, n);
    return { values, vectors: transposed(n, n, space.heap, columns) };
  });
}
