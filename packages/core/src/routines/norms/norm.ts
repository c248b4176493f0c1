// The norms of a dense matrix that need no factorization, as LAPACK's dlange and zlange.
import { maxAbs, norm2, sumAbs } from "../../kernels/reductions";
import { hypot } from "../../scalar/hypot";

export type CellNorm = "frobenius" | "one" | "infinity" | "max" | "sum";

/** A norm of a row-major matrix, which is one plane or two. */
export function denseNorm(rows: number, columns: number, planes: readonly Float64Array[], kind: CellNorm): number {
  const [re, im] = planes;
  if (kind === "frobenius") return planes.length === 1 ? norm2(re) : hypot(norm2(re), norm2(im));
  const cells = planes.length === 1 ? re : re.map((x, k) => hypot(x, im[k]));
  if (kind === "max") return maxAbs(cells);
  if (kind === "sum") return sumAbs(cells);
  const sums = new Float64Array(kind === "one" ? columns : rows);
  for (let i = 0, row = 0; i < rows; i++, row += columns) {
    if (kind === "one") for (let j = 0; j < columns; j++) sums[j] += Math.abs(cells[row + j]);
    else sums[i] = sumAbs(cells, row, columns);
  }
  return maxAbs(sums);
}
