// Right-hand sides: a list or a matrix, of the kind of A or of one that mixes with it.
import { type Shape, describe, isList, sizeText } from "../checks";
import { ArgumentError, ShapeError } from "../errors";
import { type AnyMatrix, kindOf } from "./kinds";
import { ComplexMatrix, Matrix, complexOf, denseOf, floatColumn, isComplexKind } from "./matrix";
import { isSparse } from "./sparse-base";
import type { AnySparseMatrix } from "./sparse-matrix";

function checkRows<M extends Shape>(a: Shape, side: M): M {
  if (side.rows !== a.rows) {
    throw new ShapeError(`expected ${a.rows} rows in the right-hand side of a ${sizeText(a)} matrix, got ${side.rows}`);
  }
  return side;
}

/** A right-hand side for `a`, checked, as a dense matrix. It is complex if either of the two is. */
export function rightHandSide(a: AnyMatrix | AnySparseMatrix, b: unknown): AnyMatrix {
  const isFloat = a instanceof Matrix || a instanceof ComplexMatrix || isSparse(a);
  if (!isFloat && isList(b))
    return checkRows(
      a,
      kindOf(a, "solve").build(b.length, 1, (i) => b[i]),
    );
  if (!isFloat && b instanceof a.constructor) return checkRows(a, b as AnyMatrix);
  const isComplex = isComplexKind(a);
  if (isList(b)) return checkRows(a, isComplex ? ComplexMatrix.fromFlat(b.length, 1, b as number[]) : floatColumn(b));
  if (isFloat && (b instanceof Matrix || b instanceof ComplexMatrix || isSparse(b))) {
    const dense = isSparse(b) ? denseOf(checkRows(a, b)) : checkRows(a, b);
    return isComplex && dense instanceof Matrix ? complexOf(dense) : dense;
  }
  throw new ArgumentError(
    `expected a list or ${isFloat ? `a ${isComplex ? "Complex" : ""}Matrix` : describe(a)} as the right-hand side, got ${describe(b)}`,
  );
}

/** A dense A and its right-hand side, as matrices of one kind. */
export function commonKind(a: AnyMatrix, b: unknown): [a: AnyMatrix, b: AnyMatrix] {
  const side = rightHandSide(a, b);
  return [a instanceof Matrix && side instanceof ComplexMatrix ? complexOf(a) : a, side];
}
