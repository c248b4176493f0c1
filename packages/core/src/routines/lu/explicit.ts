// The factors that `lu` and `ldl` show: those of the matrix as it is given, judged before they are handed out.
import { SingularMatrixError } from "../../errors";
import { copyCells, copyRun } from "../../kernels/cells";
import { EPSILON, maxAbs } from "../../kernels/scaling";
import { largestInColumns } from "../scaling/equilibration";
import { checkRepresentable } from "../systems/condition";
import type { Factors, System } from "../systems/factors";
import { FACTOR_RESIDUAL, MOST_GROWTH, growthLimit } from "../systems/thresholds";
import { type Pivoting, eliminate, needsExchange, panelCells } from "./lu";
import { type Packed, adoptFactors, largestTerms, loadEquilibrated } from "./packed";
import { withStore } from "./store";

/** L·U is formed in strips of this many rows, each only as deep as L reaches. */
const STRIP_ROWS = 48;

/** The unit lower triangle of packed m×n factors, m×min(m, n). */
export function lowerTriangle(m: number, n: number, { planes }: Packed): Float64Array[] {
  const steps = Math.min(m, n);
  return planes.map((cells, part) => {
    const lower = new Float64Array(m * steps);
    for (let i = 0; i < m; i++) copyRun(Math.min(i, steps), cells, i * n, lower, i * steps);
    for (let i = 0; i < steps && part === 0; i++) lower[i * steps + i] = 1;
    return lower;
  });
}

/** The upper triangle, min(m, n)×n. */
export function upperTriangle(m: number, n: number, { planes }: Packed): Float64Array[] {
  const steps = Math.min(m, n);
  return planes.map((cells) => {
    const upper = new Float64Array(steps * n);
    for (let i = 0; i < steps; i++) copyRun(n - i, cells, i * n + i, upper, i * n + i);
    return upper;
  });
}

/**
 * Whether L·U is the m×n matrix A but for rounding. Each cell is judged beside the scale of its column, and in a
 * `hermitian` matrix that of its row too.
 */
export function reproduces(
  m: number,
  a: readonly Float64Array[],
  packed: Packed,
  scales: Float64Array,
  hermitian = false,
): boolean {
  const [n, { rows, columns }] = [scales.length, packed.pivots];
  const [steps, allowed] = [Math.min(m, n), FACTOR_RESIDUAL * Math.max(m, n) * EPSILON];
  const least = scales.reduce((x, y) => Math.min(x, y));
  return withStore(a.length, (m + n) * steps, STRIP_ROWS * n, (m * n * steps) / 3, ({ machine, at, size }) => {
    const { heap, planes } = machine;
    const [u, strip] = [at + m * steps, at + size];
    planes.forEach((plane, part) => {
      heap.fill(0, at + plane, at + plane + size);
      for (let i = 0; i < m; i++) copyRun(Math.min(i, steps), packed.planes[part], i * n, heap, at + plane + i * steps);
      for (let i = 0; i < steps; i++) copyRun(n - i, packed.planes[part], i * n + i, heap, u + plane + i * n + i);
    });
    for (let i = 0; i < steps; i++) heap[at + i * steps + i] = 1;
    for (let top = 0; top < m; top += STRIP_ROWS) {
      const [height, left] = [Math.min(STRIP_ROWS, m - top), hermitian ? top : 0];
      const depth = Math.min(top + height, steps);
      // A is subtracted last. Starting from it would repeat the elimination, and hide what that rounded away.
      for (const plane of planes) heap.fill(0, strip + plane, strip + plane + height * n);
      machine.kernels.gemm(height, n - left, depth, 1, at + top * steps, steps, 1, u + left, n, 1, strip + left, n);
      for (let i = top, row = strip; i < top + height; i++, row += n) {
        for (let part = 0; part < a.length; part++) {
          const [cells, from, to] = [a[part], rows[i] * n, row + planes[part]];
          for (let j = left; j < n; j++) heap[to + j] -= cells[from + columns[j]];
        }
        const limit = hermitian ? allowed * scales[i] : allowed;
        if (machine.kernels.largest(n - left, row + left) <= limit * least) continue;
        for (let j = left; j < n; j++) if (!(machine.magnitude(row + j) <= limit * scales[j])) return false;
      }
    }
    return true;
  });
}

/**
 * The factors of an m×n matrix of finite cells, or `undefined` if partial pivoting lets them grow until they are wrong.
 * @throws SingularMatrixError if there is to be no pivoting, and that fails.
 */
export function explicitFactors(
  m: number,
  n: number,
  a: readonly Float64Array[],
  pivoting: Pivoting,
): Packed | undefined {
  const work = pivoting === "complete" ? 0 : (m * n * Math.min(m, n)) / 3;
  const [packed, terms] = withStore(a.length, m * n, panelCells(m, n), work, (store) => {
    store.load(a);
    const pivots = eliminate(store.machine, m, n, store.at, pivoting);
    return [{ planes: store.planes.map((plane) => copyCells(plane)), pivots }, largestTerms(store, m, n)];
  });
  const scales = largestInColumns(n, a);
  const largest = maxAbs(scales);
  const step = pivoting === "none" ? terms.findIndex((term) => !(term / MOST_GROWTH <= largest)) : -1;
  if (step >= 0) throw new SingularMatrixError(needsExchange(step));
  // Partial pivoting is the same in any units of the columns, so each is judged in its own.
  const harmless = maxAbs(terms) / growthLimit(Math.max(m, n));
  if (pivoting === "partial" && !scales.every((scale) => scale >= harmless) && !reproduces(m, a, packed, scales))
    return undefined;
  if (pivoting === "complete") for (const plane of packed.planes) checkRepresentable(plane, "lu");
  return packed;
}

/** Such factors of a square matrix, as an attempt to solve with. */
export function adoptEquilibrated(system: System, packed: Packed): Factors {
  const { n, parts } = system;
  return adoptFactors(
    system,
    packed,
    withStore(parts, n * n, n, 0, (store) => loadEquilibrated(system, store, "lu")),
  );
}
