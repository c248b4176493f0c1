// The lowest eigenvalues of a symmetric A·x = λ·M·x, with the spectral transformation chosen automatically. Lanczos
// runs on M⁻¹·A (ARPACK's regular modes, 1 and 2) for as long as that costs less than a factorization. Then it runs on
// (A − σ·M)⁻¹·M (shift-invert, mode 3; Ericsson and Ruhe, 1980), and σ moves up while convergence is slow. The success
// of a Cholesky factorization proves that σ is below the spectrum.
import { ArgumentError } from "../../errors";
import type { Complex } from "../../scalar/complex";
import { EPSILON } from "../../scalar/float";
import type { Apply } from "../iterative/method";
import { FactoringDecision } from "./factoring-decision";
import { type Eigenproblem, KrylovSchur, basisSize } from "./krylov-schur";
import type { Pencil, ShiftInvert } from "./pencil";
import { withPolishing } from "./polishing";

/** A run that takes more steps than this many times the size of its basis would do better with a nearer shift. */
const MAX_STEPS_PER_BASIS_VECTOR = 10;
/** The most shifts to try. The last gets all the steps that are left. */
const MAX_SHIFTS = 8;
/** If A − σ·M is not definite with σ this many times the bounds of its rows below zero, no σ makes it so. */
const MAX_RELATIVE_MARGIN = 1e17;
/** Shift-invert is of use while the lowest eigenvalue is within this many times the spread of the others from them. */
const MAX_OUTLIER_DISTANCE = 100;

export interface SymmetricProblem extends Pick<Eigenproblem, "n" | "count" | "matrix" | "applyMass" | "roundoff"> {
  /** The product with M⁻¹·A. It is not called if the mass is singular. */
  readonly apply: Apply;
  /** The same, slower, from a product with A in twice the precision. */
  readonly applyAccurately?: Apply;
  readonly hasSingularMass?: boolean;
  /** Makes A − σ·M. Absent if A is only a function. */
  readonly pencil?: () => Pencil;
  /** Whether A is likely to be positive semidefinite, so that 0 is the shift to try first. */
  readonly tryZeroShift: boolean;
}

/** The eigenvalues that the locked values and the latest Ritz values stand for, ascending. */
function estimatesOf({ lockedValues, ritzValues }: KrylovSchur, toEigenvalue = (theta: number) => theta): number[] {
  return Array.from(new Set([...lockedValues, ...ritzValues]), ({ re }) => toEigenvalue(re)).sort((p, q) => p - q);
}

/** Runs of Lanczos on one problem, which share their steps and what they have learnt. */
class Search {
  /** The ascending estimates of λ from the last run, unless that one finished by products. */
  estimates: number[] = [];
  readonly shortRun: number;

  constructor(
    private readonly problem: SymmetricProblem,
    public stepsLeft: number,
  ) {
    this.shortRun = MAX_STEPS_PER_BASIS_VECTOR * basisSize(problem.count, true);
  }

  /** Regular mode, until `shouldStop` says so. */
  byProducts(shouldStop: (steps: number, solver: KrylovSchur) => boolean): Float64Array[] | undefined {
    const found = this.#run({ score: ({ re }) => -re }, shouldStop, (theta) => theta);
    if (found) this.estimates = [];
    return found;
  }

  /** What `byProducts` takes for rounding noise beside a few huge eigenvalues may be the rest of the spectrum. */
  byAccurateProducts(): Float64Array[] | undefined {
    const { apply, applyAccurately = apply } = this.problem;
    const mode = { apply: applyAccurately, matrix: undefined, roundoff: 0, score: ({ re }: Complex) => -re };
    return this.#run(
      mode,
      () => false,
      (theta) => theta,
    );
  }

  byInverse(apply: Apply, shift: number, maxSteps: number): Float64Array[] | undefined {
    const mode = { apply, matrix: undefined, roundoff: 0, purifyStart: true, score: ({ re }: Complex) => re };
    return this.#run(
      mode,
      (steps) => steps >= maxSteps,
      (theta) => shift + 1 / Math.abs(theta),
    );
  }

  #run(
    mode: Partial<Eigenproblem> & Pick<Eigenproblem, "score">,
    shouldStop: (steps: number, solver: KrylovSchur) => boolean,
    toEigenvalue: (theta: number) => number,
  ): Float64Array[] | undefined {
    const solver = new KrylovSchur({ ...this.problem, ...mode, symmetric: true });
    const finished = solver.run((steps) => steps >= this.stepsLeft || shouldStop(steps, solver));
    this.stepsLeft -= solver.steps;
    this.estimates = estimatesOf(solver, toEigenvalue);
    return finished ? solver.locked : undefined;
  }
}

