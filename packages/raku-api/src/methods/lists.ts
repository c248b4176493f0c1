import { ArgumentError } from "@camelin/core";
import { checkFunction, describe, isList } from "@camelin/core/internal";
import type { Area } from "../arguments";
import { Range, isWithin } from "../numbers/range";
import { equal } from "../numbers/tower";
import { type Cell, type CellInput, type TypedCell, toCell, toValue } from "../numbers/value";
import { mapArea, resultValue } from "../operations/mapping";
import { moved, spliced, swapped } from "../operations/parts";
import type { Grid } from "../storage/grid";
import { itemsOf } from "../storage/lists";
import { type MatrixData, createLike, gridOf, toGrid } from "../storage/matrix-cells";
import { MatrixAccessors } from "./access";

function fold<T>(cells: readonly Cell[], f: (total: T, cell: T) => T): T {
  checkFunction(f);
  return (cells as readonly T[]).reduce((total, cell) => f(total, cell));
}

function optionalGrid(data: MatrixData | undefined): Grid | undefined {
  return data === undefined || (Array.isArray(data) && data.length === 0) ? undefined : toGrid(data);
}

/**
 * The list-like and structural methods of `MathMatrix`. A callback gets cells as they come out, and JavaScript's
 * operators turn a Rat into a float. To stay exact, call the method in the tag: `` raku`${m}.map(* + 1)` ``.
 */
export abstract class MatrixLists extends MatrixAccessors {
  /** The number of cells. */
  elems(): number {
    return gridOf(this).rows * gridOf(this).columns;
  }

  /** Whether every cell is within a range, or among some values. */
  elem(values: Range | Iterable<CellInput>): boolean {
    if (values instanceof Range) return gridOf(this).every((value) => isWithin(value, values));
    if (!(Symbol.iterator in Object(values)))
      throw new ArgumentError(`expected a range or a list of values, got ${describe(values)}`);
    const members = Array.from(isList(values) ? itemsOf(values) : values, toValue);
    return gridOf(this).every((value) => members.some((member) => equal(member, value)));
  }

  /** Whether any cell equals a value, or is within a range. */
  cont(wanted: CellInput | Range): boolean {
    const target = wanted instanceof Range ? wanted : toValue(wanted);
    return gridOf(this)
      .flat()
      .some((value) => (target instanceof Range ? isWithin(value, target) : equal(value, target)));
  }

  /** A matrix with `f(cell)` in every cell, or in those of the area. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it lets the caller name the type of the cells
  map<T extends Cell = Cell>(f: (cell: T) => CellInput, area: Area = {}): this {
    checkFunction(f);
    return createLike(
      this,
      mapArea(gridOf(this), area, (value) => resultValue(f(toCell(value) as T), value)),
    );
  }

  /** A matrix with `f(row, column, cell)` in every cell, or in those of the area. */
  // eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it lets the caller name the type of the cells
  "map-with-index"<T extends Cell = Cell>(
    f: (row: number, column: number, cell: T) => CellInput,
    area: Area = {},
  ): this {
    checkFunction(f);
    return createLike(
      this,
      mapArea(gridOf(this), area, (value, i, j) => resultValue(f(i, j, toCell(value) as T), value)),
    );
  }

  /** All cells joined into one value, from the first to the last. */
  reduce<T extends TypedCell = Cell>(f: (total: T, cell: T) => T): T {
    return fold(this.list(), f);
  }

  /** Each row joined into one value. */
  "reduce-rows"<T extends TypedCell = Cell>(f: (total: T, cell: T) => T): T[] {
    return this.Array().map((row) => fold(row, f));
  }

  /** Each column joined into one value. */
  "reduce-columns"<T extends TypedCell = Cell>(f: (total: T, cell: T) => T): T[] {
    return this["list-columns"]().map((column) => fold(column, f));
  }

  /** A matrix with one row taken out and put back at another index. */
  "move-row"(from: number, to: number): this {
    return createLike(this, moved(gridOf(this), "row", from, to));
  }

  /** A matrix with one column taken out and put back at another index. */
  "move-column"(from: number, to: number): this {
    return createLike(this, moved(gridOf(this), "column", from, to));
  }

  /** A matrix with two rows exchanged. */
  "swap-rows"(first: number, second: number): this {
    return createLike(this, swapped(gridOf(this), "row", first, second));
  }

  /** A matrix with two columns exchanged. */
  "swap-columns"(first: number, second: number): this {
    return createLike(this, swapped(gridOf(this), "column", first, second));
  }

  /**
   * A matrix with `count` rows, or all the rest, deleted at a position, and others put there. Position −1 appends.
   * @param count All the rest if it is left out.
   * @param rows None if it is left out.
   */
  "splice-rows"(position: number, count?: number, rows?: MatrixData): this {
    return createLike(this, spliced(gridOf(this), "row", position, count, optionalGrid(rows)));
  }

  /**
   * As `splice-rows`, sideways. The new columns are those of the matrix that is given.
   * @param count All the rest if it is left out.
   * @param columns None if it is left out.
   */
  "splice-columns"(position: number, count?: number, columns?: MatrixData): this {
    return createLike(this, spliced(gridOf(this), "column", position, count, optionalGrid(columns)));
  }
}
