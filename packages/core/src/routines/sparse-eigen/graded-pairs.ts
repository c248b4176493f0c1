// The last resort for a small unsymmetric matrix whose cells differ widely in size. The QR algorithm gives each eigenvalue
// only to within ε·‖A‖, and each cell of a vector to within ε. Inverse iteration, whose solves are accurate row by row,
// brings both to their own precision.
import { dot, largestPart } from "../../kernels/reductions";
import { Complex } from "../../scalar/complex";
import { SQRT_EPSILON } from "../../scalar/float";
import { hypot } from "../../scalar/hypot";
import { indices } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import { columnOneNorms, rowOneNorms } from "../compressed/norms";
import { normalizeVector } from "../eigen/normalization";
import { stackPlanes, unstackPlanes } from "../systems/factors";
import { EIGENPAIR_TOLERANCE } from "./backward-error";
import { type Pair, moduliOf } from "./pair";
import { solveShifted } from "./shifted-solve";

const MAX_STEPS = 12;

/** The coordinate vectors, by descending size of their rows and columns. The QR algorithm keeps a grading in this order. */
export function gradedBasis(a: Compressed): Float64Array[] {
  const [rows, columns] = [rowOneNorms(a), columnOneNorms(a)];
  const size = (i: number): number => Math.sqrt(rows[i]) * Math.sqrt(columns[i]);
  const order = indices(a.rows).sort((i, j) => size(j) - size(i));
  return order.map((i) => new Float64Array(a.rows).fill(1, i, i + 1));
}

function inverseIteration(a: Compressed, { value, vector }: Pair): Pair {
  const planes = value.im === 0 ? [vector.re] : [vector.re, vector.im];
  const [re, im = new Float64Array(a.rows)] = unstackPlanes(solveShifted(a, value, stackPlanes(planes)), planes.length);
  if (!(largestPart([re, im]) < Infinity)) return { value, vector };
  normalizeVector({ re, im }, 0, a.rows, value.im === 0);
  return { value, vector: { re, im } };
}

/** The value that meets the row of the vector's largest cell, which is real. */
function valueFrom({ starts, indices: columns, values }: Compressed, { vector }: Pair): Complex {
  const moduli = moduliOf(vector);
  const i = moduli.indexOf(largestPart([moduli]));
  let [re, im] = [0, 0];
  for (let k = starts[i]; k < starts[i + 1]; k++) {
    re += values[k] * vector.re[columns[k]];
    im += values[k] * vector.im[columns[k]];
  }
  return new Complex(re, im).divide(new Complex(vector.re[i], vector.im[i]));
}

function isSamePair({ value, vector: x }: Pair, { value: other, vector: y }: Pair): boolean {
  const cosine = hypot(dot(x.re, y.re) + dot(x.im, y.im), dot(x.re, y.im) - dot(x.im, y.re));
  return value.subtract(other).abs() <= SQRT_EPSILON * value.abs() && cosine > 1 - SQRT_EPSILON;
}

/**
 * The pairs, each improved until its error is small, with its value moved by no more than the `uncertainty`. It is
 * `undefined` if one has then run into another, since some eigenvalue must be missing.
 */
export function improvedPairs(
  a: Compressed,
  pairs: readonly Pair[],
  errorOf: (pair: Pair) => number,
  uncertainty: number,
): Pair[] | undefined {
  const improved = pairs.map((first) => {
    let pair = first;
    for (let step = 0; step < MAX_STEPS && errorOf(pair) > EIGENPAIR_TOLERANCE; step++) {
      // The steps take turns at the vector and at the value.
      const value = step % 2 === 0 ? undefined : valueFrom(a, pair);
      if (!value) pair = inverseIteration(a, pair);
      else if (value.subtract(first.value).abs() <= uncertainty) pair = { value, vector: pair.vector };
    }
    return pair;
  });
  const hasCollided = (pair: Pair, k: number): boolean =>
    pair.value !== pairs[k].value && improved.some((other) => other !== pair && isSamePair(pair, other));
  return improved.some(hasCollided) ? undefined : improved;
}
