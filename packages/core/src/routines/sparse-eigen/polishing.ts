// Subspace iteration on a basis that shift-invert has found. A Krylov method bounds the norm of a vector's error. Another
// solve also makes the error small in the rows of large cells, and purifies the vector of the null space of a singular
// mass (Nour-Omid, Parlett, Ericsson and Jensen, 1987).
import { addScaledInto, divideInto } from "../../kernels/elementwise";
import { dot, maxAbs } from "../../kernels/reductions";
import type { Apply } from "../iterative/method";

const ROUNDS = 2;

/** The basis times the operator, made orthonormal again in the same order. A vector of which nothing is left is dropped. */
function iterateOnce(basis: readonly Float64Array[], inverse: Apply, applyMass?: Apply): Float64Array[] {
  const [next, weighted]: Float64Array[][] = [[], []];
  for (const old of basis) {
    const x = new Float64Array(old.length);
    inverse(old, x);
    for (let pass = 0; pass < 3; pass++) next.forEach((v, k) => addScaledInto(x, x, -dot(weighted[k], x), v));
    const mx = divideInto(x, x, maxAbs(x)).slice();
    applyMass?.(x, mx);
    const length = Math.sqrt(dot(x, mx));
    if (!(length > 0)) continue;
    next.push(divideInto(x, x, length));
    weighted.push(divideInto(mx, mx, length));
  }
  return next;
}

/** Yields the basis, unless the mass is singular, and then its improvements. */
export function* withPolishing(
  basis: Float64Array[],
  inverse: Apply,
  { applyMass, hasSingularMass }: { readonly applyMass?: Apply; readonly hasSingularMass?: boolean },
): Generator<Float64Array[], void> {
  if (!hasSingularMass) yield basis;
  for (let round = 0; round < ROUNDS; round++) yield (basis = iterateOnce(basis, inverse, applyMass));
}
