// Householder reduction of a tall matrix to upper bidiagonal form, A = Q·B·Pᴴ (Golub and Kahan, 1965): LAPACK's dgebd2,
// dgebrd, zgebd2 and zgebrd. Where dgebrd reads the trailing matrix twice in each step, the blocked reduction here reads it
// once (Howell and others, 2008). A is held transposed, so a reflector from its left acts on the stored rows.
import { scaleVector } from "../../kernels/eigen/transforms";
import { View } from "../../kernels/view";
import type { Workspace } from "../../kernels/workspace";
import { Complex } from "../../scalar/complex";
import { ComplexPanel } from "../eigen/complex-panel";
import { PANEL_WIDTH, Panel } from "../eigen/panel";
import {
  complexReflectorAt,
  makeComplexReflector,
  phaseOf,
  reflectComplexColumns,
  reflectComplexRows,
} from "../qr/complex-householder";
import { type Reflectors, makeReflector, reflectColumns, reflectRows } from "../qr/householder";

/** A real upper bidiagonal matrix. */
export interface Bidiagonal {
  /** The diagonal. */
  readonly d: Float64Array;
  /** The superdiagonal, and then a zero. */
  readonly e: Float64Array;
}

/** Below this norm, a row's products with the matrix may have underflowed. */
const ROW_UNDERFLOW_THRESHOLD = 1e-140;

/** The unblocked reduction (dgebd2) of the matrix at `left.at`, which the reflectors of Q overwrite. */
export function bidiagonalize(space: Workspace, left: Reflectors, right: Reflectors, { d, e }: Bidiagonal): void {
  const m = left.length;
  const n = right.length;
  const columns = new View(left.at, n, m);
  for (let k = 0; k < n; k++) {
    // Zero column k below the diagonal.
    const u = columns.offset(k, k);
    d[k] = makeReflector(space, m - k, u, left.taus, k);
    const rest = n - k - 1;
    if (rest === 0) break;
    reflectRows(space, u, left.taus[k], columns.block(k + 1, k));
    // Zero row k beyond the superdiagonal.
    const v = right.at + k * n + k + 1;
    for (let j = 0; j < rest; j++) space.heap[v + j] = space.heap[u + (j + 1) * m];
    e[k] = makeReflector(space, rest, v, right.taus, k);
    reflectColumns(space, v, right.taus[k], columns.block(k + 1, k + 1));
  }
}

/** The cells that a blocked reduction borrows, for `parts` floats in a cell. */
export function bidiagonalizeCells(m: number, n: number, parts: number): number {
  return parts === 1 ? Panel.cells(n, m) + 2 * m + n : ComplexPanel.cells(m, n) + 4 * m + 2 * n;
}

/**
 * The blocked reduction (dgebrd and dlabrd). A step is A − u·yᵀ − w·vᵀ, for the reflectors u and v. The pass over A
 * that finds the next row r also forms A·r, from which A·v follows, since v = (r − β·e₀)/(r₀ − β). w is a column of
 * dlabrd's X. The `Panel` holds Aᵀ, so its rows are the columns of A.
 */
export function bidiagonalizeBlocked(
  space: Workspace,
  left: Reflectors,
  right: Reflectors,
  { d, e }: Bidiagonal,
): void {
  const { heap, kernels } = space;
  const [m, n] = [left.length, right.length];
  const [x, w, y] = [space.take(m), space.take(m), space.take(n)];
  const panel = new Panel(space, new View(left.at, n, m));
  for (let k = 0; k < n; k++) {
    const [u, v, next, rest] = [left.at + k * m, right.at + k * n, k + 1, n - k - 1];
    panel.updateRow(k, k);
    d[k] = makeReflector(space, m - k, u + k, left.taus, k);
    if (rest === 0) break;

    // With x = −τ·u, the reflected row k is r = (row k) + Aᵀ·x. It is formed at v, with w = A·r, and y = τ·Aᵀ·u
    // follows.
    space.clear(x + k, m - k);
    kernels.axpy(m - k, -left.taus[k], u + k, x + k);
    panel.readColumn(k, next, y);
    heap.copyWithin(v + next, y + next, y + n);
    panel.correctProduct(next, k, x, v);
    panel.fusedGemv(next, k, x, v, v, w);
    kernels.axpy(rest, -1, v + next, y + next);
    panel.deferUpdate(next, next, y, u);

    // r becomes the reflector v, and w becomes τ·A·v.
    const alpha = heap[v + next];
    const beta = (e[k] = makeReflector(space, rest, v + next, right.taus, k));
    if (Math.abs(beta) > ROW_UNDERFLOW_THRESHOLD) {
      kernels.axpy(m - next, -beta, u + m + next, w + next);
      kernels.divide(m - next, alpha - beta, w + next);
    } else {
      space.clear(w + next, m - next);
      if (beta !== 0) kernels.gemvTransposed(m - next, rest, 1, v + next, 1, u + m + next, m, w + next);
    }
    panel.correctTransposedProduct(next, next, v, w);
    scaleVector(heap, m - next, right.taus[k], w + next);
    panel.deferUpdate(next, next, v, w);
    if (next % PANEL_WIDTH === 0) panel.updateTrailing(next, next);
  }
  space.top = x;
}

