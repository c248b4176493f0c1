// The residuals of the augmented system [I A; Aᵀ 0]·[r; x] = [b; 0], as if in twice the precision.
import { compensatedKernels } from "../../kernels/compensated";
import { withWorkspace } from "../../kernels/workspace";
import { sumError } from "../../scalar/error-free";
import { newCells } from "../../storage/cells";
import { FlatMatrix } from "../arithmetic/flat-matrix";

/** A goes through the workspace in chunks of about this many cells, which stay in the cache for both residuals. */
const CHUNK_CELLS = 8192;

const even = (count: number): number => count + (count & 1);

/** f = b − r − A·x and g = −Aᵀ·r, for real matrices. */
export function augmentedResiduals(
  a: FlatMatrix,
  b: FlatMatrix,
  r: FlatMatrix,
  x: FlatMatrix,
): [FlatMatrix, FlatMatrix] {
  const [{ rows: m, columns: n }, width] = [a, b.columns];
  const [[cells], [sides], [residuals]] = [a.planes, b.planes, r.planes];
  // The kernel works on pairs of cells, so each of its sums has a spare one.
  const [height, line] = [even(Math.min(Math.max(Math.floor(CHUNK_CELLS / (n || 1)), 8), m)), even(n)];
  return withWorkspace(2 * height * n + 1 + 3 * height + width * (n + 2 * line), (space) => {
    const [{ heap, kernels }, compensated] = [space, compensatedKernels(space)];
    const [chunk, transposed, factors] = [space.take(height * n + 1), space.take(height * n), space.take(height)];
    const [fSums, fErrors] = [space.take(height), space.take(height)];
    const [xs, gSums, gErrors] = [
      space.load(x.adjoint().planes[0]),
      space.zeros(width * line),
      space.zeros(width * line),
    ];
    const f = newCells(m * width);
    for (let top = 0; top < m; top += height) {
      const rows = Math.min(height, m - top);
      heap.set(cells.subarray(top * n, (top + rows) * n), chunk);
      kernels.transpose(rows, n, chunk, n, transposed, height);
      for (let k = 0; k < width; k++) {
        for (let i = 0, at = top * width + k; i < rows; i++, at += width) {
          heap[factors + i] = residuals[at];
          heap[fErrors + i] = sumError(sides[at], -residuals[at], (heap[fSums + i] = sides[at] - residuals[at]));
        }
        compensated.subtractCompensated(even(rows), n, xs + k * n, transposed, height, fSums, fErrors);
        compensated.subtractCompensated(line, rows, factors, chunk, n, gSums + k * line, gErrors + k * line);
        for (let i = 0; i < rows; i++) f[(top + i) * width + k] = heap[fSums + i] + heap[fErrors + i];
      }
    }
    const g = x.map((_, j, k) => heap[gSums + k * line + j] + heap[gErrors + k * line + j]);
    return [new FlatMatrix(m, width, [f]), g];
  });
}
