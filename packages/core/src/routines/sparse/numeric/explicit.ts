// Converts the supernodal factors to ordinary CSR matrices, one for each part. The scaling is undone and the
// off-diagonal blocks are folded into U, so that L·U is the permuted A itself.
import { timesPowerOfTwo } from "../../../scalar/float";
import { type Compressed, TripletList } from "../../../storage/compressed";
import { type FloatCompressed, splitParts } from "../../../storage/float-compressed";
import type { MultifrontalFactors } from "./factors";

function scaledLower(
  { lower, upper, rowOrder: { length: n } }: MultifrontalFactors,
  exponentAt: (i: number, j: number) => number,
): Compressed[] {
  return lower.planes.map((plane, part) => {
    // Cholesky's lines are the rows of Lᴴ.
    const [list, sign] = [new TripletList(n, n), lower === upper && part === 1 ? -1 : 1];
    lower.forEachCell(plane, (j, i, value) => {
      list.push(i, j, sign * timesPowerOfTwo(value, exponentAt(i, j)));
    });
    return list.compress();
  });
}

/** R⁻¹·L for Cholesky. For LU it is R⁻¹·L·R, which keeps the unit diagonal. */
export function lowerFactor(factors: MultifrontalFactors): Compressed[] {
  const {
    lower,
    upper,
    rowOrder,
    scaling: { rows },
  } = factors;
  return scaledLower(factors, (i, j) => (lower === upper ? 0 : rows[rowOrder[j]]) - rows[rowOrder[i]]);
}

/**
 * Visits each part of the cells of U to the right of the diagonal blocks. They are L⁻¹ times the off-diagonal blocks,
 * found row by row. A row is a map whose key for part p of column j is 2·j + p.
 */
function forEachOffDiagonal(
  factors: MultifrontalFactors,
  offDiagonal: FloatCompressed,
  visit: (part: number, i: number, j: number, value: number) => void,
): void {
  const [lowerParts, blockParts] = [scaledLower(factors, () => 0), splitParts(offDiagonal)];
  const solvedRows: Map<number, number>[] = [];
  for (let i = 0; i < offDiagonal.rows; i++) {
    const row = new Map<number, number>();
    blockParts.forEach(({ starts, indices, values }, part) => {
      for (let k = starts[i]; k < starts[i + 1]; k++) row.set(2 * indices[k] + part, values[k]);
    });
    lowerParts.forEach(({ starts, indices, values }, part) => {
      for (let k = starts[i]; k < starts[i + 1] && indices[k] < i; k++) {
        // The product of two parts is imaginary if just one of them is, and changes sign if both are.
        for (const [key, value] of solvedRows[indices[k]])
          row.set(key ^ part, (row.get(key ^ part) ?? 0) - (key & part ? -values[k] : values[k]) * value);
      }
    });
    for (const [key, value] of row) visit(key & 1, i, key >> 1, value);
    solvedRows.push(row);
  }
}

/** R⁻¹·U·C⁻¹. */
export function upperFactor(factors: MultifrontalFactors): Compressed[] {
  const { upper, offDiagonal, rowOrder, columnOrder, scaling } = factors;
  const lists = upper.planes.map(() => new TripletList(rowOrder.length, rowOrder.length));
  const push = (part: number, i: number, j: number, value: number): void => {
    lists[part].push(i, j, timesPowerOfTwo(value, -scaling.rows[rowOrder[i]] - scaling.columns[columnOrder[j]]));
  };
  upper.planes.forEach((plane, part) => {
    upper.forEachCell(plane, push.bind(undefined, part));
  });
  if (offDiagonal) forEachOffDiagonal(factors, offDiagonal, push);
  return lists.map((list) => list.compress());
}
