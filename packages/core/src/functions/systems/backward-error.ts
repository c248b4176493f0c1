import { describe, isList, sizeText } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { compressDense } from "../../kernels/compressed";
import { floatSide } from "../../matrix/kinds";
import { Matrix, cellsOf } from "../../matrix/matrix";
import { compressedOf, isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { Residual } from "../../routines/systems/residual";

/**
 * How good a solution of A·x = b is, row by row: the largest |b − A·x| / (|A|·|x| + |b|). That is the least relative
 * change to each cell of A and b that makes x exact. Unlike a residual's norm, one large row cannot hide the others in it.
 * @example
 * const a = Matrix.diagonal([2, 4]);
 * backwardError(a, [1, 1], [2, 4]); // 0
 * backwardError(a, [1, 3], [2, 4]); // 0.5
 */
export function backwardError(
  a: Matrix | SparseMatrix,
  x: Matrix | ArrayLike<number>,
  b: Matrix | ArrayLike<number>,
): number {
  if (!(a instanceof Matrix || isSparse(a)))
    throw new ArgumentError(`backwardError needs a Matrix or SparseMatrix, got ${describe(a)}`);
  const [side, solution] = [floatSide(a, b), isList(x) ? Matrix.fromFlat(x.length, 1, x) : x];
  if (!(solution instanceof Matrix))
    throw new ArgumentError(`expected a list or a Matrix as the solution, got ${describe(x)}`);
  if (solution.rows !== a.columns || solution.columns !== side.columns)
    throw new ShapeError(`expected a ${a.columns}×${side.columns} solution, got ${sizeText(solution)}`);
  const residual = new Residual(isSparse(a) ? compressedOf(a) : compressDense(a.rows, a.columns, cellsOf(a)));
  const [xs, bs] = [cellsOf(solution.transpose()), cellsOf(side.transpose())];
  let worst = 0;
  for (let k = 0; k < side.columns; k++)
    worst = Math.max(worst, residual.measure(xs.subarray(k * a.columns), bs.subarray(k * a.rows)));
  return worst;
}
