// The cells for `MatrixReal`'s constructors: from rows, columns, diagonals, a column-major list, or random numbers.
import { ArgumentError, ShapeError } from "@camelin/core";
import { describe, isForeign, isList, randomSource } from "@camelin/core/internal";
import { fromNumericText, sprintf } from "@camelin/parsers/printf";
import {
  type Flag,
  type Named,
  type Numeric,
  isTrue,
  namedArguments,
  numify,
  perlMessage,
  uncheckedInteger,
} from "../arguments";
import { settings } from "../settings";
import { type MatrixData, checkSize, fromFunction } from "../storage/matrix-data";
import { type Operand, dataOf, isOperand } from "../storage/matrix-storage";
import { readRows } from "./text";

/** A row or a column: numbers, a vector, or text for `new_from_string`. */
export type Line = ArrayLike<Numeric> | Operand | string;

/** Options of `new_random`. */
export interface RandomMatrixOptions {
  /**
   * The lower bound, and the upper one, which is not reached.
   * @defaultValue `[0, 10]`
   */
  readonly bounded_by?: readonly Numeric[];
  /**
   * Whether the cells are whole numbers.
   * @defaultValue `false`
   */
  readonly integer?: Flag;
  /**
   * Whether the matrix equals its transpose.
   * @defaultValue `false`
   */
  readonly symmetric?: Flag;
  /**
   * Whether only the three middle diagonals are filled.
   * @defaultValue `false`
   */
  readonly tridiagonal?: Flag;
  /**
   * The same as `tridiagonal`.
   * @defaultValue `false`
   */
  readonly tridiag?: Flag;
  /**
   * Whether only the main diagonal is filled.
   * @defaultValue `false`
   */
  readonly diagonal?: Flag;
  /**
   * The same as `diagonal`.
   * @defaultValue `false`
   */
  readonly diag?: Flag;
  /**
   * A whole number. The same seed gives the same matrix on every machine.
   * @defaultValue None: each call gives another matrix.
   */
  readonly seed?: Numeric;
}

/** What follows the number of rows in `new_random`. */
export type RandomArguments =
  Named<RandomMatrixOptions> | readonly [columns: Numeric | undefined, ...options: Named<RandomMatrixOptions>];

/** Perl passes the numbers of a list through text, which keeps 15 digits and no sign of zero. Text itself keeps all of its own. */
function roundTo15Digits(value: Numeric): Numeric {
  return typeof value === "number" && Number.isFinite(value) ? sprintf("%s", value) : value;
}

/** As `readNumbers`, but with `SAME_DIGITS` it rounds as Perl does. */
function readListAsPerl(values: ArrayLike<Numeric>, method: string): Float64Array {
  return readNumbers(settings.sameDigits && isList(values) ? Array.from(values, roundTo15Digits) : values, method);
}

function readNumbers(values: ArrayLike<Numeric>, method: string): Float64Array {
  if (!isList(values))
    throw new ArgumentError(perlMessage(method, `expected a list of numbers, got ${describe(values)}`));
  const context = perlMessage(method, "");
  return Float64Array.from(values, (value) => numify(value, context));
}

export function fromLines(lines: readonly Line[], kind: "row" | "column"): MatrixData {
  const method = kind === "row" ? "new_from_rows" : "new_from_cols";
  const message = (problem: string): string => `Math::MatrixReal::${method}: ${problem}`;
  if (!Array.isArray(lines) || lines.length === 0)
    throw new ArgumentError(message(`need a reference to an array of ${kind}s`));
  const vectors = Array.from(lines, (line: Line): Float64Array => {
    if (isList(line)) return readListAsPerl(line, method);
    if (typeof line !== "string" && !isOperand(line)) {
      const cause = isForeign(line) ? `, got ${describe(line)}` : "";
      throw new ArgumentError(
        message(
          `I only know how to deal with array refs, strings, and things that inherit from Math::MatrixReal${cause}`,
        ),
      );
    }
    const { rows, columns, cells } = typeof line === "string" ? readRows(line) : dataOf(line, method);
    if ((kind === "row" ? rows : columns) !== 1)
      throw new ShapeError(message(`I don't accept ${kind === "row" ? "column" : "row"} vectors`));
    return cells;
  });
  const { length } = vectors[0];
  for (const line of vectors) {
    if (line.length === 0)
      throw new ShapeError(message(`one ${kind} you gave me was a ref to an array with no elements`));
    if (line.length !== length) {
      throw new ShapeError(
        message(
          `one ${kind} has [${line.length}] elements and another one had [${length}]--all of the ${kind}s passed in must have the same dimension`,
        ),
      );
    }
  }
  return kind === "row"
    ? fromFunction(vectors.length, length, (i, j) => vectors[i][j])
    : fromFunction(length, vectors.length, (i, j) => vectors[j][i]);
}

