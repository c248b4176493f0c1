// The kernels of the reductions. src/kernels/statistics.ts states what each one computes, and in which order.
import { addProduct, bytes } from "./memory";

function fourRows(at: usize, stride: usize): v128 {
  const third = at + (stride << 1);
  return f64x2.add(f64x2.add(v128.load(at), v128.load(at + stride)), f64x2.add(v128.load(third), v128.load(third + stride)));
}

export function addRows(n: i32, k: i32, b: i32, y: i32): void {
  const stride = bytes(n);
  for (; k > 0; k -= 8, b += 8 * n) {
    let upper = bytes(b), lower = upper + (stride << 2), to = bytes(y);
    for (const end = to + stride; to < end; upper += 16, lower += 16, to += 16) {
      v128.store(to, f64x2.add(v128.load(to), f64x2.add(fourRows(upper, stride), fourRows(lower, stride))));
    }
  }
}

export function addDeviations(n: i32, k: i32, b: i32, middles: i32, y: i32): void {
  const stride = bytes(n);
  for (; k > 0; k -= 8, b += 8 * n) {
    for (let j: usize = 0; j < stride; j += 16) {
      const middle = v128.load(bytes(middles) + j), to = bytes(y) + j;
      let sum = f64x2.splat(0), squares = sum, p: v128, q: v128, at = bytes(b) + j, pairs = 4;
      // @unroll 4
      do {
        p = f64x2.sub(v128.load(at), middle); q = f64x2.sub(v128.load(at + stride), middle);
        sum = f64x2.add(sum, f64x2.add(p, q));
        squares = f64x2.add(squares, addProduct(f64x2.mul(p, p), q, q));
        at += stride << 1; pairs--;
      } while (pairs > 0);
      v128.store(to, f64x2.add(v128.load(to), sum));
      v128.store(to + stride, f64x2.add(v128.load(to + stride), squares));
    }
  }
}

export function largest(n: i32, sign: f64, x: i32): f64 {
  const flip = f64x2.splat(sign * 0);
  let low = f64x2.splat(-Infinity), high = low, sum = f64x2.splat(0);
  for (let at = bytes(x), end = at + bytes(n); at < end; at += 64) {
    const p = v128.xor(v128.load(at), flip), q = v128.xor(v128.load(at, 16), flip);
    const r = v128.xor(v128.load(at, 32), flip), s = v128.xor(v128.load(at, 48), flip);
    low = f64x2.pmax(low, f64x2.pmax(p, q));
    high = f64x2.pmax(high, f64x2.pmax(r, s));
    sum = f64x2.add(sum, f64x2.add(f64x2.add(p, q), f64x2.add(r, s)));
  }
  low = f64x2.pmax(low, high);
  if (v128.any_true(f64x2.ne(sum, sum))) return NaN;
  return max(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
}
