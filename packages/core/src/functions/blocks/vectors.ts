import { checkList } from "../../checks";
import { ShapeError } from "../../errors";
import { isComplex } from "../../matrix/arguments";
import { type AnyMatrix, generic } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, cellsOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { pairwiseSum } from "../../routines/statistics/pairwise";
import type { Complex, ComplexLike } from "../../scalar/complex";
import { Rational, type RationalLike } from "../../scalar/rational";
import { newCells } from "../../storage/cells";

/** Each list as a matrix of one row, all of the one kind that holds their cells. Text does not count as a fraction. */
export function asRows(...lists: ArrayLike<unknown>[]): AnyMatrix[] {
  let type: typeof Matrix | typeof RationalMatrix | typeof ComplexMatrix = Matrix;
  for (const list of lists) {
    checkList(list, "a vector");
    for (let k = 0; k < list.length && !(list instanceof Float64Array); k++) {
      const cell = list[k];
      if (cell instanceof Rational || typeof cell === "bigint") type = type === Matrix ? RationalMatrix : type;
      else if (isComplex(cell)) type = ComplexMatrix;
    }
  }
  return lists.map((list) => type.fromFlat(1, list.length, list as ArrayLike<never>));
}

function pairOf(x: ArrayLike<unknown>, y: ArrayLike<unknown>, operation: string): AnyMatrix[] {
  const rows = asRows(x, y);
  if (x.length !== y.length)
    throw new ShapeError(`${operation} needs lists of one length, got ${x.length} and ${y.length}`);
  return rows;
}

/**
 * x + y for two lists of one length, of the kind that they hold.
 * @throws ShapeError if the lists differ in length.
 * @example
 * add([1, 2], [10, 20]); // [ 11, 22 ]
 */
export function add(x: ArrayLike<number>, y: ArrayLike<number>): number[];
export function add(x: ArrayLike<RationalLike>, y: ArrayLike<RationalLike>): Rational[];
export function add(x: ArrayLike<ComplexLike>, y: ArrayLike<ComplexLike>): Complex[];
export function add(x: ArrayLike<unknown>, y: ArrayLike<unknown>): unknown[] {
  const [left, right] = pairOf(x, y, "add").map(generic);
  return left.add(right).toFlat();
}

/**
 * x − y for two lists of one length, of the kind that they hold.
 * @throws ShapeError if the lists differ in length.
 * @example
 * subtract([10, 20], [1, 2]); // [ 9, 18 ]
 */
export function subtract(x: ArrayLike<number>, y: ArrayLike<number>): number[];
export function subtract(x: ArrayLike<RationalLike>, y: ArrayLike<RationalLike>): Rational[];
export function subtract(x: ArrayLike<ComplexLike>, y: ArrayLike<ComplexLike>): Complex[];
export function subtract(x: ArrayLike<unknown>, y: ArrayLike<unknown>): unknown[] {
  const [left, right] = pairOf(x, y, "subtract").map(generic);
  return left.subtract(right).toFlat();
}

/**
 * Each cell of a list times a number. The result is exact or complex if either of the two is.
 * @example
 * scale([1, 2], 3); // [ 3, 6 ]
 */
export function scale(x: ArrayLike<number>, factor: number): number[];
export function scale(x: ArrayLike<RationalLike>, factor: RationalLike): Rational[];
export function scale(x: ArrayLike<ComplexLike>, factor: ComplexLike): Complex[];
export function scale(x: ArrayLike<unknown>, factor: unknown): unknown[] {
  const [cells, number] = asRows(x, [factor]).map(generic);
  return cells.scale(number.get(0, 0)).toFlat();
}

/**
 * Σ xᵢ·yᵢ for two lists of one length, summed pairwise: exact if they hold fractions. Complex cells are not conjugated.
 * @throws ShapeError if the lists differ in length.
 * @example
 * dot([1, 2, 3], [4, 5, 6]); // 32
 */
export function dot(x: ArrayLike<number>, y: ArrayLike<number>): number;
export function dot(x: ArrayLike<RationalLike>, y: ArrayLike<RationalLike>): Rational;
export function dot(x: ArrayLike<ComplexLike>, y: ArrayLike<ComplexLike>): Complex;
export function dot(x: ArrayLike<unknown>, y: ArrayLike<unknown>): unknown {
  const [left, right] = pairOf(x, y, "dot");
  if (!(left instanceof Matrix)) return generic(left).multiply(generic(right).transpose()).get(0, 0);
  const [p, q, terms] = [cellsOf(left), cellsOf(right as Matrix), newCells(x.length)];
  for (let k = 0; k < terms.length; k++) terms[k] = p[k] * q[k];
  return pairwiseSum(terms, 0, terms.length);
}

/**
 * The matrix of xᵢ·yⱼ, of the kind that the lists hold. Complex cells are not conjugated.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * outer([1, 2], [10, 20, 30]);
 * // Matrix 2×3
 * //   10  20  30
 * //   20  40  60
 */
export function outer(x: ArrayLike<number>, y: ArrayLike<number>): Matrix;
export function outer(x: ArrayLike<RationalLike>, y: ArrayLike<RationalLike>): RationalMatrix;
export function outer(x: ArrayLike<ComplexLike>, y: ArrayLike<ComplexLike>): ComplexMatrix;
export function outer(x: ArrayLike<unknown>, y: ArrayLike<unknown>): unknown {
  const [left, right] = asRows(x, y).map(generic);
  return left.transpose().multiply(right);
}