export function fromDiagonal(values: ArrayLike<Numeric>): MatrixData {
  const diagonal = readNumbers(values, "new_diag");
  return fromFunction(diagonal.length, diagonal.length, (i, j) => (i === j ? diagonal[i] : 0));
}

export function tridiagonalFromBands(...bands: readonly ArrayLike<Numeric>[]): MatrixData {
  const [lower, diagonal, upper] = bands.map((band) => readNumbers(band, "new_tridiag"));
  const n = diagonal.length;
  if (lower.length !== n - 1 || upper.length !== n - 1) {
    throw new ShapeError(
      perlMessage("new_tridiag", "new_tridiag($lower,$diag,$upper) diagonal dimensions incompatible"),
    );
  }
  return fromFunction(n, n, (i, j) => (i === j ? diagonal[i] : i === j + 1 ? lower[j] : j === i + 1 ? upper[i] : 0));
}

export function fromColumnMajor(rows: number, columns: number, values: ArrayLike<Numeric>): MatrixData {
  checkSize(rows, columns, "reshape");
  const cells = readListAsPerl(values, "reshape");
  if (cells.length < rows * columns)
    throw new ShapeError(perlMessage("reshape", `expected ${rows * columns} elements, got ${cells.length}`));
  return fromFunction(rows, columns, (i, j) => cells[j * rows + i]);
}

function randomCellSource({ bounded_by: bounds = [0, 10], integer, seed }: RandomMatrixOptions): () => number {
  if (!isList(bounds) || bounds.length !== 2)
    throw new ArgumentError(perlMessage("new_random", "bounded_by needs a list of two numbers"));
  const [min, max] = readNumbers(bounds, "new_random");
  if (!(max > min && max - min < Infinity))
    throw new ArgumentError(perlMessage("new_random", "bounded_by interval length must be > 0"));
  const next = randomSource(seed === undefined ? seed : uncheckedInteger(seed));
  if (!isTrue(integer)) return () => min + (max - min) * next();
  const first = Math.ceil(min) + 0;
  if (first > max) throw new ArgumentError(perlMessage("new_random", "bounded_by holds no integer"));
  return () => first + Math.floor((Math.ceil(max) - first) * next());
}

export function randomMatrix(rows: number, rest: RandomArguments): MatrixData {
  const size = fromNumericText(rest[0] as unknown);
  const hasSize = typeof size === "string" ? rest.length % 2 === 1 : typeof size !== "object" || size === null;
  const columns = (hasSize ? (size ?? rows) : rows) as number;
  const options = namedArguments(rest.slice(hasSize ? 1 : 0) as Named<RandomMatrixOptions>, "new_random");
  const symmetric = isTrue(options.symmetric);
  checkSize(rows, columns, "new_random");
  const bandwidth = isTrue(options.diagonal ?? options.diag)
    ? 0
    : isTrue(options.tridiagonal ?? options.tridiag)
      ? 1
      : Infinity;
  if (rows !== columns && (symmetric || bandwidth < Infinity)) {
    const band = `${bandwidth === 0 ? "diagonal" : "tridiag"} option only for square matrices`;
    throw new ShapeError(
      perlMessage("new_random", symmetric ? "number of rows must = number of cols for symmetric option" : band),
    );
  }
  const draw = randomCellSource(options);
  const result = fromFunction(rows, columns, (i, j) => (Math.abs(i - j) <= bandwidth ? draw() : 0));
  return symmetric
    ? fromFunction(rows, columns, (i, j) => result.cells[Math.min(i, j) * columns + Math.max(i, j)])
    : result;
}
