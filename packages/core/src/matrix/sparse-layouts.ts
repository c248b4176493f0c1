import { checkList, checkSparseSize, describe, isList } from "../checks";
import { ArgumentError, IndexError, ShapeError } from "../errors";
import type { Compressed } from "../storage/compressed";
import { TripletListWithZeros } from "../storage/explicit-zeros";

/** Indices, as a list or any typed array. */
export type IndexList = ArrayLike<number> | ArrayLike<bigint>;

/** Compressed rows or columns, under SciPy's names: the entries of line i are those from `indptr[i]` up to `indptr[i + 1]`. */
export interface CompressedLayout {
  /** Where the entries of each line start, and last where they all end. */
  readonly indptr: IndexList;
  /** The place of each entry in its line. */
  readonly indices: IndexList;
  /** The value of each entry. */
  readonly data: ArrayLike<number>;
}

/** Coordinates: entry k is `data[k]`, in row `row[k]` and column `column[k]`. */
export interface CoordinateLayout {
  /** The row of each entry. */
  readonly row: IndexList;
  /** The column of each entry. */
  readonly column: IndexList;
  /** The value of each entry. */
  readonly data: ArrayLike<number>;
}

/** Diagonals by their offset above the main one, each as its cells or as one number for all. */
export type Diagonals = Readonly<Record<number, number | ArrayLike<number>>>;

function checkLayout<T extends { readonly data: ArrayLike<number> }>(
  layout: T,
  names: readonly (keyof T & string)[],
): void {
  if (typeof layout !== "object" || (layout as unknown) === null)
    throw new ArgumentError(`expected { ${names.join(", ")} }, got ${describe(layout)}`);
  for (const name of names) checkList(layout[name], name);
}

function checkLength(list: ArrayLike<unknown>, name: string, length: number, reason: string): void {
  if (list.length !== length)
    throw new ShapeError(`expected ${length} numbers in ${name}, ${reason}, got ${list.length}`);
}

function indexAt(list: IndexList, name: string, k: number, low: number, high: number): number {
  const given = list[k];
  const index = typeof given === "bigint" ? Number(given) : given;
  if (!Number.isInteger(index) || index < low || index > high)
    throw new IndexError(`expected ${name}[${k}] to be a whole number from ${low} to ${high}, got ${describe(given)}`);
  return index;
}

function numberAt(list: ArrayLike<number>, name: string, k: number): number {
  if (typeof list[k] !== "number")
    throw new ArgumentError(`expected ${name}[${k}] to be a number, got ${describe(list[k])}`);
  return list[k];
}

export function readCompressed(
  rows: number,
  columns: number,
  layout: CompressedLayout,
  by: "row" | "column",
): Compressed {
  checkLayout(layout, ["indptr", "indices", "data"]);
  const { indptr, indices, data } = layout;
  const list = new TripletListWithZeros(rows, columns, data.length);
  const [lines, length] = by === "row" ? [rows, columns] : [columns, rows];
  checkLength(indptr, "indptr", lines + 1, `one more than the ${by}s`);
  checkLength(indices, "indices", data.length, "as in data");
  for (let line = 0, k = indexAt(indptr, "indptr", 0, 0, 0); line < lines; line++) {
    for (const end = indexAt(indptr, "indptr", line + 1, k, data.length); k < end; k++) {
      const index = indexAt(indices, "indices", k, 0, length - 1);
      list.push(by === "row" ? line : index, by === "row" ? index : line, numberAt(data, "data", k));
    }
  }
  checkLength(data, "data", Number(indptr[lines]), "where indptr ends");
  return list.compress();
}

export function readCoordinates(rows: number, columns: number, layout: CoordinateLayout): Compressed {
  checkLayout(layout, ["row", "column", "data"]);
  const { row, column, data } = layout;
  const list = new TripletListWithZeros(rows, columns, data.length);
  checkLength(row, "row", data.length, "as in data");
  checkLength(column, "column", data.length, "as in data");
  for (let k = 0; k < data.length; k++)
    list.push(
      indexAt(row, "row", k, 0, rows - 1),
      indexAt(column, "column", k, 0, columns - 1),
      numberAt(data, "data", k),
    );
  return list.compress();
}

export function readDiagonals(n: number, diagonals: Diagonals): Compressed {
  checkSparseSize(n, n, 0);
  if (Object.prototype.toString.call(diagonals) !== "[object Object]")
    throw new ArgumentError(
      `expected the diagonals by offset, as in { [-1]: 1, 0: [2, 3] }, got ${describe(diagonals)}`,
    );
  const given = Object.entries(diagonals).map(([key, cells]) => {
    const offset = /^[-+]?\d+$/.test(key) ? Number(key) : NaN;
    if (!(Math.abs(offset) <= n)) throw new IndexError(`expected a whole offset within ±${n}, got ${describe(key)}`);
    const [name, length] = [`diagonal ${offset}`, n - Math.abs(offset)];
    if (isList(cells)) checkLength(cells, name, length, `as the matrix is ${n}×${n}`);
    else if (typeof cells !== "number")
      throw new ArgumentError(`expected ${name} as a number or a list, got ${describe(cells)}`);
    return { offset, name, length, cells };
  });
  const list = new TripletListWithZeros(
    n,
    n,
    given.reduce((sum, { length }) => sum + length, 0),
  );
  for (const { offset, name, length, cells } of given.sort((a, b) => a.offset - b.offset)) {
    for (let k = 0; k < length; k++)
      list.push(
        k + Math.max(-offset, 0),
        k + Math.max(offset, 0),
        typeof cells === "number" ? cells : numberAt(cells, name, k),
      );
  }
  return list.compress();
}
