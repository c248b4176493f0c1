// Some eigenpairs of one diagonal block of the block triangular form, or of a function: the job of ARPACK's dnaupd and
// dneupd. Krylov–Schur runs on A for an end of the spectrum, and in shift-invert mode, with a real shift, for any others.
import type { Complex } from "../../scalar/complex";
import { pickRows } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import { nonsymmetricEigen } from "../eigen/nonsymmetric/nonsymmetric-eigen";
import { normalizeVector } from "../eigen/normalization";
import type { Planes } from "../product/product";
import { worstAsymmetry } from "../sparse/symmetry";
import { EIGENPAIR_TOLERANCE, normwiseGauge, pairGauge } from "./backward-error";
import { gradedBasis, improvedPairs } from "./graded-pairs";
import { KrylovSchur, PRODUCT_ROUNDOFF } from "./krylov-schur";
import { lowestSubspaces } from "./lowest";
import { nearestSubspaces } from "./nearest";
import { type ScaledOperator, accurateProduct, scaledMatrix } from "./operator";
import { type Pair, moduliOf, residualModuli } from "./pair";
import { Pencil } from "./pencil";
import { DENSE_UNCERTAINTY, type Extraction, type Request, findAndExtract } from "./rayleigh-ritz";
import { type Which, distanceOf, krylovOrder, ranked } from "./spectrum-order";
import { Subspace } from "./subspace";

/** Up to this order, a dense problem whose pairs fall short is solved again with a factorization for each. */
const MAX_GRADED_ORDER = 200;

/**
 * A matrix projected on Schur vectors, without the rounding errors below its diagonal blocks. Through those, the QR
 * algorithm would let a few huge eigenvalues blur the rest.
 */
function quasiTriangle(n: number, t: Float64Array): Float64Array {
  return t.map((cell, k) => {
    const [i, j] = [Math.floor(k / n), k % n];
    if (i !== j + 1) return i <= j ? cell : 0;
    return Math.abs(cell) > DENSE_UNCERTAINTY * Math.max(Math.abs(t[j * n + j]), Math.abs(t[k + 1])) ? cell : 0;
  });
}

function* subspacesOf(
  { n, apply, matrix }: ScaledOperator,
  which: Which,
  problem: { count: number; symmetric: boolean; known: readonly Complex[] },
  maxSteps: number,
): Generator<Float64Array[], void> {
  if (which !== "largest" && which !== "rightmost") {
    const target = which === "smallest" ? 0 : which;
    return yield* nearestSubspaces(new Pencil(matrix as Compressed), { n, ...problem }, target, maxSteps);
  }
  if (which === "rightmost" && matrix && problem.symmetric) {
    const top = scaledMatrix(matrix, -1);
    const pencil = (): Pencil => new Pencil(top.matrix);
    return yield* lowestSubspaces(
      { ...top, count: problem.count, roundoff: PRODUCT_ROUNDOFF, pencil, tryZeroShift: false },
      maxSteps,
    );
  }
  // What the first run takes for rounding noise beside a few huge eigenvalues may be the rest of the spectrum.
  for (const roundoff of matrix ? [PRODUCT_ROUNDOFF, 0] : [PRODUCT_ROUNDOFF]) {
    const solver = new KrylovSchur({ n, apply, matrix, roundoff, ...problem, ...krylovOrder(which) });
    if (!solver.run((steps) => steps >= maxSteps)) return;
    maxSteps -= solver.steps;
    yield solver.locked;
  }
}

/**
 * Up to `count` pairs, the most wanted first. Those may be left out that would not be among the best `count` beside the
 * `known` eigenvalues of other blocks. Unless `which` is an end of the spectrum, A must be a matrix.
 */
export function irreduciblePairs(a: ScaledOperator, which: Which, request: Request, known: readonly Complex[]): Pair[] {
  const { n, apply, matrix } = a;
  const [{ count }, distance] = [request, distanceOf(which)];
  const symmetric = matrix !== undefined && worstAsymmetry(matrix, 0).share === 0;
  const rowGauge = matrix && pairGauge(matrix);

  const pairsFrom = (subspace: Subspace, projected: Float64Array, improves = false): Extraction<Pair[]> => {
    const { size } = subspace;
    const { values, vectors: coordinates } = nonsymmetricEigen(size, [projected], true);
    const largest = values.reduce((most, value) => Math.max(most, value.abs()), a.norm);
    const order = ranked(
      values.map((value, from) => ({ value, from })),
      which,
    );
    // A dense solver may have ranked a value too low by as much as it is wrong, so those near the last are checked too.
    const uncertainty = size === n ? DENSE_UNCERTAINTY * largest : -Infinity;
    const limit = distance(order[Math.min(count, size) - 1].value) + uncertainty;
    const candidates = order.filter(({ value }, k) => k < count || distance(value) < limit);
    const rows = candidates.map(({ from }) => from);
    const { re, im } = coordinates as Planes;
    const [real, imaginary] = [re, im].map((plane) => subspace.combine(pickRows(plane, size, rows)));
    const gauge = rowGauge ?? normwiseGauge(largest);
    const errorOf = (pair: Pair): number => gauge(moduliOf(pair.vector), pair.value.abs(), residualModuli(apply, pair));
    const found = candidates.map(({ value }, k) => {
      const vector = { re: real.subarray(k * n, (k + 1) * n), im: imaginary.subarray(k * n, (k + 1) * n) };
      normalizeVector(vector, 0, n, value.im === 0);
      return { value, vector };
    });
    const pairs = improves && matrix ? improvedPairs(matrix, found, errorOf, uncertainty) : found;
    if (!pairs) return [[], 1];
    return [ranked(pairs, which).slice(0, count), pairs.reduce((worst, pair) => Math.max(worst, errorOf(pair)), 0)];
  };

  const extract = (subspace: Subspace): Extraction<Pair[]> => {
    if (subspace.size === 0) return [[], 0];
    const projected = subspace.project(subspace.isWhole ? apply : accurateProduct(a));
    const found = pairsFrom(subspace, projected);
    if (found[1] <= EIGENPAIR_TOLERANCE || subspace.isWhole) return found;
    return pairsFrom(subspace, quasiTriangle(subspace.size, projected));
  };

  const subspaces = (maxSteps: number): Iterable<Float64Array[]> =>
    subspacesOf(a, which, { count, symmetric, known }, maxSteps);
  const dense = [(): Extraction<Pair[]> => extract(new Subspace(n))];
  if (matrix && n <= MAX_GRADED_ORDER) {
    dense.push(() => {
      const graded = new Subspace(n, gradedBasis(matrix));
      return pairsFrom(graded, graded.project(apply), true);
    });
  }
  return findAndExtract({ ...request, n }, { symmetric, subspaces, extract, dense });
}
