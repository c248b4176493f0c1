import { ArgumentError, NotPositiveDefiniteError } from "../../errors";
import { type Compressed, findEntry, forEachEntry } from "../../kernels/compressed";
import { EPSILON, ScaledProduct } from "../../kernels/scaling";
import { lazy } from "../../lazy";
import type { Scaling } from "../scaling/scaling";
import { type Attempt, RefinedSolver } from "../systems/refined-solver";
import { type PlannedLU, luAttempts, plainLU } from "./lu-strategy";
import { diagonalScaling, factorCholesky } from "./numeric/cholesky";
import { lowerFactor, upperFactor } from "./numeric/explicit";
import { type Factors, type Watcher, determinantOf, inverseOf } from "./numeric/factors";
import { isTriangular } from "./ordering/diagonal";
import { type CholeskyPlan, planCholesky } from "./symbolic/cholesky-plan";
import type { LUPlan } from "./symbolic/lu-plan";
import { exactlySymmetric, symmetricPart, worstAsymmetry } from "./symmetry";

/** Up to this asymmetry, which assembling in another order leaves, refinement lets Cholesky serve the matrix itself. */
const ROUNDED_ASYMMETRY = 64 * EPSILON;

export interface Request {
  readonly method: "cholesky" | "lu" | "auto";
  readonly symmetryTolerance?: number;
  readonly watch?: Watcher;
}

/** What an earlier factorization learned from the pattern. It holds none of its factors. */
interface Analysis {
  readonly pattern: Compressed;
  cholesky?: CholeskyPlan;
  lu?: { plan: LUPlan; scaling: Scaling };
}

interface Definite {
  readonly factors: Factors;
  /** The matrix that solutions are refined against. */
  readonly system: Compressed;
  readonly conclusive: boolean;
}

/** The cells of A on a pattern that holds them all, with zeros in its other places. */
export function onPattern(a: Compressed, pattern: Compressed): Compressed {
  const values = new Float64Array(pattern.values.length);
  forEachEntry(a, (i, j, value) => {
    const at = findEntry(pattern, i, j);
    if (at < 0)
      throw new ArgumentError(
        `refactor needs the pattern that was analysed, but cell (${i}, ${j}) is outside it: factor this matrix afresh`,
      );
    values[at] = value;
  });
  return { ...pattern, values };
}

function* attemptsOf(...lists: Iterable<Omit<PlannedLU, "plan">>[]): Generator<Attempt> {
  for (const list of lists)
    for (const { factors, conclusive } of list) yield { inverse: inverseOf(factors), conclusive };
}

/** A factored square matrix of finite cells. */
export class SparseFactors {
  readonly method: "cholesky" | "lu" | "substitution";
  readonly solver: RefinedSolver;
  /** Absent if the pattern is singular. */
  private readonly found: Factors | undefined;
  /** Those of a singular pattern are made only if they are asked for. */
  readonly factors: () => Factors;

  constructor(
    a: Compressed,
    private readonly request: Request,
    private readonly analysis: Analysis = { pattern: a },
  ) {
    const { method, watch } = request;
    const definite =
      method === "cholesky" ? this.strictCholesky(a) : method === "auto" ? this.trialCholesky(a) : undefined;
    if (definite) {
      const { factors, system } = definite;
      this.method = "cholesky";
      this.found = factors;
      this.solver = new RefinedSolver(system, attemptsOf([definite], luAttempts(system, watch)));
    } else {
      const attempts = luAttempts(a, watch, analysis.lu);
      const first = attempts.next().value as PlannedLU | undefined;
      this.method = method === "auto" && first && isTriangular(a) ? "substitution" : "lu";
      this.found = first?.factors;
      if (first) analysis.lu = { plan: first.plan, scaling: first.factors.scaling };
      this.solver = new RefinedSolver(a, attemptsOf(first ? [first] : [], attempts));
    }
    this.factors = lazy(() => this.found ?? plainLU(a, watch).factors);
  }

  lower(): Compressed {
    return lowerFactor(this.factors());
  }

  upper(): Compressed {
    return upperFactor(this.factors());
  }

  determinant(): ScaledProduct {
    return this.found ? determinantOf(this.found) : new ScaledProduct(0);
  }

  refactor(a: Compressed): SparseFactors {
    return new SparseFactors(onPattern(a, this.analysis.pattern), this.request, { ...this.analysis });
  }

  private cholesky(symmetric: Compressed): Factors {
    const scaling = diagonalScaling(symmetric);
    const plan = (this.analysis.cholesky ??= planCholesky(this.analysis.pattern));
    return factorCholesky(symmetric, scaling, plan, this.request.watch);
  }

  /** Of the symmetric part, which then is the system that is solved. */
  private strictCholesky(a: Compressed): Definite {
    const system = exactlySymmetric(a, "cholesky", this.request.symmetryTolerance);
    return { factors: this.cholesky(system), system, conclusive: true };
  }

  private trialCholesky(a: Compressed): Definite | undefined {
    const { share } = worstAsymmetry(a, ROUNDED_ASYMMETRY);
    if (share > ROUNDED_ASYMMETRY || isTriangular(a)) return undefined;
    try {
      return { factors: this.cholesky(share === 0 ? a : symmetricPart(a)), system: a, conclusive: share === 0 };
    } catch (error) {
      if (error instanceof NotPositiveDefiniteError) return undefined;
      throw error;
    }
  }
}
