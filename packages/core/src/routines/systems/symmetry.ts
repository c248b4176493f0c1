// Tests whether a dense matrix is symmetric or Hermitian but for rounding. |aᵢⱼ − conj(aⱼᵢ)| is measured relative to
// sᵢ·sⱼ, the scales of symmetric equilibration, so that a large row does not hide the asymmetry of a small one.
import { ArgumentError } from "../../errors";
import { maxAbs } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { EPSILON } from "../../scalar/float";
import { hypot } from "../../scalar/hypot";
import { symmetricScales } from "../scaling/symmetric";

/** About √ε: a computed inverse or a long recurrence leaves far more asymmetry than one rounding does. */
export const SYMMETRY_TOLERANCE = 1.5e-8;

/** The cell aᵢⱼ that differs most from aⱼᵢ. `share` is that difference relative to the scales of its row and column. */
export interface Asymmetry {
  row: number;
  column: number;
  share: number;
}

export function asymmetryError(
  operation: string,
  { row, column, share }: Asymmetry,
  cell: string,
  mirror: string,
): ArgumentError {
  const pair = row === column ? `is ${cell}` : `is ${cell} and cell (${column}, ${row}) is ${mirror}`;
  return new ArgumentError(
    `${operation} needs a symmetric or Hermitian matrix, but cell (${row}, ${column}) ${pair}, which is off by ${share.toExponential(1)} of their scale. If that is only noise, raise the option symmetryTolerance, or average the matrix with its transpose, conjugated if it is complex`,
  );
}

/** Whether two cells differ only by the noise in a row that has cancelled to zero, as for a variance of zero. */
function isCancellationNoise(n: number, magnitudes: Float64Array, i: number, j: number, difference: number): boolean {
  const diagonal = Math.min(magnitudes[i * n + i], magnitudes[j * n + j]);
  // A row that is merely scaled down is told apart by its diagonal cell, which is far smaller than its other cells.
  if (diagonal > 0 && diagonal < 1e-4 * difference) return false;
  return difference <= 30 * n * EPSILON * Math.max(maxAbs(magnitudes, i * n, n), maxAbs(magnitudes, j * n, n));
}

/** max(|aᵢⱼ|, |aⱼᵢ|) for each cell of a real or complex matrix. */
export function pairMagnitudes(n: number, planes: readonly Float64Array[]): Float64Array {
  const [re, im] = [planes[0], planes.at(1)];
  const magnitudes = im ? re.map((cell, k) => hypot(cell, im[k])) : re.map(Math.abs);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++)
      magnitudes[i * n + j] = magnitudes[j * n + i] = Math.max(magnitudes[i * n + j], magnitudes[j * n + i]);
  return magnitudes;
}

/**
 * The largest relative asymmetry of a dense matrix, if it is above `tolerance`. With the default tolerance, differences
 * that are only cancellation noise are ignored too.
 */
export function denseAsymmetry(n: number, planes: readonly Float64Array[], tolerance?: number): Asymmetry | undefined {
  const [re, im] = [planes[0], planes.at(1)];
  const diagonalRoots = Float64Array.from({ length: n }, (_, i) => Math.sqrt(Math.abs(re[i * n + i])));
  const magnitudes = lazy(() => pairMagnitudes(n, planes));
  const scales = lazy(() => symmetricScales(n, magnitudes()));
  let [worst, allowed]: [Asymmetry | undefined, number] = [undefined, tolerance ?? SYMMETRY_TOLERANCE];
  for (let i = 0; i < n; i++) {
    for (let j = i; j < n; j++) {
      const real = Math.abs(re[i * n + j] - re[j * n + i]);
      const difference = im ? hypot(real, im[i * n + j] + im[j * n + i]) : real;
      // The square roots of the diagonal are a lower bound on the scales, and nearly always spare computing them.
      if (difference === 0 || difference <= allowed * diagonalRoots[i] * diagonalRoots[j]) continue;
      const share = difference / scales()[i] / scales()[j];
      if (share <= allowed || (tolerance === undefined && isCancellationNoise(n, magnitudes(), i, j, difference)))
        continue;
      worst = { row: i, column: j, share };
      allowed = share;
    }
  }
  return worst;
}
