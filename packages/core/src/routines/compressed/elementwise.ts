// Elementwise arithmetic on CSR matrices. Sums, maps and transposes keep explicit zeros in the pattern of the result.
import { checkSparseSize } from "../../checks";
import { type Compressed, entryAt, forEachEntry, transposeCompressed } from "../../storage/compressed";
import {
  TripletListWithZeros,
  explicitZeros,
  forEachExplicitZero,
  forEachInPattern,
} from "../../storage/explicit-zeros";
import { joinParts, splitParts } from "../../storage/float-compressed";

type Push = (i: number, j: number, value: number) => void;

/** The matrix of the triplets that `produce` pushes. Duplicates add up. */
function compressTriplets(rows: number, columns: number, produce: (push: Push) => void): Compressed {
  const list = new TripletListWithZeros(rows, columns);
  produce(list.push.bind(list));
  return list.compress();
}

/** Each stored cell replaced by `f(cell, i, j)`. */
export function mapCompressed(a: Compressed, f: (cell: number, i: number, j: number) => number): Compressed {
  return compressTriplets(a.rows, a.columns, (push) => {
    forEachEntry(a, (i, j, value) => {
      push(i, j, f(value, i, j));
    });
    forEachExplicitZero(a, push);
  });
}

/** Aᵀ, with its explicit zeros. */
export function transposeWithZeros(a: Compressed): Compressed {
  if (!explicitZeros(a)) return transposeCompressed(a);
  return compressTriplets(a.columns, a.rows, (push) => {
    forEachInPattern(a, (i, j, value) => {
      push(j, i, value);
    });
  });
}

/** A + sign·B. */
export function sumCompressed(a: Compressed, sign: number, b: Compressed): Compressed {
  return compressTriplets(a.rows, a.columns, (push) => {
    forEachInPattern(a, push);
    forEachInPattern(b, (i, j, value) => {
      push(i, j, sign * value);
    });
  });
}

/** The product cell by cell. As in a dense one, zero times Infinity is NaN, whichever side holds which. */
export function hadamardCompressed(a: Compressed, b: Compressed): Compressed {
  return compressTriplets(a.rows, a.columns, (push) => {
    forEachEntry(a, (i, j, value) => {
      push(i, j, value * entryAt(b, i, j));
    });
    forEachEntry(b, (i, j, value) => {
      if (!Number.isFinite(value) && entryAt(a, i, j) === 0) push(i, j, NaN);
    });
  });
}

/** A ⊗ B. */
export function kroneckerCompressed(a: Compressed, b: Compressed): Compressed {
  const [rows, columns] = [a.rows * b.rows, a.columns * b.columns];
  checkSparseSize(rows, columns, a.values.length * b.values.length);
  return compressTriplets(rows, columns, (push) => {
    forEachEntry(a, (i, j, left) => {
      forEachEntry(b, (p, q, right) => {
        push(i * b.rows + p, j * b.columns + q, left * right);
      });
    });
  });
}

/** A − B, in which equal cells give zero even if they are infinite. */
export function differenceCompressed(a: Compressed, b: Compressed): Compressed {
  const [left, right] = splitParts(joinParts([a, b]));
  return { ...left, values: left.values.map((cell, k) => (cell === right.values[k] ? 0 : cell - right.values[k])) };
}
