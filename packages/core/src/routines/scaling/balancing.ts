// Balancing for the eigenvalue problem (Parlett and Reinsch, 1969), as LAPACK's dgebal: a permutation that isolates
// eigenvalues, and then a diagonal similarity by powers of two that brings the norm of each row near that of its
// column. The norms are 1-norms that include the diagonal, and the whole matrix is also multiplied by a power of two.
import { largestPart, maxAbs } from "../../kernels/reductions";
import { exponentOf, timesPowerOfTwo } from "../../scalar/float";
import { indices, pickCells } from "../../storage/cells";
import { type Scaling, scaledCells } from "./scaling";

const MAX_PASSES = 100;
/** The largest cell is first given this exponent, which keeps the smallest from underflow and sums from overflow. */
const WORKING_EXPONENT = 1000;
/** A scaling step is skipped if it would raise a cell outside the active block above this. */
const MAX_MAGNITUDE = 2 ** 1008;
/** Cells above the diagonal blocks that exceed those within by more than this many bits would make them underflow. */
const MAX_OFF_DIAGONAL_BITS = 100;

/**
 * Cell (i, j) of the balanced matrix is cell (order[i], order[j]) of the original, times 2 to the power of exponents[j]
 * − exponents[i] + shift. It is upper triangular except for the active block, the rows and columns from `low` up to but
 * not including `high` (dgebal's ILO and IHI).
 */
export interface Balanced {
  readonly planes: Float64Array[];
  readonly order: number[];
  readonly exponents: Int32Array;
  readonly shift: number;
  readonly low: number;
  readonly high: number;
}

/** The scaling that multiplies column k by 2^exponents[k], and divides row k by it. */
export function diagonalSimilarity(exponents: Int32Array): Scaling {
  return { rows: exponents.map((exponent) => -exponent), columns: exponents };
}

/** A permutation to block upper triangular form, with every eigenvalue that the pattern isolates outside low…high. */
function isolateEigenvalues(
  n: number,
  planes: readonly Float64Array[],
): { order: number[]; low: number; high: number } {
  const hasOffDiagonal = (i: number, j: number): boolean => i !== j && planes.some((plane) => plane[i * n + j] !== 0);
  const first: number[] = [];
  const last: number[] = [];
  const rest = indices(n);
  for (let changed = true; changed;) {
    changed = false;
    for (let position = rest.length - 1; position >= 0; position--) {
      const i = rest[position];
      if (!rest.some((j) => hasOffDiagonal(i, j))) last.unshift(i);
      else if (!rest.some((j) => hasOffDiagonal(j, i))) first.push(i);
      else continue;
      rest.splice(position, 1);
      changed = true;
    }
  }
  return { order: [...first, ...rest, ...last], low: first.length, high: n - last.length };
}

/**
 * The power of two that brings the 1-norms of row and column i together, or 1 if that lowers their sum by under 5%. The
 * norms include the diagonal cell, which limits the scaling where that cell dominates.
 */
function balancingFactor(n: number, planes: readonly Float64Array[], i: number, low: number, high: number): number {
  let row = 0;
  let column = 0;
  for (const plane of planes) {
    for (let j = low; j < high; j++) {
      row += Math.abs(plane[i * n + j]);
      column += Math.abs(plane[j * n + i]);
    }
  }
  if (row === 0 || column === 0) return 1;
  let factor = 1;
  while (column * factor < row / factor / 2 && factor < 1e30) factor *= 2;
  while ((column * factor) / 2 > row / factor && factor > 1e-30) factor /= 2;
  return column * factor + row / factor < 0.95 * (column + row) ? factor : 1;
}

/** Multiplies column i by 2^exponent and divides row i by it. */
function scaleRowAndColumn({ planes, exponents }: Balanced, i: number, exponent: number): void {
  const n = exponents.length;
  exponents[i] += exponent;
  for (const plane of planes) {
    for (let j = 0; j < n; j++) {
      if (j === i) continue;
      plane[i * n + j] = timesPowerOfTwo(plane[i * n + j], -exponent);
      plane[j * n + i] = timesPowerOfTwo(plane[j * n + i], exponent);
    }
  }
}

/** The largest magnitude in the rows from `top` to `bottom` and the columns from `left` to `right`. */
function largestIn({ planes, order }: Balanced, top: number, bottom: number, left: number, right: number): number {
  let largest = 0;
  for (const plane of planes)
    for (let i = top; i < bottom; i++)
      largest = Math.max(largest, maxAbs(plane, i * order.length + left, right - left));
  return largest;
}

/** An exact similarity that makes the eigenvalues of a real or complex matrix less sensitive to rounding. */
export function balance(n: number, source: readonly Float64Array[], wantScaling: boolean): Balanced {
  const { order, low, high } = isolateEigenvalues(n, source);
  const shift = WORKING_EXPONENT - exponentOf(largestPart(source));
  const planes = source.map((plane) => {
    const permuted = pickCells(plane, n, order, order);
    return scaledCells(permuted, { rows: new Int32Array(n).fill(shift), columns: new Int32Array(n) }, permuted);
  });
  const balanced = { planes, order, exponents: new Int32Array(n), shift, low, high };
  for (let pass = 0, changed = wantScaling; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (let i = low; i < high; i++) {
      const factor = balancingFactor(n, planes, i, low, high);
      if (factor === 1) continue;
      // The cells outside the active block do not count in the norms, but the factor must not make them overflow.
      const outside =
        factor > 1 ? largestIn(balanced, 0, low, i, i + 1) * factor : largestIn(balanced, i, i + 1, high, n) / factor;
      if (outside > MAX_MAGNITUDE) continue;
      changed = true;
      scaleRowAndColumn(balanced, i, exponentOf(factor));
    }
  }
  return balanced;
}

/**
 * A further diagonal similarity, for when the cells above the diagonal blocks exceed those within by more than
 * `maxBits`. It scales them down to the size of the diagonal blocks, which alone determine the eigenvalues.
 */
export function scaleOffDiagonalBlocks(balanced: Balanced, maxBits = MAX_OFF_DIAGONAL_BITS): Balanced {
  const { planes, exponents, low, high } = balanced;
  const n = exponents.length;
  let diagonalSize = largestIn(balanced, low, high, low, high);
  for (let i = 0; i < n; i++) diagonalSize = Math.max(diagonalSize, largestIn(balanced, i, i + 1, i, i + 1));
  if (diagonalSize === 0 || exponentOf(largestIn(balanced, 0, n, 0, n)) <= exponentOf(diagonalSize) + maxBits)
    return balanced;
  const blockExponents = new Int32Array(n);
  for (let left = 0, right; left < n; left = right) {
    right = left === low && high > low ? high : left + 1;
    let blockExponent = 0;
    for (let i = 0; i < left; i++) {
      const size = largestIn(balanced, i, i + 1, left, right);
      if (size > 0)
        blockExponent = Math.min(blockExponent, blockExponents[i] + exponentOf(diagonalSize) - exponentOf(size));
    }
    blockExponents.fill(blockExponent, left, right);
  }
  return {
    ...balanced,
    planes: planes.map((plane) => scaledCells(plane, diagonalSimilarity(blockExponents))),
    exponents: exponents.map((exponent, i) => exponent + blockExponents[i]),
  };
}
