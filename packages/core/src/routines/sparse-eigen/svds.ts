// The largest singular triplets of a sparse matrix. This is not Golub–Kahan bidiagonalization: Lanczos runs on AᵀA, or
// on AAᵀ if that is smaller, for a subspace V. The triplets then come from a dense SVD of A·V, so that small singular
// values keep their digits. Where a few huge rows or columns still blur them, the largest triplets are deflated from both
// sides of A, and the rest are found again.
import type { Shape } from "../../checks";
import { addScaledInto, scaleInto } from "../../kernels/elementwise";
import { dot, maxAbs, norm2 } from "../../kernels/reductions";
import { SQRT_EPSILON } from "../../scalar/float";
import { randomSource } from "../../scalar/random";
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
import { type Extraction, type Request, findAndExtract, signOfLargest } from "./rayleigh-ritz";
import type { Subspace } from "./subspace";

/** A singular value below this fraction of the largest has lost digits to it. */
const MIN_UNBLURRED_RATIO = 1e-4;
/** What deflation leaves is taken for zero if it is no more than this many times its own rounding errors. */
const NOISE_MARGIN = 100;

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

/** The largest triplets, descending. Their residuals are measured against the largest value, or any `deflatedValue`. */
function largestTriplets(a: TallOperator, problem: SymmetricProblem, request: Request, deflatedValue = 0): Triplet[] {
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
      error = Math.max(error, residual && residual / Math.max(svd.values[0], deflatedValue));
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

/** Makes x orthogonal to one side of the triplets. The second pass leaves of a huge value only the square of ε. */
function project(x: Float64Array, known: readonly Triplet[], side: "u" | "v"): Float64Array {
  for (const triplet of [...known, ...known]) addScaledInto(x, x, -dot(triplet[side], x), triplet[side]);
  return x;
}

/** (I − U·Uᵀ)·A·(I − V·Vᵀ). */
function deflated(a: TallOperator, known: readonly Triplet[]): TallOperator {
  const between =
    (from: "u" | "v", apply: Apply, to: "u" | "v"): Apply =>
    (x, y) => {
      apply(project(x.slice(), known, from), y);
      project(y, known, to);
    };
  return { ...a, multiply: between("v", a.multiply, "u"), multiplyTransposed: between("u", a.multiplyTransposed, "v") };
}

/** The norm of the image of a random unit vector, and of its rounding error, which shows as a lack of linearity. */
function probe(apply: Apply, rows: number, columns: number): { size: number; error: number } {
  const [random, image, thrice] = [randomSource(1), new Float64Array(rows), new Float64Array(rows)];
  const x = new Float64Array(columns).map(() => random() - 0.5);
  apply(scaleInto(x, x, 1 / norm2(x)), image);
  apply(scaleInto(x, x, 3), thrice);
  return { size: norm2(image), error: norm2(addScaledInto(thrice, thrice, -3, image)) };
}

/** The triplets, with those that lie far below the one at `first` found again, unless only rounding noise is left. */
function sharpened(a: TallOperator, triplets: Triplet[], request: Request, first = 0): Triplet[] {
  const known = triplets.filter(({ value }) => value >= MIN_UNBLURRED_RATIO * triplets[first].value);
  const count = triplets.length - known.length;
  if (count === 0) return triplets;
  const rest = deflated(a, known);
  const probes = [probe(rest.multiply, a.rows, a.columns), probe(rest.multiplyTransposed, a.columns, a.rows)];
  if (probes.some(({ size, error }) => size <= NOISE_MARGIN * error)) return triplets;
  const found = largestTriplets(rest, normalProducts(rest, -1, count), { ...request, count }, triplets[0].value);
  // The vectors of a value of zero are arbitrary, and may lie among the known ones.
  const overlaps = (p: Triplet, q: Triplet): boolean =>
    Math.abs(dot(p.u, q.u)) + Math.abs(dot(p.v, q.v)) > SQRT_EPSILON;
  if (found.some((p) => known.some((q) => overlaps(p, q)))) return triplets;
  for (const triplet of found) for (const side of ["u", "v"] as const) project(triplet[side], known, side);
  return sharpened(a, [...known, ...found], request, known.length);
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
