// Refinement of a square root X by Newton's method (Higham, 1986): solve X·E + E·X = A − X², and add E to X. A Schur form
// would spread the rounding errors of large cells over small ones, while products and inverses keep each cell at its own
// scale. So that Sylvester equation is solved by Newton's iteration for the matrix sign function (Roberts, 1980).
import { CamelinError } from "../../errors";
import { Complex } from "../../scalar/complex";
import { EPSILON, SQRT_EPSILON } from "../../scalar/float";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import type { BalancedForm } from "./balanced-form";
import { inverse, magnitudes } from "./formulas";

/** Each correction gains up to 52 binary digits, and the scales of two cells differ by at most 4200. */
const MAX_CORRECTIONS = 80;
const MAX_SIGN_STEPS = 40;

export interface RefinedRoot {
  readonly x: FlatMatrix;
  /** A − X². */
  readonly residual: FlatMatrix;
  /** The residual relative to |X|·|X|. */
  readonly error: number;
}

export const rootResidual = (a: FlatMatrix, x: FlatMatrix): FlatMatrix => a.subtract(x.multiply(x));

/**
 * The norm of a residual R once the balancing is undone, and that relative to |X|·|X|. An error in one cell propagates along
 * the cells of X, perhaps to one of a far larger scale, so (I + |X|)·|R|·(I + |X|) is measured too, with |X| normalized.
 */
function measure(x: FlatMatrix, residual: FlatMatrix, { restore }: BalancedForm): { size: number; error: number } {
  const absX = magnitudes(x);
  const reach = absX.identity().add(absX.scale(1 / (absX.norm("max") || 1)));
  const [sizes, bounds] = [magnitudes(residual), absX.multiply(absX)].map((cells) =>
    [cells, reach.multiply(cells).multiply(reach)].map((matrix) => restore(matrix).norm()),
  );
  return { size: sizes[1], error: Math.max(...sizes.map((size, k) => size && size / bounds[k])) };
}

/** The factor of modulus 1 that rotates the values into the right half-plane, as far from the imaginary axis as they can be. */
function centringPhase(values: readonly Complex[]): Complex {
  const phases = values.map((value) => value.divide(value.abs()));
  // This ascends with the argument, from −π to π.
  const angleKey = ({ re, im }: Complex): number => (im < 0 ? re - 1 : 1 - re);
  phases.sort((p, q) => angleKey(p) - angleKey(q));
  return phases[0]
    .multiply(phases[phases.length - 1])
    .sqrt()
    .conjugate();
}

/** The E with X·E + E·X = R, from sign([X R; 0 −X]) = [I 2·E; 0 −I]. The eigenvalues of X give the spectral scaling of each step. */
function solveSylvester(
  root: FlatMatrix,
  residual: FlatMatrix,
  eigenvalues: readonly Complex[],
): FlatMatrix | undefined {
  const phase = root.isComplex ? centringPhase(eigenvalues) : 1;
  let [x, r] = [root.scale(phase), residual.scale(phase)];
  let values = eigenvalues.map((value) => value.multiply(phase));
  for (let step = 0, isLast = false; step < MAX_SIGN_STEPS; step++) {
    const sizes = values.map((value) => value.abs());
    const scale = Math.sqrt(Math.min(...sizes)) * Math.sqrt(Math.max(...sizes));
    const [left, right] = [0.5 / scale, 0.5 * scale];
    const inverted = inverse(x);
    r = r.scale(left).add(inverted.multiply(r).multiply(inverted).scale(right));
    if (isLast) return r.scale(0.5);
    x = x.scale(left).add(inverted.scale(right));
    values = values.map((value) => value.multiply(left).add(new Complex(right).divide(value)));
    isLast = x.subtract(x.identity()).norm() <= SQRT_EPSILON;
  }
  return undefined;
}

/**
 * Corrects a root of A that has these eigenvalues, until its residual is small once the balancing is undone, or stops
 * shrinking. A singular root stays as it is.
 */
export function refineRoot(
  a: FlatMatrix,
  start: FlatMatrix,
  eigenvalues: readonly Complex[],
  balanced: BalancedForm,
): RefinedRoot {
  let best: RefinedRoot | undefined;
  for (let count = 1, x = start, last = Infinity; ; count++) {
    const residual = rootResidual(a, x);
    const { size, error } = measure(x, residual, balanced);
    if (!best || error < best.error) best = { x, residual, error };
    if (count === MAX_CORRECTIONS) break;
    if (!(error > 8 * a.rows * EPSILON && size < last / 2) || eigenvalues.some((value) => value.isZero())) break;
    let correction: FlatMatrix | undefined;
    try {
      correction = solveSylvester(x, residual, eigenvalues);
    } catch (failure) {
      // An iterate has no inverse in float64, so the root is as good as it will get.
      if (!(failure instanceof CamelinError)) throw failure;
    }
    if (!correction) break;
    [x, last] = [x.add(correction), size];
  }
  return best;
}
