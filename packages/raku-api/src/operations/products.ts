// Elementwise operations, products and powers, the inverse and the reduced row echelon form, with Raku's numeric types.
import { type AnyMatrix, ArgumentError, type Matrix, ShapeError, inverse, rref } from "@camelin/core";
import {
  checkIndex,
  checkPowerGrowth,
  checkSameShape,
  checkSquare,
  describe,
  lazy,
  powerBySquaring,
  sizeText,
} from "@camelin/core/internal";
import { checkNamed } from "../arguments";
import { MAX_POWER_DIGITS, type Operation, add, checkGrowth, multiply, subtract } from "../numbers/tower";
import { COMPLEX, FAT_RAT, INT, NUM, RAT, type Value, atLevel, levelOf, toRational } from "../numbers/value";
import { settings } from "../settings";
import { Grid } from "../storage/grid";
import { sameDigitsInverse, sameDigitsProduct, sameDigitsRref } from "./same-digits";

/** The named arguments `row` and `column`, which narrow an operation to one of them, or to one cell. */
export interface Place {
  /**
   * The one row to change.
   * @defaultValue All rows.
   */
  readonly row?: number;
  /**
   * The one column to change.
   * @defaultValue All columns.
   */
  readonly column?: number;
}

/** Up to this exponent a power is exact to the end. Past it, Rats may turn into Nums on the way, as they do in Raku. */
const MAX_EXACT_EXPONENT = 2048;
/** With `SAME_DIGITS`, a power is multiplied out one factor at a time, up to this many multiplications of cells. */
const MAX_SEQUENTIAL_POWER_WORK = 2 ** 24;

export function identity(n: number): Grid {
  return Grid.build(n, n, (i, j) => (i === j ? 1n : 0n));
}

export function elementwise(a: Grid, b: Grid, operation: Operation, name: string): Grid {
  checkSameShape(a, b, name);
  const method = operation === add ? "add" : operation === subtract ? "subtract" : "hadamard";
  return a.floats && b.floats
    ? Grid.of(a.floats[method](b.floats), NUM)
    : a.map((value, i, j) => operation(value, b.at(i, j)));
}

/** Applies an operation with a scalar or a vector to the row, column or cell that `place` names, or else to every cell. */
export function broadcast(a: Grid, other: Value | Value[], place: Place, operation: Operation): Grid {
  const { row, column } = checkNamed(place, ["row", "column"]);
  if (row !== undefined) checkIndex(row, a.rows, "row");
  if (column !== undefined) checkIndex(column, a.columns, "column");
  if (Array.isArray(other)) {
    if ((row === undefined) === (column === undefined))
      throw new ArgumentError("a vector needs either { row } or { column }");
    const length = row === undefined ? a.rows : a.columns;
    if (other.length !== length) throw new ShapeError(`expected a vector of ${length} cells, got ${other.length}`);
  }
  return a.map((value, i, j) => {
    if (i !== (row ?? i) || j !== (column ?? j)) return value;
    return operation(value, Array.isArray(other) ? other[row === undefined ? i : j] : other);
  });
}

/** Both sides are of one kind, which the core's types cannot know. */
function coreProduct(a: AnyMatrix, b: AnyMatrix): AnyMatrix {
  return (a as Matrix).multiply(b as Matrix);
}

/** Each cell gets the widest type of its row and column, so an exact row times an exact column stays exact. */
export function matrixProduct(a: Grid, b: Grid): Grid {
  if (a.columns !== b.rows)
    throw new ShapeError(
      `dot-product needs ${a.columns} rows on the right of a ${sizeText(a)} matrix, got ${sizeText(b)}`,
    );
  if (settings.sameDigits && Math.max(a.level, b.level) > INT && !(a.floats && b.floats))
    return sameDigitsProduct(a, b);
  if ((a.floats ?? b.floats) && Math.max(a.level, b.level) === NUM)
    return Grid.of(coreProduct(a.core(NUM), b.core(NUM)), NUM);
  const widest = (line: readonly Value[]): number =>
    line.reduce<number>((level, value) => Math.max(level, levelOf(value)), INT);
  const [rowLevels, columnLevels] = [a.allRows().map(widest), b.allColumns().map(widest)];
  const products = [FAT_RAT, NUM, COMPLEX].map((level) => lazy(() => coreProduct(a.core(level), b.core(level))));
  return Grid.build(a.rows, b.columns, (i, j) => {
    const level = Math.max(rowLevels[i], columnLevels[j]);
    return atLevel(products[Math.max(level - FAT_RAT, 0)]().get(i, j), level);
  });
}

export function kroneckerProduct(a: Grid, b: Grid): Grid {
  if (a.floats && b.floats) return Grid.of(a.floats.kronecker(b.floats), NUM);
  return Grid.build(a.rows * b.rows, a.columns * b.columns, (i, j) =>
    multiply(a.at(Math.floor(i / b.rows), Math.floor(j / b.columns)), b.at(i % b.rows, j % b.columns)),
  );
}

/**
 * Refuses a power early if its cells are bound to pass the limit, since fractions become slow to reduce long before that.
 * A matrix with a Rat is let through, because a Rat may yet turn into a Num and stop growing.
 */
function checkPredictedGrowth(square: Grid, remainingExponent: number): void {
  if (square.level >= NUM || !square.every((value) => levelOf(value) !== RAT)) return;
  checkPowerGrowth(square.rows, square.flat().map(toRational), remainingExponent, MAX_POWER_DIGITS);
}

export function inverseOf(a: Grid): Grid {
  const standard = Grid.of(inverse(a.core()), a.quotientLevel);
  return settings.sameDigits ? sameDigitsInverse(a, standard) : standard;
}

export function rrefOf(a: Grid): Grid {
  const standard = Grid.of(rref(a.core()), a.quotientLevel);
  return settings.sameDigits ? sameDigitsRref(a, standard) : standard;
}

/** Multiplies one factor at a time and inverts last, to print Math::Matrix's digits. */
function sequentialPower(a: Grid, exponent: number): Grid {
  let result = a;
  for (let k = 1; k < Math.abs(exponent); k++) result = matrixProduct(result, a).map(checkGrowth);
  return exponent > 0 ? result : sameDigitsInverse(result, Grid.of(a.core().power(exponent), a.quotientLevel));
}

export function matrixPower(a: Grid, exponent: number): Grid {
  checkSquare(a, "a power");
  if (!Number.isSafeInteger(exponent)) throw new ArgumentError(`expected a whole exponent, got ${describe(exponent)}`);
  if (exponent === 0 || exponent === 1) return exponent === 0 ? identity(a.rows) : a;
  if (
    settings.sameDigits &&
    (a.level > INT || exponent < 0) &&
    Math.abs(exponent) * a.rows ** 3 <= MAX_SEQUENTIAL_POWER_WORK
  )
    return sequentialPower(a, exponent);
  const level = Math.max(a.level, exponent < 0 ? RAT : INT);
  if (a.level >= NUM || Math.abs(exponent) <= MAX_EXACT_EXPONENT) return Grid.of(a.core().power(exponent), level);
  const base = Grid.of(a.core().power(Math.sign(exponent)), level);
  return powerBySquaring(
    base,
    Math.abs(exponent),
    (x, y) => matrixProduct(x, y).map(checkGrowth),
    checkPredictedGrowth,
  );
}
