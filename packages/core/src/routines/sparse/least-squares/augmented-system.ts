// The augmented system [D B; Bᵀ 0]·[s; y] = [f; g] of a tall sparse B and a positive diagonal D (Bartels, Golub and
// Saunders, 1970), solved by sparse LU and iterative refinement (Arioli, Duff and de Rijk, 1989). With g = 0, y is the
// least-squares solution under the weights D⁻¹. With f = 0, s is the solution of Bᵀ·s = g with the least sᵀ·D·s.
// Unlike the normal equations or a sparse QR, it stays sparse if B has a dense row.
import { addInto } from "../../../kernels/elementwise";
import { maxAbs } from "../../../kernels/reductions";
import { EPSILON, MIN_NORMAL, SQRT_EPSILON, exponentOf, powerOfTwo } from "../../../scalar/float";
import { randomSource } from "../../../scalar/random";
import { type Compressed, TripletList, forEachEntry } from "../../../storage/compressed";
import { naturalOrder } from "../../../storage/permutation";
import { STIFF_WEIGHT_RATIO } from "../../least-squares/least-squares";
import type { Matching } from "../../scaling/matching";
import { symmetricScaling } from "../../scaling/symmetric";
import { type Factors, smallestPivot } from "../../systems/factors";
import { Residual } from "../../systems/refinement/residual";
import { substitute } from "../../systems/substitution";
import { luStrategies } from "../lu-strategies";

/** This share of the diagonal of Bᵀ·D⁻¹·B stands well above its rounding errors, and slows refinement very little. */
const RELATIVE_REGULARIZATION = 1e-13;
/** Each step must halve the correction, so these reach working precision. */
const MAX_REFINEMENT_STEPS = 60;
/** Refinement has failed if it stalls at a larger relative correction or residual than this. */
const MAX_LAST_CORRECTION = 1e-12;

/**
 * The ways to factor, the cheapest first. The first and the last are regularized, so that they exist whatever the rank of
 * B. The second takes its pivots from a matching, which suits weights that lie far apart, and a B that is nearly square.
 */
export const WAYS = ["symmetric", "matched", "stable"] as const;

/** Whether weights, or their reciprocals, lie far apart. The largest must be near 1. */
export const isStiff = (weights: Float64Array): boolean => weights.some((cell) => cell * STIFF_WEIGHT_RATIO < 1);

/** [D B; Bᵀ −Δ], with the diagonal Δ zero if it is left out. */
export function augmentedMatrix(b: Compressed, diagonal: Float64Array, regularization?: Float64Array): Compressed {
  const { rows: m, columns: n } = b;
  const list = new TripletList(m + n, m + n, m + n + 2 * b.values.length);
  for (let i = 0; i < m; i++) list.push(i, i, diagonal[i]);
  forEachEntry(b, (i, j, value) => {
    list.push(i, m + j, value);
    list.push(m + j, i, value);
  });
  regularization?.forEach((cell, j) => {
    list.push(m + j, m + j, -cell);
  });
  return list.compress();
}

/** The first factors that the strategies of `solve` give. Refinement shows whether they are stable enough. */
function factorsOf(matrix: Compressed, matching?: Matching): Factors | undefined {
  for (const strategy of luStrategies(matrix, { matching })) {
    const factors = strategy();
    if (factors) return factors;
  }
  return undefined;
}

export class AugmentedSystem {
  readonly isStiff: boolean;
  readonly #matrix: Compressed;
  readonly #residual: Residual;

  /** The largest cell of D must be near 1. A singular value of B up to `negligible` counts as zero. */
  constructor(
    readonly b: Compressed,
    private readonly diagonal: Float64Array,
    readonly negligible: number,
  ) {
    this.isStiff = isStiff(diagonal);
    this.#matrix = augmentedMatrix(b, diagonal);
    this.#residual = new Residual(this.#matrix);
  }

