// Perl's $m->[0]: arrays that read and write a matrix's own cells.
import { ArgumentError, IndexError, ShapeError } from "@camelin/core";
import { describe, isList } from "@camelin/core/internal";
import { numify } from "../arguments";
import { type MatrixData, checkSize, zeros } from "./matrix-data";

const MESSAGE_PREFIX = "Math::MatrixReal, m[0]: ";
const RESIZING_METHODS = ["push", "pop", "shift", "unshift", "splice"];

const rawRowOf = /* @__PURE__ */ new WeakMap<object, RawRow>();

function indexOf(key: string | symbol): number {
  return typeof key === "string" && key !== "" ? Number(key) : NaN;
}

export function refuseResizing(): never {
  throw new ShapeError(
    `${MESSAGE_PREFIX}the size changes only with all the rows: assign them to m[0], before m[1] and m[2]`,
  );
}

/**
 * The traps of a proxy for an array of fixed length, whose items are read and written elsewhere. A plain array would be
 * far faster, but could neither check nor copy what is assigned to it.
 */
abstract class LiveArray<T> implements ProxyHandler<T[]> {
  readonly array: T[];

  constructor(private readonly length: number) {
    // The items are holes, which V8 checks fastest against what a trap gives.
    const placeholder = new Array<T>(length);
    Object.defineProperty(placeholder, Symbol.for("nodejs.util.inspect.custom"), {
      value: () => Array.from(this.array),
      configurable: true,
    });
    this.array = new Proxy(placeholder, this);
  }

  protected abstract read(k: number): T;
  protected abstract write(k: number, value: unknown): void;

  private isItem(k: number): boolean {
    return Number.isInteger(k) && k >= 0 && k < this.length;
  }

  private rangeError(key: string | symbol): IndexError {
    return new IndexError(`${MESSAGE_PREFIX}expected an index from 0 to ${this.length - 1}, got ${String(key)}`);
  }

  get(target: T[], key: string | symbol): unknown {
    const k = indexOf(key);
    if (this.isItem(k)) return this.read(k);
    // Perl counts these from the end, where JavaScript would quietly give undefined.
    if (k < 0) throw this.rangeError(key);
    return RESIZING_METHODS.includes(key as string) ? refuseResizing : Reflect.get(target, key);
  }

  set(_: T[], key: string | symbol, value: unknown): boolean {
    const k = indexOf(key);
    if (this.isItem(k)) this.write(k, value);
    else if (key !== "length") throw this.rangeError(key);
    else if (value !== this.length) refuseResizing();
    return true;
  }

  has(target: T[], key: string | symbol): boolean {
    return this.isItem(indexOf(key)) || key in target;
  }

  ownKeys(target: T[]): (string | symbol)[] {
    return [...Array.from(target.keys(), String), ...Reflect.ownKeys(target)];
  }

  getOwnPropertyDescriptor(target: T[], key: string | symbol): PropertyDescriptor | undefined {
    const k = indexOf(key);
    return this.isItem(k)
      ? { value: this.read(k), writable: true, enumerable: true, configurable: true }
      : Reflect.getOwnPropertyDescriptor(target, key);
  }

  defineProperty(): boolean {
    return refuseResizing();
  }

  deleteProperty(): boolean {
    return refuseResizing();
  }

  preventExtensions(): boolean {
    return refuseResizing();
  }
}

/** `m[0][i]`. Its cells are part of a matrix, or a detached copy once that row has been replaced. */
class RawRow extends LiveArray<number> {
  constructor(
    public cells: Float64Array,
    /** The matrix that holds the row, and its index there. A detached row has none. */
    public owner: { readonly rows: RawRows; readonly index: number } | undefined,
  ) {
    super(cells.length);
    rawRowOf.set(this.array, this);
  }

  protected read(j: number): number {
    return this.cells[j];
  }

  protected write(j: number, value: unknown): void {
    this.cells[j] = typeof value === "number" ? value : numify(value, MESSAGE_PREFIX);
    this.owner?.rows.onChange();
  }
}

function readRow(row: unknown, columns: number): Float64Array {
  if (!isList(row)) throw new ArgumentError(`${MESSAGE_PREFIX}expected a list as a row, got ${describe(row)}`);
  if (row.length !== columns)
    throw new ShapeError(`${MESSAGE_PREFIX}expected a row of ${columns} cells, got ${row.length}`);
  return Float64Array.from(row, (cell) => numify(cell, MESSAGE_PREFIX));
}

/** A copy of what is assigned to `m[0]`. */
export function readRawRows(rows: unknown): MatrixData {
  if (!isList(rows) || !isList(rows[0]))
    throw new ArgumentError(`${MESSAGE_PREFIX}expected a list of rows, got ${describe(rows)}`);
  checkSize(rows.length, rows[0].length);
  const flat = zeros(rows.length, rows[0].length);
  for (let i = 0; i < flat.rows; i++) flat.cells.set(readRow(rows[i], flat.columns), i * flat.columns);
  return flat;
}

/** The value of `m[0]` for one array of cells. `onChange` is called after each write. */
export class RawRows extends LiveArray<number[]> {
  readonly cells: Float64Array;
  private readonly columns: number;
  private readonly rows: (RawRow | undefined)[] = [];

  constructor(
    flat: MatrixData,
    readonly onChange: () => void,
  ) {
    super(flat.rows);
    [this.cells, this.columns] = [flat.cells, flat.columns];
  }

  private cellsOfRow(i: number): Float64Array {
    return this.cells.subarray(i * this.columns, (i + 1) * this.columns);
  }

  protected read(i: number): number[] {
    return (this.rows[i] ??= new RawRow(this.cellsOfRow(i), { rows: this, index: i })).array;
  }

  /**
   * Assigns `m[0][i]` as if rows were Perl's references, so that two can be swapped. The old row's array is detached with a
   * copy of its cells. If the new row is a detached array or one of this matrix's, it becomes the array of row i.
   */
  protected write(i: number, row: unknown): void {
    const cells = readRow(row, this.columns);
    const [oldRow, newRow] = [this.rows[i], rawRowOf.get(row as object)];
    if (oldRow) [oldRow.cells, oldRow.owner] = [oldRow.cells.slice(), undefined];
    this.rows[i] = undefined;
    this.cells.set(cells, i * cells.length);
    this.onChange();
    if (!newRow || (newRow.owner && newRow.owner.rows !== this)) return;
    if (newRow.owner) this.rows[newRow.owner.index] = undefined;
    [newRow.cells, newRow.owner] = [this.cellsOfRow(i), { rows: this, index: i }];
    this.rows[i] = newRow;
  }
}
