// Whether A and −B share an eigenvalue to working precision. Their computed eigenvalues cannot tell, since rounding moves
// a defective one far, so the operator is tried on a pseudorandom right-hand side. If that solution is large,
// refinement and a componentwise error bound (Higham, 1993) tell a singular operator from one that is only badly scaled.
import { SingularMatrixError } from "../../../errors";
import { dot } from "../../../kernels/reductions";
import { EPSILON } from "../../../scalar/float";
import { randomSource } from "../../../scalar/random";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { MIN_TRUSTED_RCOND } from "../../systems/thresholds";
import { magnitudes } from "../formulas";
import { triangularSylvester } from "../triangular";
import { type Operator, fromSchurBasis, residualOf, solveWith } from "./operator";

/** The relative error that the cells of A and B are expected to have from rounding. */
const CELL_ERROR = 4 * EPSILON;
/** Enough for a residual to fall across the range of floats, if each step gains five digits. */
const MAX_REFINEMENT_STEPS = 64;

const normalized = (matrix: FlatMatrix): FlatMatrix => matrix.scale(1 / matrix.norm());

/** The real part of Σ x̄·y. */
function innerProduct(x: FlatMatrix, y: FlatMatrix): number {
  return x.planes.reduce((sum, plane, part) => sum + dot(plane, y.planes[part]), 0);
}

function hasOppositeEigenvalues({ a, b }: Operator): boolean {
  const others = b.t.diagonal();
  return a.t
    .diagonal()
    .some(({ re, im }) =>
      others.some(
        (other) => Math.abs(re + other.re) + Math.abs(im + other.im) <= CELL_ERROR * (Math.abs(re) + Math.abs(im)),
      ),
    );
}

/**
 * Whether refinement brings the residual down to `goal`, which it cannot for a singular operator, with no correction X
 * that may be all error. With W the solution of the adjoint equation for X, a residual R causes the relative error
 * ⟨W, R⟩ along X.
 */
function isSolvable(operator: Operator, probe: FlatMatrix, goal: number): boolean {
  for (let side = probe, size = probe.norm(), step = 0; size > goal; step++) {
    if (step === MAX_REFINEMENT_STEPS) return false;
    const unit = normalized(side);
    const solution = solveWith(operator, unit);
    const [x, c] = [normalized(solution), unit.scale(1 / solution.norm())];
    const w = solveWith({ a: operator.b, b: operator.a }, x.adjoint()).adjoint();
    const [residual, sizes] = residualOf(operator, x, c);
    if (!(Math.abs(innerProduct(w, residual)) + CELL_ERROR * innerProduct(magnitudes(w), sizes) < 0.5)) return false;
    [side, size] = [residual, size * residual.norm() * solution.norm()];
  }
  return true;
}

function isSingular(operator: Operator): boolean {
  if (hasOppositeEigenvalues(operator)) return true;
  const [{ a, b }, next] = [operator, randomSource(1)];
  // At these sizes, an eigenvalue that is tiny but exact does not make the solution large.
  const probe = FlatMatrix.from(a.t.rows, b.t.rows, (i, j) => (a.sizes[i] + b.sizes[j]) * (2 * next() - 1), 2);
  if (triangularSylvester(a.t, b.t, probe).norm("max") * MIN_TRUSTED_RCOND < 1) return false;
  return !isSolvable(
    operator,
    fromSchurBasis(operator, probe),
    MIN_TRUSTED_RCOND * (Math.min(...a.sizes) + Math.min(...b.sizes)),
  );
}

export function checkNonsingular(operator: Operator): void {
  if (isSingular(operator))
    throw new SingularMatrixError(
      "sylvester has no unique solution: A and −B share an eigenvalue, to working precision. For A·X − X·B = C, pass B.negate()",
    );
}
