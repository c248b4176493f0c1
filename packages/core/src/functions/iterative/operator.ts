import { checkChoice, checkFinite, checkSquare, describe, isList } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { type Compressed, findEntry, multiplyVector } from "../../kernels/compressed";
import { Matrix } from "../../matrix/matrix";
import { compressedOf } from "../../matrix/sparse-base";
import { SparseMatrix } from "../../matrix/sparse-matrix";
import { type Trouble, breakdown } from "./run";
import type { KrylovOptions, Operator } from "./types";

/** Writes the image of `x` into `y`. */
export type Apply = (x: Float64Array, y: Float64Array) => void;

/** A square matrix of finite cells, in compressed rows. */
export function compressedSystem(a: unknown, method: string): Compressed {
  if (!(a instanceof Matrix || a instanceof SparseMatrix))
    throw new ArgumentError(`${method} needs a Matrix or SparseMatrix, got ${describe(a)}`);
  checkSquare(a, method);
  const storage = compressedOf(SparseMatrix.from(a));
  checkFinite(storage.values, method);
  return storage;
}

export function applyOf(source: Compressed | Operator): Apply {
  if (typeof source !== "function") return (x, y) => multiplyVector(source, x, y);
  let copy: Float64Array | undefined;
  return (x, y) => {
    (copy ??= new Float64Array(x.length)).set(x);
    const image: unknown = source(copy);
    if (!isList(image) || image.length !== y.length)
      throw new ShapeError(`expected the function to return a list of ${y.length}, got ${describe(image)}`);
    y.set(image as ArrayLike<number>);
  };
}

/** Where each diagonal cell is stored, or the trouble if one is zero. */
export function findDiagonal(a: Compressed): Int32Array | Trouble {
  const positions = new Int32Array(a.rows).map((_, i) => findEntry(a, i, i));
  const zero = positions.indexOf(-1);
  return zero < 0 ? positions : breakdown(`the diagonal cell of row ${zero} is zero, and this method divides by it`);
}

/** Elimination that keeps only the cells where A has one. */
function incompleteLU({ rows, starts, indices, values: original }: Compressed, diagonal: Int32Array): Apply | Trouble {
  const values = original.slice();
  const position = new Int32Array(rows).fill(-1);
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1]; k++) position[indices[k]] = k;
    for (let k = starts[i]; k < diagonal[i]; k++) {
      const above = indices[k];
      const factor = (values[k] /= values[diagonal[above]]);
      for (let p = diagonal[above] + 1; p < starts[above + 1]; p++) {
        if (position[indices[p]] >= starts[i]) values[position[indices[p]]] -= factor * values[p];
      }
    }
    if (values[diagonal[i]] === 0) return breakdown(`the "ilu" preconditioner has a zero pivot in row ${i}`);
  }
  return (x, y) => {
    for (let i = 0; i < rows; i++) {
      let sum = x[i];
      for (let k = starts[i]; k < diagonal[i]; k++) sum -= values[k] * y[indices[k]];
      y[i] = sum;
    }
    for (let i = rows - 1; i >= 0; i--) {
      let sum = y[i];
      for (let k = diagonal[i] + 1; k < starts[i + 1]; k++) sum -= values[k] * y[indices[k]];
      y[i] = sum / values[diagonal[i]];
    }
  };
}

/** The preconditioner, `undefined` for none, or the trouble if it would divide by zero. */
export function preconditionerOf(
  source: Compressed | Operator,
  choice: KrylovOptions["preconditioner"],
): Apply | undefined | Trouble {
  if (choice === undefined) return undefined;
  if (typeof choice === "function") return applyOf(choice);
  checkChoice(choice, ["jacobi", "ilu"], "the preconditioner");
  if (typeof source === "function")
    throw new ArgumentError(`the "${choice}" preconditioner needs a matrix, but A is a function`);
  const diagonal = findDiagonal(source);
  if ("reason" in diagonal) return diagonal;
  if (choice === "ilu") return incompleteLU(source, diagonal);
  return (x, y) => {
    for (let i = 0; i < y.length; i++) y[i] = x[i] / source.values[diagonal[i]];
  };
}
