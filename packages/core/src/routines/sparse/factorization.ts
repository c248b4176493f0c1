// The driver of the sparse direct solvers. Unless a method is named, it tries Cholesky on a symmetric matrix, and then the
// LU of lu-strategies.ts. It keeps the analysis, so that `refactor` skips the ordering and the symbolic factorization,
// unless the kept plan gives poor factors. The matching and the scaling are computed again.
import { ArgumentError, NotPositiveDefiniteError } from "../../errors";
import { lazy } from "../../lazy";
import { EPSILON } from "../../scalar/float";
import { type Compressed, findEntry, forEachEntry, patternUnion } from "../../storage/compressed";
import { explicitZeros } from "../../storage/explicit-zeros";
import {
  type FloatCompressed,
  checkFiniteEntries,
  magnitudesOf,
  splitParts,
  valuePlanes,
  withValues,
} from "../../storage/float-compressed";
import { realFormOf } from "../compressed/complex";
import { oneNorm } from "../compressed/norms";
import { isTriangular } from "../compressed/parts";
import { estimateInverseNorm } from "../systems/condition/estimate";
import type { Factors, System } from "../systems/factors";
import { Solver, unstableError } from "../systems/solver";
import type { Solving } from "../systems/solving";
import { substitute, transposedFactors } from "../systems/substitution";
import { MIN_RCOND } from "../systems/thresholds";
import { luStrategies } from "./lu-strategies";
import { factorCholesky } from "./numeric/cholesky";
import { lowerFactor, upperFactor } from "./numeric/explicit";
import { type ProgressCallback, type SparseFactors, sparseFactors } from "./numeric/factors";
import { type CholeskyPlan, planCholesky } from "./symbolic/cholesky-plan";
import type { LUPlan } from "./symbolic/lu-plan";
import { checkedSymmetricPart, symmetricPart, worstAsymmetry } from "./symmetry";

/**
 * Assembling a symmetric matrix in another order can leave this much asymmetry by rounding. Up to it, the Cholesky
 * factor of the symmetric part solves the matrix itself, with iterative refinement.
 */
const CHOLESKY_ASYMMETRY_TOLERANCE = 64 * EPSILON;

export interface FactorizationRequest {
  /** By default, Cholesky is tried where it may serve, and LU is used otherwise. */
  readonly method?: "cholesky" | "lu";
  readonly symmetryTolerance?: number;
  readonly watch?: ProgressCallback;
}

/** The symbolic analysis of a pattern, which factorizations share. It holds no numeric factors. */
interface Analysis {
  readonly pattern: Compressed;
  /** The analysis of the pattern with its explicit zeros, for when a later matrix has a nonzero in one of them. */
  readonly withExplicitZeros?: () => Analysis;
  cholesky?: CholeskyPlan;
  lu?: LUPlan;
}

/**
 * A stored on a larger pattern, with zeros in the other places; or the position, as text, of its first cell outside the
 * pattern.
 */
function tryScatter<A extends FloatCompressed>(a: A, pattern: Compressed): A | string {
  let outside: string | undefined;
  const planes = splitParts(a).map((part) => {
    const values = new Float64Array(pattern.values.length);
    forEachEntry(part, (i, j, value) => {
      const at = findEntry(pattern, i, j);
      if (at >= 0) values[at] = value;
      else outside ??= `(${i}, ${j})`;
    });
    return values;
  });
  return outside ?? (withValues(pattern, planes) as A);
}

/**
 * A stored on a pattern that holds all its cells.
 * @throws ArgumentError if the pattern does not.
 */
function scatterIntoPattern<A extends FloatCompressed>(a: A, pattern: Compressed): A {
  const scattered = tryScatter(a, pattern);
  if (typeof scattered !== "string") return scattered;
  throw new ArgumentError(
    `refactor needs the pattern that was analysed, but cell ${scattered} is outside it: factor this matrix afresh, or give that cell as a zero from the start`,
  );
}

function tryCholesky(
  a: FloatCompressed,
  factor: (symmetric: FloatCompressed) => SparseFactors,
): SparseFactors | undefined {
  const { share } = worstAsymmetry(a, CHOLESKY_ASYMMETRY_TOLERANCE);
  if (share > CHOLESKY_ASYMMETRY_TOLERANCE || isTriangular(magnitudesOf(a))) return undefined;
  try {
    return factor(share === 0 ? a : symmetricPart(a));
  } catch (error) {
    if (error instanceof NotPositiveDefiniteError) return undefined;
    throw error;
  }
}

