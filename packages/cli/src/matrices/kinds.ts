// The five kinds of matrix that a file can hold, and conversions between them.
import {
  type AnySparseMatrix,
  type Complex,
  ComplexMatrix,
  type Matrix,
  RationalMatrix,
  isZero,
  toFloat,
} from "@camelin/core";
import { isComplexKind, isSparse } from "@camelin/core/internal";
import type { MatrixType } from "@camelin/parsers";
import type { LoadedMatrix } from "./load";

export type FloatMatrix = Matrix | ComplexMatrix | AnySparseMatrix;

/** Rounds an exact matrix to floats. The other kinds are unchanged, as they can be mixed in arithmetic. */
export function roundFractions(a: LoadedMatrix): FloatMatrix {
  return a instanceof RationalMatrix ? a.toFloat() : a;
}

export function toDenseFloats(a: LoadedMatrix): Matrix | ComplexMatrix {
  if (isSparse(a)) return a.toDense();
  return a instanceof ComplexMatrix ? a : toFloat(a);
}

export function realIfPossible(a: ComplexMatrix): Matrix | ComplexMatrix {
  return isZero(a.imaginary()) ? a.real() : a;
}

export function columnOf(values: readonly (number | Complex)[]): Matrix | ComplexMatrix {
  return realIfPossible(ComplexMatrix.fromFlat(values.length, 1, values));
}

export function typeOf(a: LoadedMatrix): Exclude<MatrixType, "auto"> {
  if (a instanceof RationalMatrix) return "rational";
  if (isComplexKind(a)) return isSparse(a) ? "complex-sparse" : "complex";
  return isSparse(a) ? "sparse" : "float";
}
