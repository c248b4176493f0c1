// The stored form of a `MatrixReal`. It is the core's, with two optional keys, so every reader of version 1 gets the cells.
import { ArgumentError, type FloatJSON, Matrix, type MatrixJSON } from "@camelin/core";
import { type Pivots, describe, openStored, permutationSign } from "@camelin/core/internal";
import { asCore } from "./matrix-data";
import type { State } from "./matrix-storage";

/** What a `MatrixReal`'s `toJSON` gives. */
export interface MatrixRealJSON extends MatrixJSON<"float", FloatJSON> {
  /** On an LR matrix, the original index of each row and column, counted from 0. */
  pivots?: { rows: number[]; columns: number[] };
  /** What `display_precision` has set. */
  precision?: number;
}

export function storedForm(state: State): MatrixRealJSON {
  const { pivots, precision } = state;
  return {
    ...asCore(state).toJSON(),
    ...(pivots && { pivots: { rows: [...pivots.rows], columns: [...pivots.columns] } }),
    ...(precision !== undefined && { precision }),
  };
}

function readPermutation(stored: unknown, n: number): number[] {
  const order = Array.isArray(stored) ? Array.from(stored as number[]) : [];
  const isIndex = (k: number): boolean => Number.isInteger(k) && k >= 0 && k < n;
  if (order.length === n && order.every(isIndex) && new Set(order).size === n) return order;
  throw new ArgumentError(`expected each index from 0 to ${n - 1} once in the stored pivots, got ${describe(stored)}`);
}

function readPivots(stored: unknown, { rows: n, columns: width }: Matrix): Pivots {
  if (n !== width) throw new ArgumentError(`expected a square matrix with stored pivots, got ${n}×${width}`);
  const fields = Object(stored) as Record<string, unknown>;
  const [rows, columns] = [readPermutation(fields.rows, n), readPermutation(fields.columns, n)];
  return { rows, columns, sign: permutationSign(rows) * permutationSign(columns) };
}

/** The precision is not yet checked. */
export function readStored(stored: unknown): { cells: Matrix; pivots?: Pivots; precision?: number } {
  const fields = openStored(stored, "float") as MatrixRealJSON;
  const cells = Matrix.fromJSON(fields);
  const { pivots, precision } = fields;
  return { cells, pivots: pivots === undefined ? undefined : readPivots(pivots, cells), precision };
}
