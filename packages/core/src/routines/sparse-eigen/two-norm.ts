// The 2-norm and the 2-norm condition number of a sparse matrix. The largest singular value comes from Lanczos on AᵀA,
// and the smallest from Lanczos on (AᵀA)⁻¹, which is applied through a sparse factorization without forming AᵀA.
import { checkFinite } from "../../checks";
import { ConvergenceError } from "../../errors";
import { addScaledInto, divideInto } from "../../kernels/elementwise";
import { maxAbs, norm2 } from "../../kernels/reductions";
import { SQRT_EPSILON, powerOfTwoBelow } from "../../scalar/float";
import { type Compressed, transposeCompressed } from "../../storage/compressed";
import type { FloatCompressed } from "../../storage/float-compressed";
import { realFormOf } from "../compressed/complex";
import type { Apply } from "../iterative/method";
import { SparseSolver } from "../sparse/factorization";
import { augmentedMatrix } from "../sparse/least-squares/augmented-system";
import { substitute, transposedFactors } from "../systems/substitution";
import { MIN_RCOND } from "../systems/thresholds";
import { lowestSubspace } from "./lowest";
import { matrixOperator, negated } from "./operator";
import { normalProblem } from "./svds";

const MAX_STEPS = 100_000;
/** Lanczos on the inverse takes far fewer steps than this, unless the smallest singular values are clustered. */
const MAX_UNCLUSTERED_STEPS = 200;

/** The largest ‖A·v‖₂/‖v‖₂ among the vectors, for an operator with `rows` rows. It throws if Lanczos found none. */
function largestNormRatio(vectors: Float64Array[] | undefined, apply: Apply, rows: number, operation: string): number {
  if (!vectors)
    throw new ConvergenceError(
      `${operation} did not converge in ${MAX_STEPS} steps: norm(S, "one") and factorize(S).cond() need no iteration`,
    );
  const image = new Float64Array(rows);
  return vectors.reduce((largest, vector) => {
    apply(vector, image);
    return Math.max(largest, norm2(image) / norm2(vector));
  }, 0);
}

/** A or Aᵀ, whichever is tall, divided by `scale`. */
function tallForm(a: Compressed, scale: number): Compressed {
  const scaled = { ...a, values: divideInto(new Float64Array(a.values.length), a.values, scale) };
  return a.rows < a.columns ? transposeCompressed(scaled) : scaled;
}

/** A complex matrix has the singular values of its real form, in which each occurs twice. */
export function twoNorm(given: FloatCompressed): number {
  const a = realFormOf(given);
  checkFinite(a.values, "norm");
  if (a.values.length === 0) return 0;
  const scale = powerOfTwoBelow(maxAbs(a.values));
  const tall = tallForm(a, scale);
  const vectors = lowestSubspace(normalProblem(tall, transposeCompressed(tall), -1, 1), MAX_STEPS);
  return scale * largestNormRatio(vectors, matrixOperator(tall), tall.rows, "norm");
}

/** (AᵀA)⁻¹ for a square matrix, or `undefined` if that is singular. */
function squareNormalInverse(a: Compressed): Apply | undefined {
  const solver = new SparseSolver(a);
  if (solver.rcond < MIN_RCOND) return undefined;
  const factors = solver.nonsingularFactors();
  return (x, y) => {
    substitute(factors, substitute(transposedFactors(factors), x), 1, y);
  };
}

/**
 * The same for a tall one, by the augmented system [α·I A; Aᵀ 0] (Björck, 1967). A small α keeps it from squaring the
 * condition number, as AᵀA would.
 */
function tallNormalInverse(a: Compressed): Apply | undefined {
  const { rows: m, columns: n } = a;
  const solver = new SparseSolver(augmentedMatrix(a, new Float64Array(m).fill(SQRT_EPSILON)));
  const rhs = new Float64Array(m + n);
  if (solver.rcond < MIN_RCOND) return undefined;
  return (x, y) => {
    rhs.set(x, m);
    divideInto(y, solver.solve([rhs], 1)[0].subarray(m), -SQRT_EPSILON);
  };
}

function isEigenvector(apply: Apply, x: Float64Array): boolean {
  const y = new Float64Array(x.length);
  apply(x, y);
  const yNorm = norm2(y);
  return norm2(addScaledInto(y, y, -yNorm / norm2(x), x)) <= SQRT_EPSILON * yNorm;
}

/** The largest singular value over the smallest. Infinity if the matrix is singular to working precision. */
export function twoNormCondition(given: FloatCompressed): number {
  const a = realFormOf(given);
  checkFinite(a.values, "cond");
  const tall = tallForm(a, powerOfTwoBelow(maxAbs(a.values)));
  const n = tall.columns;
  if (n === 0) return 1;
  const inverse = tall.rows === n ? squareNormalInverse(tall) : tallNormalInverse(tall);
  if (!inverse) return Infinity;
  const onInverse = (maxSteps: number): Float64Array[] | undefined =>
    lowestSubspace({ n, count: 1, roundoff: 0, apply: negated(inverse), tryZeroShift: false }, maxSteps);
  // Shift-invert on AᵀA separates clustered values. Forming AᵀA squares the condition number, so the accurate inverse
  // must confirm the vectors.
  const onShiftedNormalMatrix = (): Float64Array[] | undefined => {
    const found = lowestSubspace(normalProblem(tall, transposeCompressed(tall), 1, 1), MAX_STEPS / 10);
    return found?.every((vector) => isEigenvector(inverse, vector)) ? found : undefined;
  };
  const vectors = onInverse(MAX_UNCLUSTERED_STEPS) ?? onShiftedNormalMatrix() ?? onInverse(MAX_STEPS);
  return twoNorm(tall) * Math.sqrt(largestNormRatio(vectors, inverse, n, "cond"));
}
