import { brandOf, isForeign } from "./brand";
import { ArgumentError, IndexError, LimitError, ShapeError } from "./errors";
import { LIMITS } from "./limits";

/** Anything with a number of rows and columns. */
export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

const TWO_COPIES =
  " from another copy of Camelin (two copies are loaded: take everything from camelin or everything from @camelin/*, in one version, and do not mix import with require)";

/** A short account of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value !== "object" || value === null) return String(value);
  const kind = brandOf(value)?.kindOf(value);
  if (kind) return `a ${kind}${isForeign(value) ? TWO_COPIES : ""}`;
  const { constructor } = value as { constructor?: unknown };
  const name: unknown = typeof constructor === "function" ? constructor.name : "";
  return typeof name === "string" && name !== "" && name !== "Object" ? `a ${name}` : "an object";
}

export function sizeText({ rows, columns }: Shape): string {
  return `${rows}×${columns}`;
}

function checkCount(value: number, what: string): void {
  if (!Number.isInteger(value) || value < 0) {
    throw new ShapeError(`expected a whole number of ${what}, 0 or more, got ${describe(value)}`);
  }
}

export function checkDenseSize(rows: number, columns: number): void {
  checkCount(rows, "rows");
  checkCount(columns, "columns");
  if (rows * columns > LIMITS.denseCells || Math.max(rows, columns) > LIMITS.denseCells) {
    throw new LimitError(`a dense matrix is limited to ${LIMITS.denseCells} cells, got ${rows}×${columns}`);
  }
}

export function checkSparseSize(rows: number, columns: number, entries: number): void {
  checkCount(rows, "rows");
  checkCount(columns, "columns");
  if (Math.max(rows, columns, entries) > LIMITS.sparseSize) {
    throw new LimitError(
      `a sparse matrix is limited to ${LIMITS.sparseSize} rows, columns and entries, got ${rows}×${columns} with ${entries} entries`,
    );
  }
}

export function checkIndex(index: number, count: number, what: "row" | "column"): void {
  if (!Number.isInteger(index) || index < 0 || index >= count) {
    throw new IndexError(`expected a whole ${what} index from 0 to below ${count}, got ${describe(index)}`);
  }
}

export function checkSquare(shape: Shape, operation: string): void {
  if (shape.rows !== shape.columns) throw new ShapeError(`${operation} needs a square matrix, got ${sizeText(shape)}`);
}

export function checkSameShape(a: Shape, b: Shape, operation: string): void {
  if (a.rows !== b.rows || a.columns !== b.columns) {
    throw new ShapeError(`${operation} needs matrices of one size, got ${sizeText(a)} and ${sizeText(b)}`);
  }
}

export function checkProductShape(a: Shape, b: Shape): void {
  if (a.columns !== b.rows) {
    throw new ShapeError(
      `multiply needs ${a.columns} rows on the right of a ${sizeText(a)} matrix, got ${sizeText(b)}`,
    );
  }
}

export function checkNumber(value: unknown): number {
  if (typeof value !== "number") throw new ArgumentError(`expected a number, got ${describe(value)}`);
  return value;
}

export function checkFunction(value: unknown): void {
  if (typeof value !== "function") throw new ArgumentError(`expected a function, got ${describe(value)}`);
}

export function checkTolerance(value: number): number {
  if (typeof value !== "number" || !(value >= 0)) {
    throw new ArgumentError(`expected a tolerance of 0 or more, got ${describe(value)}`);
  }
  return value;
}

export function checkFinite(values: ArrayLike<number>, operation: string): void {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value - value !== 0) throw new ArgumentError(`${operation} needs finite numbers, got ${value}`);
  }
}

export function checkChoice<T extends string | number>(value: T, choices: readonly T[], what: string): T {
  if (!choices.includes(value)) {
    throw new ArgumentError(`expected ${what} to be one of ${choices.join(", ")}, got ${describe(value)}`);
  }
  return value;
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function checkList(value: unknown, what: string): void {
  if (!isList(value)) throw new ArgumentError(`expected ${what} as a list, got ${describe(value)}`);
}
