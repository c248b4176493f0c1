// Bi-CGSTAB (van der Vorst, 1992), preconditioned on the right. A breakdown after the first step of a cycle only ends
// that cycle, and the restart takes the new residual as its shadow residual.
import { divideInto } from "../../kernels/elementwise";
import { norm2 } from "../../kernels/reductions";
import { EPSILON } from "../../scalar/float";
import { MIN_UPDATED_RESIDUAL, type Method, breakdown, normFromSquares } from "./method";

const ORTHOGONAL = "A turns the residual to a right angle with itself, where bicgstab cannot start: try gmres";

export const BICGSTAB: Method = {
  cells: (n) => 5 * n,
  load({ kernels, space, n, multiply, precondition }) {
    const [p, v, t, shadow, scratch] = [0, 1, 2, 3, 4].map(() => kernels.vector(n));
    const { field, negate, dot, addMultiple } = space;
    const { from, divide, magnitude } = field;
    return {
      cycle({ x, r, report }) {
        p.set(r);
        // The shadow residual is r₀, scaled to length 1.
        let rho = dot(divideInto(shadow, r, norm2(r)), r);
        for (let first = true; ; first = false) {
          // The Bi-CG step: v = A·M⁻¹·p, and s = r − α·v, which overwrites r.
          const pHat = precondition(p, scratch);
          const sigma = dot(shadow, v, multiply(pHat, v, shadow));
          if (!(magnitude(sigma) > EPSILON * normFromSquares(kernels.dot(v, v), v)))
            return first ? breakdown(ORTHOGONAL) : undefined;
          const alpha = divide(rho, sigma);
          addMultiple(x, x, alpha, pHat);
          addMultiple(r, r, negate(alpha), v);

          // The stabilizing step: t = A·M⁻¹·s, and ω minimizes the norm of r = s − ω·t.
          const sHat = precondition(r, scratch);
          const tNorm = normFromSquares(multiply(sHat, t, t), t);
          const omega = tNorm === 0 ? field.zero : divide(divide(dot(t, r), from(tNorm)), from(tNorm));
          addMultiple(x, x, omega, sHat);
          const rNorm = normFromSquares(addMultiple(r, r, negate(omega), t), r);
          const rhoNext = dot(shadow, r);
          if (!report(rNorm) || rNorm < MIN_UPDATED_RESIDUAL) return undefined;
          if (magnitude(omega) === 0 || magnitude(rhoNext) <= EPSILON * rNorm) return undefined;

          // p = r + β·(p − ω·v).
          addMultiple(t, p, negate(omega), v);
          addMultiple(p, r, field.multiply(divide(rhoNext, rho), divide(alpha, omega)), t);
          rho = rhoNext;
        }
      },
    };
  },
};
