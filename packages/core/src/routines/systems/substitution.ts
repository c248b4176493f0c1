// From the factors of the scaled matrix to solutions with A itself, unchecked.
import { blankCells, newCells } from "../../kernels/cells";
import { fullExponentOf, timesPowerOfTwo } from "../../kernels/scaling";
import { oneNorm, scaledCells } from "../scaling/scaling";
import { reciprocalCondition } from "./condition";
import { type Factors, unstack } from "./factors";

/** A centred column may reach this power of two, which leaves it room to grow. */
const HIGHEST = 900;

/** The power of two to divide by, to centre magnitudes from 2^low to 2^high in the range of float64. */
export function centreOf(low: number, high: number): number {
  return low > high ? 0 : Math.max((low + high) >> 1, high - HIGHEST);
}

/** That of each column of B, once its rows are scaled. */
function centres(b: Float64Array, width: number, rows: Int32Array): Float64Array {
  const low = newCells(width).fill(Infinity);
  const high = newCells(width).fill(-Infinity);
  for (let i = 0, at = 0; at < b.length; i = i + 1 < rows.length ? i + 1 : 0) {
    for (let k = 0; k < width; k++, at++) {
      if (b[at] === 0) continue;
      const exponent = fullExponentOf(b[at]) + rows[i];
      if (exponent < low[k]) low[k] = exponent;
      if (exponent > high[k]) high[k] = exponent;
    }
  }
  for (let k = 0; k < width; k++) low[k] = centreOf(low[k], high[k]);
  return low;
}

/** X = B with cell (i, k) times 2^(rows[i] + sign·shifts[k]). Zeros lose their sign. */
function rescale(b: Float64Array, rows: Int32Array, sign: number, shifts: Float64Array, x: Float64Array): Float64Array {
  for (let i = 0, at = 0; at < b.length; i = i + 1 < rows.length ? i + 1 : 0)
    for (let k = 0; k < shifts.length; k++, at++) x[at] = timesPowerOfTwo(b[at], rows[i] + sign * (shifts[k] | 0)) + 0;
  return x;
}

/** X = A⁻¹·B, where X may be B. Each scaled column is centred in the range of float64, so that neither of its ends is lost. */
export function substitute(
  { scaling: { rows, columns }, solve }: Pick<Factors, "scaling" | "solve">,
  b: Float64Array,
  width = 1,
  x: Float64Array = blankCells(b.length),
): Float64Array {
  const shifts = centres(b, width, rows);
  solve(rescale(b, rows, -1, shifts, x), width);
  return rescale(x, columns, 1, shifts, x);
}

/** The factors as they serve Aᴴ, for one column at a time. */
export function transposedFactors({ scaling, solveTransposed }: Factors): Pick<Factors, "scaling" | "solve"> {
  return { scaling: { rows: scaling.columns, columns: scaling.rows }, solve: solveTransposed };
}

/** The identity, as a right-hand side. */
export function identityBlock(n: number, parts: number): Float64Array {
  const cells = newCells(parts * n * n);
  for (let i = 0; i < n; i++) cells[i * n + i] = 1;
  return cells;
}

/** A⁻¹, which may have overflowed, and the exact reciprocal condition number of the scaled matrix. */
export function invert(factors: Factors, parts: number): { inverse: Float64Array; rcond: number } {
  const { rows, columns } = factors.scaling;
  const n = rows.length;
  const inverse = factors.inverse?.() ?? identityBlock(n, parts);
  if (!factors.inverse) factors.solve(inverse, n);
  const planes = unstack(inverse, parts);
  const rcond = reciprocalCondition(factors.norm(), oneNorm(n, planes));
  for (const plane of planes) scaledCells(plane, { rows: columns, columns: rows }, plane);
  return { inverse, rcond };
}
