// Sums of products as if in twice the precision. src/kernels/compensated.ts states what is computed.
import { bytes } from "./memory";

/** The upper half of each float, by Veltkamp's splitting. */
function upperHalf(x: v128): v128 {
  const scaled = f64x2.mul(f64x2.splat(134217729), x);
  return f64x2.sub(scaled, f64x2.sub(scaled, x));
}

export function subtractCompensated(n: i32, k: i32, x: i32, b: i32, bRow: i32, sums: i32, errors: i32): void {
  for (; k > 0; k--, x++, b += bRow) {
    const factor = f64x2.neg(v128.load64_splat(bytes(x))), high = upperHalf(factor), low = f64x2.sub(factor, high);
    for (let j = 0; j < n; j += 2) {
      const cells = v128.load(bytes(b + j)), cellsHigh = upperHalf(cells), cellsLow = f64x2.sub(cells, cellsHigh);
      const term = f64x2.mul(cells, factor), before = v128.load(bytes(sums + j)), sum = f64x2.add(before, term);
      let rest = f64x2.sub(term, f64x2.mul(cellsHigh, high));
      rest = f64x2.sub(f64x2.sub(rest, f64x2.mul(cellsLow, high)), f64x2.mul(cellsHigh, low));
      const productError = f64x2.sub(f64x2.mul(cellsLow, low), rest), taken = f64x2.sub(sum, before);
      const sumError = f64x2.add(f64x2.sub(before, f64x2.sub(sum, taken)), f64x2.sub(term, taken));
      v128.store(bytes(sums + j), sum);
      v128.store(bytes(errors + j), f64x2.add(f64x2.add(v128.load(bytes(errors + j)), productError), sumError));
    }
  }
}
