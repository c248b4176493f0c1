// Some eigenpairs of one diagonal block of the block triangular form, or of a function: the job of ARPACK's dnaupd and
// dneupd. Krylov–Schur runs on A for an end of the spectrum, and in shift-invert mode, with a real shift, for any others.
import { addScaledInto } from "../../kernels/elementwise";
import type { Complex } from "../../scalar/complex";
import { hypot } from "../../scalar/hypot";
import { pickRows } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import { nonsymmetricEigen } from "../eigen/nonsymmetric/nonsymmetric-eigen";
import { normalizeVector } from "../eigen/normalization";
import type { Apply } from "../iterative/method";
import type { Planes } from "../product/product";
import { worstAsymmetry } from "../sparse/symmetry";
import { EIGENPAIR_TOLERANCE, normwiseGauge, pairGauge } from "./backward-error";
import { KrylovSchur, PRODUCT_ROUNDOFF } from "./krylov-schur";
import { lowestSubspaces } from "./lowest";
import { nearestSubspaces } from "./nearest";
import { type ScaledOperator, scaledMatrix } from "./operator";
import { Pencil } from "./pencil";
import { DENSE_UNCERTAINTY, type Extraction, type Request, findAndExtract } from "./rayleigh-ritz";
import { type Which, distanceOf, krylovOrder, ranked } from "./spectrum-order";
import type { Subspace } from "./subspace";

export interface Pair {
  readonly value: Complex;
  readonly vector: Planes;
}

/** The modulus of each cell of A·x − λ·x. */
export function residualModuli(apply: Apply, { value, vector }: Pair): Float64Array {
  const part = (own: Float64Array, sign: number, other: Float64Array): Float64Array => {
    const r = new Float64Array(own.length);
    apply(own, r);
    return addScaledInto(r, addScaledInto(r, r, -value.re, own), sign * value.im, other);
  };
  const re = part(vector.re, 1, vector.im);
  return moduliOf({ re, im: value.im === 0 ? vector.im : part(vector.im, -1, vector.re) });
}

export function moduliOf({ re, im }: Planes): Float64Array {
  return re.map((cell, i) => (im[i] === 0 ? Math.abs(cell) : hypot(cell, im[i])));
}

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
): Generator<Float64Array[]> {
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

  const pairsFrom = (subspace: Subspace, projected: Float64Array): Extraction<Pair[]> => {
    const { size } = subspace;
    const { values, vectors: coordinates } = nonsymmetricEigen(size, [projected], true);
    const largest = values.reduce((most, value) => Math.max(most, value.abs()), a.norm);
    const order = ranked(
      values.map((value, from) => ({ value, from })),
      which,
    );
    // A dense solver may have ranked a value too low by as much as it is wrong, so those near the last are checked too.
    const uncertainty = subspace.isWhole ? DENSE_UNCERTAINTY * largest : -Infinity;
    const limit = distance(order[Math.min(count, size) - 1].value) + uncertainty;
    const candidates = order.filter(({ value }, k) => k < count || distance(value) < limit);
    const rows = candidates.map(({ from }) => from);
    const { re, im } = coordinates as Planes;
    const [real, imaginary] = [re, im].map((plane) => subspace.combine(pickRows(plane, size, rows)));
    const gauge = rowGauge ?? normwiseGauge(largest);
    let error = 0;
    const pairs = candidates.map(({ value }, k) => {
      const vector = { re: real.subarray(k * n, (k + 1) * n), im: imaginary.subarray(k * n, (k + 1) * n) };
      normalizeVector(vector, 0, n, value.im === 0);
      error = Math.max(error, gauge(moduliOf(vector), value.abs(), residualModuli(apply, { value, vector })));
      return { value, vector };
    });
    return [pairs.slice(0, count), error];
  };

  const extract = (subspace: Subspace): Extraction<Pair[]> => {
    if (subspace.size === 0) return [[], 0];
    const projected = subspace.project(apply);
    const found = pairsFrom(subspace, projected);
    if (found[1] <= EIGENPAIR_TOLERANCE || subspace.isWhole) return found;
    return pairsFrom(subspace, quasiTriangle(subspace.size, projected));
  };

  const subspaces = (maxSteps: number): Iterable<Float64Array[]> =>
    subspacesOf(a, which, { count, symmetric, known }, maxSteps);
  return findAndExtract({ ...request, n }, { symmetric, subspaces, extract });
}
