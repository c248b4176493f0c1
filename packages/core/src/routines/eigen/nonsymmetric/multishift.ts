// Small-bulge multishift QR with aggressive early deflation (Braman, Byers and Mathias, 2002), as LAPACK's dlaqr0 and
// dlaqr5, and zlaqr0 and zlaqr5. This is what the real and the complex iteration share. A chain of bulges is chased
// through a small diagonal block at a time. Where dlaqr5 can multiply the reflectors together for `gemm`, here they are
// recorded in a list, which a kernel then applies to the cells outside that block.
import { checkCancelled } from "../../../cancellation";
import { arithmeticOf } from "../../../kernels/complex-machine";
import type { EigenKernels } from "../../../kernels/eigen/kernels";
import { type EigenMachine, eigenMachine, runTiles } from "../../../kernels/eigen/machine";
import { evenStart, tileCount } from "../../../kernels/threads/split";
import { View, gemm } from "../../../kernels/view";
import type { Workspace } from "../../../kernels/workspace";

/** A chain has as many bulges as fit in this many rows. */
const MAX_CHAIN_ROWS = 24;
/** The chain moves this many rows between two updates of the cells off the diagonal block. */
const CHASE_STEPS = 24;
const MAX_BLOCK_ORDER = MAX_CHAIN_ROWS + CHASE_STEPS;
/** A recorded reflector is (row, v1, v2, tau), and a rotation (row, c, re s, im s). */
const RECORD_CELLS = 4;
const LIST_CELLS = RECORD_CELLS * (MAX_CHAIN_ROWS / 2) * CHASE_STEPS;
/** If more than this fraction of a window deflates, the sweep is skipped for another window: LAPACK's "nibble". */
const SKIP_SWEEP_THRESHOLD = 0.14;
/** After this many iterations without a deflation, the simple sweeps take over, since they have exceptional shifts. */
const STAGNATION_THRESHOLD = 6;

/** An n×n Hessenberg matrix at `h`, and Zᵀ at `z` if it is wanted. Both are row-major. */
export interface Hessenberg {
  readonly space: Workspace;
  readonly n: number;
  readonly h: number;
  readonly z: number | undefined;
  /** If the matrix is complex, how far the imaginary parts lie past the real ones, also for scratch that is taken later. */
  readonly im?: number;
}

export type ComplexHessenberg = Hessenberg & { readonly im: number };

/**
 * One stage of a sweep over the active block, rows `top` to `bottom`. The chain stays in the rows from `first` to
 * before `end`.
 */
export interface Stage {
  readonly top: number;
  readonly bottom: number;
  readonly first: number;
  readonly end: number;
}

/** What differs between the real and the complex iteration. */
export interface Variant<Shift> {
  /** The rows from one bulge of a chain to the next. */
  readonly bulgeRows: number;
  /** The usual order of a deflation window. */
  readonly windowSize: number;
  /**
   * Works on the window of the last `size` rows of the active block. Gives the number of eigenvalues that deflated, and
   * the window's other eigenvalues as shifts.
   */
  readonly deflate: (top: number, bottom: number, size: number) => { deflated: number; shifts: Shift[] };
  /** Moves the bulge at row k down by one, within the stage's diagonal block, and writes what did that at `record`. */
  readonly advanceBulge: (stage: Stage, k: number, shift: Shift, record: number) => void;
}

/** Works on the active block in place of a simple sweep, and says whether it did. */
export type MultishiftStep = (top: number, bottom: number, sinceDeflation: number) => boolean;

/** The cells that a sweep borrows. */
export function sweepCells(n: number): number {
  return LIST_CELLS + MAX_BLOCK_ORDER * n;
}

const planesOf = ({ im }: Hessenberg): number[] => (im ? [0, im] : [0]);

/** Applies the basis V of the window that starts at row `start`, given as Vᵀ, to the rest of H and to Z. */
export function updateOutsideWindow(form: Hessenberg, top: number, start: number, vt: View): void {
  const { space, n, h, z, im = 0 } = form;
  const [{ eigen }, planes, size] = [eigenMachine(space), planesOf(form), vt.rows];
  const [plain, conjugating] = [false, true].map((flag) => arithmeticOf(space, planes.length, im, flag).kernels);
  const scratch = space.take(size * n);
  /** Leaves zeros, to which the product is added. */
  const moveOut = ({ at, rows, columns, rowStride }: View): View => {
    for (const plane of planes) eigen.moveBlock(rows, columns, at + plane, rowStride, scratch + plane, columns);
    return new View(scratch, rows, columns);
  };
  // Without vectors, only the active block matters.
  const first = z === undefined ? top : 0;
  const matrix = new View(h, n, n);
  const above = matrix.block(first, start, start - first, size);
  gemm(plain, 1, moveOut(above), vt.transpose(), above);
  if (z !== undefined) {
    const [right, basis] = [matrix.block(start, start + size, size), new View(z, n, n).block(start, 0, size)];
    gemm(conjugating, 1, vt, moveOut(right), right);
    gemm(plain, 1, vt, moveOut(basis), basis);
  }
  space.top = scratch;
}