  /** Factors to refine with, or `undefined` if they cannot be solved with. */
  factor(way: (typeof WAYS)[number]): Factors | undefined {
    const factors =
      way === "symmetric"
        ? this.#symmetricFactors()
        : way === "matched"
          ? factorsOf(this.#matrix)
          : this.#stableFactors();
    return factors && smallestPivot(factors) > 0 ? factors : undefined;
  }

  /** One step of iterative refinement on `solution`, in place. Returns the correction. */
  refineOnce(factors: Factors, rhs: Float64Array, solution: Float64Array): Float64Array {
    this.#residual.measure(solution, rhs);
    const correction = substitute(factors, this.#residual.cells);
    addInto(solution, solution, correction);
    return correction;
  }

  /** y for f = `side`, or s for g = `side`. It is `undefined` if refinement with these factors does not converge. */
  solve(factors: Factors, side: Float64Array, wanted: "s" | "y"): Float64Array | undefined {
    const rhs = new Float64Array(this.#matrix.rows);
    rhs.set(side, wanted === "y" ? 0 : this.b.rows);
    const partOf = (vector: Float64Array): Float64Array =>
      wanted === "s" ? vector.subarray(0, this.b.rows) : vector.subarray(this.b.rows);
    const solution = substitute(factors, rhs);
    const part = partOf(solution);
    let size = Infinity;
    for (let step = 0, stalled = 0; step < MAX_REFINEMENT_STEPS && stalled < 2; step++) {
      const [previous, correction] = [size, partOf(this.refineOnce(factors, rhs, solution))];
      size = maxAbs(correction);
      // The first correction can be small by chance, while the other part is still wrong.
      if (step > 0 && correction.every((cell, k) => Math.abs(cell) <= EPSILON * Math.abs(part[k]))) break;
      if (step > 0 && size <= EPSILON * EPSILON * maxAbs(part)) break;
      stalled = size < previous / 2 ? 0 : stalled + 1;
    }
    const hasSettled = size <= MAX_LAST_CORRECTION * maxAbs(part) + EPSILON * maxAbs(rhs);
    if (!hasSettled || !this.#isMet(solution, rhs)) return undefined;
    const isDoubtful = wanted === "y" && this.isStiff;
    return isDoubtful && this.#hiddenError(factors) > SQRT_EPSILON * (maxAbs(part) + maxAbs(rhs)) ? undefined : part;
  }

  /**
   * An estimate of the error in y that the last residual is too coarse to show. Where heavy rows contradict each other,
   * their terms in Bᵀ·s can round away those of the light rows, even in twice the working precision.
   */
  #hiddenError(factors: Factors): number {
    const next = randomSource(1);
    const noise = this.#residual.denominators.map((terms) => EPSILON * EPSILON * terms * (2 * next() - 1));
    return maxAbs(substitute(factors, noise.fill(0, 0, this.b.rows)).subarray(this.b.rows));
  }

  /** Unstable factors can lose a correction to cancellation, so each of the two block rows must be met too. */
  #isMet(solution: Float64Array, rhs: Float64Array): boolean {
    const [m, { cells, denominators }] = [this.b.rows, this.#residual];
    this.#residual.measure(solution, rhs);
    const [upperLimit, lowerLimit] = [denominators.subarray(0, m), denominators.subarray(m)].map(
      (terms) => MAX_LAST_CORRECTION * maxAbs(terms),
    );
    // In a consistent system, s is only rounding noise, which need not be orthogonal to B.
    const isConsistent = (): boolean => this.diagonal.every((cell, i) => Math.abs(cell * solution[i]) <= upperLimit);
    const isLowerMet = maxAbs(cells.subarray(m)) <= lowerLimit || (maxAbs(rhs.subarray(m)) === 0 && isConsistent());
    return maxAbs(cells.subarray(0, m)) <= upperLimit && isLowerMet;
  }

  /**
   * These keep to the diagonal where the threshold allows, and so fill least. They resolve singular values of D^−½·B down
   * to about 10⁻⁶ of the norms of its columns.
   */
  #symmetricFactors(): Factors | undefined {
    const { b, diagonal } = this;
    const squares = new Float64Array(b.columns);
    forEachEntry(b, (i, j, value) => (squares[j] += (value * value) / diagonal[i]));
    const matrix = augmentedMatrix(
      b,
      diagonal,
      squares.map((sum) => RELATIVE_REGULARIZATION * sum || MIN_NORMAL),
    );
    const sizes = new Float64Array(matrix.rows);
    sizes.set(diagonal);
    sizes.set(squares, b.rows);
    const scaling = symmetricScaling(sizes.map((size) => Math.sqrt(size) || 1));
    return factorsOf(matrix, { rowOf: naturalOrder(matrix.rows), scaling });
  }

  /**
   * These resolve every singular value that counts. The scaling multiplies D by about the least of them, so that the
   * system is no worse conditioned than B (Björck, 1967). The pivots must then come from B, which costs more fill.
   */
  #stableFactors(): Factors | undefined {
    const { rows: m, columns: n } = this.b;
    const half = exponentOf(this.negligible / 4) >> 1;
    const exponents = new Int32Array(m + n).fill(half, 0, m).fill(-half, m);
    const matrix = augmentedMatrix(this.b, this.diagonal, new Float64Array(n).fill(powerOfTwo(4 * half)));
    return luStrategies(matrix).at(-1)?.({ rows: exponents, columns: exponents });
  }
}
