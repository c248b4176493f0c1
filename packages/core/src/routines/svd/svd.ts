// The driver of the singular value decomposition A = U·Σ·Vᴴ. A small matrix takes the path of LAPACK's dgesvd (Golub
// and Reinsch, 1970), and a large one that of dgesdd:
//
// 1. Take Aᴴ if A is wide, and scale it by a power of two.
// 2. If it is large and tall, factor A = Q₀·R and go on with R (Chan, 1982): dgeqrf, in qr/householder-qr.ts.
// 3. Reduce it to a real upper bidiagonal B = Qᴴ·A·P: dgebrd, in bidiagonalize.ts.
// 4. Find the SVD of B: dbdsqr, in bidiagonal-qr.ts, or for the vectors of a large matrix dbdsdc, in
//    bidiagonal-divide-and-conquer.ts.
// 5. Multiply the vectors of B by Q₀·Q and by P: dorgbr or dormbr, in singular-vectors.ts.
// 6. Sort the values, and undo the scaling.
//
// Matrices are held transposed, so that each column of A, each reflector and each singular vector is a contiguous row.
// Complex cells are interleaved. Values without vectors come from QR iteration too, where LAPACK uses dqds.
import { View } from "../../kernels/view";
import { type Workspace, withWorkspace } from "../../kernels/workspace";
import { indices, pickRows, transposeInto } from "../../storage/cells";
import { interleave } from "../../storage/interleaved";
import { mergeCells } from "../eigen/divide-and-conquer/merge";
import { blockReflectorCells } from "../qr/block-reflector";
import { loadColumns } from "../qr/complex-householder";
import { isLarge } from "../qr/crossover";
import type { Reflectors } from "../qr/householder";
import { factorTallQR } from "../qr/householder-qr";
import { prescale } from "../qr/prescale";
import { bidiagonalQR } from "./bidiagonal-qr";
import { bidiagonalize, bidiagonalizeBlocked, bidiagonalizeCells, bidiagonalizeComplex } from "./bidiagonalize";
import { type BidiagonalForm, vectorsByDivideAndConquer, vectorsByQRIteration } from "./singular-vectors";

/** From this many rows for each column, it is quicker to factor A = Q₀·R first and bidiagonalize R. */
const QR_FIRST_THRESHOLD = 1.6;

/** Whether an m×n matrix is large and tall enough for that. */
export function prefersQRFirst(m: number, n: number): boolean {
  return isLarge(n, m) && m >= QR_FIRST_THRESHOLD * n;
}

/** Takes room for the reflectors of one side, which act on vectors of `length` floats. */
function takeReflectors(space: Workspace, rows: number, length: number, diagonalOffset: number): Reflectors {
  const taus = new Float64Array(Math.max(rows - diagonalOffset, 0));
  return { at: space.take(rows * length), length, diagonalOffset, taus };
}

/** Steps 1 to 3: the bidiagonal form of A/scale, or of its adjoint if A is wide. */
function reduceToBidiagonal(
  space: Workspace,
  rows: number,
  columns: number,
  planes: readonly Float64Array[],
): [form: BidiagonalForm, scale: number] {
  const { heap } = space;
  const [m, n, parts] = [Math.max(rows, columns), Math.min(rows, columns), planes.length];
  const left = takeReflectors(space, parts * n, parts * m, 0);
  const right = takeReflectors(space, parts * n, parts * n, parts);
  // A real matrix is overwritten by its left reflectors. A complex one has two rows of them for each column.
  let a = new View(parts > 1 ? space.top : left.at, n, parts * m);
  if (rows < columns && parts === 1) heap.set(planes[0], a.at);
  else if (rows < columns) space.load(interleave([planes[0], planes[1].map((cell) => -cell)]));
  else if (parts > 1) loadColumns(space, m, n, planes);
  else transposeInto(m, n, planes[0], 0, heap, a.at);
  const scale = prescale(space, a.at, parts * m * n, "svd");

  const [b, large] = [{ d: new Float64Array(n), e: new Float64Array(n) }, isLarge(n, m)];
  const form: BidiagonalForm = { b, left, right, initialQR: undefined, phases: undefined };
  if (prefersQRFirst(m, n)) {
    form.initialQR = left;
    a = factorTallQR(space, left, a);
    form.left =
      parts > 1 ? takeReflectors(space, 2 * n, 2 * n, 0) : { ...left, at: a.at, length: n, taus: new Float64Array(n) };
  }
  if (parts > 1) form.phases = bidiagonalizeComplex(space, a, form.left, right, b, large);
  else (large ? bidiagonalizeBlocked : bidiagonalize)(space, form.left, right, b);
  return [form, scale];
}

/** The workspace for an m×n matrix, m ≥ n, with `parts` floats in a cell and `uColumns` columns of U. */
function svdCells(m: number, n: number, parts: number, uColumns: number): number {
  const [long, short] = [parts * m, parts * n];
  const forReduction = short * (long + short) + (parts > 1 ? long * (n + 2) + 2 : m);
  const forVectors = uColumns && uColumns * long + n * short + blockReflectorCells(short, long, uColumns);
  const forLarge = isLarge(n, m)
    ? (parts > 1 && prefersQRFirst(m, n) ? 6 : 1) * n * n +
      bidiagonalizeCells(m, n, parts) +
      blockReflectorCells(short, long, n) +
      (uColumns && mergeCells(n))
    : 0;
  return forReduction + forVectors + forLarge;
}

/**
 * Descending singular values, and the left and right vectors, one a row unless `pick` lays them out otherwise. Both are
 * empty for `"none"`. The matrix is row-major. A complex one comes as two planes, and its vectors are interleaved.
 */
export function singularValueDecomposition(
  rows: number,
  columns: number,
  planes: readonly Float64Array[],
  vectors: "none" | "thin" | "full",
  pick = pickRows,
): { values: Float64Array; left: Float64Array; right: Float64Array } {
  const [m, n, parts] = [Math.max(rows, columns), Math.min(rows, columns), planes.length];
  const [uColumns, large] = [{ none: 0, thin: n, full: m }[vectors], isLarge(n, m)];
  const decompose = (space: Workspace): ReturnType<typeof singularValueDecomposition> => {
    const [form, scale] = reduceToBidiagonal(space, rows, columns, planes);

    let bases: View[] | undefined;
    if (uColumns === 0) bidiagonalQR(form.b);
    else if (large) bases = vectorsByDivideAndConquer(space, form, uColumns);
    else bases = vectorsByQRIteration(space, form, uColumns);

    const { d } = form.b;
    const order = indices(n).sort((i, j) => Math.abs(d[j]) - Math.abs(d[i]));
    const values = Float64Array.from(order, (i) => Math.abs(d[i]) * scale);
    if (!bases) return { values, left: new Float64Array(0), right: new Float64Array(0) };
    const u = pick(space.heap.subarray(bases[0].at), parts * m, [...order, ...indices(uColumns).slice(n)]);
    const v = pick(space.heap.subarray(bases[1].at), parts * n, order);
    return rows >= columns ? { values, left: u, right: v } : { values, left: v, right: u };
  };
  const work = large ? parts * m * parts * n * (n + 3 * uColumns) : 0;
  return withWorkspace(svdCells(m, n, parts, uColumns), decompose, work);
}
