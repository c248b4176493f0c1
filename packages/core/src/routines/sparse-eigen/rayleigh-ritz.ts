// The two phases that `eigs`, `eigsh` and `svds` share. An iteration finds a subspace, perhaps through a spectral
// transformation. The Rayleigh–Ritz procedure then extracts the answer from A itself. A small problem is first solved as
// a dense one instead. Whichever way an answer comes, it is accepted only by its backward error, or the next way is tried.
import { ConvergenceError } from "../../errors";
import { maxAbs } from "../../kernels/reductions";
import { EPSILON, SQRT_EPSILON } from "../../scalar/float";
import { EIGENPAIR_TOLERANCE } from "./backward-error";
import { basisSize } from "./krylov-schur";
import { Subspace } from "./subspace";

/** Up to this order, a problem on which the iteration fails is solved as a dense one. */
const MAX_DENSE_ORDER = 1500;
/** A dense solver's eigenvalues are uncertain by up to this fraction of the largest. */
export const DENSE_UNCERTAINTY = 1000 * EPSILON;

/** Asks for `count` of the n eigenvalues or singular values. */
export interface Request {
  /** The public function's name, for messages. */
  readonly name: string;
  readonly n: number;
  readonly count: number;
  readonly maxSteps: number;
  /** What else to try if the steps run out, and if no answer has a small backward error. */
  readonly advice: { readonly slow: string; readonly inaccurate: string };
}

/** An answer, with its largest backward error. */
export type Extraction<T> = [answer: T, error: number];

/** The ways to solve one problem. */
export interface Ways<T> {
  readonly symmetric: boolean;
  /** Bases of subspaces, each asked for only if those before it fell short. Together they take at most so many steps. */
  readonly subspaces: (maxSteps: number) => Iterable<Float64Array[]>;
  readonly extract: (subspace: Subspace) => Extraction<T>;
  /** The dense solvers, the quickest first. By default there is one, which projects on the whole space. */
  readonly dense?: readonly (() => Extraction<T>)[];
}

function* attempts<T>({ n, maxSteps }: Request, ways: Ways<T>, isSmall: boolean): Generator<Extraction<T>> {
  const { subspaces, extract, dense = [() => extract(new Subspace(n))] } = ways;
  const fallsBack = !isSmall && n <= MAX_DENSE_ORDER && dense.length > 0;
  for (const solve of isSmall ? dense : []) yield solve();
  for (const basis of subspaces(fallsBack ? Math.min(maxSteps, 10 * n) : maxSteps))
    yield extract(new Subspace(n, basis));
  for (const solve of fallsBack && maxSteps >= n ? dense : []) yield solve();
}

/** @throws ConvergenceError if no way gives a small backward error. */
export function findAndExtract<T>(request: Request, ways: Ways<T>): T {
  const { name, n, count, maxSteps, advice } = request;
  if (count === 0) return ways.extract(new Subspace(n, []))[0];
  const isSmall = n <= 2 * basisSize(count, ways.symmetric);
  let best: Extraction<T> | undefined;
  for (const attempt of attempts(request, ways, isSmall)) {
    if (attempt[1] <= EIGENPAIR_TOLERANCE) return attempt[0];
    if (attempt[1] < (best?.[1] ?? Infinity)) best = attempt;
  }
  // A small problem has had every method by now, so what is left in its least rows is rounding.
  if (best && isSmall && best[1] <= SQRT_EPSILON) return best[0];
  throw new ConvergenceError(
    best
      ? `${name} could not bring the backward error below ${best[1].toExponential(1)}: ${advice.inaccurate}`
      : `${name} did not converge in ${maxSteps} steps: ${advice.slow}`,
  );
}

/** The sign of the first cell of largest magnitude. Multiplying by it fixes the sign of a real eigenvector. */
export function signOfLargest(vector: Float64Array): number {
  const largest = maxAbs(vector);
  return (vector.find((cell) => Math.abs(cell) === largest) ?? 0) < 0 ? -1 : 1;
}
