// Reductions of one run of cells. `zeros` further cells of 0 belong to it, as in a row of a sparse matrix.

/** Up to here a run is summed in eight interleaved parts, and past it in halves. */
const LEAF = 256;

export type RunReduction = (cells: Float64Array, start: number, count: number, zeros: number) => number;

function firstHalf(count: number): number {
  return (count >> 4) << 3;
}

/** The error grows with the logarithm of the count. */
export function pairwiseSum(cells: Float64Array, start: number, count: number): number {
  if (count > LEAF) {
    const half = firstHalf(count);
    return pairwiseSum(cells, start, half) + pairwiseSum(cells, start + half, count - half);
  }
  let a = 0,
    b = 0,
    k = start;
  for (const end = start + count - 7; k < end; k += 8) {
    a += cells[k] + cells[k + 1] + (cells[k + 2] + cells[k + 3]);
    b += cells[k + 4] + cells[k + 5] + (cells[k + 6] + cells[k + 7]);
  }
  for (; k < start + count; k++) a += cells[k];
  return a + b;
}

/** Σ d and Σ d² over the deviations d from `middle`, pairwise. */
export function deviations(
  cells: Float64Array,
  start: number,
  count: number,
  middle: number,
): [sum: number, squares: number] {
  if (count > LEAF) {
    const half = firstHalf(count);
    const first = deviations(cells, start, half, middle);
    const second = deviations(cells, start + half, count - half, middle);
    return [first[0] + second[0], first[1] + second[1]];
  }
  let sum = 0,
    squares = 0,
    k = start;
  for (const end = start + count - 3; k < end; k += 4) {
    const p = cells[k] - middle,
      q = cells[k + 1] - middle,
      r = cells[k + 2] - middle,
      s = cells[k + 3] - middle;
    sum += p + q + (r + s);
    squares += p * p + q * q + (r * r + s * s);
  }
  for (; k < start + count; k++) {
    sum += cells[k] - middle;
    squares += (cells[k] - middle) * (cells[k] - middle);
  }
  return [sum, squares];
}

/** The sample variance from the deviations from a rounded mean. Their sum takes the rounding out (Chan, Golub and LeVeque). */
export function correctedVariance(sum: number, squares: number, count: number): number {
  return count < 2 ? NaN : Math.max(squares - sum * (sum / count), 0) / (count - 1);
}

/** The largest cell for a `sign` of 1, and the least for −1. NaN wins. */
export function runExtreme(cells: Float64Array, start: number, count: number, zeros: number, sign: number): number {
  const end = start + count;
  let best = zeros > 0 ? 0 : -sign * Infinity;
  let k = start;
  if (sign > 0) {
    for (; k < end - 3; k += 4) {
      const p = cells[k],
        q = cells[k + 1],
        r = cells[k + 2],
        s = cells[k + 3];
      if (!(p <= best && q <= best && r <= best && s <= best)) best = Math.max(best, p, q, r, s);
    }
  } else {
    for (; k < end - 3; k += 4) {
      const p = cells[k],
        q = cells[k + 1],
        r = cells[k + 2],
        s = cells[k + 3];
      if (!(p >= best && q >= best && r >= best && s >= best)) best = Math.min(best, p, q, r, s);
    }
  }
  for (; k < end; k++) best = sign > 0 ? Math.max(best, cells[k]) : Math.min(best, cells[k]);
  return best;
}
