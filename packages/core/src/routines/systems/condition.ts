import { ArgumentError, SingularMatrixError } from "../../errors";
import { EPSILON, maxAbs, sumAbs } from "../../kernels/scaling";

const MAX_STEPS = 5;

/**
 * A lower bound on ‖A⁻¹‖₁, nearly always within a factor of 3 (Hager's method, with Higham's extra vector).
 * `solve` and `solveTransposed` overwrite the n cells of `heap` from `x`, which are scratch.
 */
export function estimateInverseNorm(
  heap: Float64Array,
  x: number,
  n: number,
  solve: (x: number) => void,
  solveTransposed: (x: number) => void,
): number {
  heap.fill(1 / n, x, x + n);
  let estimate = 0;
  for (let step = 0, previous = -1; step < MAX_STEPS; step++) {
    solve(x);
    const length = sumAbs(heap, x, n);
    if (!(length < Infinity)) return Infinity;
    if (length <= estimate) break;
    estimate = length;
    for (let i = 0; i < n; i++) heap[x + i] = heap[x + i] < 0 ? -1 : 1;
    solveTransposed(x);
    let steepest = 0;
    for (let i = 1; i < n; i++) if (Math.abs(heap[x + i]) > Math.abs(heap[x + steepest])) steepest = i;
    if (steepest === previous) break;
    previous = steepest;
    heap.fill(0, x, x + n);
    heap[x + steepest] = 1;
  }
  for (let i = 0; i < n; i++) heap[x + i] = (i % 2 === 0 ? 1 : -1) * (1 + i / Math.max(n - 1, 1));
  solve(x);
  return Math.max(estimate, (2 * sumAbs(heap, x, n)) / (3 * n));
}

/** 1 / (‖A‖·‖A⁻¹‖), and 0 if the inverse overflowed. */
export function reciprocalCondition(norm: number, inverseNorm: number): number {
  return inverseNorm < Infinity ? Math.min(1, 1 / (norm * inverseNorm)) : 0;
}

export function checkCondition(rcond: number): void {
  if (rcond >= EPSILON) return;
  const detail = `its reciprocal condition number is ${rcond.toExponential(1)}, and at least ${EPSILON.toExponential(1)} is needed`;
  throw new SingularMatrixError(
    rcond === 0 ? "the matrix is singular" : `the matrix is singular to working precision: ${detail}`,
    rcond,
  );
}

export function checkRepresentable(result: Float64Array, operation: string): Float64Array {
  if (!(maxAbs(result) < Infinity)) throw new ArgumentError(`the result of ${operation} is too large for float64`);
  return result;
}
