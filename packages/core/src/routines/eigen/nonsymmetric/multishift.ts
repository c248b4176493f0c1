// Small-bulge multishift QR with aggressive early deflation (Braman, Byers and Mathias, 2002), as LAPACK's dlaqr0 and
// dlaqr5. A chain of bulges is chased through a small diagonal block at a time. Where dlaqr5 can multiply the
// reflectors together for `gemm`, here they are recorded in a list, which a kernel then applies to the cells outside
// that block.
import { type EigenMachine, eigenMachine, runTiles } from "../../../kernels/eigen/machine";
import { reflectPairs } from "../../../kernels/eigen/transforms";
import { evenStart, tileCount } from "../../../kernels/threads/split";
import { makeReflector } from "../../qr/householder";
import { type ShiftPair, doubleShiftQR, introduceBulge } from "./double-shift";
import { aggressiveEarlyDeflation, deflationWindowCells } from "./early-deflation";
import type { Hessenberg } from "./hessenberg";

/** Up to this many bulges are chased together, three rows apart. */
const MAX_BULGES = 8;
/** The chain moves this many rows between two updates of the cells off the diagonal block. */
const CHASE_STEPS = 24;
const MAX_BLOCK_ORDER = 3 * MAX_BULGES + CHASE_STEPS;
/** A recorded reflector is (row, v1, v2, tau). */
const RECORD_CELLS = 4;
const LIST_CELLS = RECORD_CELLS * MAX_BULGES * CHASE_STEPS;
/** If more than this fraction of a window deflates, the sweep is skipped for another window: LAPACK's "nibble". */
const SKIP_SWEEP_THRESHOLD = 0.14;
/**
 * After this many iterations without a deflation, double-shift sweeps take over, since they have exceptional shifts.
 */
const STAGNATION_THRESHOLD = 6;

/**
 * One stage of a sweep over the active block, rows `top` to `bottom`. The chain stays in the rows from `first` to
 * before `end`.
 */
interface Stage {
  readonly top: number;
  readonly bottom: number;
  readonly first: number;
  readonly end: number;
}

/** The order of a deflation window. This balances the cost of the windows against that of the sweeps. */
function windowSize(rows: number): number {
  return Math.round(2.2 * Math.sqrt(rows));
}

/** The cells that `multishiftQR` borrows. */
export function multishiftCells(n: number): number {
  return 3 + Math.max(deflationWindowCells(n, 2 * windowSize(n)), LIST_CELLS + MAX_BLOCK_ORDER * n);
}

/** Moves the bulge at row k down by one, within the stage's diagonal block, and writes its reflector at `record`. */
function advanceBulge(
  form: Hessenberg,
  { top, bottom, first, end }: Stage,
  k: number,
  shifts: ShiftPair,
  record: number,
  tau: Float64Array,
): void {
  const { space, n, h } = form;
  const { heap, kernels } = space;
  // The last reflector, which pushes a bulge out at the bottom, is 2×2.
  const [bulge, size] = [h + k * n + k - 1, k < bottom - 1 ? 3 : 2];
  heap[record + 2] = 0;
  if (k === top) introduceBulge(form, top, shifts, record);
  else {
    for (let i = 0; i < size; i++) {
      heap[record + i] = heap[bulge + i * n];
      heap[bulge + i * n] = 0;
    }
  }
  const beta = makeReflector(space, size, record, tau, 0);
  if (k > top) heap[bulge] = beta;
  heap[record] = k - first;
  heap[record + 3] = tau[0];
  const [v1, v2, rows] = [heap[record + 1], heap[record + 2], Math.min(k + 3, bottom) + 1 - first];
  if (size === 3) {
    kernels.reflect3(end - k, bulge + 1, 1, n, v1, v2, tau[0]);
    kernels.reflect3(rows, h + first * n + k, n, 1, v1, v2, tau[0]);
  } else {
    reflectPairs(heap, end - k, bulge + 1, 1, n, v1, tau[0]);
    reflectPairs(heap, rows, h + first * n + k, n, 1, v1, tau[0]);
  }
}

