// The entry to the iterative solvers. It loads the matrix, the preconditioner and the method into one workspace, and
// runs the driver (driver.ts) on each right-hand side. refinement.ts wraps the driver, to judge its result row by row.
import { checkDenseSize } from "../../checks";
import type { IterativeKernels } from "../../kernels/iterative/kernels";
import { MIN_THREADED_LENGTH, withIterativeKernels } from "../../kernels/iterative/wasm";
import { newCells } from "../../storage/cells";
import type { Compressed } from "../../storage/compressed";
import { type LoadedMethod, type Outcome, type Settings } from "./driver";
import { type Apply, type ApplyAndDot, type Failure, type Loadable, type Method, sparseProduct } from "./method";
import { type RefinementSettings, solveAndRefine } from "./refinement";
import { functionGauge, matrixGauge } from "./row-errors";
import { vectorSpace } from "./vector-space";

/** In an iteration, a cell of the matrix's storage takes as long as this many multiplications of a dense product. */
const CELL_COST = 8;
/** The length of a run that is assumed in deciding whether threads are worth starting. */
const EXPECTED_ITERATIONS = 100;

/**
 * A·X = B, where A is rows×n and B has `count` columns. B and X are stored one column after another. A complex system is
 * given in its real form.
 */
interface LinearSystem {
  /** The floats in a cell: 1, or 2 if the system is complex. */
  readonly parts: number;
  readonly rows: number;
  readonly n: number;
  readonly count: number;
  readonly a: Compressed | Apply;
  /** M⁻¹, or the reason that it could not be built. That ends each run at its first cycle. */
  readonly preconditioner?: Loadable<Apply> | Failure;
  readonly b: Float64Array;
  /** The starting guess, zero if absent. */
  readonly x0?: Float64Array;
}

function functionProduct(apply: Apply): Loadable<ApplyAndDot> {
  return {
    cells: 0,
    callsBack: true,
    load: (kernels) => (x, y, w) => {
      apply(x, y);
      return kernels.dot(w, y);
    },
  };
}

/** Gives X, and the worst outcome among its columns. */
export function solveIteratively(
  method: Method,
  system: LinearSystem,
  settings: RefinementSettings,
): { x: Float64Array; outcome: Outcome } {
  const { parts, rows, n, a, preconditioner } = system;
  const product = typeof a === "function" ? functionProduct(a) : sparseProduct(a);
  const [inverse, failure] =
    preconditioner && "reason" in preconditioner ? [undefined, preconditioner] : [preconditioner];
  const load = (kernels: IterativeKernels): LoadedMethod => {
    const [multiply, applyInverse] = [product.load(kernels), inverse?.load(kernels)];
    const precondition = (x: Float64Array, z: Float64Array): Float64Array => {
      applyInverse?.(x, z);
      return applyInverse ? z : x;
    };
    const space = vectorSpace(kernels, parts);
    const recurrence = failure ? { cycle: () => failure } : method.load({ kernels, space, n, multiply, precondition });
    const [b, r, x, checkpoint] = [rows, rows, n, n].map((length) => kernels.vector(length));
    return { ...recurrence, errorDecreases: method.errorDecreases, multiply, b, r, x, checkpoint };
  };
  const cells = product.cells + method.cells(n) + (inverse?.cells ?? 0) + 2 * (rows + n);
  const mayUseThreads = rows >= MIN_THREADED_LENGTH && !product.callsBack && !inverse?.callsBack;
  const work = mayUseThreads ? CELL_COST * product.cells * Math.min(settings.maxIterations, EXPECTED_ITERATIONS) : 0;
  const newCallback = replayable(settings.onIteration);
  return withIterativeKernels(
    cells,
    (kernels) => solveColumns(load(kernels), system, { ...settings, onIteration: newCallback() }),
    work,
  );
}

function solveColumns(
  method: LoadedMethod,
  { parts, rows, n, count, a, b, x0 }: LinearSystem,
  settings: RefinementSettings,
): { x: Float64Array; outcome: Outcome } {
  checkDenseSize(count, n);
  const x = x0?.slice() ?? newCells(count * n);
  const matrix = typeof a === "function" ? undefined : a;
  const gauge = typeof a === "function" ? functionGauge(a, n) : matrixGauge(a, parts);
  let worst: Outcome = { converged: true, iterations: 0, residual: 0, ...(matrix && { backwardError: 0 }) };
  for (let k = 0; k < count; k++) {
    const [rhs, solution] = [b.subarray(k * rows, (k + 1) * rows), x.subarray(k * n, (k + 1) * n)];
    // Once the user has stopped the run, the remaining columns are only measured.
    const capped = worst.reason === "stopped" ? { ...settings, maxIterations: 0 } : settings;
    const outcome = solveAndRefine(method, gauge, rhs, solution, capped);
    worst = {
      ...(worst.converged && !(outcome.converged && worst.message) ? outcome : worst),
      iterations: Math.max(worst.iterations, outcome.iterations),
      residual: Math.max(worst.residual, outcome.residual),
      ...(matrix && { backwardError: Math.max(worst.backwardError ?? 0, outcome.backwardError ?? 0) }),
    };
  }
  return { x, outcome: worst };
}

/**
 * If a worker thread dies, the whole run is repeated, and takes the same steps. This makes a callback for each attempt,
 * which replays the answers already given, so that the user's function is called once for each iteration.
 */
function replayable(onIteration: Settings["onIteration"]): () => Settings["onIteration"] {
  const answers: boolean[] = [];
  return () => {
    let step = 0;
    return onIteration && ((progress) => (answers[step++] ??= onIteration(progress) !== false));
  };
}
