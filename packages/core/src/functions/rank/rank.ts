import { type Shape, checkTolerance } from "../../checks";
import { exactEchelon, exactRref } from "../../routines/exact/solve";
import { embedded, singularValuesOf, svd } from "../svd/svd";
import { indices } from "../../kernels/cells";
import { EPSILON, maxAbs, unitOf } from "../../kernels/scaling";
import { ComplexMatrix } from "../../matrix/complex-matrix";
import { type AnyMatrix, checkFloat, floatPlanes, generic, kindOf } from "../../matrix/kinds";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf, wrapRationals } from "../../matrix/rational-matrix";
import { norm } from "../norms/norm";
import { checkOptions } from "../../options";
import { checkRepresentable } from "../../routines/systems/condition";
import { reduceRows } from "../../routines/lu/elimination";

/** Where rounding ends and rank begins. Rationals need none. */
export interface RankOptions {
  /** A singular value up to this times the largest counts as zero. max(m, n)·ε by default. */
  readonly tolerance?: number;
}

export function checkRankOptions(options: RankOptions, operation: string): void {
  checkOptions(options, operation, {
    tol: "tolerance",
    rtol: "tolerance",
    atol: "tolerance",
    rcond: "tolerance",
    cond: "tolerance",
  });
}

/** A divided by a power of two, if that is needed to keep its singular values clear of both ends of float64. */
export function inRange<M extends Matrix | ComplexMatrix>(a: M, operation: string): [even: M, unit: number] {
  const largest = Math.max(...floatPlanes(a, operation).map((plane) => maxAbs(plane)));
  if (!(largest < Infinity) || (largest > 1e-200 && largest < 1e200)) return [a, 1];
  const unit = Math.min(unitOf(largest), 2 ** 1022);
  return [a.scale(1 / unit) as M, unit];
}

/** How many of the descending singular values are not noise. */
export function countSignificant(
  values: readonly number[],
  { rows, columns }: Shape,
  { tolerance = Math.max(rows, columns) * EPSILON }: RankOptions,
): number {
  checkTolerance(tolerance);
  return values.filter((value) => value > tolerance * values[0]).length;
}

/** The number of independent columns: exact for rationals, and otherwise from the singular values. */
export function rank(a: AnyMatrix, options: RankOptions = {}): number {
  kindOf(a, "rank");
  checkRankOptions(options, "rank");
  if (a instanceof RationalMatrix) return exactEchelon(a.rows, a.columns, rationalsOf(a)).leading.length;
  return countSignificant(singularValuesOf(inRange(a, "rank")[0]), a, options);
}

/** The columns at which the rank of the leading columns rises, found by bisection. */
function leadingColumns(a: Matrix | ComplexMatrix, options: RankOptions): number[] {
  const values = singularValuesOf(a);
  const total = countSignificant(values, a, options);
  const noise = (options.tolerance ?? Math.max(a.rows, a.columns) * EPSILON) * values[0];
  const search = (low: number, lowRank: number, high: number, highRank: number): number[] => {
    if (highRank === lowRank) return [];
    if (highRank - lowRank === high - low) return indices(high - low).map((j) => low + j);
    const middle = (low + high) >> 1;
    const found = singularValuesOf(a.select(undefined, indices(middle))).filter((value) => value > noise).length;
    const between = Math.min(Math.max(found, lowRank, highRank - (high - middle)), highRank, lowRank + middle - low);
    return [...search(low, lowRank, middle, between), ...search(middle, between, high, highRank)];
  };
  return search(0, 0, a.columns, total);
}

/** The reduced row echelon form: exact for rationals. For floats it has as many leading ones as `rank` counts. */
export function rref<M extends AnyMatrix>(a: M, options: RankOptions = {}): M {
  const { field, build } = kindOf(a, "rref");
  checkRankOptions(options, "rref");
  const { rows, columns } = a;
  if (a instanceof RationalMatrix)
    return wrapRationals(rows, columns, exactRref(rows, columns, rationalsOf(a)).cells) as M;
  const [even] = inRange<Matrix | ComplexMatrix>(a, "rref");
  const cells = generic(even).toFlat();
  reduceRows(field, rows, columns, cells, leadingColumns(even, options));
  return build(rows, columns, (i, j) => cells[i * columns + j]);
}

function exactNullSpace(a: RationalMatrix): RationalMatrix {
  const { cells, leading } = exactRref(a.rows, a.columns, rationalsOf(a));
  const free = indices(a.columns).filter((j) => !leading.includes(j));
  return RationalMatrix.fromFunction(a.columns, free.length, (i, k) => {
    const row = leading.indexOf(i);
    return row >= 0 ? cells[row * a.columns + free[k]].negate() : Number(i === free[k]);
  });
}

/** The real null space holds v and i·v for each complex v. Gram–Schmidt with pivoting picks half of its vectors. */
function complexNullSpace(a: ComplexMatrix, options: RankOptions): ComplexMatrix {
  const n = a.columns;
  const count = n - rank(a, options);
  const { V } = svd(embedded(a), { full: a.rows < n });
  const first = 2 * (n - count);
  let rest = ComplexMatrix.fromFunction(n, 2 * count, (i, k) => ({
    re: V.get(i, first + k),
    im: V.get(n + i, first + k),
  }));
  const basis = indices(count).map(() => {
    const lengths = indices(2 * count).map((k) => norm(rest.select(undefined, [k])));
    const longest = lengths.indexOf(Math.max(...lengths));
    const vector = rest.select(undefined, [longest]).scale(1 / lengths[longest]);
    rest = rest.subtract(vector.multiply(vector.conjugateTranspose().multiply(rest)));
    return vector;
  });
  return ComplexMatrix.fromFunction(n, count, (i, k) => basis[k].get(i, 0));
}

/**
 * A basis of the x with A·x = 0, as the n − rank columns of a matrix. For floats it is orthonormal.
 * For rationals it is exact, with a 1 at each free unknown in turn.
 */
export function nullSpace<M extends AnyMatrix>(a: M, options?: RankOptions): M;
export function nullSpace(a: AnyMatrix, options: RankOptions = {}): AnyMatrix {
  kindOf(a, "nullSpace");
  checkRankOptions(options, "nullSpace");
  if (a instanceof RationalMatrix) return exactNullSpace(a);
  if (a instanceof ComplexMatrix) return complexNullSpace(a, options);
  const { values, V } = svd(inRange(a, "nullSpace")[0], { full: a.rows < a.columns });
  return V.select(undefined, indices(a.columns).slice(countSignificant(values, a, options)));
}

/**
 * The Moore–Penrose pseudoinverse, n×m. Singular values within the tolerance are taken as zero.
 * @throws ArgumentError for NaN or Infinity, or if the result is too large for float64.
 */
export function pinv(a: Matrix, options: RankOptions = {}): Matrix {
  checkFloat(a, "pinv");
  checkRankOptions(options, "pinv");
  const [even, unit] = inRange(a, "pinv");
  const { U, values, V } = svd(even);
  const kept = countSignificant(values, a, options);
  const result = V.map((cell, _, k) => (k < kept ? cell / values[k] : 0))
    .multiply(U.transpose())
    .scale(1 / unit);
  checkRepresentable(cellsOf(result), "pinv");
  return result;
}

/** The two-norm condition number: the largest singular value over the smallest. Infinity if that is zero. */
export function cond(a: Matrix | ComplexMatrix): number {
  const values = singularValuesOf(inRange(a, "cond")[0]);
  const smallest = values.at(-1);
  return smallest === undefined ? 1 : smallest === 0 ? Infinity : values[0] / smallest;
}
