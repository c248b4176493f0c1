// The eigenvalues nearest to a target, by shift-invert (ARPACK's mode 3): the largest eigenvalues θ of (A − σ·M)⁻¹·M
// give λ = σ + 1/θ. Unlike ARPACK, it moves σ off the target if that is an eigenvalue, or too near one. It then
// computes extra eigenvalues, until those found around σ must include the ones nearest to the target.
import { ArgumentError } from "../../errors";
import { maxAbs } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { randomSource } from "../../scalar/random";
import type { Apply } from "../iterative/method";
import { type Eigenproblem, KrylovSchur, basisSize } from "./krylov-schur";
import type { Pencil } from "./pencil";
import { withPolishing } from "./polishing";

const MAX_SHIFTS = 12;
/** Factors that are singular to working precision may be too noisy to converge with, so they get only a short run. */
const MAX_SINGULAR_RESTARTS = 8;
/**
 * If the wanted |θ| differ by a larger factor than this, the smallest may have lost its digits.
 */
const MAX_SPREAD = 1e4;
/** The reciprocal of a smaller distance could overflow when it is squared. */
const MIN_DISTANCE = 1e-150;

/** The θ of an eigenvalue that is known already, which may be the shift itself. */
function thetaOf(value: Complex, shift: number): Complex {
  const difference = value.subtract(shift);
  return new Complex(1).divide(difference.abs() < MIN_DISTANCE ? MIN_DISTANCE : difference);
}

/** Whether the `sought` eigenvalues nearest to the shift must include the `count` nearest to the target, `offset` below it. */
function surroundsTarget(thetas: readonly Complex[], count: number, sought: number, offset: number): boolean {
  if (offset === 0 || thetas.length < sought) return true;
  const distances = thetas.map((theta) => new Complex(1).divide(theta).add(offset).abs()).sort((p, q) => p - q);
  return distances[count - 1] + offset <= (1 + 1e-6) / thetas[sought - 1].abs();
}

/** Whether the operator takes a random vector near the end of the range of float64. */
function overflows(apply: Apply, n: number): boolean {
  const [random, image] = [randomSource(1), new Float64Array(n)];
  apply(
    image.map(() => random() - 0.5),
    image,
  );
  return !(maxAbs(image) < 1e290);
}

/** Bases of subspaces that hold the eigenvectors nearest to `target`, found within `maxSteps` steps in all. */
export function* nearestSubspaces(
  pencil: Pencil,
  problem: Pick<Eigenproblem, "n" | "count" | "applyMass" | "symmetric" | "known"> & { hasSingularMass?: boolean },
  target: number,
  maxSteps: number,
): Generator<Float64Array[], void> {
  const { n, count, symmetric } = problem;
  let [isRegular, isRefined] = [false, false];
  for (let round = 0, offset = 0, extra = 0, stepsLeft = maxSteps; round < MAX_SHIFTS; round++) {
    const shift = target + offset;
    const mode = pencil.shiftInvert(shift);
    const further = 1000 * offset || 1e-10 * Math.max(Math.abs(target), pencil.scale());
    if (!mode || overflows(mode.apply, n)) {
      [offset, extra] = [further, extra || 1];
      continue;
    }
    const [apply, { isSingular }] = [isRefined ? mode.applyRefined : mode.apply, mode];
    isRegular ||= !isSingular;
    const [sought, known] = [count + extra, problem.known?.map((value) => thetaOf(value, shift))];
    const score = (theta: Complex): number => theta.abs();
    const solver = new KrylovSchur({ ...problem, count: sought, known, apply, score, roundoff: 0, purifyStart: true });
    const limit = Math.min(stepsLeft, isSingular ? MAX_SINGULAR_RESTARTS * basisSize(sought, symmetric) : Infinity);
    const finished = solver.run((steps) => steps >= limit);
    stepsLeft -= solver.steps;
    const { lockedValues: thetas, locked } = solver;
    if (finished && !surroundsTarget(thetas, count, sought, offset)) {
      extra *= 4;
      continue;
    }
    if (finished) yield* withPolishing(locked, apply, problem);
    if (finished && !isRefined) {
      isRefined = true;
      continue;
    }
    // A θ that is far below the largest may have lost its digits, which a shift further from that eigenvalue restores.
    const own = thetas.filter((theta) => !known?.includes(theta)).map((theta) => theta.abs());
    const least = own[Math.min(sought, own.length) - 1];
    if (isSingular && stepsLeft > 0) offset = further;
    else if (finished && own[0] > MAX_SPREAD * least) offset += 1 / least / 300;
    else return;
    extra ||= 1;
  }
  if (!isRegular && problem.hasSingularMass)
    throw new ArgumentError(
      "A and the mass share a null vector, so every number is an eigenvalue: remove or fix those unknowns",
    );
}
