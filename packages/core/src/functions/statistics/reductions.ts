// The public reductions: sum, mean, variance, min and max.
import { describe, isList, sizeText } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { type AnyMatrix, type CellOf, kindOf } from "../../matrix/kinds";
import { type ComplexMatrix, type Matrix, cellsOf, isComplexKind } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { compressedOf, isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { columnExtremes, columnMeans, columnSums, columnVariances } from "../../routines/statistics/columns";
import { exactSum, exactVariance } from "../../routines/statistics/exact";
import { type FloatReduction, reduceFloats } from "../../routines/statistics/reduce";
import { vectorExtreme, vectorMean, vectorSum, vectorVariance } from "../../routines/statistics/vectors";
import { Complex } from "../../scalar/complex";
import type { Rational } from "../../scalar/rational";
import { asRows } from "../blocks/vectors";

/** `"columns"` gives a result for each column, and `"rows"` one for each row. */
export type Axis = "columns" | "rows";

type Data = AnyMatrix | AnySparseMatrix | ArrayLike<unknown>;
type RealMatrix = Matrix | RationalMatrix | SparseMatrix;

interface Reduction extends FloatReduction {
  readonly name: string;
  readonly exact: (cells: Rational[]) => Rational;
  /** Combines the results for the real and the imaginary parts. Without it, complex cells are refused. */
  readonly complex?: (re: number, im: number) => Complex | number;
  /**
   * The fewest cells that have a result. With fewer, a mean or variance of floats is NaN, and any other statistic
   * throws.
   */
  readonly minCount: number;
}

function reduceReal(a: Matrix | SparseMatrix, axis: Axis | undefined, reduction: Reduction): number[] {
  const storage = isSparse(a) ? compressedOf(a) : { rows: a.rows, columns: a.columns, values: cellsOf(a) };
  return reduceFloats(storage, axis, reduction);
}

function reduce(data: Data, axis: Axis | undefined, reduction: Reduction): unknown {
  const { name, complex, minCount } = reduction;
  if (![undefined, "columns", "rows"].includes(axis))
    throw new ArgumentError(`expected "columns", "rows" or nothing as the axis of ${name}, got ${describe(axis)}`);
  const isVector = isList(data) && !axis && !isList(data[0]);
  const a = isVector ? asRows(data)[0] : (data as AnyMatrix | AnySparseMatrix);
  if (!isSparse(a)) kindOf(a, name);
  const [count, length] = !axis ? [1, a.rows * a.columns] : axis === "rows" ? [a.rows, a.columns] : [a.columns, a.rows];
  if (count > 0 && length < minCount && (a instanceof RationalMatrix || reduction.degree === 0))
    throw new ShapeError(`${name} needs ${minCount} or more cells for each result, got a ${sizeText(a)} matrix`);
  let results: unknown[];
  if (a instanceof RationalMatrix)
    results = (axis ? (axis === "rows" ? a : a.transpose()).toArray() : [a.toFlat()]).map(reduction.exact);
  else if (isComplexKind(a)) {
    if (!complex) throw new ArgumentError(`${name} needs real cells, since complex ones have no order: try real()`);
    const im = reduceReal(a.imaginary(), axis, reduction);
    results = reduceReal(a.real(), axis, reduction).map((re, k) => complex(re, im[k]));
  } else results = reduceReal(a, axis, reduction);
  return axis ? results : results[0];
}

function extreme(sign: number): Reduction {
  return {
    name: sign > 0 ? "max" : "min",
    vector: (cells, start, count, zeros) => vectorExtreme(cells, start, count, zeros, sign),
    columns: (cells, _, columns) => columnExtremes(cells, columns, sign),
    exact: (cells) => cells.reduce((best, cell) => (sign * cell.compare(best) > 0 ? cell : best)),
    minCount: 1,
    degree: 0,
  };
}

const toComplex = (re: number, im: number): Complex => new Complex(re, im);

/**
 * The sum of all cells, or of each column or row: pairwise or compensated for floats, and 0 for no cells.
 * @example
 * const a = Matrix.fromFlat(2, 2, [1, 5, 4, 2]);
 * sum(a); // 12
 * sum(a, "rows"); // [ 6, 6 ]
 */
export function sum<M extends AnyMatrix | AnySparseMatrix>(a: M): CellOf<M>;
/**
 * The same along an axis.
 * @param axis `"columns"` gives a result for each column, and `"rows"` one for each row. Without it there is one
 * result.
 */
export function sum<M extends AnyMatrix | AnySparseMatrix>(a: M, axis: Axis): CellOf<M>[];
export function sum(list: ArrayLike<number>): number;
export function sum<Cell extends Rational | Complex>(list: ArrayLike<Cell>): Cell;
export function sum(a: Data, axis?: Axis): unknown {
  return reduce(a, axis, {
    name: "sum",
    vector: vectorSum,
    columns: columnSums,
    exact: exactSum,
    complex: toComplex,
    minCount: 0,
    degree: 1,
  });
}

/**
 * The mean of all cells, or of each column or row. That of no cells is NaN, or for rationals a `ShapeError`.
 * @throws ShapeError for fractions, if a result would come from no cells.
 * @example
 * mean(Matrix.fromFlat(2, 2, [1, 5, 4, 2]), "columns"); // [ 2.5, 3.5 ]
 */
export function mean<M extends AnyMatrix | AnySparseMatrix>(a: M): CellOf<M>;
/**
 * The same along an axis.
 * @param axis `"columns"` gives a result for each column, and `"rows"` one for each row. Without it there is one
 * result.
 */
export function mean<M extends AnyMatrix | AnySparseMatrix>(a: M, axis: Axis): CellOf<M>[];
export function mean(list: ArrayLike<number>): number;
export function mean<Cell extends Rational | Complex>(list: ArrayLike<Cell>): Cell;
export function mean(a: Data, axis?: Axis): unknown {
  const exact = (cells: Rational[]): Rational => exactSum(cells).divide(cells.length);
  return reduce(a, axis, {
    name: "mean",
    vector: vectorMean,
    columns: columnMeans,
    exact,
    complex: toComplex,
    minCount: 1,
    degree: 1,
  });
}

/**
 * The sample variance, which divides by n − 1, of all cells or of each column or row. It takes two passes, so that data
 * far from zero keeps its digits. That of fewer than two cells is NaN, or for rationals a `ShapeError`.
 * @throws ShapeError for fractions, if a result would come from fewer than two cells.
 * @example
 * variance([2, 4, 9]); // 13
 */
export function variance(a: RationalMatrix | ArrayLike<Rational>): Rational;
/**
 * The same along an axis.
 * @param axis `"columns"` gives a result for each column, and `"rows"` one for each row. Without it there is one
 * result.
 */
export function variance(a: RationalMatrix, axis: Axis): Rational[];
export function variance(a: Matrix | ComplexMatrix | AnySparseMatrix, axis: Axis): number[];
export function variance(a: Matrix | ComplexMatrix | AnySparseMatrix | ArrayLike<number | Complex>): number;
export function variance(a: Data, axis?: Axis): unknown {
  const complex = (re: number, im: number): number => re + im;
  return reduce(a, axis, {
    name: "variance",
    vector: vectorVariance,
    columns: columnVariances,
    exact: exactVariance,
    complex,
    minCount: 2,
    degree: 2,
  });
}

/**
 * The least of all cells, or of each column or row. It is NaN where a cell is.
 * @throws ShapeError if there are no cells to choose from.
 * @example
 * min(Matrix.fromFlat(2, 2, [1, 5, 4, 2]), "rows"); // [ 1, 2 ]
 */
export function min<M extends RealMatrix>(a: M): CellOf<M>;
/**
 * The same along an axis.
 * @param axis `"columns"` gives a result for each column, and `"rows"` one for each row. Without it there is one
 * result.
 */
export function min<M extends RealMatrix>(a: M, axis: Axis): CellOf<M>[];
export function min(list: ArrayLike<number>): number;
export function min(list: ArrayLike<Rational>): Rational;
export function min(a: Data, axis?: Axis): unknown {
  return reduce(a, axis, extreme(-1));
}

/**
 * The largest of all cells, or of each column or row. It is NaN where a cell is.
 * @throws ShapeError if there are no cells to choose from.
 * @example
 * const a = Matrix.fromFlat(2, 2, [1, 5, 4, 2]);
 * max(a); // 5
 * max(a, "columns"); // [ 4, 5 ]
 */
export function max<M extends RealMatrix>(a: M): CellOf<M>;
/**
 * The same along an axis.
 * @param axis `"columns"` gives a result for each column, and `"rows"` one for each row. Without it there is one
 * result.
 */
export function max<M extends RealMatrix>(a: M, axis: Axis): CellOf<M>[];
export function max(list: ArrayLike<number>): number;
export function max(list: ArrayLike<Rational>): Rational;
export function max(a: Data, axis?: Axis): unknown {
  return reduce(a, axis, extreme(1));
}
