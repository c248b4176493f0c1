// The matrix pencil A − σ·M, and its shift-invert operator (A − σ·M)⁻¹·M, which is OP in ARPACK's mode 3.
import { ConvergenceError, NotPositiveDefiniteError } from "../../errors";
import { addInto, addScaledInto } from "../../kernels/elementwise";
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { maxAbs } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { EPSILON } from "../../scalar/float";
import type { Compressed } from "../../storage/compressed";
import { joinParts, splitParts } from "../../storage/float-compressed";
import { identityCompressed } from "../compressed/blocks";
import { sumCompressed } from "../compressed/elementwise";
import { rowOneNorms } from "../compressed/norms";
import { diagonalOf } from "../compressed/parts";
import type { Apply } from "../iterative/method";
import { SparseSolver } from "../sparse/factorization";
import { factorCholesky } from "../sparse/numeric/cholesky";
import { sparseFactors } from "../sparse/numeric/factors";
import { type CholeskyPlan, planCholesky } from "../sparse/symbolic/cholesky-plan";
import { frontWork } from "../sparse/symbolic/supernodes";
import { estimateRcond } from "../systems/condition/estimate";
import { smallestPivot } from "../systems/factors";
import { refine } from "../systems/refinement/refine";
import { Residual } from "../systems/refinement/residual";
import { substitute } from "../systems/substitution";
import { MIN_RCOND } from "../systems/thresholds";

/** Each step of refinement must halve the correction, so these reach working precision. */
const MAX_REFINEMENT_STEPS = 53;

/** (A − σ·M)⁻¹·M. */
export interface ShiftInvert {
  readonly shift: number;
  readonly apply: Apply;
  /**
   * The same, refined against A and M themselves. Where a penalty ties two unknowns, the rounding errors of the factors,
   * and of the shift, act as a spring to the ground, which changes the low modes.
   */
  readonly applyRefined: Apply;
}

/**
 * y = A⁻¹·x by a sparse Cholesky factorization. y may be x.
 * @throws NotPositiveDefiniteError if A is not positive definite.
 */
export function choleskyInverse(a: Compressed, plan = (): CholeskyPlan => planCholesky(a)): Apply {
  const factors = sparseFactors(factorCholesky(a, plan));
  return (x, y) => {
    substitute(factors, x === y ? x.slice() : x, 1, y);
  };
}

/** A − σ·M. Without a mass, M = I. Nothing is computed before it is needed. */
export class Pencil {
  /** A and M on the union of their patterns, so that one analysis serves every σ. */
  readonly #aligned = lazy(() => splitParts(joinParts([this.a, this.mass ?? identityCompressed(this.a.rows)])));
  /** The Gershgorin bounds Σⱼ|aᵢⱼ|/mᵢᵢ of the rows that have both entries and a mass, ascending. */
  readonly #bounds = lazy(() => {
    const masses = this.mass && diagonalOf(this.mass);
    const bounds = rowOneNorms(this.a).map((norm, i) => norm / (masses?.[i] ?? 1));
    return bounds.filter((bound) => bound > 0 && bound < Infinity).sort();
  });
  #plan?: CholeskyPlan;

  constructor(
    readonly a: Compressed,
    private readonly mass?: Compressed,
  ) {}

  /**
   * About how many operations a Cholesky factorization takes.
   * @throws LimitError if its factor would be past the limit, or have more than `maxFill` times the entries of A and M.
   */
  operations(maxFill: number): number {
    const { firsts, sizes } = this.#planned(maxFill);
    return sizes.reduce((sum, size, k) => sum + frontWork(firsts[k + 1] - firsts[k], size, size), 0);
  }

  /** The typical size of a large eigenvalue: the median of the rows' bounds. */
  scale(): number {
    return this.#bounds().at(this.#bounds().length >> 1) ?? 1;
  }

  /** The largest of those bounds over their median. */
  rowSpread(): number {
    return (this.#bounds().at(-1) ?? 1) / this.scale();
  }

  /** (A − σ·M)⁻¹·M by Cholesky, for a symmetric pencil. It is `undefined` unless σ is below every eigenvalue. */
  definiteShiftInvert(shift: number): ShiftInvert | undefined {
    try {
      return this.#operators(
        shift,
        choleskyInverse(this.#shifted(shift), () => this.#planned()),
      );
    } catch (error) {
      if (error instanceof NotPositiveDefiniteError) return undefined;
      throw error;
    }
  }

  /**
   * The same by any factorization, for any pencil, or `undefined` if a pivot is zero. Otherwise the factors serve even if
   * they are singular to working precision, as those of a graded matrix can be whose smallest eigenvalues are well defined.
   */
  shiftInvert(shift: number): (ShiftInvert & { isSingular: boolean }) | undefined {
    try {
      const solver = new SparseSolver(sumCompressed(this.a, -shift, this.mass ?? identityCompressed(this.a.rows)));
      const factors = solver.factors();
      if (smallestPivot(factors) === 0) return undefined;
      const isSingular = estimateRcond(factors) < MIN_RCOND;
      const [residual, b] = [new Residual(solver.system.matrix(), true), new Float64Array(this.a.rows)];
      const operators = this.#operators(shift, (x, y) => {
        b.set(x);
        substitute(factors, b, 1, y);
        // Refinement wins back what pivoting may have cost, as far as it can. The eigenpairs are checked later.
        if (!isSingular) refine(residual, factors, b, y);
      });
      return { ...operators, isSingular };
    } catch (error) {
      if (error instanceof ConvergenceError) return undefined;
      throw error;
    }
  }

  #planned(maxFill = Infinity): CholeskyPlan {
    const [pattern] = this.#aligned();
    return (this.#plan ??= planCholesky(pattern, maxFill * pattern.values.length));
  }

  #shifted(shift: number): Compressed {
    const [a, m] = this.#aligned();
    return { ...a, values: addScaledInto(new Float64Array(a.values.length), a.values, -shift, m.values) };
  }

  /** `solve` is (A − σ·M)⁻¹, and may work in place. */
  #operators(shift: number, solve: Apply): ShiftInvert {
    const { a, mass } = this;
    const timesMass = (x: Float64Array, y: Float64Array): Float64Array => (mass ? multiplyVector(mass, x, y) : x);
    const apply: Apply = (x, y) => {
      solve(timesMass(x, y), y);
    };
    const applyRefined: Apply = (x, y) => {
      const [residual, sum, correction] = [new Residual(a), new Float64Array(a.rows), new Float64Array(a.rows)];
      apply(x, y);
      for (let step = 0, previous = maxAbs(y); step < MAX_REFINEMENT_STEPS && previous > EPSILON * maxAbs(y); step++) {
        residual.measure(y, timesMass(addScaledInto(sum, x, shift, y), correction));
        solve(residual.cells, correction);
        if (!(maxAbs(correction) < previous / 2)) break;
        addInto(y, y, correction);
        previous = maxAbs(correction);
      }
    };
    return { shift, apply, applyRefined };
  }
}
