import { type Shape, checkIndex, checkList, describe, isList, sizeText } from "../checks";
import { ArgumentError, IndexError, ShapeError } from "../errors";

/** `[from, to]` as `Array.slice` takes them: `to` is left out of the range, and a negative index counts from the end. */
export type IndexRange = readonly [from?: number, to?: number];

/** The first index of a range among `count`, and how many it holds. */
export function readRange(count: number, range: IndexRange = []): [first: number, length: number] {
  if (!isList(range) || (range.length as number) > 2)
    throw new ArgumentError(`expected a range as [from, to], got ${describe(range)}`);
  const [from, to] = [range[0] ?? 0, range[1] ?? count].map((index) => {
    if (typeof index !== "number" || Math.trunc(index) !== index)
      throw new IndexError(`expected a whole index in a range, got ${describe(index)}`);
    return index < 0 ? Math.max(count + index, 0) : Math.min(index, count);
  });
  return [from, Math.max(to - from, 0)];
}

/** Where the diagonal that is `offset` above the main one starts, and how many cells it has. */
export function readDiagonal({ rows, columns }: Shape, offset: number): [top: number, left: number, length: number] {
  const [top, left] = [Math.max(-offset, 0), Math.max(offset, 0)];
  if (top !== 0) checkIndex(top, rows, "row");
  if (left !== 0) checkIndex(left, columns, "column");
  return [top, left, Math.min(rows - top, columns - left)];
}

/** The new shape, in which one size may be −1 for whatever fits. */
export function readShape(old: Shape, rows: number, columns: number): [rows: number, columns: number] {
  const count = old.rows * old.columns;
  const [m, n] = [rows === -1 ? count / columns : rows, columns === -1 ? count / rows : columns];
  if (m * n !== count || ![m, n].every((size) => Number.isInteger(size) && size >= 0))
    throw new ShapeError(`reshape needs a size with ${count} cells, got ${describe(rows)}×${describe(columns)}`);
  return [m, n];
}

export function checkPlacement(whole: Shape, top: number, left: number, part: Shape): void {
  const fits = (at: number, room: number): boolean => Number.isInteger(at) && at >= 0 && at <= room;
  if (!fits(top, whole.rows - part.rows) || !fits(left, whole.columns - part.columns))
    throw new IndexError(
      `a ${sizeText(part)} block does not fit at (${describe(top)}, ${describe(left)}) in a ${sizeText(whole)} matrix`,
    );
}

/** Checks a list that has a cell for each row, or for each column. */
export function checkLine(shape: Shape, list: ArrayLike<unknown>, each: keyof Shape): void {
  checkList(list, `a number for each of the ${each}`);
  if (list.length !== shape[each])
    throw new ShapeError(`expected a number for each of the ${shape[each]} ${each}, got ${list.length}`);
}
