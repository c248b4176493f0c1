// The determinant and the norms.
import { ArgumentError, det, norm, vectorNorm } from "@camelin/core";
import { checkChoice, checkSquare, describe } from "@camelin/core/internal";
import { abs, add, larger } from "../numbers/tower";
import { type Value, atLevel } from "../numbers/value";
import { settings } from "../settings";
import type { Grid } from "../storage/grid";
import { diagonalOf } from "./parts";
import { sameDigitsDeterminant, sameDigitsNorm } from "./same-digits";

/** The norms that have a name. */
export type NormName = "euclidean" | "frobenius" | "max" | "row-sum" | "column-sum";

/** The 40,320 terms of this order take a fraction of a second. */
const MAX_NAIVE_ORDER = 8;

export function determinantOf(grid: Grid): Value {
  const standard = atLevel(det(grid.core()), grid.level);
  return settings.sameDigits ? sameDigitsDeterminant(grid, standard) : standard;
}

/** Without `SAME_DIGITS` there is no reason to take n! steps for the same number. */
export function naiveDeterminantOf(grid: Grid): Value {
  const standard = determinantOf(grid);
  return settings.sameDigits ? sameDigitsDeterminant(grid, standard, MAX_NAIVE_ORDER) : standard;
}

export function traceOf(grid: Grid): Value {
  checkSquare(grid, "trace");
  return diagonalOf(grid, 0).reduce(add, 0n);
}

export function euclideanNorm(grid: Grid): number {
  return mixedNorm(grid, 2, 2);
}

export function namedNorm(grid: Grid, name: NormName): Value {
  checkChoice(name, ["euclidean", "frobenius", "max", "row-sum", "column-sum"], "the norm");
  if (name === "euclidean" || name === "frobenius") return euclideanNorm(grid);
  const groups =
    name === "max" ? grid.flat().map((value) => [value]) : name === "row-sum" ? grid.allRows() : grid.allColumns();
  return groups.map((group) => group.map(abs).reduce(add)).reduce(larger);
}

/** The q-norm of the columns' p-norms. */
export function mixedNorm(grid: Grid, p: number, q: number): number {
  for (const order of [p, q]) {
    if (typeof order !== "number" || !(order >= 1))
      throw new ArgumentError(`expected a p and q of 1 or more, got ${describe(order)}`);
  }
  const standard = standardNorm(grid, p, q);
  return settings.sameDigits ? sameDigitsNorm(grid, p, q, standard) : standard;
}

function standardNorm(grid: Grid, p: number, q: number): number {
  if (p === q && (p === 1 || p === 2)) return Number(p === 2 ? norm(grid.core()) : norm(grid.core(), "sum"));
  const magnitudes = (values: readonly Value[]): number[] => values.map((value) => Number(abs(value)));
  return p === q
    ? vectorNorm(magnitudes(grid.flat()), p)
    : vectorNorm(
        grid.allColumns().map((column) => vectorNorm(magnitudes(column), p)),
        q,
      );
}
