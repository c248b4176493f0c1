import type { Compressed } from "../../kernels/compressed";
import { addScaledInto } from "../../kernels/elementwise";
import { dot } from "../../kernels/scaling";
import { worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import { krylov, preconditioned } from "./krylov";
import { breakdown } from "./run";
import type { IterativeResult, KrylovOptions, LinearMap, RightHandSide, Solution } from "./types";

/** x += alpha·p and r −= alpha·q in one pass. Returns r·r. */
function advance(x: Float64Array, r: Float64Array, alpha: number, p: Float64Array, q: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < x.length; i++) {
    x[i] += alpha * p[i];
    const left = (r[i] -= alpha * q[i]);
    squares += left * left;
  }
  return squares;
}

function asymmetryOf(a: Compressed): string | undefined {
  const { row, column, share } = worstAsymmetry(a);
  if (share <= SYMMETRY_TOLERANCE) return undefined;
  return `cg needs a symmetric matrix, but this one is not symmetric: cell (${row}, ${column}) differs from cell (${column}, ${row}). Use bicgstab or gmres`;
}

/**
 * Solves A·x = b by conjugate gradients, for a symmetric positive definite A and preconditioner.
 * An iteration costs one product with A. A direction whose curvature is zero, or changes sign, is a breakdown.
 */
export function cg<B extends RightHandSide>(
  a: LinearMap,
  b: B,
  options: KrylovOptions = {},
): IterativeResult<Solution<B>> {
  return krylov(
    "cg",
    a,
    b,
    options,
    (apply, precondition) =>
      ({ x, r, step }) => {
        const q = new Float64Array(x.length);
        const p = preconditioned(precondition, r, q).slice();
        let rho = dot(r, p);
        for (let sign = 0; ;) {
          apply(p, q);
          const alpha = rho / dot(p, q);
          sign ||= Math.sign(alpha);
          if (!(alpha * sign > 0 && alpha * sign < Infinity))
            return breakdown(
              "cg needs a positive definite matrix and preconditioner, and one of them is not: try gmres",
            );
          const squares = advance(x, r, alpha, p, q);
          if (!step(Math.sqrt(squares)) || squares < 1e-40) return undefined;
          const z = preconditioned(precondition, r, q);
          const next = precondition ? dot(r, z) : squares;
          addScaledInto(p, z, next / rho, p);
          rho = next;
        }
      },
    (system) => ({ descends: true, diagnose: () => system && asymmetryOf(system) }),
  );
}
