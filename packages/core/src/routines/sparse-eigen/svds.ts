// The largest singular triplets of a sparse matrix. This is not Golub–Kahan bidiagonalization: Lanczos runs on AᵀA, or
// on AAᵀ if that is smaller, for a subspace V. The triplets then come from a dense SVD of A·V, so that small singular
// values keep their digits. Where a few huge rows or columns still blur them, the largest triplets are deflated from both
// sides of A, and the rest are found again.
import type { Shape } from "../../checks";
import { ConvergenceError } from "../../errors";
import { addScaledInto, scaleInto } from "../../kernels/elementwise";
import { dot, maxAbs, norm2 } from "../../kernels/reductions";
import { indices } from "../../storage/cells";
import { type Compressed, transposeCompressed } from "../../storage/compressed";
import { rowTwoNorms } from "../compressed/norms";
import { multiplyCompressed } from "../compressed/product";
import type { Apply } from "../iterative/method";
import { singularValueDecomposition } from "../svd/svd";
import { PRODUCT_ROUNDOFF } from "./krylov-schur";
import { type SymmetricProblem, lowestSubspaces } from "./lowest";
import { type ScaledMatrix, matrixOperator } from "./operator";
import { Pencil } from "./pencil";
import { DENSE_UNCERTAINTY, type Extraction, type Request, findAndExtract, signOfLargest } from "./rayleigh-ritz";
import type { Subspace } from "./subspace";

/** A singular value below this fraction of the largest has lost digits to it. */
const MIN_UNBLURRED_RATIO = 1e-4;
/** What deflation leaves may be only rounding noise, on which Lanczos does not converge. */
const MAX_DEFLATED_STEPS = 5000;

/** A·v = σ·u, and Aᵀ·u = σ·v. */
interface Triplet {
  readonly value: number;
  readonly u: Float64Array;
  readonly v: Float64Array;
}

/** The products with a tall A and with its transpose. */
interface TallOperator extends Shape {
  readonly multiply: Apply;
  readonly multiplyTransposed: Apply;
}

function tallOperator(a: Compressed, transpose: Compressed): TallOperator {
  return {
    rows: a.rows,
    columns: a.columns,
    multiply: matrixOperator(a),
    multiplyTransposed: matrixOperator(transpose),
  };
}

function normalProducts(
  { rows, columns, multiply, multiplyTransposed }: TallOperator,
  sign: 1 | -1,
  count: number,
): SymmetricProblem {
  const ax = new Float64Array(rows);
  const apply: Apply = (x, y) => {
    multiply(x, ax);
    multiplyTransposed(scaleInto(ax, ax, sign), y);
  };
  // The eigenvalues are squares of singular values, so the level of roundoff is squared too.
  return { n: columns, count, roundoff: PRODUCT_ROUNDOFF * PRODUCT_ROUNDOFF, apply, tryZeroShift: sign > 0 };
}

/**
 * The problem of the lowest eigenvalues of sign·AᵀA, for a tall A whose cells are near 1. A sign of −1 thus asks for
 * the largest singular values, and 1 for the smallest.
 */
export function normalProblem(a: Compressed, transpose: Compressed, sign: 1 | -1, count: number): SymmetricProblem {
  const pencil = (): Pencil =>
    new Pencil(multiplyCompressed({ ...transpose, values: transpose.values.map((cell) => sign * cell) }, a));
  return { ...normalProducts(tallOperator(a, transpose), sign, count), pencil };
}

/** The largest triplets, descending. Their residuals are measured against the largest value. */
function largestTriplets(a: TallOperator, problem: SymmetricProblem, request: Request): Triplet[] {
  const [{ rows: m, columns: n }, { count }] = [a, request];
  const extract = (subspace: Subspace): Extraction<Triplet[]> => {
    const { size } = subspace;
    // This is the SVD of (A·V)ᵀ, so its left and right vectors change places.
    const svd = singularValueDecomposition(size, m, [subspace.images(a.multiply, m)], "thin");
    const [right, r] = [subspace.combine(svd.left.slice(0, count * size)), new Float64Array(n)];
    let error = 0;
    const triplets = indices(count).map((k) => {
      const [value, u, v] = [svd.values[k], svd.right.subarray(k * m, (k + 1) * m), right.subarray(k * n, (k + 1) * n)];
      // A·v = σ·u holds by construction, so the residual is Aᵀ·u − σ·v.
      a.multiplyTransposed(u, r);
      const residual = norm2(addScaledInto(r, r, -value, v));
      error = Math.max(error, residual && residual / svd.values[0]);
      return { value, u, v };
    });
    return [triplets, error];
  };
  return findAndExtract(request, {
    symmetric: true,
    subspaces: (maxSteps) => lowestSubspaces(problem, maxSteps),
    extract,
  });
}

