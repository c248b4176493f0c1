import { describe, isList, sizeText } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { floatPlanes } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, floatColumn } from "../../matrix/matrix";
import { rightHandSide } from "../../matrix/right-hand-side";
import { isSparse, storageOf } from "../../matrix/sparse-base";
import type { AnySparseMatrix } from "../../matrix/sparse-matrix";
import { realFormOf } from "../../routines/compressed/complex";
import { compressRealForm } from "../../routines/systems/dense-system";
import { largestBackwardError } from "../../routines/systems/refinement/backward-error";
import type { ComplexLike } from "../../scalar/complex";

type Side = Matrix | ComplexMatrix | ArrayLike<ComplexLike>;

/**
 * How good a solution of A·x = b is, row by row: the largest |b − A·x| / (|A|·|x| + |b|). That is the least relative
 * change to each cell of A and b that makes x exact. Unlike a residual's norm, one large row cannot hide the others in it.
 * Any of the three may be complex, and |·| is then the modulus.
 * @throws ShapeError if the sizes of A, x and b do not fit.
 * @throws LimitError if a sparse x or b would be too large as a dense matrix.
 * @example
 * const a = Matrix.diagonal([2, 4]);
 * backwardError(a, [1, 1], [2, 4]); // 0
 * backwardError(a, [1, 3], [2, 4]); // 0.5
 */
export function backwardError(a: Matrix | ComplexMatrix | AnySparseMatrix, x: Side, b: Side): number {
  const planes = isSparse(a) ? [] : floatPlanes(a, "backwardError");
  const side = rightHandSide(a, b) as Matrix | ComplexMatrix;
  const solution = isList(x) ? floatColumn(x) : x;
  if (!(solution instanceof Matrix || solution instanceof ComplexMatrix))
    throw new ArgumentError(`expected a list, a Matrix or a ComplexMatrix as the solution, got ${describe(x)}`);
  if (solution.rows !== a.columns || solution.columns !== side.columns)
    throw new ShapeError(`expected a ${a.columns}×${side.columns} solution, got ${sizeText(solution)}`);
  const stored = isSparse(a) ? storageOf(a) : compressRealForm(a.rows, a.columns, planes);
  const [xColumns, bColumns] = [solution, side].map((block) => floatPlanes(block.transpose(), "backwardError"));
  const isComplex = side instanceof ComplexMatrix || solution instanceof ComplexMatrix;
  const form = realFormOf(stored, isComplex && planes.length < 2 ? 2 : 1);
  return largestBackwardError(form, xColumns, bColumns, side.columns);
}
