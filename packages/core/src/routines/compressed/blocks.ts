// Slices, reshapes and replaces blocks of CSR matrices.
import { checkSparseSize } from "../../checks";
import { type Compressed, TripletList, forEachEntry, transposeCompressed } from "../../storage/compressed";
import { TripletListWithZeros, forEachInPattern } from "../../storage/explicit-zeros";
import { naturalOrder } from "../../storage/permutation";
import { multiplyCompressed } from "./product";

type Span = readonly [first: number, length: number];

/** The matrix whose row i has a 1 in column `chosen[i]`. From the left, it picks those rows of another. */
function selectionMatrix(chosen: ArrayLike<number>, columns: number): Compressed {
  const rows = chosen.length;
  checkSparseSize(rows, columns, rows);
  const [starts, indices] = [naturalOrder(rows + 1), Int32Array.from(chosen)];
  return { rows, columns, starts, indices, values: new Float64Array(rows).fill(1) };
}

/** The given rows and columns, in that order. `undefined` takes them all. */
export function selectCompressed(a: Compressed, rows?: ArrayLike<number>, columns?: ArrayLike<number>): Compressed {
  const picked = rows ? multiplyCompressed(selectionMatrix(rows, a.rows), a) : a;
  return columns ? multiplyCompressed(picked, transposeCompressed(selectionMatrix(columns, a.columns))) : picked;
}

export function identityCompressed(n: number): Compressed {
  return selectionMatrix(naturalOrder(n), n);
}

export function sliceCompressed({ starts, indices, values }: Compressed, [top, m]: Span, [left, n]: Span): Compressed {
  const list = new TripletList(m, n);
  for (let i = 0; i < m; i++) {
    for (let k = starts[top + i]; k < starts[top + i + 1]; k++)
      if (indices[k] >= left && indices[k] < left + n) list.push(i, indices[k] - left, values[k]);
  }
  return list.compress();
}

export function reshapeCompressed(a: Compressed, rows: number, columns: number): Compressed {
  const list = new TripletList(rows, columns, a.values.length);
  forEachEntry(a, (i, j, value) => {
    const place = i * a.columns + j;
    const column = place % columns;
    list.push((place - column) / columns, column, value);
  });
  return list.compress();
}

/** Adds the entries of `part` to a list, moved down by `top` and across by `left`. */
export function pushBlock(list: TripletList, top: number, left: number, part: Compressed): void {
  forEachInPattern(part, (i, j, value) => {
    list.push(top + i, left + j, value);
  });
}

/** A with `part` in place of its cells from (`top`, `left`) on. */
export function spliceCompressed(a: Compressed, top: number, left: number, part: Compressed): Compressed {
  const list = new TripletListWithZeros(a.rows, a.columns, a.values.length);
  forEachInPattern(a, (i, j, value) => {
    if (i < top || i >= top + part.rows || j < left || j >= left + part.columns) list.push(i, j, value);
  });
  pushBlock(list, top, left, part);
  return list.compress();
}
