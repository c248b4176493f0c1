// Solves (B − λ·I)·x = b for a real B whose cells are near 1 or below, and a λ that may be complex and may be an eigenvalue.
import type { Complex } from "../../scalar/complex";
import { EPSILON } from "../../scalar/float";
import { randomSource } from "../../scalar/random";
import type { Compressed } from "../../storage/compressed";
import { type FloatCompressed, joinParts, mapParts } from "../../storage/float-compressed";
import { identityCompressed } from "../compressed/blocks";
import { realFormOf } from "../compressed/complex";
import { mapCompressed, sumCompressed } from "../compressed/elementwise";
import { rowOneNorms } from "../compressed/norms";
import { gmresMethod } from "../iterative/gmres";
import { solveIteratively } from "../iterative/solve";
import { SparseSolver } from "../sparse/factorization";
import { smallestPivot } from "../systems/factors";
import { substitute } from "../systems/substitution";

/** A matrix of up to this order is factored at once. A larger one, such as a web graph's core, may fill in too much. */
const MAX_FACTORED_ORDER = 500;
const GMRES_SETTINGS = { tolerance: 1e-13, backwardTolerance: Infinity, maxIterations: 1000 };

/** B − λ·I, which is real if λ is. */
function shiftedBy(block: Compressed, { re, im }: Complex): FloatCompressed {
  const identity = identityCompressed(block.rows);
  const real = sumCompressed(block, -re, identity);
  return im === 0 ? real : joinParts([real, mapCompressed(identity, () => -im)]);
}

/**
 * The parts of each vector come one after the other, and there are two only if λ is complex. If λ is also an
 * eigenvalue of B, the diagonal is moved by rounding errors, as in LAPACK's dtrevc, and the result is an eigenvector of B.
 */
export function solveShifted(block: Compressed, value: Complex, b: Float64Array): Float64Array {
  const shifted = shiftedBy(block, value);
  if (block.rows > MAX_FACTORED_ORDER) {
    const system = { parts: b.length / block.rows, rows: b.length, n: b.length, count: 1, a: realFormOf(shifted), b };
    const { x, outcome } = solveIteratively(gmresMethod(60), system, GMRES_SETTINGS);
    if (outcome.converged) return x;
  }
  let factors = new SparseSolver(shifted, { method: "lu" }).factors();
  const [norms, random] = [rowOneNorms(block), randomSource(1)];
  for (let share = EPSILON; smallestPivot(factors) === 0 && share < 1; share *= 4) {
    const noise = mapCompressed(
      identityCompressed(block.rows),
      (_, i) => share * (2 * random() - 1) * (norms[i] + value.abs()),
    );
    const moved = mapParts(shifted, (part, index) => (index === 0 ? sumCompressed(part, 1, noise) : part));
    factors = new SparseSolver(moved, { method: "lu" }).factors();
  }
  return substitute(factors, b);
}
