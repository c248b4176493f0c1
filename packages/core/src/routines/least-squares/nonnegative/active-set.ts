// Non-negative least squares by the active-set method of Lawson and Hanson (1974). The unknowns that are positive form
// the passive set, whose columns are factored. A step frees the unknown along which the residual falls fastest, and then
// moves towards the unconstrained fit, dropping each unknown that reaches zero on the way.
import { ConvergenceError } from "../../../errors";
import { maxAbs, norm2 } from "../../../kernels/reductions";
import { withWorkspace } from "../../../kernels/workspace";
import { exponentOf, timesPowerOfTwo } from "../../../scalar/float";
import { indices } from "../../../storage/cells";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { scaledCells } from "../../scaling/scaling";
import { CellSizes } from "./cell-sizes";
import { UpdatedQR, updatedQRCells } from "./updated-qr";

/** The method ends in finitely many steps, and seldom takes more than three for each unknown. */
const MAX_STEPS_PER_UNKNOWN = 30;

/** Adds the column with the largest positive dual among those that can enter. Without one, x is optimal. */
function addBestColumn(qr: UpdatedQR): boolean {
  for (const dual = qr.dual(); ;) {
    let best = 0;
    for (let j = 1; j < dual.length; j++) if (dual[j] > dual[best]) best = j;
    if (!(dual[best] > 0)) return false;
    if (qr.tryAdd(best)) return true;
    dual[best] = 0;
  }
}

/** From a feasible x, by position, to the best fit by those of its columns that stay positive. */
function descend(qr: UpdatedQR, start: number[]): number[] {
  for (let x = start; ;) {
    const fit = qr.fit();
    // How far along the way each unknown reaches zero.
    const limits = x.map((cell, k) => (fit[k] > 0 ? Infinity : cell / (cell - fit[k]) || 0));
    const step = limits.reduce((p, q) => Math.min(p, q), Infinity);
    if (step === Infinity) return Array.from(fit);
    x = x.map((cell, k) => (limits[k] === step ? 0 : cell + step * (fit[k] - cell)));
    for (let k = x.length - 1; k >= 0; k--) if (!(x[k] > 0)) qr.remove(k);
    x = x.filter((cell) => cell > 0);
  }
}

function activeSet(qr: UpdatedQR, maxSteps: number): Float64Array {
  let x: number[] = [];
  for (let steps = 0; addBestColumn(qr); steps++) {
    if (steps === maxSteps)
      throw new ConvergenceError(
        `nnls did not settle in ${maxSteps} steps: leave out columns that nearly repeat others`,
      );
    x = descend(qr, [...x, 0]);
  }
  const solution = new Float64Array(qr.order.length);
  x.forEach((cell, k) => (solution[qr.order[k]] = cell));
  return solution;
}

/** The x ≥ 0 that makes ‖b − A·x‖₂ least, for each column of b. Both are real and finite. x may have overflowed. */
export function nonnegativeFit(a: FlatMatrix, b: FlatMatrix, maxSteps = MAX_STEPS_PER_UNKNOWN * a.columns): FlatMatrix {
  const [{ rows: m, columns: n }, [given]] = [a, a.adjoint().planes];
  if (m * n === 0) return FlatMatrix.from(n, b.columns, () => 0);
  const exponents = Int32Array.from(
    indices(n),
    (j) => -exponentOf(Math.min(norm2(given, j * m, m), Number.MAX_VALUE) || 1),
  );
  const cells = scaledCells(given, { rows: exponents, columns: new Int32Array(m) });
  // Rows are measured with the columns equilibrated, which ignores their units, and as given, which shows heavy rows.
  const least = exponents.reduce((p, q) => Math.min(p, q));
  const units = [new Float64Array(n).fill(1), Float64Array.from(exponents, (e) => timesPowerOfTwo(1, least - e))];
  const solutions = indices(b.columns).map((k) => {
    const side = b.column(k);
    const exponent = exponentOf(maxAbs(side));
    const scaledSide = side.map((cell) => timesPowerOfTwo(cell, -exponent));
    const sizes = units.map((factors) => new CellSizes(m, cells, factors));
    const y = withWorkspace(updatedQRCells(m, n), (space) =>
      activeSet(new UpdatedQR(space, n, cells, scaledSide, sizes), maxSteps),
    );
    return y.map((cell, j) => timesPowerOfTwo(cell, exponent + exponents[j]));
  });
  return FlatMatrix.from(n, b.columns, (j, k) => solutions[k][j]);
}
