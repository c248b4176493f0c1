import { newCells } from "../../kernels/cells";
import { maxAbs, unitOf } from "../../kernels/scaling";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { estimateInverseNorm } from "../systems/condition";
import { solveUpper } from "../systems/triangular";
import { checkedColumns, meetsEveryRow } from "./careful";

/** Up to this order, the general way is as quick. */
const SMALL_ORDER = 32;
/** A condition number past this is left to the general solver, which can tell bad scaling from singularity. */
const CLEAR = 1e14;

/** The diagonals below and above the main one that hold cells, if so few that elimination within them pays. */
export function narrowBand(n: number, planes: readonly Float64Array[]): [lower: number, upper: number] | undefined {
  if (n <= SMALL_ORDER) return undefined;
  let [lower, upper] = [0, 0];
  for (const a of planes) {
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i - lower; j++) if (a[i * n + j] !== 0) lower = i - j;
      for (let j = n - 1; j > i + upper; j--) if (a[i * n + j] !== 0) upper = j - i;
      if (32 * Math.min(lower, upper) * (lower + upper) > n * n) return undefined;
    }
  }
  return [lower, upper];
}

/** Cell (i, j) is at `at` + i·`stride` + j. U reaches `reach` cells past its diagonal, and row k came from `pivots[k]`. */
interface Band {
  readonly n: number;
  readonly at: number;
  readonly stride: number;
  readonly lower: number;
  readonly reach: number;
  readonly pivots: Int32Array;
}

/** Partial pivoting. An exchange leaves the multipliers to its left in place, which keeps them in the band. */
function eliminate({ heap, kernels }: Workspace, { n, at, stride, lower, reach, pivots }: Band): void {
  for (let k = 0, top = at; k < n; k++, top += stride + 1) {
    const [below, across] = [Math.min(lower, n - 1 - k), Math.min(reach, n - 1 - k)];
    let best = 0;
    for (let i = 1; i <= below; i++)
      if (Math.abs(heap[top + i * stride]) > Math.abs(heap[top + best * stride])) best = i;
    pivots[k] = k + best;
    if (best > 0) kernels.swap(across + 1, top, top + best * stride);
    for (let i = 1, head = top + stride; i <= below; i++, head += stride)
      kernels.axpy(across, -(heap[head] /= heap[top]), top + 1, head + 1);
  }
}

/** X ← A⁻¹·X. */
function substitute(space: Workspace, { n, at, stride, lower, reach, pivots }: Band, width: number, x: number): void {
  const { heap, kernels } = space;
  for (let k = 0; k < n; k++) {
    if (pivots[k] > k) kernels.swap(width, x + k * width, x + pivots[k] * width);
    for (let i = Math.min(k + lower, n - 1); i > k; i--)
      kernels.axpy(width, -heap[at + i * stride + k], x + k * width, x + i * width);
  }
  if (width > 1 && stride === n) solveUpper(space, n, width, at, n, x, width);
  else {
    for (let i = n - 1; i >= 0; i--) {
      const [diagonal, across, row] = [at + i * stride + i, Math.min(reach, n - 1 - i), x + i * width];
      if (width === 1) heap[row] -= kernels.dot(across, diagonal + 1, row + 1);
      else kernels.combine(width, across, -1, diagonal + 1, 1, row + width, width, row);
      kernels.divide(width, heap[diagonal], row);
    }
  }
}

/** x ← A⁻ᵀ·x. */
function substituteTransposed(
  { heap, kernels }: Workspace,
  { n, at, stride, lower, reach, pivots }: Band,
  x: number,
): void {
  for (let i = 0, diagonal = at; i < n; i++, diagonal += stride + 1)
    kernels.axpy(Math.min(reach, n - 1 - i), -(heap[x + i] /= heap[diagonal]), diagonal + 1, x + i + 1);
  for (let k = n - 1; k >= 0; k--) {
    for (let i = Math.min(k + lower, n - 1); i > k; i--) heap[x + k] -= heap[at + i * stride + k] * heap[x + i];
    if (pivots[k] > k) kernels.swap(1, x + k, x + pivots[k]);
  }
}

/**
 * X with A·X = B for a triangular or narrow-banded A, in time that grows with the band. It is `undefined` for any other
 * matrix, and wherever the answer is in doubt. The order of the unknowns is reversed if that puts the wider side above.
 */
export function solveBanded(n: number, a: Float64Array, b: Float64Array, width: number): Float64Array | undefined {
  const [below, above] = narrowBand(n, [a]) ?? [];
  if (below === undefined || above === undefined) return undefined;
  const [lower, reach, step] = [Math.min(below, above), below + above, below > above ? -1 : 1];
  const [stride, first] = [Math.min(lower + reach, n), step > 0 ? 0 : n - 1];
  const x = withWorkspace(n * (stride + width + 2), (space) => {
    const { heap } = space;
    const band = { n, at: space.zeros(n * stride + n), stride, lower, reach, pivots: new Int32Array(n) };
    const [y, sums] = [space.take(n * width), space.zeros(n)];
    for (let i = 0; i < n; i++) {
      const [row, left, end] = [first + step * i, Math.max(i - below, 0), Math.min(i + above + 1, n)];
      const scale = 1 / unitOf(maxAbs(a, i * n + left, end - left));
      for (let j = left, to = band.at + row * stride + first + step * j; j < end; j++, to += step)
        heap[sums + j] += Math.abs((heap[to] = a[i * n + j] * scale));
      for (let k = 0; k < width; k++) heap[y + row * width + k] = b[i * width + k] * scale;
    }
    const norm = maxAbs(heap, sums, n);
    eliminate(space, band);
    const inverseNorm = estimateInverseNorm(
      heap,
      sums,
      n,
      substitute.bind(null, space, band, 1),
      substituteTransposed.bind(null, space, band),
    );
    if (!(norm * inverseNorm < CLEAR)) return undefined;
    substitute(space, band, width, y);
    const cells = newCells(n * width);
    for (let i = 0; i < n; i++)
      for (let k = 0; k < width; k++) cells[i * width + k] = heap[y + (first + step * i) * width + k];
    return cells;
  });
  if (!x || !(maxAbs(x) < Infinity)) return undefined;
  for (let k = Math.min(checkedColumns(n * (reach + 1), width) || 1, width); k-- > 0;)
    if (!meetsEveryRow(n, a, x, b, width, k, below, above)) return undefined;
  return x;
}
