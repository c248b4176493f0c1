// The mass matrix of a symmetric pencil: its checks, and the units in which the pencil is solved.
import { NotPositiveDefiniteError } from "../../errors";
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { dot } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { fullExponentOf } from "../../scalar/float";
import type { Compressed } from "../../storage/compressed";
import { identityCompressed } from "../compressed/blocks";
import { sumCompressed } from "../compressed/elementwise";
import { rowOneNorms } from "../compressed/norms";
import { diagonalOf } from "../compressed/parts";
import type { Apply } from "../iterative/method";
import { choleskyInverse } from "./pencil";

/** With its diagonal near 1, a mass has no eigenvalue that counts below this, of either sign. */
const NEGLIGIBLE_MASS = 1e-12;

/**
 * The exponents by which to scale the unknowns, so that the units in which they are measured do not matter. They bring
 * the diagonal of the mass near 1. An unknown without mass gets a row of A that is as large as a typical other one.
 */
export function unitExponents(a: Compressed, mass: Compressed): Int32Array {
  const [masses, stiffnesses] = [diagonalOf(mass), diagonalOf(a)];
  const exponents = Int32Array.from(masses, (cell) => cell && -(fullExponentOf(cell) >> 1));
  if (!masses.includes(0)) return exponents;
  const sizes = stiffnesses.map((cell, i) => masses[i] && cell && fullExponentOf(cell) + 2 * exponents[i] + 0.5);
  const sorted = sizes.filter((size) => size !== 0).sort();
  const typical = Math.floor(sorted.at(sorted.length >> 1) ?? 0);
  for (let i = 0; i < a.rows; i++) {
    if (masses[i] !== 0) continue;
    let excess = stiffnesses[i] === 0 ? -Infinity : (fullExponentOf(stiffnesses[i]) - typical) >> 1;
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      const j = a.indices[k];
      if (masses[j] !== 0) excess = Math.max(excess, fullExponentOf(a.values[k]) + exponents[j] - typical);
    }
    if (excess > -Infinity) exponents[i] = -excess;
  }
  return exponents;
}

/** The row at which Cholesky's method fails on M + shift·I, or −1. */
function failingPivot(mass: Compressed, shift: number): number {
  try {
    choleskyInverse(sumCompressed(mass, shift, identityCompressed(mass.rows)));
    return -1;
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return error.pivot;
    throw error;
  }
}

/** A positive semidefinite mass whose diagonal cells are near 1, or zero. */
export class Mass {
  readonly isSingular: boolean;
  readonly #inverse: () => Apply;

  /** @throws NotPositiveDefiniteError if it has a negative eigenvalue. */
  constructor(readonly matrix: Compressed) {
    const [diagonal, norms] = [diagonalOf(matrix), rowOneNorms(matrix)];
    // Gershgorin's bound settles it for a lumped mass, without a factorization.
    const least = diagonal.reduce((bound, cell, i) => Math.min(bound, 2 * cell - norms[i]), Infinity);
    this.isSingular =
      least <= NEGLIGIBLE_MASS &&
      ((least === 0 && diagonal.includes(0)) || failingPivot(matrix, -NEGLIGIBLE_MASS) >= 0);
    const pivot = this.isSingular && least < 0 ? failingPivot(matrix, NEGLIGIBLE_MASS) : -1;
    if (pivot >= 0)
      throw new NotPositiveDefiniteError(
        pivot,
        `expected a positive definite or semidefinite mass, but pivot ${pivot} of the mass is negative`,
      );
    this.#inverse = lazy(() => choleskyInverse(matrix));
  }

  readonly apply: Apply = (x, y) => {
    multiplyVector(this.matrix, x, y);
  };

  /** y = M⁻¹·x, where y may be x. The mass must not be singular. */
  solve(x: Float64Array, y: Float64Array): void {
    this.#inverse()(x, y);
  }

  /** Whether x lies in the null space but for rounding, so that its eigenvalue is infinite. */
  annihilates(x: Float64Array): boolean {
    const [magnitudes, y] = [x.map(Math.abs), new Float64Array(x.length)];
    const terms = dot(
      magnitudes,
      multiplyVector({ ...this.matrix, values: this.matrix.values.map(Math.abs) }, magnitudes, y),
    );
    return !(dot(x, multiplyVector(this.matrix, x, y)) > NEGLIGIBLE_MASS * terms);
  }
}
