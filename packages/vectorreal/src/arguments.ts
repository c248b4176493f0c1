import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { type MatrixClass, MatrixReal } from "@camelin/matrixreal-api";
import { fromNumericText } from "@camelin/parsers/printf";
import { type Numeric, type VectorLike, VectorReal } from "./vector-real";

/** The values as numbers. Each is named by its key in the message. */
export function finite(values: Record<string, Numeric>): number[] {
  return Object.entries(values).map(([name, given]) => {
    const value = fromNumericText(given);
    if (typeof value === "number" && Number.isFinite(value)) return value;
    throw new ArgumentError(
      `expected a finite number as ${name}, got ${typeof value === "number" ? value : typeof value}`,
    );
  });
}

/** The unit vector in a direction, which `what` names in the message if it is zero. */
export function direction(value: VectorLike, what: string): VectorReal {
  const v = VectorReal.from(value);
  if (v.length() === 0) throw new ArgumentError(`${what} is the zero vector, which has no direction`);
  return v.norm();
}

/** The rows of a square matrix of one of the given sizes. */
export function rowsOf(matrix: MatrixReal, sizes: readonly number[]): number[][] {
  if (!(matrix instanceof MatrixReal)) throw new ArgumentError("expected a MatrixReal");
  const [rows, columns] = matrix.dim();
  if (rows !== columns || !sizes.includes(rows)) {
    throw new ShapeError(`expected a ${sizes.map((n) => `${n}×${n}`).join(" or ")} matrix, got ${rows}×${columns}`);
  }
  return matrix.to_array();
}

/** A matrix without negative zeros. It is filled in place, as `SAME_DIGITS` would round a constructor's lists. */
export function matrixOf<M extends MatrixReal = MatrixReal>(
  rows: readonly (readonly number[])[],
  type = MatrixReal as unknown as MatrixClass<M>,
): M {
  const matrix = new type(rows.length, rows[0].length);
  rows.forEach((row, i) => {
    row.forEach((cell, j) => matrix.assign(i + 1, j + 1, cell + 0));
  });
  return matrix;
}
