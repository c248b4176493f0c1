// The base class of `MathMatrix`, which holds the cells and caches what is computed from them.
import { type AnyMatrix, ArgumentError, IndexError } from "@camelin/core";
import { brand, checkIndex } from "@camelin/core/internal";
import { type Cell, type CellInput } from "../numbers/value";
import { settings } from "../settings";
import { Grid } from "./grid";
import { listOf } from "./lists";

/**
 * What a matrix can be made from: rows, text as from `Str`, `gist` or `perl`, another matrix, or one of the core. Raku's row
 * of words `<1 2>` is `["1", "2"]` or `"1 2"`.
 */
export type MatrixData = readonly ArrayLike<CellInput | string>[] | string | MatrixCells | AnyMatrix;

export let gridOf: (matrix: MatrixCells) => Grid;

const caches = new WeakMap<MatrixCells, Map<string, unknown>>();

/** Computes a property of a matrix once. */
export function cached<T>(matrix: MatrixCells, name: string, compute: (grid: Grid) => T): T {
  let cache = caches.get(matrix);
  if (!cache) caches.set(matrix, (cache = new Map<string, unknown>()));
  const key = settings.sameDigits ? `${name}, same digits` : name;
  if (!cache.has(key)) cache.set(key, compute(gridOf(matrix)));
  return cache.get(key) as T;
}

/** As in the core, it makes a structured clone throw. */
const NOT_CLONED = Symbol("send a MathMatrix as its toJSON(), and revive it with MathMatrix.new; the matrix itself");

function isIndexKey(key: string | symbol): key is string {
  return typeof key === "string" && /^-?\d/.test(key);
}

function readOnlyRow(grid: Grid, i: number): readonly Cell[] {
  checkIndex(i, grid.rows, "row");
  return new Proxy(Object.freeze(listOf(grid.row(i), "Array")), {
    get(row, key): unknown {
      if (!(key in row) && isIndexKey(key))
        throw new IndexError(`expected a whole column index from 0 to below ${row.length}, got ${key}`);
      return Reflect.get(row, key);
    },
  });
}

/** The immutable cells of a `MathMatrix`, and `m[i][j]`. */
export abstract class MatrixCells {
  /** A row, read-only: `m[1][2]` is a cell. */
  readonly [row: number]: readonly Cell[];

  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  declare readonly __v_skip: true;
  private readonly _matrix: Grid;
  protected readonly _clone: symbol = NOT_CLONED;

  static {
    brand(this.prototype, () => "MathMatrix");
    gridOf = (matrix) => matrix._matrix;
    // The proxy comes last in the prototype chain, so it sees only keys that are not methods, and slows no method call.
    const handler: ProxyHandler<object> = {
      get: (target, key, matrix: object): unknown =>
        isIndexKey(key) && "_matrix" in matrix
          ? cached(matrix as unknown as MatrixCells, key, (grid) => readOnlyRow(grid, Number(key)))
          : Reflect.get(target, key, matrix),
      set(target, key, value, matrix): boolean {
        if (isIndexKey(key)) throw new ArgumentError("a Math::Matrix is read-only");
        return Reflect.set(target, key, value, matrix);
      },
    };
    Object.setPrototypeOf(this.prototype, new Proxy({}, handler));
  }

  /**
   * The same as `MathMatrix.new`.
   * @example
   * new MathMatrix("1 2\n3 4").det(); // -2
   */
  constructor(data: MatrixData) {
    this._matrix = toGrid(data);
  }
}

export function toGrid(data: unknown): Grid {
  return data instanceof Grid ? data : data instanceof MatrixCells ? gridOf(data) : Grid.read(data);
}

/** A new matrix of the same class as `model`. */
export function createLike<M extends MatrixCells>(model: M, grid: Grid): M {
  return new (model.constructor as new (grid: Grid) => M)(grid);
}
