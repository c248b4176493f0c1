// The Sylvester equation U·X + X·V = C for complex upper triangles, as LAPACK's ztrsyl, and the square root of a triangle
// (Björck and Hammarling, 1983), which is a series of such equations. Both halve recursively, which puts most of the work
// into `gemm` (Jonsson and Kågström, 2002; Deadman, Higham and Ralha, 2013).
import { arithmeticOf } from "../../kernels/complex-machine";
import type { Arithmetic } from "../../kernels/machine";
import { View, gemm } from "../../kernels/view";
import { withWorkspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { splitPoint } from "../systems/triangular";

/** Up to this many rows and columns, an equation is solved cell by cell. */
const LEAF_SIZE = 8;

/** Complex arithmetic, and a spare cell. */
interface Space {
  readonly arithmetic: Arithmetic;
  readonly pivot: number;
}

/** Subtracts the cell at `factor` times the n cells of x from those of y. */
function subtractMultiple(heap: Float64Array, im: number, n: number, factor: number, x: number, y: number): void {
  const p = heap[factor],
    q = heap[factor + im];
  for (const end = x + n; x < end; x++, y++) {
    heap[y] -= p * heap[x] - q * heap[x + im];
    heap[y + im] -= p * heap[x + im] + q * heap[x];
  }
}

/** A row at a time from the last, and each from left to right. */
function solveLeaf({ arithmetic, pivot }: Space, u: View, v: View, c: View): void {
  const { heap } = arithmetic;
  const im = arithmetic.planes[1];
  for (let i = c.rows - 1; i >= 0; i--) {
    const row = c.offset(i, 0);
    for (let k = i + 1; k < c.rows; k++) subtractMultiple(heap, im, c.columns, u.offset(i, k), c.offset(k, 0), row);
    for (let j = 0, left = u.offset(i, i); j < c.columns; j++) {
      const right = v.offset(j, j);
      heap[pivot] = heap[left] + heap[right];
      heap[pivot + im] = heap[left + im] + heap[right + im];
      if (heap[pivot] === 0 && heap[pivot + im] === 0) arithmetic.setReal(row + j, 0);
      else arithmetic.divideCell(pivot, row + j);
      subtractMultiple(heap, im, c.columns - j - 1, row + j, right + 1, row + j + 1);
    }
  }
}

/** Overwrites C with X. */
function solveInPlace(space: Space, u: View, v: View, c: View): void {
  const [{ rows, columns }, { kernels }] = [c, space.arithmetic];
  const half = splitPoint(Math.max(rows, columns));
  if (Math.max(rows, columns) <= LEAF_SIZE) solveLeaf(space, u, v, c);
  else if (rows > columns) {
    const [top, bottom] = [c.block(0, 0, half), c.block(half, 0)];
    solveInPlace(space, u.block(half, half), v, bottom);
    gemm(kernels, -1, u.block(0, half, half), bottom, top);
    solveInPlace(space, u.block(0, 0, half, half), v, top);
  } else {
    const [left, right] = [c.block(0, 0, rows, half), c.block(0, half)];
    solveInPlace(space, u, v.block(0, 0, half, half), left);
    gemm(kernels, -1, left, v.block(0, half, half), right);
    solveInPlace(space, u, v.block(half, half), right);
  }
}

/** Overwrites the cells above the diagonal with those of the root, whose diagonal is in place. */
function rootInPlace(space: Space, t: View): void {
  if (t.rows < 2) return;
  const half = t.rows >> 1;
  const [top, bottom] = [t.block(0, 0, half, half), t.block(half, half)];
  rootInPlace(space, top);
  rootInPlace(space, bottom);
  solveInPlace(space, top, bottom, t.block(0, half, half));
}

/** Runs a routine on copies of complex matrices, and gives what it leaves in the first. */
function overwriting(matrices: readonly FlatMatrix[], routine: (space: Space, views: View[]) => void): FlatMatrix {
  // The second half of the workspace holds the imaginary parts.
  const im = matrices.reduce((cells, { rows, columns }) => cells + rows * columns, 1);
  return withWorkspace(2 * im, (space) => {
    const views = matrices.map(({ rows, columns, planes }) => {
      space.heap.set(planes[1], space.top + im);
      return new View(space.load(planes[0]), rows, columns);
    });
    routine({ arithmetic: arithmeticOf(space, 2, im), pivot: space.take(1) }, views);
    return matrices[0].mapPlanes(({ length }, part) => space.read(views[0].at + part * im, length));
  });
}

/** The X with U·X + X·V = C. A cell whose diagonal cells of U and V add up to zero is left 0. */
export function triangularSylvester(u: FlatMatrix, v: FlatMatrix, c: FlatMatrix): FlatMatrix {
  return overwriting([c, u, v], (space, [side, left, right]) => {
    solveInPlace(space, left, right, side);
  });
}

/**
 * The triangle U with the given diagonal whose square is T. Between two zeros of the diagonal a cell is left 0, and the
 * caller must see whether the square is right.
 */
export function triangularRoot(t: FlatMatrix, roots: readonly Complex[]): FlatMatrix {
  return overwriting([t.withDiagonal(roots)], (space, [view]) => {
    rootInPlace(space, view);
  });
}
