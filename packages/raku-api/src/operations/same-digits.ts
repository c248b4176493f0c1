// The results under `SAME_DIGITS`: textbook algorithms in Raku's arithmetic, cell by cell, which print Math::Matrix's
// digits. `standard` is the result without that setting. It is computed first, so the core still decides what is
// singular, and it is returned wherever the textbook algorithm fails.
import { type Matrix, cholesky, isPositiveDefinite } from "@camelin/core";
import { roundedPower } from "@camelin/core/internal";
import { gaussJordanInverse, gaussJordanRref } from "../algorithms/gauss-jordan";
import { leibnizDeterminant } from "../algorithms/leibniz";
import { abs, add, isZero, multiply, power } from "../numbers/tower";
import { NUM, type Value } from "../numbers/value";
import { Grid } from "../storage/grid";

/** Math::Matrix uses the Leibniz formula up to this order. */
const MAX_LEIBNIZ_ORDER = 4;

function fromRows(rows: readonly Value[][]): Grid {
  return Grid.build(rows.length, rows[0].length, (i, j) => rows[i][j]);
}

export function sameDigitsInverse(a: Grid, standard: Grid): Grid {
  const rows = gaussJordanInverse(a.allRows());
  return rows ? fromRows(rows) : standard;
}

/** If rounding moves a pivot to another column, which would give a wrong rank, the standard form is returned. */
export function sameDigitsRref(a: Grid, standard: Grid): Grid {
  const rows = gaussJordanRref(a.allRows());
  const pivotColumn = (row: readonly Value[]): number => row.findIndex((value) => !isZero(value));
  return rows.every((row, i) => pivotColumn(row) === pivotColumn(standard.row(i))) ? fromRows(rows) : standard;
}

export function sameDigitsDeterminant(a: Grid, standard: Value, maxOrder = MAX_LEIBNIZ_ORDER): Value {
  return a.level >= NUM && a.rows <= maxOrder ? leibnizDeterminant(a.allRows()) : standard;
}

/** The matrix product by inner products, each summed in index order. */
export function sameDigitsProduct(a: Grid, b: Grid): Grid {
  const columns = b.allColumns();
  const dot = (row: Value[], column: Value[]): Value =>
    row.reduce<Value>((sum, cell, k) => add(sum, multiply(cell, column[k])), 0n);
  return fromRows(a.allRows().map((row) => columns.map((column) => dot(row, column))));
}

/**
 * The L(p, q) norm without scaling. Each column's powers are summed in the cells' own types, and the rest is done in Nums.
 * If that strays from the standard norm, as it does on overflow, the standard norm is returned.
 */
export function sameDigitsNorm(a: Grid, p: number, q: number, standard: number): number {
  const raised = (value: Value): Value => power(abs(value), Number.isSafeInteger(p) && p <= 64 ? BigInt(p) : p);
  const total = a
    .allColumns()
    .reduce((sum, column) => sum + roundedPower(Number(column.map(raised).reduce(add)), q / p), 0);
  const norm = roundedPower(total, 1 / q);
  return Math.abs(norm - standard) <= 1e-9 * standard ? norm : standard;
}

/** An exact matrix is factored in Nums, unless it is too near singular for that. */
export function sameDigitsCholesky(a: Grid, standard: Grid): Grid {
  if (a.level >= NUM || !isPositiveDefinite(a.core(NUM))) return standard;
  const { L } = cholesky(a.core(NUM) as Matrix);
  return a.map((_, i, j) => (i < j ? 0n : L.get(i, j)));
}
