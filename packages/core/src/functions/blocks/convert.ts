import { describe } from "../../checks";
import { ArgumentError } from "../../errors";
import type { AnyMatrix } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, planesOf } from "../../matrix/matrix";
import { RationalMatrix } from "../../matrix/rational-matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";

/**
 * A matrix of any kind as a dense one of floats. Fractions are rounded to the nearest.
 * @throws ArgumentError if a cell has an imaginary part.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * toFloat(RationalMatrix.from([["1/4", 2]]));
 * // Matrix 1×2
 * //   0.25  2
 */
export function toFloat(a: AnyMatrix | AnySparseMatrix): Matrix {
  if (a instanceof Matrix) return a;
  if (isSparse(a)) return toFloat(a.toDense());
  if (a instanceof RationalMatrix) return a.toFloat();
  if (!((a as unknown) instanceof ComplexMatrix))
    throw new ArgumentError(`toFloat needs a matrix, got ${describe(a)}: convert rows with Matrix.from`);
  const at = planesOf(a).im.findIndex((part) => part !== 0);
  if (at < 0) return a.real();
  const [i, j] = [Math.floor(at / a.columns), at % a.columns];
  throw new ArgumentError(`expected real cells, but cell (${i}, ${j}) is ${a.get(i, j).toString()}`);
}
