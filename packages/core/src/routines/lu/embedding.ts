import { checkDenseSize } from "../../checks";
import { transposed } from "../../kernels/cells";
import { fromSides, toBlocks, toSides } from "../../kernels/interleaved";
import type { Planes } from "../product/product";
import { narrowBand, solveBanded } from "./banded";
import { invertSquare, solveSquare } from "./solve";

// A + B·i acts on x + y·i as the real [[A, −B], [B, A]] acts on (x, y), and has its singular values, each twice.
// Complex systems are solved in that form, which gives them the real solver's speed and all its safeguards.

export function embed(rows: number, columns: number, { re, im }: Planes): Float64Array {
  checkDenseSize(2 * rows, 2 * columns);
  const cells = new Float64Array(4 * rows * columns);
  for (let i = 0; i < rows; i++) {
    const upper = 2 * i * columns;
    const lower = upper + 2 * rows * columns;
    for (let j = 0; j < columns; j++) {
      cells[upper + j] = cells[lower + columns + j] = re[i * columns + j];
      cells[lower + j] = im[i * columns + j];
      cells[upper + columns + j] = 0 - im[i * columns + j];
    }
  }
  return cells;
}

/** The real part above the imaginary part. */
export function stack({ re, im }: Planes): Float64Array {
  const cells = new Float64Array(2 * re.length);
  cells.set(re);
  cells.set(im, re.length);
  return cells;
}

export function unstack(cells: Float64Array): Planes {
  return { re: cells.subarray(0, cells.length / 2), im: cells.subarray(cells.length / 2) };
}

export function invertComplex(n: number, a: Planes): Planes {
  const columns = transposed(2 * n, 2 * n, invertSquare(2 * n, embed(n, n, a)));
  return unstack(transposed(n, 2 * n, columns));
}

/** A band stays a band only if the parts of each unknown are side by side. */
export function solveComplex(n: number, a: Planes, b: Planes, width: number): Planes {
  const planes = [a.re, a.im];
  const x = narrowBand(n, planes) && solveBanded(2 * n, toBlocks(n, n, planes), toSides(width, [b.re, b.im]), width);
  if (!x) return unstack(solveSquare(2 * n, embed(n, n, a), stack(b), width));
  const [re, im] = fromSides(width, x, 2);
  return { re, im };
}
