import { type Shape, checkDenseSize, checkList, describe, isList, sizeText } from "../../checks";
import { ArgumentError, ShapeError } from "../../errors";
import { holdsComplex } from "../../matrix/arguments";
import { fromPieces, wholePiece } from "../../matrix/dense";
import { type AnyMatrix, kindOf } from "../../matrix/kinds";
import { ComplexMatrix, Matrix, complexOf, isComplexKind } from "../../matrix/matrix";
import type { RationalMatrix } from "../../matrix/rational-matrix";
import { engineOf, isComplexSparse, isSparse, partsOf } from "../../matrix/sparse-base";
import { compressedParts } from "../../matrix/sparse-cells";
import type { AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "../../matrix/sparse-matrix";
import { pushBlock } from "../../routines/compressed/blocks";
import type { ComplexLike } from "../../scalar/complex";
import type { RationalLike } from "../../scalar/rational";
import { indices } from "../../storage/cells";
import { TripletListWithZeros } from "../../storage/explicit-zeros";
import { asRows } from "./vectors";

type Part = AnyMatrix | AnySparseMatrix;
type Floats = Matrix | ComplexMatrix | SparseMatrix;
type Mixed = (Floats | ArrayLike<ComplexLike>)[];
/** Parts of which the first or the last is known to be complex. */
type WithComplex = readonly [ComplexMatrix, ...Mixed] | readonly [...Mixed, ComplexMatrix];
type MixedSparse = (ComplexSparseMatrix | Mixed[number])[];
type WithComplexSparse =
  | readonly ComplexSparseMatrix[]
  | readonly [ComplexSparseMatrix, ...MixedSparse]
  | readonly [...MixedSparse, ComplexSparseMatrix];
/** A list among parts of the kind M. Unlike `InputOf`, it takes no fractions if M is a union of kinds. */
type ListBeside<M> = ArrayLike<
  [M] extends [Matrix] ? number : [M] extends [RationalMatrix] ? RationalLike : ComplexLike
>;
type Given = Part | ArrayLike<unknown>;
/** Rows of blocks, in which `null` is a block of zeros. */
type Grid<Block> = readonly (readonly (Block | null)[])[];

/** A block and where it goes. One of zeros has no `part`. */
interface Placed {
  readonly part: Part | null;
  readonly top: number;
  readonly left: number;
  readonly rows: number;
  readonly columns: number;
}

/**
 * The parts as matrices that can be joined. A list becomes a column or a row. Beside a complex sparse part, any floats
 * may stand. Otherwise, with a complex part all are dense and complex, and without one a `Matrix` may stand among sparse ones.
 */
function ofOneKind(grid: Grid<Given>, listIsColumn: boolean, operation: string): Grid<Part> {
  const all = grid.flat().filter((part) => part !== null);
  const first = all.find((part): part is Part => !isList(part)) ?? asRows([], ...(all as ArrayLike<unknown>[]))[0];
  const isReal = (part: unknown): part is Matrix | SparseMatrix =>
    part instanceof Matrix || (isSparse(part) && !isComplexSparse(part));
  const widens = (isReal(first) || isSparse(first)) && all.some((part) => isComplexKind(part) || holdsComplex(part));
  const like = widens ? ComplexMatrix.zeros(0) : isSparse(first) ? Matrix.zeros(0) : first;
  const { build } = kindOf(like, operation);
  const staysSparse = like instanceof Matrix || (like instanceof ComplexMatrix && all.some(isComplexSparse));
  const convert = (part: Given | null): Part | null => {
    if (part === null || (isSparse(part) && staysSparse)) return part;
    if (isList(part))
      return listIsColumn ? build(part.length, 1, (i) => part[i]) : build(1, part.length, (_, j) => part[j]);
    if (isReal(part) && like instanceof ComplexMatrix) return complexOf(isSparse(part) ? part.toDense() : part);
    if ((part as unknown) instanceof like.constructor) return part;
    const advice = "convert them with toFloat, RationalMatrix.from or ComplexMatrix.from";
    throw new ArgumentError(
      `${operation} needs matrices of one kind, got ${describe(first)} and ${describe(part)}: ${advice}`,
    );
  };
  return grid.map((row) => Array.from(row, convert));
}

/** A block of zeros is as high as the others in its row, and as wide as those in its column. */
function sizeOfZeros(grid: Grid<Part>, i: number, j: number): Shape {
  const beside = grid[i].find((part) => part !== null);
  const inColumn = grid.find((row) => row.length === grid[i].length && row[j] !== null)?.[j];
  if (beside && inColumn) return { rows: beside.rows, columns: inColumn.columns };
  throw new ShapeError(
    `block cannot tell the size of the null at (${i}, ${j}), since no matrix is in its ${beside ? "column" : "row"}: give it as SparseMatrix.zeros or Matrix.zeros`,
  );
}

function place(grid: Grid<Part>, operation: string): { placed: Placed[]; rows: number; columns: number } {
  const placed: Placed[] = [];
  let [rows, columns] = [0, 0];
  grid.forEach((row, i) => {
    const sizes = row.map((part, j) => part ?? sizeOfZeros(grid, i, j));
    let left = 0;
    sizes.forEach((size, j) => {
      if (size.rows !== sizes[0].rows)
        throw new ShapeError(
          `${operation} needs one height side by side, got ${sizeText(sizes[0])} and ${sizeText(size)}`,
        );
      placed.push({ part: row[j], top: rows, left, rows: size.rows, columns: size.columns });
      left += size.columns;
    });
    if (i > 0 && left !== columns)
      throw new ShapeError(`${operation} needs one width from top to bottom, got ${columns} columns and then ${left}`);
    [rows, columns] = [rows + (sizes.at(0)?.rows ?? 0), left];
  });
  return { placed, rows, columns };
}

function joinSparse(placed: readonly Placed[], rows: number, columns: number, like: AnySparseMatrix): Part {
  const stored = placed.map(({ part }) =>
    !part ? [] : isSparse(part) ? partsOf(part) : compressedParts(part as Matrix),
  );
  const parts = indices(placed.some(({ part }) => isComplexSparse(part)) ? 2 : 1).map((which) => {
    const blocks = stored.map((own) => own.at(which));
    const count = blocks.reduce((sum, part) => sum + (part?.values.length ?? 0), 0);
    const list = new TripletListWithZeros(rows, columns, count);
    blocks.forEach((part, k) => {
      if (part) pushBlock(list, placed[k].top, placed[k].left, part);
    });
    return list.compress();
  });
  return engineOf(like).wrap(parts) as AnySparseMatrix;
}

function join(grid: Grid<Given>, listIsColumn: boolean, operation: string): Part {
  if (operation !== "block" && grid.flat().includes(null))
    throw new ArgumentError(`${operation} needs matrices or lists, got null: only block takes it for zeros`);
  const { placed, rows, columns } = place(ofOneKind(grid, listIsColumn, operation), operation);
  const parts = placed.flatMap(({ part }) => (part ? [part] : []));
  if (parts.length === 0) return Matrix.zeros(0);
  const sparse = parts.find((part) => isSparse(part));
  if (sparse) return joinSparse(placed, rows, columns, sparse);
  checkDenseSize(rows, columns);
  const { build } = kindOf(parts[0] as AnyMatrix, operation);
  const pieces = placed.map((own) =>
    wholePiece(own.part ?? build(own.rows, own.columns, () => 0), own.top * columns + own.left),
  );
  return fromPieces(parts[0], rows, columns, pieces);
}

/**
 * Matrices of one height, side by side. A list among them is a column. With a complex part the result is complex, and
 * with a sparse part it is sparse, but a real sparse part and a dense complex one give a dense result. Fractions mix with nothing.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @throws ShapeError if the parts do not fit together.
 * @example
 * hstack([Matrix.identity(2), [5, 6]]);
 * // Matrix 2×3
 * //   1  0  5
 * //   0  1  6
 */
export function hstack(parts: readonly (Matrix | ArrayLike<number>)[]): Matrix;
export function hstack(parts: readonly (SparseMatrix | Matrix | ArrayLike<number>)[]): SparseMatrix;
export function hstack(parts: WithComplex): ComplexMatrix;
export function hstack(parts: WithComplexSparse): ComplexSparseMatrix;
export function hstack<M extends AnyMatrix>(parts: readonly (M | ListBeside<M>)[]): M;
export function hstack(parts: readonly Given[]): Part {
  checkList(parts, "the matrices");
  return join([parts], true, "hstack");
}

/**
 * Matrices of one width, one below another. A list among them is a row. Kinds mix as in `hstack`.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @throws ShapeError if the parts do not fit together.
 * @example
 * vstack([Matrix.identity(2), [5, 6]]);
 * // Matrix 3×2
 * //   1  0
 * //   0  1
 * //   5  6
 */
export function vstack(parts: readonly (Matrix | ArrayLike<number>)[]): Matrix;
export function vstack(parts: readonly (SparseMatrix | Matrix | ArrayLike<number>)[]): SparseMatrix;
export function vstack(parts: WithComplex): ComplexMatrix;
export function vstack(parts: WithComplexSparse): ComplexSparseMatrix;
export function vstack<M extends AnyMatrix>(parts: readonly (M | ListBeside<M>)[]): M;
export function vstack(parts: readonly Given[]): Part {
  checkList(parts, "the matrices");
  return join(
    Array.from(parts, (part) => [part]),
    false,
    "vstack",
  );
}

/**
 * A matrix from rows of matrices, as in `block([[A, B], [C, D]])`. Each row has one height, and all have one width.
 * `null` is a block of zeros, as high as its row and as wide as its column. Kinds mix as in `hstack`.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @throws ShapeError if the parts do not fit together.
 * @example
 * const one = Matrix.identity(1);
 * block([[null, one], [one.negate(), null]]);
 * // Matrix 2×2
 * //    0  1
 * //   -1  0
 */
export function block<M extends AnyMatrix>(rows: Grid<M>): M;
export function block(rows: Grid<SparseMatrix | Matrix>): SparseMatrix;
export function block(rows: Grid<Floats>): ComplexMatrix;
export function block(rows: Grid<Floats | ComplexSparseMatrix>): ComplexSparseMatrix;
/** Dense complex matrices again, for use as a callback, where TypeScript looks at the last signature only. */
export function block(rows: Grid<Floats>): ComplexMatrix;
export function block(rows: Grid<Part>): Part {
  checkList(rows, "the rows of matrices");
  for (const row of rows) checkList(row, "each row of matrices");
  return join(rows, false, "block");
}