/** Applies `count` records to the cells above the stage's diagonal block, to those on its right, and to Z. */
function updateOffDiagonal(
  form: Hessenberg,
  machine: EigenMachine,
  { top, bottom, first, end }: Stage,
  list: number,
  count: number,
): void {
  const [{ space, n, h, z, im }, planes] = [form, planesOf(form)];
  // Without vectors, only the active block matters.
  const [firstRow, columnsRight] = z === undefined ? [top, bottom + 1 - end] : [0, n - end];
  const [rowsAbove, order, basisColumns] = [first - firstRow, end - first, z === undefined ? 0 : n];
  const lines = rowsAbove + columnsRight + basisColumns;
  const tiles = machine.team
    ? Math.max(Math.min(tileCount(machine.team, lines, 5 * count * lines), machine.team.members), 1)
    : 1;
  // From the right, a rotation acts as its conjugate, which is what exchanging the planes gives.
  const apply = (eigen: EigenKernels, columns: number, at: number, stride: number, side: "left" | "right"): void => {
    if (!im) eigen.applyReflectors(count, columns, order, list, at, stride);
    else if (side === "left") eigen.applyRotations(count, columns, order, list, at, stride, im);
    else eigen.applyRotations(count, columns, order, list, at + im, stride, -im);
  };
  // The kernels work on rows, so the block above is transposed and back.
  const scratch = space.take(order * rowsAbove);
  runTiles(machine, tiles, (tile, eigen, kernels) => {
    const part = (total: number): number[] => [
      evenStart(total, tile, tiles),
      evenStart(total, tile + 1, tiles) - evenStart(total, tile, tiles),
    ];
    const [[i, rows], [j, columns], [k, cells]] = [part(rowsAbove), part(columnsRight), part(basisColumns)];
    const [above, copy] = [h + (firstRow + i) * n + first, scratch + order * i];
    for (const plane of planes) kernels.transpose(rows, order, above + plane, n, copy + plane, rows);
    apply(eigen, rows, copy, rows, "right");
    for (const plane of planes) kernels.transpose(order, rows, copy + plane, rows, above + plane, n);
    apply(eigen, columns, h + first * n + end + j, n, "left");
    if (z !== undefined) apply(eigen, cells, z + first * n + k, n, "right");
  });
  space.top = scratch;
}

/** One sweep, with a bulge for each shift. `head` is the row of the leading bulge. */
function sweep<Shift>(
  form: Hessenberg,
  { bulgeRows, advanceBulge }: Variant<Shift>,
  top: number,
  bottom: number,
  shifts: readonly Shift[],
): void {
  const [machine, list] = [eigenMachine(form.space), form.space.take(LIST_CELLS)];
  const chainLength = bulgeRows * (shifts.length - 1);
  for (let head = top; head - chainLength < bottom; head += CHASE_STEPS) {
    checkCancelled();
    const [first, end] = [Math.max(head - chainLength, top), Math.min(head + CHASE_STEPS + 2, bottom + 1)];
    const stage = { top, bottom, first, end };
    let count = 0;
    for (let b = 0, row = head; b < shifts.length; b++, row -= bulgeRows) {
      for (let k = Math.max(row, top); k < Math.min(row + CHASE_STEPS, bottom); k++)
        advanceBulge(stage, k, shifts[b], list + RECORD_CELLS * count++);
    }
    updateOffDiagonal(form, machine, stage, list, count);
  }
  form.space.top = list;
}

/** A step is early deflation, and then sweeps with the shifts that it found. */
export function multishiftStep<Shift>(form: Hessenberg, variant: Variant<Shift>): MultishiftStep {
  const { bulgeRows, windowSize, deflate } = variant;
  return (top, bottom, sinceDeflation) => {
    if (sinceDeflation > STAGNATION_THRESHOLD) return false;
    const rows = bottom + 1 - top;
    const size = rows <= 2 * windowSize ? rows : windowSize;
    const { deflated, shifts } = deflate(top, bottom, size);
    if (deflated > SKIP_SWEEP_THRESHOLD * size) return true;
    const bulges = Math.ceil(shifts.length / Math.ceil((shifts.length * bulgeRows) / MAX_CHAIN_ROWS));
    for (let b = 0; b < shifts.length; b += bulges)
      sweep(form, variant, top, bottom - deflated, shifts.slice(b, b + bulges));
    return true;
  };
}