/**
 * Applies `count` recorded reflectors to the cells above the stage's diagonal block, to those on its right, and to Z.
 */
function updateOffDiagonal(
  { space, n, h, z }: Hessenberg,
  machine: EigenMachine,
  { top, bottom, first, end }: Stage,
  list: number,
  count: number,
): void {
  // Without vectors, only the active block matters.
  const [firstRow, columnsRight] = z === undefined ? [top, bottom + 1 - end] : [0, n - end];
  const [rowsAbove, order, basisColumns] = [first - firstRow, end - first, z === undefined ? 0 : n];
  const lines = rowsAbove + columnsRight + basisColumns;
  const tiles = machine.team
    ? Math.max(Math.min(tileCount(machine.team, lines, 5 * count * lines), machine.team.members), 1)
    : 1;
  // The kernel reflects columns, so the block above is transposed and back.
  const scratch = space.take(order * rowsAbove);
  runTiles(machine, tiles, (tile, eigen, kernels) => {
    const part = (total: number): number[] => [
      evenStart(total, tile, tiles),
      evenStart(total, tile + 1, tiles) - evenStart(total, tile, tiles),
    ];
    const [[i, rows], [j, columns], [k, cells]] = [part(rowsAbove), part(columnsRight), part(basisColumns)];
    const [above, copy] = [h + (firstRow + i) * n + first, scratch + order * i];
    kernels.transpose(rows, order, above, n, copy, rows);
    eigen.applyReflectors(count, rows, order, list, copy, rows);
    kernels.transpose(order, rows, copy, rows, above, n);
    eigen.applyReflectors(count, columns, order, list, h + first * n + end + j, n);
    if (z !== undefined) eigen.applyReflectors(count, cells, order, list, z + first * n + k, n);
  });
  space.top = scratch;
}

/** One sweep (dlaqr5), with a bulge for each pair of shifts. `head` is the row of the leading bulge. */
function multishiftSweep(
  form: Hessenberg,
  machine: EigenMachine,
  top: number,
  bottom: number,
  shifts: readonly ShiftPair[],
): void {
  const [list, tau, chainLength] = [form.space.take(LIST_CELLS), new Float64Array(1), 3 * (shifts.length - 1)];
  for (let head = top; head - chainLength < bottom; head += CHASE_STEPS) {
    const [first, end] = [Math.max(head - chainLength, top), Math.min(head + CHASE_STEPS + 2, bottom + 1)];
    const stage = { top, bottom, first, end };
    let count = 0;
    for (let b = 0; b < shifts.length; b++) {
      for (let k = Math.max(head - 3 * b, top); k < Math.min(head - 3 * b + CHASE_STEPS, bottom); k++)
        advanceBulge(form, stage, k, shifts[b], list + RECORD_CELLS * count++, tau);
    }
    updateOffDiagonal(form, machine, stage, list, count);
  }
  form.space.top = list;
}

/**
 * Brings a large Hessenberg form to real Schur form. `doubleShiftQR` finds the active blocks, and deflates between
 * sweeps.
 */
export function multishiftQR(form: Hessenberg): void {
  const machine = eigenMachine(form.space);
  const usualSize = windowSize(form.n);
  doubleShiftQR(form, (top, bottom, sinceDeflation) => {
    if (sinceDeflation > STAGNATION_THRESHOLD) return false;
    const rows = bottom + 1 - top;
    const size = rows <= 2 * usualSize ? rows : usualSize;
    const { deflated, shifts } = aggressiveEarlyDeflation(form, machine.eigen, top, bottom, size);
    if (deflated > SKIP_SWEEP_THRESHOLD * size) return true;
    const bulges = Math.ceil(shifts.length / Math.ceil(shifts.length / MAX_BULGES));
    for (let b = 0; b < shifts.length; b += bulges)
      multishiftSweep(form, machine, top, bottom - deflated, shifts.slice(b, b + bulges));
    return true;
  });
}
