// The singular value decomposition as whole matrices, for the public `svd` and for the algorithms that build on it.
import { checkDenseSize } from "../../checks";
import { largestPart } from "../../kernels/reductions";
import { View } from "../../kernels/view";
import { powerOfTwoBelow } from "../../scalar/float";
import { pickAsColumns, pickRows } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { readColumns } from "../qr/complex-householder";
import { singularValueDecomposition } from "./svd";

/** A = U·diag(values)·Vᴴ, with the values descending. */
export interface FlatSVD {
  readonly U: FlatMatrix;
  readonly values: number[];
  readonly V: FlatMatrix;
}

export function svdOf({ rows, columns, planes, isComplex }: FlatMatrix, full = false): FlatSVD {
  if (full) checkDenseSize(Math.max(rows, columns), Math.max(rows, columns));
  const pick = isComplex ? pickRows : pickAsColumns;
  const { values, left, right } = singularValueDecomposition(rows, columns, planes, full ? "full" : "thin", pick);
  const asColumns = (length: number, cells: Float64Array): FlatMatrix => {
    const count = full ? length : values.length;
    return new FlatMatrix(
      length,
      count,
      isComplex ? readColumns({ heap: cells }, new View(0, count, 2 * length)) : [cells],
    );
  };
  return { U: asColumns(rows, left), values: Array.from(values), V: asColumns(columns, right) };
}

export function singularValuesOf({ rows, columns, planes }: FlatMatrix): number[] {
  return Array.from(singularValueDecomposition(rows, columns, planes, "none").values);
}

/** A divided by a power of two, if that is needed to keep its singular values from overflow and underflow. */
export function scaleIntoRange(a: FlatMatrix): [scaled: FlatMatrix, divisor: number] {
  const largest = largestPart(a.planes);
  if (!(largest < Infinity) || (largest > 1e-200 && largest < 1e200)) return [a, 1];
  const divisor = Math.min(powerOfTwoBelow(largest), 2 ** 1022);
  return [a.scale(1 / divisor), divisor];
}
