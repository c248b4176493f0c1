// Reads the matrices of other libraries, and of other copies of this one, by their shape.
import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { checkFinite } from "../arguments";
import type { MatrixLike } from "../vector-real";
import { type Cells, affine, toRows } from "./matrix4";

type Index = 1 | 2 | 3 | 4;

/**
 * A 4×4 or 3×3 matrix: its cells in WebGL's order, three.js's `Matrix4` or `Matrix3`, a `DOMMatrix`, or a `Matrix`,
 * `MatrixReal` or list of rows that multiplies row vectors.
 */
export type MatrixSource =
  | ArrayLike<number>
  | readonly ArrayLike<number>[]
  | MatrixLike
  | { readonly elements: ArrayLike<number> }
  | { readonly rows: number; readonly columns: number; toArray(): number[][] }
  | Readonly<Record<`m${Index}${Index}`, number>>;

/** A 2D transform: a canvas's six numbers, as a list or under the keys `a` to `f`, or a 3×3 matrix in homogeneous coordinates. */
export type MatrixSource2D = MatrixSource | Readonly<Record<"a" | "b" | "c" | "d" | "e" | "f", number>>;

type Shapes = Record<string, unknown> & { to_array?: () => unknown; toArray?: () => unknown };

/** The cells that a value holds, as one list or as rows. */
function listOf(given: Shapes): unknown {
  if ("m44" in given) return Array.from({ length: 16 }, (_, k) => given[`m${(k >> 2) + 1}${(k % 4) + 1}`]);
  if ("f" in given) return Array.from("abcdef", (key) => given[key]);
  if (typeof given.rows === "number") return given.rows <= 4 && given.rows === given.columns && given.toArray?.();
  return given.to_array?.() ?? given.elements ?? (Array.isArray(given._cells) ? given._cells : given);
}

/** Rows count only if they make a square. A 2D transform has six cells or nine. */
function readCells(source: unknown, expected: string): number[] {
  const list = Object(listOf(Object(source) as Shapes)) as unknown[];
  const cells = Array.from(list.length <= 16 ? list : []).flatMap((item) =>
    (Object(item) as unknown[]).length === list.length ? Array.from(item as []) : [item],
  );
  if (![6, 9, 16].includes(cells.length)) throw new ShapeError(`expected ${expected}`);
  return cells.map((cell) => checkFinite(cell, "a cell") + 0);
}

/**
 * Textbooks put the translation in the last column, for column vectors. Read as rows, that would be a perspective with no
 * translation, which is far less likely to be meant.
 */
function refuseColumnForm(cells: Cells, n: number): void {
  const rows = toRows(cells, n);
  if (rows[n - 1].every((cell, j) => cell === Number(j === n - 1)) && rows.slice(0, -1).some((row) => row[n - 1] !== 0))
    throw new ArgumentError(
      "expected the translation in the last row, got it in the last column: transpose the matrix, or for a perspective give its cells as one flat list",
    );
}

/** A 3×3 matrix is taken as a linear map of space. */
export function readMatrix4(source: unknown): number[] {
  const cells = readCells(source, "a 4×4 or 3×3 matrix");
  if (cells.length === 6) throw new ShapeError("expected a 4×4 or 3×3 matrix, got six numbers: use Transform.from_2d");
  if (cells.length === 16 && "rows" in (source as object)) refuseColumnForm(cells, 4);
  return cells.length === 9 ? affine(toRows(cells, 3)) : cells;
}

/** A transform of the plane, as one of space that leaves z alone. */
export function readMatrix2d(source: unknown): number[] {
  const m = readCells(source, "the six numbers a to f in one list, or a 3×3 matrix");
  if (m.length === 6) return [m[0], m[1], 0, 0, m[2], m[3], 0, 0, 0, 0, 1, 0, m[4], m[5], 0, 1];
  if (m.length === 9 && (listOf(source as Shapes) as unknown[]).length === 3) refuseColumnForm(m, 3);
  if (m.length === 9) return [m[0], m[1], 0, m[2], m[3], m[4], 0, m[5], 0, 0, 1, 0, m[6], m[7], 0, m[8]];
  if (m[10] !== 1 || [2, 6, 8, 9, 11, 14].some((k) => m[k] !== 0))
    throw new ArgumentError("expected a 2D transform, but this one involves z: use Transform.from");
  return m;
}
