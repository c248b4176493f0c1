// The drivers of the QR factorization A·P = Q·R, real and complex: LAPACK's dgeqrf or dgeqp3, and then dorgqr. They
// transpose and scale A, factor it (householder-qr.ts) and form Q. Last, they move a sign or phase from each row of R
// to its column of Q, so that the diagonal of R is real and not negative, as that of dgeqrfp is.
import { checkDenseSize } from "../../checks";
import { View } from "../../kernels/view";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import type { Complex } from "../../scalar/complex";
import { indices, newCells, transposeInto, transposed } from "../../storage/cells";
import { scaleInterleaved } from "../../storage/interleaved";
import { FlatMatrix } from "../arithmetic/flat-matrix";
import { blockReflectorCells, formTransposedQ } from "./block-reflector";
import { loadColumns, phaseOf, readColumns } from "./complex-householder";
import { type QRProblem, blockedQR, complexProblem, pivotedQR, realProblem } from "./householder-qr";
import { prescale } from "./prescale";

/** Column j of Q·R is column `columnOrder[j]` of A. R has no negative cell on its diagonal. */
export interface QRFactors {
  readonly Q: FlatMatrix;
  readonly R: FlatMatrix;
  readonly columnOrder: readonly number[];
}

/** Gives the offset of the first `width` rows of Qᵀ, and the order of the columns. */
function factorAndFormQ(
  space: Workspace,
  problem: QRProblem,
  width: number,
  pivoting: boolean,
): [q: number, order: number[]] {
  const order = indices(problem.columns.rows);
  if (pivoting) pivotedQR(space, problem, order);
  else blockedQR(space, problem);
  return [formTransposedQ(space, problem.reflectors, width, problem.parts).at, order];
}

/** Adding 0 turns −0 into 0. */
function scaleRange(cells: Float64Array, from: number, end: number, factor: number): void {
  for (; from < end; from++) cells[from] = cells[from] * factor + 0;
}

/** Completes the rows of R, whose cells below the diagonal are still reflectors, and moves its signs to Qᵀ. */
function finishRows(
  heap: Float64Array,
  q: View,
  r: Float64Array,
  n: number,
  diagonal: Float64Array,
  scale: number,
): void {
  for (let i = 0; i < diagonal.length; i++) {
    if (diagonal[i] < 0) scaleRange(heap, q.offset(i, 0), q.offset(i + 1, 0), -1);
    r.fill(0, i * n, i * n + i)[i * n + i] = diagonal[i];
    scaleRange(r, i * n + i, (i + 1) * n, diagonal[i] < 0 ? -scale : scale);
  }
}

/** The factors of a real m×n matrix, with `width` columns in Q. */
function realQR({ rows: m, columns: n, planes: [a] }: FlatMatrix, width: number, pivoting: boolean): QRFactors {
  const steps = Math.min(m, n);
  return withWorkspace(
    m * n + width * m + blockReflectorCells(steps, m, Math.max(n, width)),
    (space) => {
      const { heap } = space;
      const at = space.take(m * n);
      transposeInto(m, n, a, 0, heap, at);
      const scale = prescale(space, at, m * n, "qr");
      const [taus, diagonal] = [new Float64Array(steps), new Float64Array(steps)];
      const problem = realProblem(space, { at, length: m, diagonalOffset: 0, taus }, n, diagonal);
      const [q, order] = factorAndFormQ(space, problem, width, pivoting);
      const r = newCells(width * n);
      // The cells of R in each column are packed together, so that they can be transposed as one block.
      for (let j = 1; j < n && steps < m; j++) heap.copyWithin(at + j * steps, at + j * m, at + j * m + steps);
      transposeInto(n, steps, heap, at, r, 0);
      finishRows(heap, new View(q, width, m), r, n, diagonal, scale);
      return {
        Q: new FlatMatrix(m, width, [transposed(width, m, heap, q)]),
        R: new FlatMatrix(width, n, [r]),
        columnOrder: order,
      };
    },
    m * steps * (n + width) * (2 / 3),
  );
}

/** The same for a complex matrix. The diagonal of R is real. */
function complexQR({ rows: m, columns: n, planes: a }: FlatMatrix, width: number, pivoting: boolean): QRFactors {
  const [steps, length] = [Math.min(m, n), 2 * m];
  return withWorkspace(
    length * (n + 2 * steps + width) + blockReflectorCells(2 * steps, length, Math.max(n, width)),
    (space) => {
      const { heap } = space;
      const { at } = loadColumns(space, m, n, a);
      const scale = prescale(space, at, length * n, "qr");
      const taus = new Float64Array(2 * steps);
      const reflectors = { at: space.take(2 * steps * length), length, diagonalOffset: 0, taus };
      const diagonal: Complex[] = [];
      const problem = complexProblem(space, reflectors, new View(at, n, length), diagonal);
      const [q, order] = factorAndFormQ(space, problem, width, pivoting);
      const phases = diagonal.map(phaseOf);
      phases.forEach(({ re, im }, i) => {
        scaleInterleaved(heap, m, q + i * length, q + i * length, re, im);
      });
      const [re, im] = readColumns(space, new View(at, n, 2 * width, length));
      for (let i = 0; i < width; i++) {
        for (const plane of [re, im]) plane.fill(0, i * n, i * n + Math.min(i + 1, n));
        if (i >= steps) continue;
        const { re: c, im: s } = phases[i];
        re[i * n + i] = diagonal[i].abs() * scale;
        for (let k = i * n + i + 1; k < (i + 1) * n; k++) {
          const real = re[k];
          re[k] = (real * c + s * im[k]) * scale + 0;
          im[k] = (im[k] * c - real * s) * scale + 0;
        }
      }
      const Q = new FlatMatrix(m, width, readColumns(space, new View(q, width, length)));
      return { Q, R: new FlatMatrix(width, n, [re, im]), columnOrder: order };
    },
    3 * m * steps * (n + width),
  );
}

/** Q is m×m if `full`, and otherwise m×min(m, n). */
export function qrOf(a: FlatMatrix, { full = false, pivoting = false } = {}): QRFactors {
  const width = full ? a.rows : Math.min(a.rows, a.columns);
  checkDenseSize(a.rows, width);
  return (a.isComplex ? complexQR : realQR)(a, width, pivoting);
}
