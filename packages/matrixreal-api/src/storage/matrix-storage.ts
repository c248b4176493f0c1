// The base class of `MatrixReal`, which owns the cells, and the functions through which the rest of the facade reaches them.
import { ArgumentError } from "@camelin/core";
import { NOT_CLONED, type Pivots, brand, describe, setHidden } from "@camelin/core/internal";
import { forgetFloatZeros } from "@camelin/parsers/internal";
import { type Numeric, numify, perlMessage, uncheckedInteger } from "../arguments";
import { type MatrixData, indexError, isIndex, withFloatZeros, zeros } from "./matrix-data";
import { RawRows, readRawRows, refuseResizing } from "./raw-rows";

/** The key of the method by which a class supplies its operators to the `perl` tag. */
export const OPERATOR: unique symbol = /* @__PURE__ */ Symbol.for("camelin.perl.operator");

/** A matrix, or a `VectorReal`, which counts as a row as it does in Perl. */
export type Operand = MatrixStorage | { array(): [number, number, number] };

/**
 * The size and cells are own properties, so deep comparisons see them. The pivots and the display precision are hidden
 * from those.
 */
export class State {
  declare private readonly _pivots: Pivots | undefined;
  declare private readonly _precision: number | undefined;
  declare private readonly _raw: RawRows | undefined;

  constructor(
    public rows: number,
    public columns: number,
    public cells: Float64Array,
  ) {}

  /** Present while the cells are the factors from `decompose_LR`. */
  get pivots(): Pivots | undefined {
    return this._pivots;
  }

  set pivots(pivots) {
    if (pivots !== this._pivots) setHidden(this, "_pivots", pivots);
  }

  get precision(): number | undefined {
    return this._precision;
  }

  set precision(precision) {
    setHidden(this, "_precision", precision);
  }

  /** The arrays of `m[0]`. Those that were made for earlier cells keep them. */
  get rawRows(): number[][] {
    if (this._raw?.cells === this.cells) return this._raw.array;
    const { rows, columns, cells } = this;
    const onChange = (): void => {
      if (this.cells === cells) this.pivots = undefined;
    };
    return setHidden(this, "_raw", new RawRows({ rows, columns, cells }, onChange)).array;
  }
}

function offsetOf(state: State, method: string, row: Numeric, column: Numeric): number {
  const { rows, columns } = state;
  return isIndex(row, rows) && isIndex(column, columns)
    ? (row - 1) * columns + column - 1
    : checkedOffset(state, method, uncheckedInteger(row), uncheckedInteger(column));
}

/** The slow path of `offsetOf`, for indices that were given as text or are out of range. */
function checkedOffset(state: State, method: string, row: number, column: number): number {
  const { rows, columns } = state;
  if (!isIndex(row, rows)) throw indexError(method, "row index out of range", row, rows);
  if (!isIndex(column, columns)) throw indexError(method, "column index out of range", column, columns);
  return offsetOf(state, method, row, column);
}

export let stateOf: (matrix: MatrixStorage) => State;
/** Whether a value is a matrix of this facade. */
export let isMatrix: (value: unknown) => value is MatrixStorage;

/** Cells that the constructor takes over in place of new zeros. */
let pendingCells: MatrixData | undefined;

/** The cells of a `MatrixReal`, and O(1) access to them. */
export abstract class MatrixStorage {
  /** @hidden It tells Vue to leave the value as it is, where it would wrap it in a proxy. */
  declare readonly __v_skip: true;
  private readonly _matrix: State;
  protected readonly _clone: symbol = NOT_CLONED;

  static {
    brand(this.prototype, () => "MatrixReal");
    stateOf = (matrix) => matrix._matrix;
    isMatrix = (value): value is MatrixStorage => value instanceof MatrixStorage;
  }

  /**
   * A matrix of zeros.
   * @example
   * new MatrixReal(2, 3).dim(); // [ 2, 3 ]
   */
  constructor(rows: Numeric, columns: Numeric) {
    const given = pendingCells;
    const flat =
      given && given.rows === rows && given.columns === columns ? given : withFloatZeros(zeros(rows, columns));
    pendingCells = undefined;
    this._matrix = new State(flat.rows, flat.columns, flat.cells);
  }

