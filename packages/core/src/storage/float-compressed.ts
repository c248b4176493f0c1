// CSR storage of a matrix that may be complex. Its two planes share one pattern, so all that depends on the pattern or on
// the moduli alone, such as matching, scaling and ordering, is the code for real matrices.
import { checkFinite, checkSparseSize } from "../checks";
import { hypot } from "../scalar/hypot";
import type { Compressed } from "./compressed";

/** A real or complex CSR matrix. `values` has the real parts. */
export interface FloatCompressed extends Omit<Compressed, "imaginary"> {
  /** Absent if the matrix is real. */
  readonly imaginary?: Float64Array;
}

/** The stored cells, a plane for each part. */
export function valuePlanes({ values, imaginary }: FloatCompressed): Float64Array[] {
  return imaginary ? [values, imaginary] : [values];
}

export function checkFiniteEntries(a: FloatCompressed, operation: string): void {
  for (const plane of valuePlanes(a)) checkFinite(plane, operation);
}

/** The pattern of A with other values, a plane for each part. */
export function withValues(a: FloatCompressed, planes: readonly Float64Array[]): FloatCompressed {
  const real = realWithValues(a, planes[0]);
  return planes.length > 1 ? { ...real, imaginary: planes[1] } : real;
}

function realWithValues({ rows, columns, starts, indices }: FloatCompressed, values: Float64Array): Compressed {
  return { rows, columns, starts, indices, values };
}

/** The real part and, if there is one, the imaginary part. Each has the whole pattern, and so may store zeros. */
export function splitParts(a: FloatCompressed): Compressed[] {
  return a.imaginary ? valuePlanes(a).map((values) => realWithValues(a, values)) : [a as Compressed];
}

/** A real matrix as it is, or a real and an imaginary part on the union of their patterns. */
export function joinParts(parts: readonly Compressed[]): FloatCompressed {
  if (parts.length === 1) return parts[0];
  const [re, im] = parts;
  if (re.indices === im.indices) return { ...re, imaginary: im.values };
  const most = re.indices.length + im.indices.length;
  const [starts, indices] = [new Int32Array(re.rows + 1), new Int32Array(most)];
  const [values, imaginary] = [new Float64Array(most), new Float64Array(most)];
  for (let i = 0, p = 0, q = 0, end = 0; i < re.rows; starts[++i] = end) {
    for (; p < re.starts[i + 1] || q < im.starts[i + 1]; end++) {
      const left = p < re.starts[i + 1] ? re.indices[p] : re.columns;
      const right = q < im.starts[i + 1] ? im.indices[q] : re.columns;
      indices[end] = Math.min(left, right);
      if (left <= right) values[end] = re.values[p++];
      if (right <= left) imaginary[end] = im.values[q++];
    }
  }
  const count = starts[re.rows];
  checkSparseSize(re.rows, re.columns, count);
  return {
    ...re,
    starts,
    indices: indices.subarray(0, count),
    values: values.subarray(0, count),
    imaginary: imaginary.subarray(0, count),
  };
}

/** Applies to each part a map that is linear over the reals, such as a scaling or a permutation. */
export function mapParts(a: FloatCompressed, f: (part: Compressed, index: number) => Compressed): FloatCompressed {
  return joinParts(splitParts(a).map(f));
}

/** A real matrix with the pattern of A, whose cells have the same magnitudes. For a real A, that is A itself. */
export function magnitudesOf(a: FloatCompressed): Compressed {
  const { values, imaginary } = a;
  if (!imaginary) return a as Compressed;
  const moduli = new Float64Array(values.length);
  for (let k = 0; k < moduli.length; k++) moduli[k] = hypot(values[k], imaginary[k]);
  return realWithValues(a, moduli);
}
