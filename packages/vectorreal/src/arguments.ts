import { ArgumentError, ShapeError } from "@camelin/core/errors";
import { MatrixReal } from "@camelin/matrixreal-api";
import { type VectorLike, VectorReal } from "./vector-real";

/** Each value is named by its key in the message. */
export function checkFinite(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value))
      throw new ArgumentError(
        `expected a finite number as ${name}, got ${typeof value === "number" ? value : typeof value}`,
      );
  }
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

/** A matrix without negative zeros. */
export function matrixOf(rows: readonly (readonly number[])[]): MatrixReal {
  return MatrixReal.new_from_rows(rows.map((row) => row.map((cell) => cell + 0)));
}
