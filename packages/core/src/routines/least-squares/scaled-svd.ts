// The rank decision of least squares. The columns are scaled to like norms before the SVD, so that a mere difference of
// units does not look like a lack of rank.
import { maxAbs, norm2 } from "../../kernels/reductions";
import { lazy } from "../../lazy";
import { exponentOf, powerOfTwoBelow } from "../../scalar/float";
import { isInSafeRange } from "../../scalar/hypot";
import { indices } from "../../storage/cells";
import type { FlatMatrix } from "../arithmetic/flat-matrix";
import { fromRealForm, toRealForm } from "../arithmetic/real-form";
import { type Orthonormal, implicitQR } from "../qr/implicit-q";
import { numericalRank } from "../rank/rank";
import { scaledCells } from "../scaling/scaling";
import { type FlatSVD, svdOf } from "../svd/flat-svd";
import { prefersQRFirst } from "../svd/svd";

/** The SVD of `scaled`, which is the real form of A with each column divided by a power of two. */
export interface ScaledSVD extends Omit<FlatSVD, "U"> {
  /** The first `rank` left singular vectors. */
  readonly U: Orthonormal;
  readonly scaled: FlatMatrix;
  readonly divisors: readonly number[];
  /** That of the real form, which is twice that of a complex matrix. */
  readonly rank: number;
}

function addSquares(sums: Float64Array, cells: Float64Array, at: number): void {
  for (let j = 0; j < sums.length; j++, at++) sums[j] += cells[at] * cells[at];
}

/** The `norm2` of each column of a real matrix, from one pass along its rows. */
function columnNorms(a: FlatMatrix): Float64Array {
  const [[cells], squares] = [a.planes, new Float64Array(a.columns)];
  for (let at = 0; at < cells.length; at += a.columns) addSquares(squares, cells, at);
  return squares.map((sum, j) => (isInSafeRange(sum) ? Math.sqrt(sum) : norm2(a.column(j))));
}

/** The columns of Q·U, or of U alone. */
function orthonormal(u: FlatMatrix, q?: Orthonormal): Orthonormal {
  const adjoint = lazy(() => u.adjoint());
  return {
    times: (c) => q?.times(u.multiply(c)) ?? u.multiply(c),
    adjointTimes: (b) => adjoint().multiply(q?.adjointTimes(b) ?? b),
  };
}

/** A given tolerance applies to A as it is. Where that drops nothing, scaling the columns only adds accuracy. */
export function scaledSVD(a: FlatMatrix, tolerance: number | undefined): ScaledSVD {
  const [real, parts] = [toRealForm(a), a.planes.length];
  const decompose = (divisors: number[], cutoff?: number): ScaledSVD => {
    const scaling = { rows: new Int32Array(real.rows), columns: Int32Array.from(divisors, (d) => -exponentOf(d)) };
    const scaled = real.mapPlanes((cells) => scaledCells(cells, scaling));
    // A tall matrix shares its values and right vectors with its R, and its left vectors need never be formed.
    const qr = parts === 1 && prefersQRFirst(a.rows, a.columns) ? implicitQR(scaled) : undefined;
    const { U, values, V } = svdOf(qr?.R ?? fromRealForm(scaled, parts));
    const rank = parts * numericalRank(values, a, cutoff);
    const repeated = values.flatMap((value) => indices(parts).map(() => value));
    const range = orthonormal(toRealForm(U).columnRange(0, rank), qr?.Q);
    return { U: range, values: repeated, V: toRealForm(V), scaled, divisors, rank };
  };
  const sizes = columnNorms(real);
  const norms = indices(real.columns).map((j) => powerOfTwoBelow(Math.min(sizes[j - (j % parts)], Number.MAX_VALUE)));
  if (tolerance === undefined) return decompose(norms);
  const uniform = decompose(new Array<number>(real.columns).fill(powerOfTwoBelow(maxAbs(real.planes[0]))), tolerance);
  return uniform.rank < real.columns ? uniform : decompose(norms, 0);
}

/** Independent columns with the range of `scaled`: its own if its rank is full, and otherwise `scaled`·V. */
export function scaledRange({ scaled, V, rank }: ScaledSVD): FlatMatrix {
  return rank === scaled.columns ? scaled : scaled.multiply(V.columnRange(0, rank));
}
