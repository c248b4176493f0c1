// The extreme singular values of a sparse matrix, by Lanczos's method on AᵀA and on its inverse.
import { checkFinite } from "../../checks";
import { ConvergenceError } from "../../errors";
import {
  type Compressed,
  EntryList,
  forEachEntry,
  multiplyCompressed,
  transposeCompressed,
} from "../../kernels/compressed";
import { divideInto, scaleInto } from "../../kernels/elementwise";
import { EPSILON, HALF_PRECISION, maxAbs, norm2, unitOf } from "../../kernels/scaling";
import type { Apply } from "../iterative/method";
import { SparseSolver } from "../sparse/factorization";
import { substitute, transposedFactors } from "../systems/substitution";
import { SINGULAR } from "../systems/thresholds";
import { lowestSubspace, negated } from "./lowest";
import { Pencil, productBy } from "./pencil";

const MOST_PRODUCTS = 100_000;

/** The subspace of the `count` leading right singular vectors of a tall matrix whose cells are near 1, given Aᵀ too. */
export function leadingSubspace(
  tall: Compressed,
  across: Compressed,
  count: number,
  budget: number,
): Float64Array[] | undefined {
  const [forward, back, between] = [productBy(tall), productBy(across), new Float64Array(tall.rows)];
  const direct: Apply = (x, y) => {
    forward(x, between);
    back(scaleInto(between, between, -1), y);
  };
  const pencil = (): Pencil =>
    new Pencil(multiplyCompressed({ ...across, values: across.values.map((cell) => -cell) }, tall));
  // Rounding leaves about 16ε of ‖A‖ in each of the two products.
  const noise = (16 * EPSILON) ** 2;
  return lowestSubspace({ n: tall.columns, count, noise, direct, pencil, nearZero: false }, budget);
}

/** The most that an operator stretches any of these unit vectors. */
function stretch(vectors: Float64Array[] | undefined, apply: Apply, length: number, operation: string): number {
  if (!vectors)
    throw new ConvergenceError(`${operation} did not converge in ${MOST_PRODUCTS} steps: use the one-norm instead`);
  const image = new Float64Array(length);
  return vectors.reduce((most, vector) => {
    apply(vector, image);
    return Math.max(most, norm2(image) / norm2(vector));
  }, 0);
}

/** A or Aᵀ, whichever is tall, divided by `unit`. */
function tallForm(a: Compressed, unit: number): Compressed {
  const even = { ...a, values: divideInto(new Float64Array(a.values.length), a.values, unit) };
  return a.rows < a.columns ? transposeCompressed(even) : even;
}

export function twoNorm(a: Compressed): number {
  checkFinite(a.values, "norm");
  if (a.values.length === 0) return 0;
  const unit = unitOf(maxAbs(a.values));
  const tall = tallForm(a, unit);
  const vectors = leadingSubspace(tall, transposeCompressed(tall), 1, MOST_PRODUCTS);
  return unit * stretch(vectors, productBy(tall), tall.rows, "norm");
}

/** (AᵀA)⁻¹ for a square matrix, or nothing if that is singular. */
function squareInverse(a: Compressed): Apply | undefined {
  const solver = new SparseSolver(a);
  if (solver.rcond < SINGULAR) return undefined;
  const factors = solver.regular();
  return (x, y) => {
    substitute(factors, substitute(transposedFactors(factors), x), 1, y);
  };
}

/**
 * The same for a tall one, by the augmented system [α·I A; Aᵀ 0] (Björck, 1967). A small α keeps it from squaring the
 * condition number, as AᵀA would.
 */
function tallInverse(a: Compressed): Apply | undefined {
  const { rows: m, columns: n } = a;
  const list = new EntryList(m + n, m + n, m + 2 * a.values.length);
  for (let i = 0; i < m; i++) list.push(i, i, HALF_PRECISION);
  forEachEntry(a, (i, j, value) => {
    list.push(i, m + j, value);
    list.push(m + j, i, value);
  });
  const [solver, side] = [new SparseSolver(list.compress()), new Float64Array(m + n)];
  if (solver.rcond < SINGULAR) return undefined;
  return (x, y) => {
    side.set(x, m);
    divideInto(y, solver.solve([side], 1)[0].subarray(m), -HALF_PRECISION);
  };
}

/** The largest singular value over the smallest. Infinity if the matrix is singular to working precision. */
export function twoNormCondition(a: Compressed): number {
  checkFinite(a.values, "cond");
  const tall = tallForm(a, unitOf(maxAbs(a.values)));
  const n = tall.columns;
  if (n === 0) return 1;
  const inverse = tall.rows === n ? squareInverse(tall) : tallInverse(tall);
  if (!inverse) return Infinity;
  const direct = negated(inverse);
  const vectors = lowestSubspace({ n, count: 1, noise: 0, direct, nearZero: false }, MOST_PRODUCTS);
  return twoNorm(tall) * Math.sqrt(stretch(vectors, inverse, n, "cond"));
}