/** Shift-invert at zero or, for a singular matrix, just below it. */
function nearZero(pencil: Pencil): ShiftInvert | undefined {
  for (const shift of [0, -1e-11 * pencil.scale()]) {
    const mode = pencil.definiteShiftInvert(shift);
    if (mode) return mode;
  }
  return undefined;
}

/** Shift-invert just below an estimate of the lowest eigenvalue. The margin widens until the factorization succeeds. */
function below(pencil: Pencil, lowest: number, firstUnwanted: number): ShiftInvert {
  const scale = Math.max(Math.abs(lowest), pencil.scale());
  let margin = Math.max((firstUnwanted - lowest) / 4, 16 * EPSILON * scale);
  for (; margin < MAX_RELATIVE_MARGIN * scale * pencil.rowSpread(); margin *= 8) {
    const mode = pencil.definiteShiftInvert(lowest - margin);
    if (mode) return mode;
  }
  throw new ArgumentError(
    "the smallest eigenvalues need an A that is positive definite wherever the mass is zero, and this one is not: remove unknowns that are in neither, or under constraints pass a number as which",
  );
}

function* byShiftInvert(problem: SymmetricProblem, pencil: Pencil, search: Search): Generator<Float64Array[], void> {
  let mode = problem.tryZeroShift ? nearZero(pencil) : undefined;
  if (!mode && search.estimates.length === 0) {
    // A few products, where they are possible, tell where the spectrum starts.
    const isEnough = (steps: number): boolean => steps >= 2 * basisSize(problem.count, true);
    const found = problem.hasSingularMass ? undefined : search.byProducts(isEnough);
    if (found) yield found;
  }
  for (let round = 0, successes = 0; search.stepsLeft > 0 && successes < 2; round++, mode = undefined) {
    const estimates = search.estimates.length > 0 ? search.estimates : [0, pencil.scale()];
    mode ??= below(pencil, estimates[0], estimates[Math.min(problem.count, estimates.length - 1)]);
    const found = search.byInverse(mode.apply, mode.shift, round < MAX_SHIFTS ? search.shortRun : Infinity);
    if (!found) continue;
    yield* withPolishing(found, mode.apply, problem);
    const refined = search.byInverse(mode.applyRefined, mode.shift, search.shortRun);
    if (refined) yield* withPolishing(refined, mode.applyRefined, problem);
    // The shift may have been within the factors' rounding errors of an eigenvalue. The next one is further below.
    successes++;
  }
}

/**
 * Whether an eigenvalue lies far below the others, as that of a penalty does in −A. A shift below it would
 * speed up nothing, and would cost the others their digits.
 */
function hasOutlier(values: readonly number[], count: number): boolean {
  const highest = values[values.length - 1];
  return values.slice(1, count).some((value, k) => value - values[k] > MAX_OUTLIER_DISTANCE * (highest - value));
}

/** Bases of subspaces that hold the `count` lowest eigenvectors, found within `maxSteps` steps in all. */
export function* lowestSubspaces(problem: SymmetricProblem, maxSteps: number): Generator<Float64Array[], void> {
  const { n, count, tryZeroShift, hasSingularMass } = problem;
  const search = new Search(problem, maxSteps);
  if (hasSingularMass && problem.pencil) return yield* byShiftInvert(problem, problem.pencil(), search);
  const decision = problem.pencil && new FactoringDecision(problem.pencil, n * basisSize(count, true), search.shortRun);
  const shouldFactor = (steps: number, solver: KrylovSchur): boolean =>
    decision !== undefined &&
    (decision.isDue(steps) || (2 * steps >= maxSteps && !!decision.factorable())) &&
    !hasOutlier(estimatesOf(solver), count);
  if (!(tryZeroShift && decision?.isDueAtOnce())) {
    const found = search.byProducts(shouldFactor);
    if (found) yield found;
    const again = found && decision && !tryZeroShift && search.byAccurateProducts();
    if (again) yield again;
  }
  const pencil = search.stepsLeft > 0 && decision?.factorable();
  if (pencil) yield* byShiftInvert(problem, pencil, search);
}

/** The first such basis, if there is one. */
export function lowestSubspace(problem: SymmetricProblem, maxSteps: number): Float64Array[] | undefined {
  for (const basis of lowestSubspaces(problem, maxSteps)) return basis;
  return undefined;
}