/** How step k of a complex reduction applies its two reflectors to the trailing matrix. */
interface ComplexStep {
  /** Brings column k up to date. */
  readonly prepare?: (k: number) => void;
  /** Applies the left reflector, and writes the conjugate of the rest of row k where the right one will lie. */
  readonly reflectRows: (k: number) => void;
  readonly reflectColumns: (k: number) => void;
}

/** At once, as zgebd2. */
function unblockedStep(space: Workspace, columns: View, left: Reflectors, right: Reflectors): ComplexStep {
  const { heap } = space;
  return {
    reflectRows(k) {
      reflectComplexRows(space, left, k, columns.block(k + 1, 2 * k));
      for (let j = k + 1, v = complexReflectorAt(right, k); j < columns.rows; j++, v += 2) {
        heap[v] = heap[columns.offset(j, 2 * k)];
        heap[v + 1] = -heap[columns.offset(j, 2 * k + 1)];
      }
    },
    reflectColumns(k) {
      reflectComplexColumns(space, complexReflectorAt(right, k), right.taus[2 * k], columns.block(k + 1, 2 * k + 2));
    },
  };
}

/** Through a panel, as zlabrd: A − u·yᴴ for y = τ·Aᴴ·u, and then A − x·vᴴ for x = τ·A·v. */
function blockedStep(space: Workspace, columns: View, left: Reflectors, right: Reflectors): ComplexStep {
  const [x, y, panel] = [space.take(2 * left.length), space.take(right.length), new ComplexPanel(space, columns)];
  const rowOf = ({ at, length }: Reflectors, k: number): number => at + 2 * k * length;
  return {
    prepare(k) {
      panel.updateColumn(k, k);
    },
    reflectRows(k) {
      panel.adjointTimes(k, k + 1, left.taus[2 * k], rowOf(left, k), y);
      panel.deferUpdate(k, k + 1, rowOf(left, k), y);
      panel.readRow(k, k + 1, rowOf(right, k));
    },
    reflectColumns(k) {
      panel.times(k + 1, k + 1, right.taus[2 * k], rowOf(right, k), x);
      panel.deferUpdate(k + 1, k + 1, x, rowOf(right, k));
      panel.endStep(k + 1, k + 1);
    },
  };
}

/**
 * The reduction of a complex matrix, whose interleaved columns are the rows of `columns`. The reflectors leave B complex.
 * It is the real d and e once each column of Q and of P is multiplied by the phase returned.
 */
export function bidiagonalizeComplex(
  space: Workspace,
  columns: View,
  left: Reflectors,
  right: Reflectors,
  { d, e }: Bidiagonal,
  isBlocked: boolean,
): [left: Complex[], right: Complex[]] {
  const [n, scratch] = [columns.rows, space.top];
  const step = (isBlocked ? blockedStep : unblockedStep)(space, columns, left, right);
  const [leftPhases, rightPhases]: Complex[][] = [[], [new Complex(1)]];
  for (let k = 0; k < n; k++) {
    step.prepare?.(k);
    const beta = makeComplexReflector(space, left, k, columns.offset(k, 2 * k));
    d[k] = beta.abs();
    leftPhases[k] = phaseOf(phaseOf(beta).multiply(rightPhases[k]));
    if (k === n - 1) break;
    step.reflectRows(k);
    const conjugate = makeComplexReflector(space, right, k, complexReflectorAt(right, k));
    e[k] = conjugate.abs();
    rightPhases[k + 1] = phaseOf(phaseOf(conjugate).multiply(leftPhases[k]));
    step.reflectColumns(k);
  }
  space.top = scratch;
  return [leftPhases, rightPhases.slice(0, n)];
}
