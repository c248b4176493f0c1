// The Krylov–Schur method (Stewart, 2001), which for a symmetric operator is thick-restart Lanczos (Wu and Simon,
// 2000). It does the job of ARPACK's implicitly restarted Arnoldi and Lanczos methods: expand the Krylov decomposition,
// order the Schur form of its Rayleigh quotient with the wanted Ritz values first, and truncate.
//
// A Krylov space holds only one copy of a repeated eigenvalue. So, unlike ARPACK, this does not stop when enough Ritz
// values have converged. It locks their Schur vectors and starts again from a new random vector, until a start shows
// that no wanted eigenvalue is left. It also tests for convergence between restarts, where that is cheap.
import { checkCancelled } from "../../cancellation";
import { checkDenseSize } from "../../checks";
import { withWorkspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import { EPSILON, roughLog2 } from "../../scalar/float";
import { hypot } from "../../scalar/hypot";
import { randomSource } from "../../scalar/random";
import { KrylovDecomposition, type KrylovOperator } from "./arnoldi";
import { type OrderedSchur, type Score, generalSchur, roundUpToBlock, symmetricSchur } from "./ritz";

/** The rounding error of a product with A, relative to ‖A‖. */
export const PRODUCT_ROUNDOFF = 16 * EPSILON;
/** A Ritz pair has converged when its residual norm is this fraction of its value. */
const CONVERGENCE_TOLERANCE = 4e-14;
/** Values with this relative distance count as copies of one eigenvalue. */
const MULTIPLICITY_TOLERANCE = 1e-12;
/**
 * A Ritz value below this fraction of the first is not locked until the first is, whose rounding errors
 * blur it.
 */
const MIN_LOCKING_RATIO = 1e-3;
/** A copy of an eigenvalue is missed only if the random start holds less than 2⁻²⁰ of its expected component. */
const CONFIDENCE_BITS = 20;
/** A restart keeps the wanted Ritz values and this fraction of the others. */
const KEPT_FRACTION = 0.4;

/** Asks for the `count` eigenvalues of an operator with the highest score: ARPACK's NEV and WHICH. */
export interface Eigenproblem extends KrylovOperator {
  readonly count: number;
  readonly score: Score;
  /** The value that ties with a given one but for rounding, and would win. The search rules it out before it ends. */
  readonly rival?: (value: Complex) => Complex;
  /** Eigenvalues from elsewhere, which compete for the `count` places. */
  readonly known?: readonly Complex[];
  /** The rounding error of a product with OP, relative to its largest eigenvalue. */
  readonly roundoff: number;
  /**
   * Whether to apply OP to each starting vector. Under shift-invert, that damps the eigenvectors farthest from the
   * shift.
   */
  readonly purifyStart?: boolean;
}

/** The largest dimension of the Krylov space: ARPACK's NCV. */
export function basisSize(count: number, symmetric: boolean): number {
  return 2 * count + (symmetric ? 20 : 40);
}

/** About log₂ ∏ |λ − root|. */
function log2Polynomial(roots: Complex[], { re, im }: Complex): number {
  return roots.reduce((sum, root) => sum + roughLog2(hypot(re - root.re, im - root.im) || Number.MIN_VALUE), 0);
}

export class KrylovSchur {
  /**
   * The locked Schur vectors, an orthonormal basis of an invariant subspace. Once `run` succeeds, it holds the wanted
   * one.
   */
  readonly locked: Float64Array[] = [];
  /** The eigenvalues of OP on that subspace, and the known ones, by descending score. */
  readonly lockedValues: Complex[];
  /** The Ritz values at the latest test for convergence. */
  ritzValues: Complex[] = [];
  /** The Arnoldi steps so far. */
  steps = 0;
  /** The largest magnitude of any Ritz value so far, as an estimate of ‖OP‖. */
  #norm = 0;
  readonly #random = randomSource(1);

  constructor(private readonly problem: Eigenproblem) {
    this.lockedValues = [...(problem.known ?? [])].sort((p, q) => problem.score(q) - problem.score(p));
  }

  /** Returns whether it finished before `shouldStop`, which is asked before each step, ended it. */
  run(shouldStop: (steps: number) => boolean): boolean {
    const { n, count, symmetric } = this.problem;
    while (this.locked.length < n) {
      if (this.lockedValues.length >= count && this.#valuesToCheck().length === 0) return true;
      const lockedCount = this.locked.length;
      const capacity = Math.min(basisSize(count, symmetric), n - lockedCount);
      checkDenseSize(lockedCount + capacity, n);
      const finished = withWorkspace(KrylovDecomposition.cells(this.problem, lockedCount, capacity), (space) =>
        this.#iterate(new KrylovDecomposition(space, this.problem, this.locked, capacity), shouldStop),
      );
      if (!finished || this.locked.length === lockedCount) return finished;
    }
    return true;
  }

  /**
   * Iterates from one random vector, until it has locked the wanted Ritz values or has shown that there are none.
   * Returns false if it is stopped first.
   */
  #iterate(krylov: KrylovDecomposition, shouldStop: (steps: number) => boolean): boolean {
    const { n, symmetric, score, roundoff } = this.problem;
    // The unit vector v is p(OP)·start. The roots of the filter polynomial p are the current Ritz values and those that
    // restarts have discarded, and its divisor is the product of the βs. So the component of the start along a further
    // eigenvector for λ is at most 1/|p(λ)|. `log2Filter` holds log₂|p(λ)| without the current Ritz values' factors.
    const toCheck = this.#valuesToCheck();
    const log2Filter = toCheck.map(() => 0);
    // Under a singular mass, the locked vectors may span all that has any.
    if (!this.#start(krylov)) return true;
    for (let work = 0; !shouldStop(this.steps);) {
      checkCancelled();
      this.steps++;
      const beta = krylov.expand();
      const { size, capacity } = krylov;
      log2Filter.forEach((_, k) => (log2Filter[k] -= roughLog2(beta || Number.MIN_VALUE)));
      // Before the basis is full, the Schur form is computed only once the steps since the last have cost enough to pay
      // for it.
      work += n * (size + 10);
      if (beta > 0 && size < capacity && work < (symmetric ? 20 : 400) * size ** 3) continue;
      work = 0;

      const schur = (symmetric ? symmetricSchur : generalSchur)(size, krylov.rayleighQuotient(), score);
      const { values, t, zTransposed } = schur;
      this.ritzValues = values;
      // bᵀ is β times the last row of Z. |bᵢ| is the residual norm of Schur vector i, like ARPACK's Ritz estimate.
      const b = Float64Array.from(values, (_, i) => beta * zTransposed[i * size + size - 1]);
      const largest = Math.max(...values.map((value) => value.abs()));
      this.#norm = Math.max(this.#norm, largest);
      // If all that is left of OP is roundoff, every Ritz pair counts as converged.
      const floor = Math.max(largest, beta) <= roundoff * this.#norm ? Infinity : EPSILON * largest;
      const hasConverged = (i: number): boolean =>
        Math.abs(b[i]) <= Math.max(CONVERGENCE_TOLERANCE * values[i].abs(), floor);

      const wanted = this.#countWanted(schur);
      if (wanted === 0) {
        // The expected component of a random unit vector is 1/√n.
        const bitsNeeded = CONFIDENCE_BITS + roughLog2(n) / 2;
        const isExcluded = (value: Complex, k: number): boolean =>
          log2Filter[k] + log2Polynomial(values, value) > bitsNeeded;
        const last = roundUpToBlock(schur, 1) - 1;
        if (hasConverged(0) && hasConverged(last)) return true;
        if (toCheck.every(isExcluded) && !this.#mayOvertakeKnown(values[0], hypot(b[0], b[last]))) return true;
      } else if (values.every((_, i) => i >= wanted || hasConverged(i))) {
        // Locking.
        krylov.truncate(wanted, zTransposed, t, b);
        for (let i = 0; i < wanted; i++) this.locked.push(krylov.vector(i).slice());
        this.lockedValues.push(...values.slice(0, wanted));
        this.lockedValues.sort((p, q) => score(q) - score(p));
        return true;
      }
      if (size < capacity) continue;

      // The restart, which purges the least wanted Ritz values.
      const kept = roundUpToBlock(schur, Math.min(wanted + Math.ceil(KEPT_FRACTION * (size - wanted)), size - 2));
      toCheck.forEach((value, k) => (log2Filter[k] += log2Polynomial(values.slice(kept), value)));
      krylov.truncate(kept, zTransposed, t, b);
    }
    return false;
  }

  #start(krylov: KrylovDecomposition): boolean {
    const { n, apply, purifyStart } = this.problem;
    const start = new Float64Array(n).map(() => this.#random() - 0.5);
    if (!krylov.start(start)) return false;
    if (!purifyStart) return true;
    const purified = new Float64Array(n);
    apply(krylov.vector(0), purified);
    return krylov.start(purified) || krylov.start(start);
  }

  /** Whether `value` scores higher than `locked` by more than rounding, or there is no such locked value. */
  #precedes(value: Complex, locked: Complex | undefined): boolean {
    const { score, roundoff } = this.problem;
    return !locked || score(value) > score(locked) + MULTIPLICITY_TOLERANCE * locked.abs() + roundoff * this.#norm;
  }

  /**
   * The locked values of which a further copy would change the answer. For an unsymmetric operator, restarts can miss
   * any eigenvalue, and a known one says nothing of this operator, so all the wanted ones are then checked.
   */
  #valuesToCheck(): Complex[] {
    const { count, symmetric, known = [], rival } = this.problem;
    const [wanted, last] = [this.lockedValues.slice(0, count), this.lockedValues.at(count - 1)];
    const copies = symmetric && known.length === 0 ? wanted.filter((value) => this.#precedes(value, last)) : wanted;
    return last && rival && this.#precedes(rival(last), last) ? [...copies, rival(last)] : copies;
  }

  /**
   * Whether a Ritz value with this residual may yet take the last place from a known eigenvalue. That one may lie on the
   * other side of the spectrum, so ruling out a copy of it proves nothing.
   */
  #mayOvertakeKnown(value: Complex, residual: number): boolean {
    const { count, known = [], score } = this.problem;
    const last = this.lockedValues[count - 1];
    return known.includes(last) && score(value) + residual > score(last);
  }

  /** How many leading Ritz values rank among the best `count`, beside the locked ones, and can be locked together. */
  #countWanted(schur: OrderedSchur): number {
    const { values } = schur;
    const { count } = this.problem;
    let wanted = 0;
    while (
      wanted < Math.min(values.length, count) &&
      this.#precedes(values[wanted], this.lockedValues[count - 1 - wanted]) &&
      values[wanted].abs() >= MIN_LOCKING_RATIO * values[0].abs()
    )
      wanted++;
    return roundUpToBlock(schur, wanted);
  }
}
