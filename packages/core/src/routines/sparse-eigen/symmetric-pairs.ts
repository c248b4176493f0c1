// Eigenpairs of a symmetric pencil from a subspace or from a dense solver, each with its backward error. A value is the
// Rayleigh quotient of its vector, from a product that is as accurate as in twice the precision. So a low mode of a stiff
// model keeps the digits that ε·‖A‖ would take.
import { checkCancelled } from "../../cancellation";
import { NotPositiveDefiniteError } from "../../errors";
import { addScaledInto } from "../../kernels/elementwise";
import { dot, maxAbs } from "../../kernels/reductions";
import { indices, pickCells, pickRows } from "../../storage/cells";
import { inversePermutation } from "../../storage/permutation";
import { generalizedEigen } from "../eigen/symmetric/generalized";
import { hermitianEigen } from "../eigen/symmetric/hermitian-eigen";
import { jacobiEigen } from "../eigen/symmetric/jacobi";
import type { Eigenpairs } from "../eigen/symmetric/tridiagonal-ql";
import type { Apply } from "../iterative/method";
import { EIGENPAIR_TOLERANCE, type PairGauge, normwiseGauge, pairGauge } from "./backward-error";
import type { Mass } from "./mass";
import { type ScaledOperator, accurateProduct } from "./operator";
import { DENSE_UNCERTAINTY, type Extraction } from "./rayleigh-ritz";
import { Subspace } from "./subspace";

/** Jacobi's method takes some seconds on a full matrix of this order. */
const MAX_JACOBI_ORDER = 500;

export interface SymmetricPair {
  readonly value: number;
  readonly vector: Float64Array;
  /** A·x − λ·M·x. */
  readonly residual: Float64Array;
  readonly error: number;
}

/**
 * The eigenpairs of a dense pencil, of which even the small ones are accurate if it is graded. The reduction by Cholesky
 * keeps the grading if the large rows come last (Davies, Higham and Tisseur, 2001). It is `undefined` if the mass is
 * singular, as it is on a basis that has lost its independence.
 */
function gradedEigen(n: number, a: Float64Array, mass?: Float64Array): Eigenpairs | undefined {
  if (!mass) return jacobiEigen(n, a);
  const sizes = indices(n).map((i) => maxAbs(a, i * n, n));
  const order = indices(n).sort((i, j) => sizes[i] - sizes[j]);
  const [sortedA, sortedMass] = [a, mass].map((cells) => pickCells(cells, n, order, order));
  try {
    const { values, vectors } = generalizedEigen(n, [sortedA], [sortedMass], true, (_, [c]) => jacobiEigen(n, c));
    const places = inversePermutation(Int32Array.from(order));
    return { values, vectors: pickCells(vectors as Float64Array, n, indices(n), places) };
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return undefined;
    throw error;
  }
}

export class SymmetricPairs {
  readonly #gauge?: PairGauge;
  readonly #product: Apply;

  /** The `count` values of least `distance` are wanted. It must change no faster than its argument. */
  constructor(
    private readonly a: ScaledOperator,
    private readonly mass: Mass | undefined,
    private readonly count: number,
    private readonly distance: (value: number) => number,
  ) {
    this.#gauge = a.matrix && pairGauge(a.matrix, mass?.matrix);
    this.#product = accurateProduct(a);
  }

  /** The Rayleigh–Ritz procedure. The basis is nearly one of eigenvectors, so Jacobi's method has little to do. */
  fromSubspace(given: Subspace): Extraction<SymmetricPair[]> {
    const { mass } = this;
    const subspace = mass?.isSingular ? given.filter((vector) => !mass.annihilates(vector)) : given;
    const ritz = gradedEigen(subspace.size, subspace.project(this.#product), mass && subspace.project(mass.apply));
    if (!ritz) return [[], Infinity];
    const [pairs, error] = this.#select(subspace, ritz, 0);
    return [pairs, mass?.isSingular || pairs.length === this.count ? error : Infinity];
  }

  /** Neither takes a singular mass. */
  denseSolvers(): (() => Extraction<SymmetricPair[]>)[] {
    const { a, mass } = this;
    if (mass?.isSingular) return [];
    const byReduction = (): Extraction<SymmetricPair[]> => {
      const whole = new Subspace(a.n);
      const planes = [whole.project(a.apply)];
      const eigen = mass
        ? generalizedEigen(a.n, planes, [whole.project(mass.apply)], true)
        : hermitianEigen(a.n, planes, true);
      return this.#select(whole, eigen, DENSE_UNCERTAINTY * maxAbs(eigen.values));
    };
    return a.n > MAX_JACOBI_ORDER ? [byReduction] : [byReduction, () => this.fromSubspace(new Subspace(a.n))];
  }

  /** The wanted pairs, ascending. The error also covers the others whose values, given their `uncertainty`, may be wanted. */
  #select(subspace: Subspace, { values, vectors }: Eigenpairs, uncertainty: number): Extraction<SymmetricPair[]> {
    const { a, count, distance } = this;
    const ranked = indices(subspace.size).sort((i, j) => distance(values[i]) - distance(values[j]));
    const limit = distance(values[ranked[Math.min(count, ranked.length) - 1]]) + uncertainty;
    const candidates = ranked.filter((from, k) => k < count || distance(values[from]) < limit);
    const cells = subspace.combine(pickRows(vectors as Float64Array, subspace.size, candidates));
    const gauge = this.#gauge ?? normwiseGauge(Math.max(a.norm, maxAbs(values)));
    const pairs = candidates.map((_, k) => this.#pairOf(cells.subarray(k * a.n, (k + 1) * a.n), gauge));
    const wanted = pairs.sort((p, q) => distance(p.value) - distance(q.value)).slice(0, count);
    return [wanted.sort((p, q) => p.value - q.value), pairs.reduce((worst, { error }) => Math.max(worst, error), 0)];
  }

  #pairOf(vector: Float64Array, gauge: PairGauge): SymmetricPair {
    checkCancelled();
    const [ax, mx] = [new Float64Array(vector.length), vector.slice()];
    this.mass?.apply(vector, mx);
    this.#product(vector, ax);
    const withValue = (value: number): SymmetricPair => {
      const residual = addScaledInto(new Float64Array(ax.length), ax, -value, mx);
      return { value, vector, residual, error: gauge(vector.map(Math.abs), Math.abs(value), residual.map(Math.abs)) };
    };
    const pair = withValue(dot(vector, ax) / dot(vector, mx));
    if (pair.error <= EIGENPAIR_TOLERANCE) return pair;
    // An empty row of A, as of an isolated node, is met only by a value of exactly zero.
    const zero = withValue(0);
    return zero.error < pair.error ? zero : pair;
  }
}
