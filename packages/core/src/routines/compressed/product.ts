// Products of CSR matrices. The sparse product is Gustavson's algorithm (1978), like CSparse's cs_multiply but by rows,
// with a symbolic pass first to count the entries.
import { checkCancelled } from "../../cancellation";
import { checkSparseSize } from "../../checks";
import { LIMITS } from "../../limits";
import { type Compressed, sortRow } from "../../storage/compressed";

/**
 * A·B. Each row is summed in a dense accumulator, of which only the touched cells are visited. Cells that cancel are
 * dropped.
 */
export function multiplyCompressed(a: Compressed, b: Compressed): Compressed {
  const count = countProduct(a, b);
  const [starts, indices, values] = [new Int32Array(a.rows + 1), new Int32Array(count), new Float64Array(count)];
  const [accumulator, seenBy] = [new Float64Array(b.columns), new Int32Array(b.columns).fill(-1)];
  let kept = 0;
  for (let i = 0; i < a.rows; starts[++i] = kept) {
    if (i % 1024 === 0) checkCancelled();
    let end = kept;
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      const cell = a.values[k];
      for (let p = b.starts[a.indices[k]], stop = b.starts[a.indices[k] + 1]; p < stop; p++) {
        const j = b.indices[p];
        if (seenBy[j] !== i) seenBy[(indices[end++] = j)] = i;
        accumulator[j] += cell * b.values[p];
      }
    }
    if (end - kept > 32) indices.subarray(kept, end).sort();
    else sortRow(indices, values, kept, end);
    for (let k = kept; k < end; k++) {
      const j = indices[k];
      indices[kept] = j;
      values[kept] = accumulator[j];
      if (accumulator[j] !== 0) kept++;
      accumulator[j] = 0;
    }
  }
  return {
    rows: a.rows,
    columns: b.columns,
    starts,
    indices: indices.subarray(0, kept),
    values: values.subarray(0, kept),
  };
}

/** The entries in the pattern of A·B. The count stops with a `LimitError` once it passes the limit. */
function countProduct(a: Compressed, b: Compressed): number {
  const seenBy = new Int32Array(b.columns).fill(-1);
  let count = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let k = a.starts[i]; k < a.starts[i + 1]; k++) {
      for (let p = b.starts[a.indices[k]], end = b.starts[a.indices[k] + 1]; p < end; p++) {
        if (seenBy[b.indices[p]] !== i) count++;
        seenBy[b.indices[p]] = i;
      }
    }
    if (count > LIMITS.sparseSize) checkSparseSize(a.rows, b.columns, count);
  }
  return count;
}
