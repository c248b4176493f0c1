import { indices } from "../../kernels/cells";

const MAX_PASSES = 100;
/** Keeps the scales, and the vectors multiplied by them, far from overflow. */
const MAX_SCALE = 1e100;

/** Cell (i, j) of the balanced matrix is cell (order[i], order[j]) of the original, times scales[j] / scales[i]. */
export interface Balanced {
  readonly planes: Float64Array[];
  readonly order: number[];
  readonly scales: Float64Array;
}

/** An order that is block upper triangular, with every eigenvalue that the zero pattern gives away outside low…high. */
function isolate(n: number, planes: readonly Float64Array[]): { order: number[]; low: number; high: number } {
  const linked = (i: number, j: number): boolean => i !== j && planes.some((plane) => plane[i * n + j] !== 0);
  const first: number[] = [];
  const last: number[] = [];
  const rest = indices(n);
  for (let changed = true; changed;) {
    changed = false;
    for (let position = rest.length - 1; position >= 0; position--) {
      const i = rest[position];
      if (!rest.some((j) => linked(i, j))) last.unshift(i);
      else if (!rest.some((j) => linked(j, i))) first.push(i);
      else continue;
      rest.splice(position, 1);
      changed = true;
    }
  }
  return { order: [...first, ...rest, ...last], low: first.length, high: n - last.length };
}

/** The power of two that evens out row and column i, or 1 if it gains little. Counting the diagonal curbs it. */
function evenFactor(n: number, planes: readonly Float64Array[], i: number, low: number, high: number): number {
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

/** An exact similarity that makes the eigenvalues of a real or complex matrix less sensitive to rounding. */
export function balance(n: number, source: readonly Float64Array[], scaling: boolean): Balanced {
  const { order, low, high } = isolate(n, source);
  const planes = source.map((plane) => {
    const permuted = new Float64Array(n * n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) permuted[i * n + j] = plane[order[i] * n + order[j]];
    return permuted;
  });
  const scales = new Float64Array(n).fill(1);
  for (let pass = 0, changed = scaling; changed && pass < MAX_PASSES; pass++) {
    changed = false;
    for (let i = low; i < high; i++) {
      const factor = evenFactor(n, planes, i, low, high);
      if (factor === 1 || scales[i] * factor > MAX_SCALE || scales[i] * factor < 1 / MAX_SCALE) continue;
      changed = true;
      scales[i] *= factor;
      for (const plane of planes) {
        for (let j = 0; j < n; j++) {
          plane[i * n + j] /= factor;
          plane[j * n + i] *= factor;
        }
      }
    }
  }
  return { planes, order, scales };
}
