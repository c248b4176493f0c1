// MINRES (Paige and Saunders, 1975), with a positive definite preconditioner M. The Lanczos process builds a
// tridiagonal T, with α on its diagonal and β beside it. Givens rotations reduce T to an upper triangular R, whose
// column has the cells ε, δ and γ, and x is updated along the columns w of V·R⁻¹. A bar marks a value that awaits its
// last rotation.
import { EPSILON } from "../../scalar/float";
import { hypot } from "../../scalar/hypot";
import { GivensRotation } from "../qr/givens";
import { MIN_UPDATED_RESIDUAL, type Method, breakdown, normFromSquares } from "./method";

const INDEFINITE = "minres needs a positive definite preconditioner, and this one is not: try gmres";
const SINGULAR = "the residual lies in the null space of A: the system has no solution, and lstsq gives its best fit";

export const MINRES: Method = {
  symmetric: true,
  cells: (n) => 7 * n,
  load({ kernels, n, multiply, precondition }) {
    const vectors = Array.from({ length: 7 }, () => kernels.vector(n));
    /** √(uᵀ·M⁻¹·u), given z = M⁻¹·u. */
    const preconditionedNorm = (u: Float64Array, z: Float64Array): number =>
      z === u ? normFromSquares(kernels.dot(u, u), u) : Math.sqrt(kernels.dot(u, z));
    return {
      cycle({ x, r, report }) {
        // v is the Lanczos vector, and u = β·M·v is its form before preconditioning and normalization.
        const [v, scratch] = vectors;
        let [uOld, u, uNext, wOld, w] = vectors.slice(2).map((vector) => vector.fill(0));
        u.set(r);
        let z = precondition(u, scratch);
        let beta = preconditionedNorm(u, z);
        if (!(beta > 0)) return breakdown(INDEFINITE);
        const rotation = new GivensRotation();
        let [phiBar, betaOld, deltaBar, epsilonNext, tNorm] = [beta, 1, 0, 0, 0];
        for (let first = true; ; first = false) {
          // The three-term Lanczos recurrence.
          kernels.waxpby(v, 1 / beta, z, 0, v);
          multiply(v, uNext, uNext);
          if (!first) kernels.waxpby(uNext, 1, uNext, -beta / betaOld, uOld);
          const alpha = kernels.dot(v, uNext);
          kernels.waxpby(uNext, 1, uNext, -alpha / beta, u);
          [uOld, u, uNext, betaOld] = [u, uNext, uOld, beta];
          z = precondition(u, scratch);
          beta = preconditionedNorm(u, z);
          if (!(beta >= 0)) return breakdown(INDEFINITE);
          tNorm = Math.max(tNorm, hypot(alpha, beta));

          // The previous rotation is applied to this column of T and the next, and a new one zeroes β.
          const [delta, epsilon] = [rotation.c * deltaBar + rotation.s * alpha, epsilonNext];
          const gammaBar = rotation.c * alpha - rotation.s * deltaBar;
          [epsilonNext, deltaBar] = [rotation.s * beta, rotation.c * beta];
          rotation.generate(gammaBar, beta);
          const gamma = rotation.r;
          if (!(gamma > 16 * EPSILON * tNorm)) return first ? breakdown(SINGULAR) : undefined;

          // The new w is (v − δ·w − ε·wOld)/γ, and x = x + φ·w.
          kernels.waxpby(wOld, -epsilon, wOld, -delta, w);
          kernels.waxpby(wOld, 1 / gamma, wOld, 1 / gamma, v);
          [wOld, w] = [w, wOld];
          kernels.waxpby(x, 1, x, rotation.c * phiBar, w);
          phiBar *= -rotation.s;
          // |phiBar| is the residual's norm under M⁻¹. With a preconditioner, its 2-norm needs the residual itself.
          const { c, s } = rotation;
          const rNorm =
            z === u || beta === 0
              ? Math.abs(phiBar)
              : normFromSquares(kernels.waxpby(r, s * s, r, (c * phiBar) / beta, u), r);
          if (!report(rNorm) || beta <= EPSILON * tNorm || rNorm < MIN_UPDATED_RESIDUAL) return undefined;
        }
      },
    };
  },
};
