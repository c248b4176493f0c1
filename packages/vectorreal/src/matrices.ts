import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { describe } from "@camelin/core/internal";
import { type MatrixClass, MatrixReal } from "@camelin/matrixreal-api";
import { zeroSign } from "@camelin/parsers/internal";
import { toRows } from "./graphics/matrix4";
import type { Transform } from "./graphics/transform";

/** The rows of a square matrix of one of the given sizes. */
export function rowsOf(matrix: MatrixReal | Transform, sizes: readonly number[]): number[][] {
  // A transform is known by its shape, so that one of another copy of Camelin is read too.
  if ("normal_matrix" in Object(matrix)) return toRows((matrix as Transform).array());
  if (!(matrix instanceof MatrixReal)) throw new ArgumentError(`expected a MatrixReal, got ${describe(matrix)}`);
  const [rows, columns] = matrix.dim();
  if (rows !== columns || !sizes.includes(rows)) {
    throw new ShapeError(`expected a ${sizes.map((n) => `${n}×${n}`).join(" or ")} matrix, got ${rows}×${columns}`);
  }
  return matrix.to_array();
}

/** A matrix whose zeros have signs only as a vector's do. It is filled in place, as `SAME_DIGITS` would round a constructor's lists. */
export function matrixOf<M extends MatrixReal = MatrixReal>(
  rows: readonly (readonly number[])[],
  type = MatrixReal as unknown as MatrixClass<M>,
): M {
  if (typeof type !== "function" || !("new_from_rows" in type))
    throw new ArgumentError(`expected a subclass of MatrixReal, got ${describe(type)}`);
  const matrix = new type(rows.length, rows[0].length);
  rows.forEach((row, i) => {
    row.forEach((cell, j) => matrix.assign(i + 1, j + 1, cell + zeroSign.addend));
  });
  return matrix;
}
