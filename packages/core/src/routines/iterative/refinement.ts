// Iterative refinement with an iterative method as the inner solver. It goes on from a run that has met its tolerance,
// until the componentwise backward error (Oettli and Prager, 1964) is as small as was asked, or by default until no
// rows are left that only the norm of larger ones had hidden.
import { norm2 } from "../../kernels/reductions";
import { applyCorrection } from "../systems/refinement/refine";
import { FAILURES, type LoadedMethod, type Outcome, type Settings, solveColumn } from "./driver";
import type { RowErrors } from "./method";
import { type RowGauge, hiddenResidual } from "./row-errors";

/** Each correction gains up to ten digits, so this many reach the smallest cells of a solution that decays to underflow. */
const MAX_CORRECTIONS = 40;
/** Under other weights for the rows, a sound residual may be this many times the tolerance. */
const HIDDEN_RESIDUAL_ALLOWANCE = 100;
/** Least squares cannot be asked for a smaller cosine than this. */
const MIN_COSINE = 1e-15;

export interface RefinementSettings extends Settings {
  /** The backward error to reach. With Infinity it is only measured. */
  readonly backwardTolerance: number;
}

function hiddenRowsMessage(hidden: number, { optimality }: LoadedMethod): string {
  const advice = optimality ? "lstsq has no such trouble" : "scale the rows to like sizes, or use solve";
  return `the tolerance is met only because a few rows dwarf the rest, whose own error is ${hidden.toExponential(1)}, so x may be wrong: ${advice}`;
}

/** One right-hand side, with its iterate, from the end of the first run on. */
class Refinement {
  iterations: number;
  residual: number;
  errors: RowErrors;

  constructor(
    private readonly method: LoadedMethod,
    private readonly gauge: RowGauge,
    private readonly b: Float64Array,
    private readonly x: Float64Array,
    private readonly settings: RefinementSettings,
    first: Outcome,
  ) {
    [this.iterations, this.residual, this.errors] = [first.iterations, first.residual, gauge.measure(x, b)];
  }

  /** Solves for corrections while the backward error exceeds its tolerance. */
  toBackwardTolerance(): Partial<Outcome> {
    const { tolerance, backwardTolerance } = this.settings;
    for (let round = 0; ; round++) {
      const { backwardError = 0 } = this.errors;
      if (backwardError <= backwardTolerance && this.residual <= tolerance) return {};
      const { outcome, correction } = this.#solveForCorrection(backwardTolerance / backwardError / 100);
      if (outcome.converged) this.x.set(applyCorrection(this.x, correction));
      this.#measure();
      const isStuck = outcome.converged && (outcome.iterations === 0 || round === MAX_CORRECTIONS);
      const { reason, message } = isStuck ? FAILURES.stagnation : outcome;
      if (reason) return { converged: false, reason, message };
    }
  }

  /** Solves for corrections while rows are hidden. The tolerance stays met, so if that fails there is only a message. */
  untilNothingIsHidden(): Partial<Outcome> {
    const { method, gauge, b, x } = this;
    const { tolerance } = this.settings;
    const allowed = Math.min(HIDDEN_RESIDUAL_ALLOWANCE * tolerance, Math.sqrt(tolerance));
    let lastMet = { x: x.slice(), residual: this.residual };
    const restore = (): void => {
      x.set(lastMet.x);
      [this.errors, this.residual] = [gauge.measure(x, b), lastMet.residual];
    };
    for (let round = 0, canGoOn = true; ; round++) {
      // A fit is sound if its residual is small, or else orthogonal to the columns, under any weights for the rows.
      const residual =
        this.#relativeResidual() > tolerance && method.hiddenCosine
          ? 1
          : hiddenResidual(gauge, this.errors, b, allowed);
      const hidden = residual && Math.min(residual, method.hiddenCosine?.(this.errors) ?? Infinity);
      if (!(hidden > allowed)) return {};
      if (!canGoOn || round === MAX_CORRECTIONS) {
        restore();
        return { message: hiddenRowsMessage(hidden, method) };
      }

      const limit = Math.max(tolerance, (1 + allowed) * this.#relativeResidual());
      const { outcome, correction } = this.#solveForCorrection(tolerance / hidden);
      x.set(applyCorrection(x, correction));
      this.#measure();
      canGoOn = outcome.converged && outcome.iterations > 0;
      if (this.#meetsTolerance()) lastMet = { x: x.slice(), residual: this.residual };
      if (this.residual <= limit) continue;
      restore();
      canGoOn = false;
    }
  }

  #meetsTolerance(): boolean {
    const { method, settings } = this;
    method.r.set(this.errors.residual);
    return Math.min(this.residual, method.optimality?.(method.r) ?? Infinity) <= settings.tolerance;
  }

  #relativeResidual(): number {
    return norm2(this.errors.residual) / norm2(this.b);
  }

  #measure(): void {
    this.errors = this.gauge.measure(this.x, this.b);
    this.residual = this.#relativeResidual();
  }

  /** Runs the method on the residual, to lower it, or for least squares its cosine, by about `reduction`. */
  #solveForCorrection(reduction: number): { outcome: Outcome; correction: Float64Array } {
    const { method, iterations: iterationsSoFar } = this;
    const { maxIterations, onIteration } = this.settings;
    const [rhs, correction] = [this.errors.unconverged(), new Float64Array(this.x.length)];
    const rhsRatio = norm2(rhs) / norm2(this.b);
    const tolerance = Math.min(Math.max(reduction, 1e-10), 0.01);
    method.r.set(rhs);
    const outcome = solveColumn(method, rhs, correction, {
      tolerance: Math.max(tolerance * (method.optimality?.(method.r) ?? 1), MIN_COSINE),
      maxIterations: maxIterations - iterationsSoFar,
      // The user is told of one run, with residuals relative to the original b.
      onIteration:
        onIteration &&
        ((progress) =>
          onIteration({ iteration: iterationsSoFar + progress.iteration, residual: rhsRatio * progress.residual })),
    });
    this.iterations += outcome.iterations;
    return { outcome, correction };
  }
}

/** Calls `solveColumn`, measures the result row by row, and refines it if that is called for. */
export function solveAndRefine(
  method: LoadedMethod,
  gauge: RowGauge,
  b: Float64Array,
  x: Float64Array,
  settings: RefinementSettings,
): Outcome {
  const first = solveColumn(method, b, x, settings);
  const refinement = new Refinement(method, gauge, b, x, settings, first);
  const isStrict = settings.backwardTolerance < Infinity;
  const ending = first.converged && (isStrict ? refinement.toBackwardTolerance() : refinement.untilNothingIsHidden());
  const { iterations, residual, errors } = refinement;
  const { backwardError } = errors;
  return { ...first, iterations, residual, ...(backwardError !== undefined && { backwardError }), ...ending };
}
