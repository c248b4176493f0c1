import { ArgumentError } from "../errors";
import type { FlatMatrix } from "../routines/arithmetic/flat-matrix";
import type { Fit } from "../routines/least-squares/least-squares";
import type { Compressed } from "../storage/compressed";
import type { FloatCompressed } from "../storage/float-compressed";
import { NOT_CLONED } from "./cloning";
import { Solvable } from "./solvable";

/** The sparse code, besides solving, that functions for all kinds of matrix need. */
export interface SparseEngine {
  /** The real or complex matrix over one part or two, which store no zeros. */
  readonly wrap: (parts: readonly Compressed[]) => SparseBase;
  readonly twoNorm: (a: FloatCompressed) => number;
  readonly twoNormCondition: (a: FloatCompressed) => number;
  readonly leastSquares: (a: FloatCompressed, b: FlatMatrix, weights?: readonly number[]) => Fit;
  /** What to do in place of an operation that needs a dense matrix. */
  readonly advice: (a: SparseBase, operation: string) => string;
}

/** The real part and, if there is one, the imaginary part, without a copy. Neither stores a zero. */
export let partsOf: (matrix: SparseBase) => readonly Compressed[];
/** The storage as the routines take it, with both parts on one pattern. The caller must not change it. */
export let storageOf: (matrix: SparseBase) => FloatCompressed;
export let engineOf: (matrix: SparseBase) => SparseEngine;

/**
 * All that `solve` and its like know of a sparse matrix. The matrix brings the sparse code with it, so a bundle that
 * never makes one holds none. The static block, which a bundler cannot drop, is here for that reason.
 */
export abstract class SparseBase extends Solvable {
  private readonly _cells: unknown;
  protected readonly _clone: symbol = NOT_CLONED;

  static {
    partsOf = (matrix) => matrix._cells as Compressed[];
    storageOf = (matrix) => matrix.storage() as FloatCompressed;
    engineOf = (matrix) => matrix.engine() as SparseEngine;
  }

  protected constructor(parts: unknown) {
    super();
    this._cells = parts;
  }

  abstract get rows(): number;
  abstract get columns(): number;
  abstract get(i: number, j: number): unknown;
  abstract toDense(): unknown;
  protected abstract storage(): unknown;
  protected abstract engine(): unknown;
}

export function isSparse(value: unknown): value is SparseBase {
  return value instanceof SparseBase;
}

export function isComplexSparse(value: unknown): boolean {
  return isSparse(value) && partsOf(value).length > 1;
}

/** The storage of a matrix that must be real, without a copy. The caller must not change it. */
export function compressedOf(matrix: SparseBase, operation = "this"): Compressed {
  if (isComplexSparse(matrix)) throw new ArgumentError(`${operation} needs a real matrix, got a ComplexSparseMatrix`);
  return partsOf(matrix)[0];
}
