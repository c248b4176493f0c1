import { checkFinite } from "../../checks";
import { NotPositiveDefiniteError } from "../../errors";
import { blankCells, copyBlock, transposeInto } from "../../kernels/cells";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { checkRepresentable, estimateInverseNorm, reciprocalCondition } from "../systems/condition";
import { solveLower, solveUpper, solveUpperTransposedVector, solveUpperVector, split } from "../systems/triangular";

const LEAF_ROWS = 16;
const STRIP_ROWS = 16;

/** Overwrites the rows from `first` to `end` with those of R, as far as column `right`, one by one. */
function factorRows(
  { heap, kernels }: Workspace,
  n: number,
  a: number,
  first: number,
  end: number,
  right: number,
): void {
  for (let i = first; i < end; i++) {
    const diagonal = a + i * n + i;
    const above = a + first * n + i;
    if (i > first) kernels.combine(right - i, i - first, -1, above, n, above, n, diagonal);
    if (!(heap[diagonal] > 0)) throw new NotPositiveDefiniteError(i);
    heap[diagonal] = Math.sqrt(heap[diagonal]);
    kernels.divide(right - i - 1, heap[diagonal], diagonal + 1);
  }
}

/**
 * Eliminates the rows from `first` to `middle` of the symmetric block that reaches to `end`, in its upper triangle.
 * They become rows of R, where the block is Rᵀ·R, and the rows below become the Schur complement.
 */
export function eliminateSymmetric(
  space: Workspace,
  n: number,
  a: number,
  first: number,
  middle: number,
  end: number,
): void {
  const count = middle - first;
  const beside = a + first * n + middle;
  if (count <= LEAF_ROWS) factorRows(space, n, a, first, middle, end);
  else {
    eliminateSymmetric(space, n, a, first, first + split(count), middle);
    eliminateSymmetric(space, n, a, first + split(count), middle, middle);
    if (end > middle) solveLower(space, count, end - middle, a + first * n + first, 1, n, false, beside, n);
  }
  const rest = end - middle;
  if (rest > 0) space.kernels.gemmUpper(rest, rest, count, -1, beside, 1, n, beside, n, 1, a + middle * n + middle, n);
}

/** L = Rᵀ, read out a strip of rows at a time. Only the triangle is copied, since threads cannot share a copy. */
function readFactor(space: Workspace, n: number, r: number, strip: number): Float64Array {
  const l = blankCells(n * n);
  for (let top = 0; top < n; top += STRIP_ROWS) {
    const end = Math.min(top + STRIP_ROWS, n);
    space.kernels.transpose(end, end - top, r + top, n, strip, n);
    for (let i = top; i < end; i++) {
      space.clear(strip + (i - top) * n + i + 1, end - i - 1);
      if (end < n) l.fill(0, i * n + end, (i + 1) * n);
    }
    copyBlock(end - top, end, space.heap, strip, n, l, top * n, n);
  }
  return l;
}

/** The lower triangle L with A = L·Lᵀ, from the upper triangle of A. */
export function choleskyFactor(n: number, a: Float64Array): Float64Array {
  const stripCells = Math.min(STRIP_ROWS, n) * n;
  return withWorkspace(
    n * n + stripCells,
    (space) => {
      const at = space.load(a);
      eliminateSymmetric(space, n, at, 0, n, n);
      return readFactor(space, n, at, space.take(stripCells));
    },
    (n * n * n) / 6,
  );
}

function loadTransposed(space: Workspace, n: number, l: Float64Array): number {
  const at = space.take(n * n);
  transposeInto(n, n, l, 0, space.heap, at);
  return at;
}

/** The estimated reciprocal condition number of A = L·Lᵀ once it is scaled to a unit diagonal. */
export function choleskyCondition(n: number, a: Float64Array, l: Float64Array): number {
  if (n === 0) return 1;
  const roots = Float64Array.from({ length: n }, (_, i) => Math.sqrt(a[i * n + i]));
  let norm = 0;
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) sum += Math.abs(a[i * n + j]) / roots[j];
    norm = Math.max(norm, sum / roots[i]);
  }
  return withWorkspace(n * n + n, (space) => {
    const r = loadTransposed(space, n, l);
    for (let i = 0; i < n; i++) for (let j = i; j < n; j++) space.heap[r + i * n + j] /= roots[j];
    const solve = (x: number): void => {
      solveUpperTransposedVector(space, n, r, x);
      solveUpperVector(space, n, r, x);
    };
    return reciprocalCondition(norm, estimateInverseNorm(space.heap, space.take(n), n, solve, solve));
  });
}

/** X with L·Lᵀ·X = B. */
export function choleskySolve(n: number, l: Float64Array, b: Float64Array, width: number): Float64Array {
  checkFinite(b, "solve");
  return withWorkspace(
    n * n + n * width,
    (space) => {
      const r = loadTransposed(space, n, l);
      const x = space.load(b);
      solveLower(space, n, width, r, 1, n, false, x, width);
      solveUpper(space, n, width, r, n, x, width);
      return checkRepresentable(space.read(x, n * width), "solve");
    },
    width > 8 ? n * n * width : 0,
  );
}