/** (I − U·Uᵀ)·A·(I − V·Vᵀ). Each projection is repeated, which leaves of a huge value only the square of ε. */
function deflated(a: TallOperator, known: readonly Triplet[]): TallOperator {
  const project = (x: Float64Array, side: "u" | "v"): Float64Array => {
    for (const triplet of [...known, ...known]) addScaledInto(x, x, -dot(triplet[side], x), triplet[side]);
    return x;
  };
  const between =
    (from: "u" | "v", apply: Apply, to: "u" | "v"): Apply =>
    (x, y) => {
      apply(project(x.slice(), from), y);
      project(y, to);
    };
  return { ...a, multiply: between("v", a.multiply, "u"), multiplyTransposed: between("u", a.multiplyTransposed, "v") };
}

/** The triplets, with those that lie far below the one at `first` found again, as long as that succeeds. */
function sharpened(a: TallOperator, triplets: Triplet[], request: Request, first = 0): Triplet[] {
  const known = triplets.filter(({ value }) => value >= MIN_UNBLURRED_RATIO * triplets[first].value);
  const count = triplets.length - known.length;
  if (count === 0) return triplets;
  try {
    const [rest, maxSteps] = [deflated(a, known), Math.min(request.maxSteps, MAX_DEFLATED_STEPS)];
    const found = largestTriplets(rest, normalProducts(rest, -1, count), { ...request, count, maxSteps });
    // The vectors of a value of zero are arbitrary, and may lie among the known ones.
    const overlaps = (p: Triplet, q: Triplet): boolean =>
      Math.abs(dot(p.u, q.u)) + Math.abs(dot(p.v, q.v)) > DENSE_UNCERTAINTY;
    if (found.some((p) => known.some((q) => overlaps(p, q)))) return triplets;
    return sharpened(a, [...known, ...found], request, known.length);
  } catch (error) {
    if (error instanceof ConvergenceError) return triplets;
    throw error;
  }
}

function hasUnlikeRows(a: Compressed): boolean {
  const norms = rowTwoNorms(a);
  const limit = MIN_UNBLURRED_RATIO * maxAbs(norms);
  return norms.some((norm) => norm > 0 && norm < limit);
}

/**
 * The results are those of A before scaling. The values descend, and `left` and `right` are row-major, with one singular
 * vector in each row. The largest cell of each right one is positive.
 */
export function partialSvd(
  { matrix, scale }: ScaledMatrix,
  request: Request,
): { values: number[]; left: Float64Array; right: Float64Array } {
  const [{ rows, columns }, { count }] = [matrix, request];
  const [tall, transpose] =
    rows < columns ? [transposeCompressed(matrix), matrix] : [matrix, transposeCompressed(matrix)];
  const a = tallOperator(tall, transpose);
  const found = largestTriplets(a, normalProblem(tall, transpose, -1, count), request);
  const triplets = hasUnlikeRows(tall) || hasUnlikeRows(transpose) ? sharpened(a, found, request) : found;
  const [left, right] = [new Float64Array(count * rows), new Float64Array(count * columns)];
  triplets.sort((p, q) => q.value - p.value);
  triplets.forEach((triplet, k) => {
    const [u, v] = rows < columns ? [triplet.v, triplet.u] : [triplet.u, triplet.v];
    const sign = signOfLargest(v);
    left.set(scaleInto(u, u, sign), k * rows);
    right.set(scaleInto(v, v, sign), k * columns);
  });
  return { values: triplets.map(({ value }) => value * scale), left, right };
}
