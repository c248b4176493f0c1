import { SingularMatrixError } from "../../errors";
import { swapCells } from "../../kernels/cells";
import type { Field } from "../../scalar/field";
import { type Pivots, exchange, noPivots } from "./lu";

// Gaussian elimination on any kind of rounded cell, for the cases that the float kernels do not cover.

/** How `lu` picks its pivots. */
export type Pivoting = "partial" | "complete" | "none";

/** L below the diagonal and U from it up, row by row. */
export interface PackedFactors<T> {
  readonly cells: ArrayLike<T>;
  readonly pivots: Pivots;
}

/** Without pivoting, cells that grow by more than this have cost half of the digits. */
const MAX_GROWTH = 1e8;

export function needsExchange(step: number): string {
  return `pivot ${step} is zero or too small, so this factorization needs row exchanges`;
}

function largestIn<T>(
  field: Field<T, never>,
  cells: readonly T[],
  columns: number,
  top: number,
  bottom: number,
  left: number,
  right: number,
): { row: number; column: number; size: number } {
  const best = { row: top, column: left, size: 0 };
  for (let row = top; row < bottom; row++) {
    for (let column = left; column < right; column++) {
      const size = field.magnitude(cells[row * columns + column]);
      if (size > best.size) Object.assign(best, { row, column, size });
    }
  }
  return best;
}

/** Subtracts `factor` times `count` cells at `source` from those at `target`. */
function subtractMultiple<T>(
  field: Field<T, never>,
  cells: T[],
  count: number,
  factor: T,
  source: number,
  target: number,
): void {
  if (field.equals(factor, field.zero)) return;
  for (let j = 0; j < count; j++)
    cells[target + j] = field.subtract(cells[target + j], field.multiply(factor, cells[source + j]));
}

/** Factors `cells` in place. */
export function genericFactors<T>(
  field: Field<T, never>,
  rows: number,
  columns: number,
  cells: T[],
  pivoting: Pivoting,
): PackedFactors<T> {
  const pivots = noPivots(rows, columns);
  const ceiling = MAX_GROWTH * largestIn(field, cells, columns, 0, rows, 0, columns).size;
  for (let k = 0; k < Math.min(rows, columns); k++) {
    const { row, column, size } = largestIn(
      field,
      cells,
      columns,
      k,
      rows,
      k,
      pivoting === "complete" ? columns : k + 1,
    );
    if (size === 0) continue;
    if (pivoting === "none") {
      const beside = largestIn(field, cells, columns, k, k + 1, k, columns).size;
      if (!((size / field.magnitude(cells[k * columns + k])) * beside <= ceiling))
        throw new SingularMatrixError(needsExchange(k));
    } else if (row !== k) {
      swapCells(cells, columns, k * columns, row * columns);
      exchange(pivots, pivots.rows, k, row);
    }
    if (column !== k) {
      swapCells(cells, rows, k, column, columns);
      exchange(pivots, pivots.columns, k, column);
    }
    const pivot = k * columns + k;
    for (let head = pivot + columns; head < cells.length; head += columns) {
      cells[head] = field.divide(cells[head], cells[pivot]);
      subtractMultiple(field, cells, columns - k - 1, cells[head], pivot + 1, head + 1);
    }
  }
  return { cells, pivots };
}

/** Brings `cells` to reduced row echelon form, with its leading ones in the given columns. */
export function reduceRows<T>(
  field: Field<T, never>,
  rows: number,
  columns: number,
  cells: T[],
  leading: readonly number[],
): void {
  leading.forEach((column, top) => {
    const start = top * columns;
    swapCells(cells, columns, start, largestIn(field, cells, columns, top, rows, column, column + 1).row * columns);
    const pivot = cells[start + column];
    for (let j = column + 1; j < columns; j++)
      cells[start + j] = field.add(field.divide(cells[start + j], pivot), field.zero);
    cells.fill(field.zero, start, start + column);
    cells[start + column] = field.one;
    for (let row = 0; row < cells.length; row += columns) {
      if (row !== start)
        subtractMultiple(field, cells, columns - column, cells[row + column], start + column, row + column);
    }
  });
  cells.fill(field.zero, leading.length * columns);
}
