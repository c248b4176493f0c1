import { checkList, describe } from "../checks";
import { ArgumentError } from "../errors";

/** A float in JSON, which has no way to write these four. */
export type FloatJSON = number | "NaN" | "Infinity" | "-Infinity" | "-0";

/** What `toJSON` gives. Dense cells are row after row; sparse ones are `[i, j, value]`. */
export interface MatrixJSON<Type extends string, Cell> {
  version: 1;
  type: Type;
  rows: number;
  columns: number;
  cells: Cell[];
}

export function encodeFloat(value: number): FloatJSON {
  if (Object.is(value, -0)) return "-0";
  return Number.isFinite(value) ? value : (String(value) as FloatJSON);
}

export function decodeFloat(value: unknown): number {
  if (typeof value === "number") return value;
  if (value === "NaN" || value === "Infinity" || value === "-Infinity" || value === "-0") return Number(value);
  throw new ArgumentError(`expected a number in a stored matrix, got ${describe(value)}`);
}

/** A stored cell that is itself a list of `length` values. */
export function decodeTuple(value: unknown, length: number): unknown[] {
  if (!Array.isArray(value) || value.length !== length) {
    throw new ArgumentError(`expected a list of ${length} as a stored cell, got ${describe(value)}`);
  }
  return value;
}

/** Checks the envelope of a stored matrix, given as the object or as its JSON text. */
export function openStored(stored: unknown, type: string): MatrixJSON<string, unknown> {
  let value = stored;
  if (typeof stored === "string") {
    try {
      value = JSON.parse(stored);
    } catch {
      throw new ArgumentError(`expected the JSON of a stored matrix, got ${describe(stored)}`);
    }
  }
  const fields = Object(value) as Record<string, unknown>;
  if (!("version" in fields)) throw new ArgumentError(`expected what toJSON gives, got ${describe(value)}`);
  if (fields.version !== 1)
    throw new ArgumentError(`expected a stored matrix of version 1, got version ${describe(fields.version)}`);
  if (fields.type !== type)
    throw new ArgumentError(`expected a stored ${type} matrix, got the type ${describe(fields.type)}`);
  checkList(fields.cells, "the stored cells");
  return value as MatrixJSON<string, unknown>;
}