  /**
   * Perl's `$m->[0]`: the rows, counted from 0. Writing a cell or a row changes the matrix. Assigning all the rows copies
   * them, and may change the size.
   */
  get 0(): number[][] {
    return this._matrix.rawRows;
  }

  set 0(rows: readonly ArrayLike<Numeric>[]) {
    if (rows !== this[0]) replaceCells(this, readRawRows(rows));
  }

  /** Perl's `$m->[1]`: the number of rows. It follows `m[0]`, and can be set only to what it is. */
  get 1(): number {
    return this._matrix.rows;
  }

  set 1(rows: Numeric) {
    if (uncheckedInteger(rows) !== this[1]) refuseResizing();
  }

  /** Perl's `$m->[2]`: the number of columns. It follows `m[0]`, and can be set only to what it is. */
  get 2(): number {
    return this._matrix.columns;
  }

  set 2(columns: Numeric) {
    if (uncheckedInteger(columns) !== this[2]) refuseResizing();
  }

  /** Perl's `$LR->[3]`: on an LR matrix, 1 or −1 as the number of exchanges is even or odd. */
  get 3(): number | undefined {
    return this._matrix.pivots?.sign;
  }

  /** Perl's `$LR->[4]`: on an LR matrix, the original index of each row, counted from 0. */
  get 4(): readonly number[] | undefined {
    return this._matrix.pivots && Object.freeze(this._matrix.pivots.rows);
  }

  /** Perl's `$LR->[5]`: on an LR matrix, the original index of each column, counted from 0. */
  get 5(): readonly number[] | undefined {
    return this._matrix.pivots && Object.freeze(this._matrix.pivots.columns);
  }

  /** `[rows, columns]`. */
  dim(): [rows: number, columns: number] {
    return [this._matrix.rows, this._matrix.columns];
  }

  /** The cell in a row and column, both counted from 1. */
  element(row: Numeric, column: Numeric): number {
    return this._matrix.cells[offsetOf(this._matrix, "element", row, column)];
  }

  /** Sets one cell, and gives its value. */
  assign(row: Numeric, column: Numeric, value: Numeric): number {
    const state = this._matrix;
    const at = offsetOf(state, "assign", row, column);
    const cell = typeof value === "number" ? value : numify(value, perlMessage("assign", ""));
    state.pivots = undefined;
    if (cell === 0) forgetFloatZeros(state.cells);
    return (state.cells[at] = cell);
  }
}

/** A class of matrices: `MatrixReal` or a subclass. */
export type MatrixClass<M> = new (rows: number, columns: number) => M;

/** A new matrix of a class, which takes over the cells. */
export function create<M extends MatrixStorage>(type: MatrixClass<M>, flat: MatrixData): M {
  pendingCells = flat;
  try {
    const matrix = new type(flat.rows, flat.columns);
    const state = stateOf(matrix);
    // A subclass's constructor may have passed on another size.
    if (state.cells !== flat.cells) replaceCells(matrix, flat);
    return matrix;
  } finally {
    pendingCells = undefined;
  }
}

/** A new matrix of the same class as `model`. */
export function createLike<M extends MatrixStorage>(model: M, flat: MatrixData): M {
  return create(model.constructor as MatrixClass<M>, flat);
}

/** Gives a matrix other cells, and perhaps another size. */
export function replaceCells<M extends MatrixStorage>(matrix: M, { rows, columns, cells }: MatrixData): M {
  Object.assign(stateOf(matrix), { rows, columns, cells, pivots: undefined });
  return matrix;
}

/** The cells of a matrix that is about to change. It stops being an LR matrix, so call this only once nothing can fail. */
export function cellsForWriting(matrix: MatrixStorage): Float64Array {
  const state = stateOf(matrix);
  state.pivots = undefined;
  forgetFloatZeros(state.cells);
  return state.cells;
}

export function isOperand(value: unknown): value is Operand {
  return isMatrix(value) || (typeof value === "object" && value !== null && OPERATOR in value && "array" in value);
}

export function dataOf(value: Operand, method: string): MatrixData {
  if (isMatrix(value)) return stateOf(value);
  if (!isOperand(value)) throw new ArgumentError(perlMessage(method, `expected a matrix, got ${describe(value)}`));
  return { rows: 1, columns: 3, cells: Float64Array.from(value.array()) };
}
