// Balancing of an irreducible sparse matrix by Osborne's iteration (1960): a diagonal similarity by powers of two that
// brings the 1-norm of each row near that of its column. As in balancing.ts, the norms include the diagonal.
import { checkCancelled } from "../../cancellation";
import { fullExponentOf, timesPowerOfTwo } from "../../scalar/float";
import { type Compressed, transposeCompressed } from "../../storage/compressed";

const MAX_PASSES = 30;

/** The exponent by which to multiply each column, and divide its row. */
export function balancingExponents(a: Compressed): Int32Array {
  const [transpose, exponents] = [transposeCompressed(a), new Int32Array(a.rows)];
  const norm = ({ starts, indices, values }: Compressed, i: number, sign: number): number => {
    let sum = 0;
    for (let k = starts[i]; k < starts[i + 1]; k++)
      sum += timesPowerOfTwo(Math.abs(values[k]), sign * (exponents[indices[k]] - exponents[i]));
    return sum;
  };
  for (let pass = 0, changed = true; changed && pass < MAX_PASSES; pass++) {
    checkCancelled();
    changed = false;
    for (let i = 0; i < a.rows; i++) {
      const [row, column] = [norm(a, i, 1), norm(transpose, i, -1)];
      const step = row && column && Math.trunc((fullExponentOf(row) - fullExponentOf(column)) / 2);
      exponents[i] += step;
      changed ||= step !== 0;
    }
  }
  return exponents;
}
