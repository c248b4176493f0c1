// The minimum-norm least-squares solution from the truncated SVD, as LAPACK's dgelsd. It is then refined on the augmented
// system [I A; Aᵀ 0]·[r; x] = [b; 0], with residuals in twice the precision (Björck, 1967).
import { maxAbs, norm2 } from "../../kernels/reductions";
import { EPSILON, SQRT_EPSILON, exponentOf, fullExponentOf, timesPowerOfTwo } from "../../scalar/float";
import { indices } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { qrMinimumNorm } from "../qr/least-squares";
import { midrangeExponent } from "../systems/substitution";
import { augmentedResiduals } from "./augmented-residual";
import { rowSortedQR } from "./row-sorted-qr";
import type { ScaledSVD } from "./scaled-svd";

/** The first pass solves, and each further one gains about as many digits as the first had. */
const MIN_PASSES = 3;
/** A nearly rank-deficient A gains few digits a pass, so up to this many run while the corrections shrink. */
const MAX_PASSES = 12;

const columnsOf = (a: FlatMatrix): Float64Array[] => indices(a.columns).map((k) => a.column(k));

/** Refining x and its residual r together also mends the error that a large residual causes. */
function solveAndRefine(
  a: FlatMatrix,
  b: FlatMatrix,
  { U, values, V }: Pick<ScaledSVD, "U" | "values" | "V">,
): FlatMatrix {
  const vt = V.adjoint();
  const overValues = (matrix: FlatMatrix): FlatMatrix => matrix.map((cell, k) => cell / values[k]);
  let x = FlatMatrix.from(a.columns, b.columns, () => 0);
  let r = b.map(() => 0);
  for (let pass = 0, last = Infinity; pass < MAX_PASSES; pass++) {
    const [f, g] = pass === 0 ? [b, x] : augmentedResiduals(a, b, r, x);
    const projected = U.adjointTimes(f).subtract(overValues(vt.multiply(g)));
    const correction = V.multiply(overValues(projected));
    if (pass >= MIN_PASSES && !(correction.norm() < last / 2)) break;
    x = x.add(correction);
    last = correction.norm();
    if (pass + 1 >= MIN_PASSES && last <= 4 * EPSILON * x.norm()) break;
    r = r.add(f.subtract(U.times(projected)));
  }
  return x;
}

/**
 * The x of least norm with Mᵀ·x = C, where M has full column rank and column k of C is that of `c` times
 * 2^exponents[k]. Each equation is scaled by itself, so that none underflows beside another.
 */
function solveUnderdetermined(m: FlatMatrix, c: FlatMatrix, exponents: readonly number[]): FlatMatrix {
  const scales = columnsOf(m).map((column) => exponentOf(maxAbs(column)));
  return qrMinimumNorm(
    rowSortedQR(m.map((cell, _, k) => timesPowerOfTwo(cell, -scales[k]))),
    c.map((cell, i, k) => timesPowerOfTwo(cell, exponents[k] - scales[i])),
  );
}

/** The exponent that centres a column's cells in the range of float64. */
function centralExponent(column: Float64Array): number {
  const exponents = column.filter((cell) => cell !== 0).map(fullExponentOf);
  return midrangeExponent(
    exponents.reduce((x, y) => Math.min(x, y), Infinity),
    exponents.reduce((x, y) => Math.max(x, y), -Infinity),
  );
}

/** The x of least norm that makes ‖b − A·x‖₂ least, both in real form. */
export function minimumNormSolution({ scaled, divisors, U, values, V, rank }: ScaledSVD, b: FlatMatrix): FlatMatrix {
  const exponents = columnsOf(b).map(centralExponent);
  const side = b.map((cell, _, k) => timesPowerOfTwo(cell, -exponents[k]));
  const v = V.columnRange(0, rank);
  const y = solveAndRefine(scaled, side, { U, values, V: v });
  const x = y.map((cell, j, k) => timesPowerOfTwo(cell, exponents[k] - exponentOf(divisors[j])));
  if (rank === divisors.length || divisors.every((divisor) => divisor === divisors[0])) return x;

  // Short of full rank, y has the least norm in the scaled unknowns only. The rows of V for zero columns are rounding noise.
  const isZero = columnsOf(scaled).map((column) => maxAbs(column) === 0);
  const rowSpace = v.map((cell, j) => (isZero[j] ? 0 : cell * divisors[j]));
  const shortest = solveUnderdetermined(rowSpace, v.adjoint().multiply(y), exponents);
  // If the columns' norms differ by more than the precision, rounding in V can spoil that fit. Then x is kept,
  // though its norm is not the least.
  const rescaled = shortest.map((cell, j, k) => timesPowerOfTwo(cell, exponentOf(divisors[j]) - exponents[k]));
  const fits = columnsOf(scaled.multiply(rescaled.subtract(y))).map(
    (change, k) => norm2(change) <= SQRT_EPSILON * (norm2(side.column(k)) + norm2(y.column(k))),
  );
  return x.map((cell, j, k) => (fits[k] ? shortest.get(j, k) : cell));
}
