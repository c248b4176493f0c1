// Complex arithmetic on CSR matrices, from the real routines. A list of parts is a real part and, if the matrix is
// complex, an imaginary one.
import { type Compressed, TripletList } from "../../storage/compressed";
import { type FloatCompressed, splitParts } from "../../storage/float-compressed";
import { sumCompressed } from "./elementwise";

type Parts = readonly Compressed[];

/** The parts, with an imaginary part of zeros added if `count` asks for one. */
export function widened(parts: Parts, count: number): Parts {
  return parts.length < count ? [parts[0], new TripletList(parts[0].rows, parts[0].columns).compress()] : parts;
}

/** Applies to two matrices, part by part, an operation such as a sum. The result is complex if either is. */
export function pairParts(a: Parts, b: Parts, combine: (a: Compressed, b: Compressed) => Compressed): Parts {
  const right = widened(b, a.length);
  return widened(a, b.length).map((part, k) => combine(part, right[k]));
}

/** Extends any product of real operands to complex ones. `sum` gives x + sign·y. */
export function complexProductOf<A, B, C>(
  a: readonly A[],
  b: readonly B[],
  times: (a: A, b: B) => C,
  sum: (x: C, sign: number, y: C) => C,
): C[] {
  if (a.length === 1 || b.length === 1) return a.flatMap((left) => b.map((right) => times(left, right)));
  return [sum(times(a[0], b[0]), -1, times(a[1], b[1])), sum(times(a[0], b[1]), 1, times(a[1], b[0]))];
}

/** The same for a product whose result is sparse. */
export function multiplyParts<B>(a: Parts, b: readonly B[], times: (a: Compressed, b: B) => Compressed): Parts {
  return complexProductOf(a, b, times, sumCompressed);
}

/**
 * The real matrix that acts on a vector's real parts, followed by its imaginary parts, as A + B·i acts on the vector:
 * [[A, −B], [B, A]]. If `parts` is 1, the vectors are real, and that is A itself.
 */
export function realFormOf(a: FloatCompressed, parts = a.imaginary ? 2 : 1): Compressed {
  if (parts === 1) return a as Compressed;
  const [re, im] = widened(splitParts(a), 2);
  const most = 2 * (re.values.length + im.values.length);
  const [starts, indices, values] = [new Int32Array(2 * a.rows + 1), new Int32Array(most), new Float64Array(most)];
  let end = 0;
  const append = (block: Compressed, i: number, left: number, sign: number): void => {
    for (let k = block.starts[i]; k < block.starts[i + 1]; k++) {
      indices[end] = left + block.indices[k];
      if ((values[end] = sign * block.values[k]) !== 0) end++;
    }
  };
  for (let i = 0; i < 2 * a.rows; starts[++i] = end) {
    const isUpper = i < a.rows;
    append(isUpper ? re : im, i % a.rows, 0, 1);
    append(isUpper ? im : re, i % a.rows, a.columns, isUpper ? -1 : 1);
  }
  return {
    rows: 2 * a.rows,
    columns: 2 * a.columns,
    starts,
    indices: indices.subarray(0, end),
    values: values.subarray(0, end),
  };
}