function isMultifrontal(factors: Factors): factors is SparseFactors {
  return "lower" in factors;
}

/** A factored square matrix of finite cells. */
export class SparseSolver extends Solver {
  readonly #matrix: FloatCompressed;

  /** If Cholesky is asked for, the system is the symmetric part of the matrix. */
  constructor(
    given: FloatCompressed,
    private readonly request: FactorizationRequest = {},
    private readonly analysis: Analysis = SparseSolver.#unanalysed(given, request),
  ) {
    const { method, symmetryTolerance, watch } = request;
    const a = method === "cholesky" ? checkedSymmetricPart(given, method, symmetryTolerance) : given;
    const planes = valuePlanes(a);
    const system: System = { n: a.rows, parts: planes.length, planes, matrix: lazy(() => realFormOf(a)) };
    const plan = (): CholeskyPlan => (analysis.cholesky ??= planCholesky(analysis.pattern));
    const cholesky = (symmetric: FloatCompressed): SparseFactors =>
      sparseFactors(factorCholesky(symmetric, plan, watch));
    const definite = method === "cholesky" ? cholesky(a) : method ? undefined : tryCholesky(a, cholesky);
    super(system, [() => definite, ...luStrategies(a, { watch, earlierPlan: analysis.lu })]);
    this.#matrix = a;
    const first = this.factors();
    if (isMultifrontal(first) && first.plan) analysis.lu = first.plan;
  }

  static #unanalysed(a: FloatCompressed, request: FactorizationRequest): Analysis {
    const [[pattern], zeros] = [splitParts(a), explicitZeros(a)];
    return {
      pattern,
      withExplicitZeros:
        zeros && lazy(() => new SparseSolver(scatterIntoPattern(a, patternUnion(pattern, zeros)), request).analysis),
    };
  }

  override get method(): Factors["method"] {
    const { method } = this.factors();
    return method === "lu" && !this.request.method && isTriangular(magnitudesOf(this.#matrix))
      ? "substitution"
      : method;
  }

  /** The stored L and U. Those of a structurally singular matrix are computed only now. */
  numericFactors(): SparseFactors {
    const factors = this.factors(isMultifrontal);
    if (isMultifrontal(factors)) return factors;
    throw unstableError();
  }

  explicit(name: "L" | "U"): Compressed[] {
    return (name === "L" ? lowerFactor : upperFactor)(this.numericFactors());
  }

  /** An estimate of ‖A‖₁·‖A⁻¹‖₁ for A as it is given, without its scaling; Infinity if it is singular. */
  condition(): number {
    if (this.rcond < MIN_RCOND) return Infinity;
    const factors = this.nonsingularFactors();
    const inverseNorm = estimateInverseNorm(this.system.n, this.system.parts, {
      solve: (x) => substitute(factors, x.slice(), 1, x),
      solveTransposed: (x) => substitute(transposedFactors(factors), x.slice(), 1, x),
    });
    return Math.max(oneNorm(magnitudesOf(this.#matrix)) * inverseNorm, 1);
  }

  refactor(a: FloatCompressed): SparseSolver {
    const { pattern, withExplicitZeros } = this.analysis;
    const scattered = tryScatter(a, pattern);
    if (typeof scattered !== "string") return new SparseSolver(scattered, this.request, { ...this.analysis });
    const analysis = withExplicitZeros?.() ?? this.analysis;
    return new SparseSolver(scatterIntoPattern(a, analysis.pattern), this.request, { ...analysis });
  }
}

export interface SparseSolving extends Solving {
  factorize(request?: FactorizationRequest): SparseSolver;
}

export function sparseSolving(a: FloatCompressed): SparseSolving {
  const factor = (operation: string, request?: FactorizationRequest): SparseSolver => {
    checkFiniteEntries(a, operation);
    return new SparseSolver(a, request);
  };
  return {
    solve: (b, width, refining) => factor("solve").solve(b, width, refining),
    inverse: () => factor("inverse").inverse(),
    det: () => factor("det").det(),
    factorize: (request) => factor(request?.method ?? "factorize", request),
  };
}
