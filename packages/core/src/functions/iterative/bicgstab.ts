import { addScaledInto, divideInto } from "../../kernels/elementwise";
import { EPSILON, dot, norm2 } from "../../kernels/scaling";
import { krylov, preconditioned } from "./krylov";
import { breakdown } from "./run";
import type { IterativeResult, KrylovOptions, LinearMap, RightHandSide, Solution } from "./types";

/**
 * Solves A·x = b for any square A by stabilized biconjugate gradients, preconditioned on the right.
 * An iteration costs two products with A, and the memory stays fixed. If the recurrence breaks down it restarts,
 * and a breakdown in the first step after that ends the run.
 */
export function bicgstab<B extends RightHandSide>(
  a: LinearMap,
  b: B,
  options: KrylovOptions = {},
): IterativeResult<Solution<B>> {
  return krylov("bicgstab", a, b, options, (apply, precondition) => ({ x, r, step }) => {
    const [v, t, scratch] = [0, 1, 2].map(() => new Float64Array(x.length));
    const shadow = divideInto(r.slice(), r, norm2(r));
    const p = r.slice();
    let rho = dot(shadow, r);
    for (let first = true; ; first = false) {
      const direction = preconditioned(precondition, p, scratch);
      apply(direction, v);
      const slope = dot(shadow, v);
      if (!(Math.abs(slope) > EPSILON * norm2(v)))
        return first
          ? breakdown("A turns the residual to a right angle with itself, where bicgstab cannot start: try gmres")
          : undefined;
      const alpha = rho / slope;
      addScaledInto(x, x, alpha, direction);
      addScaledInto(r, r, -alpha, v);

      const correction = preconditioned(precondition, r, scratch);
      apply(correction, t);
      const length = norm2(t);
      const omega = length === 0 ? 0 : dot(t, r) / length / length;
      addScaledInto(x, x, omega, correction);
      const left = norm2(addScaledInto(r, r, -omega, t));
      const next = dot(shadow, r);
      if (!step(left) || omega === 0 || left < 1e-20 || Math.abs(next) <= EPSILON * left) return undefined;
      addScaledInto(p, r, (next / rho) * (alpha / omega), addScaledInto(p, p, -omega, v));
      rho = next;
    }
  });
}
