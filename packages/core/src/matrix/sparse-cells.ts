// Converts between the cells that users see, real or complex, and the parts in which a sparse matrix stores them.
import { checkIndex, checkNumber, describe, isList } from "../checks";
import { ArgumentError } from "../errors";
import { Complex, type ComplexLike } from "../scalar/complex";
import { type Compressed, compressDense } from "../storage/compressed";
import { TripletListWithZeros } from "../storage/explicit-zeros";
import { isComplex } from "./arguments";
import { floatPlanes } from "./kinds";
import type { ComplexMatrix, Matrix } from "./matrix";

export function cellOfParts(re: number, im: number | undefined): number | Complex {
  return im === undefined ? re : new Complex(re, im);
}

export function partsOfScalar(value: ComplexLike): number[] {
  if (!isComplex(value)) return [checkNumber(value)];
  const { re, im } = Complex.from(value);
  return [re, im];
}

export function compressedParts(dense: Matrix | ComplexMatrix): Compressed[] {
  return floatPlanes(dense, "from").map((plane) => compressDense(dense.rows, dense.columns, plane));
}

/** The `count` parts of the matrix whose cells `produce` pushes. Their types are checked, and repeats add up. */
export function compressCells(
  rows: number,
  columns: number,
  count: number,
  produce: (push: (i: number, j: number, cell: unknown) => void) => void,
): Compressed[] {
  const lists = Array.from({ length: count }, () => new TripletListWithZeros(rows, columns));
  const [real, imaginary] = lists;
  const pushReal = (i: number, j: number, cell: unknown): void => {
    real.push(i, j, checkNumber(cell));
  };
  const pushComplex = (i: number, j: number, cell: unknown): void => {
    const { re, im } = Complex.from(cell as ComplexLike);
    // A part that is zero is noted as an explicit zero only if the whole cell is.
    if (re !== 0 || im === 0) real.push(i, j, re);
    if (im !== 0) imaginary.push(i, j, im);
  };
  produce(count === 1 ? pushReal : pushComplex);
  return lists.map((list) => list.compress());
}

/** The same for a user's iterable of `[i, j, value]`. */
export function readTriplets(
  rows: number,
  columns: number,
  count: number,
  entries: Iterable<readonly ComplexLike[]>,
): Compressed[] {
  if (!(Symbol.iterator in Object(entries)))
    throw new ArgumentError(`expected an iterable of entries, got ${describe(entries)}`);
  return compressCells(rows, columns, count, (push) => {
    for (const entry of entries) {
      if (!isList(entry) || entry.length !== 3)
        throw new ArgumentError(`expected [i, j, value], got ${describe(entry)}`);
      checkIndex(entry[0] as number, rows, "row");
      checkIndex(entry[1] as number, columns, "column");
      push(entry[0] as number, entry[1] as number, entry[2]);
    }
  });
}
