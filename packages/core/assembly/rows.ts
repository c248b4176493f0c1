// The level 1 and level 2 kernels, which work on contiguous rows.
import { addProduct, bytes } from "./memory";

export function axpy(n: i32, alpha: f64, x: i32, y: i32): void {
  const factor = f64x2.splat(alpha);
  let from = bytes(x), to = bytes(y);
  for (; n >= 4; n -= 4, from += 32, to += 32) {
    v128.store(to, addProduct(v128.load(to), factor, v128.load(from)));
    v128.store(to, addProduct(v128.load(to, 16), factor, v128.load(from, 16)), 16);
  }
  for (; n > 0; n--, from += 8, to += 8) store<f64>(to, load<f64>(to) + alpha * load<f64>(from));
}

export function axpyMax(n: i32, alpha: f64, x: i32, y: i32): f64 {
  const factor = f64x2.splat(alpha);
  let from = bytes(x), to = bytes(y);
  let low = f64x2.splat(0), high = low;
  for (; n >= 4; n -= 4, from += 32, to += 32) {
    const first = addProduct(v128.load(to), factor, v128.load(from));
    const second = addProduct(v128.load(to, 16), factor, v128.load(from, 16));
    v128.store(to, first);
    v128.store(to, second, 16);
    low = f64x2.pmax(low, f64x2.abs(first));
    high = f64x2.pmax(high, f64x2.abs(second));
  }
  low = f64x2.pmax(low, high);
  let largest = max(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
  for (; n > 0; n--, from += 8, to += 8) {
    const value = load<f64>(to) + alpha * load<f64>(from);
    store<f64>(to, value);
    if (abs(value) > largest) largest = abs(value);
  }
  return largest;
}

export function gemvTransposed(n: i32, k: i32, sign: f64, x: i32, xStep: i32, b: i32, bRow: i32, y: i32): void {
  const stride = bytes(bRow);
  // Four rows a pass: y is loaded and stored a quarter as often, and the terms keep their order.
  for (; k >= 4; k -= 4, x += 4 * xStep, b += 4 * bRow) {
    const f0 = f64x2.splat(sign * load<f64>(bytes(x)));
    const f1 = f64x2.splat(sign * load<f64>(bytes(x + xStep)));
    const f2 = f64x2.splat(sign * load<f64>(bytes(x + 2 * xStep)));
    const f3 = f64x2.splat(sign * load<f64>(bytes(x + 3 * xStep)));
    let row = bytes(b), to = bytes(y);
    for (let left = n; left >= 2; left -= 2, row += 16, to += 16) {
      let sum = addProduct(v128.load(to), f0, v128.load(row));
      sum = addProduct(sum, f1, v128.load(row + stride));
      sum = addProduct(sum, f2, v128.load(row + 2 * stride));
      v128.store(to, addProduct(sum, f3, v128.load(row + 3 * stride)));
    }
    if (n & 1) {
      let sum = load<f64>(to);
      for (let p = 0; p < 4; p++) sum += sign * load<f64>(bytes(x + p * xStep)) * load<f64>(row + stride * p);
      store<f64>(to, sum);
    }
  }
  for (; k > 0; k--, x += xStep, b += bRow) axpy(n, sign * load<f64>(bytes(x)), b, y);
}

export function divide(n: i32, divisor: f64, x: i32): void {
  const divisors = f64x2.splat(divisor);
  let at = bytes(x);
  for (; n >= 2; n -= 2, at += 16) v128.store(at, f64x2.div(v128.load(at), divisors));
  if (n > 0) store<f64>(at, load<f64>(at) / divisor);
}

export function largest(n: i32, x: i32): f64 {
  let at = bytes(x);
  let first = f64x2.splat(0), second = first, unordered = first;
  for (; n >= 4; n -= 4, at += 32) {
    const p = f64x2.abs(v128.load(at)), q = f64x2.abs(v128.load(at, 16));
    first = f64x2.pmax(first, p);
    second = f64x2.pmax(second, q);
    // pmax passes NaN over. A sum of magnitudes is NaN only if a term is.
    unordered = f64x2.add(unordered, f64x2.add(p, q));
  }
  if (v128.any_true(f64x2.ne(unordered, unordered))) return NaN;
  first = f64x2.pmax(first, second);
  let most = max(f64x2.extract_lane(first, 0), f64x2.extract_lane(first, 1));
  for (; n > 0; n--, at += 8) most = max(most, abs(load<f64>(at)));
  return most;
}

export function scaleAndSum(n: i32, factor: f64, x: i32, sums: i32): void {
  const factors = f64x2.splat(factor);
  let at = bytes(x), to = bytes(sums);
  for (; n >= 2; n -= 2, at += 16, to += 16) {
    const cells = f64x2.mul(v128.load(at), factors);
    v128.store(at, cells);
    v128.store(to, f64x2.add(v128.load(to), f64x2.abs(cells)));
  }
  if (n > 0) {
    store<f64>(at, load<f64>(at) * factor);
    store<f64>(to, load<f64>(to) + abs(load<f64>(at)));
  }
}

export function dot(n: i32, x: i32, y: i32): f64 {
  let u = bytes(x), v = bytes(y);
  let s01 = f64x2.splat(0), s23 = s01, s45 = s01, s67 = s01;
  for (; n >= 8; n -= 8, u += 64, v += 64) {
    s01 = addProduct(s01, v128.load(u), v128.load(v));
    s23 = addProduct(s23, v128.load(u, 16), v128.load(v, 16));
    s45 = addProduct(s45, v128.load(u, 32), v128.load(v, 32));
    s67 = addProduct(s67, v128.load(u, 48), v128.load(v, 48));
  }
  const lanes = f64x2.add(f64x2.add(s01, s23), f64x2.add(s45, s67));
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (; n > 0; n--, u += 8, v += 8) sum += load<f64>(u) * load<f64>(v);
  return sum;
}

export function reflectRows(m: i32, n: i32, v: i32, tau: f64, c: i32, cRow: i32): void {
  for (; m > 0; m--, c += cRow) axpy(n, -tau * dot(n, v, c), v, c);
}

export function swap(n: i32, x: i32, y: i32): void {
  let u = bytes(x), v = bytes(y);
  for (; n >= 2; n -= 2, u += 16, v += 16) {
    const kept = v128.load(u);
    v128.store(u, v128.load(v));
    v128.store(v, kept);
  }
  if (n > 0) {
    const kept = load<f64>(u);
    store<f64>(u, load<f64>(v));
    store<f64>(v, kept);
  }
}

export function transpose(m: i32, n: i32, a: i32, aRow: i32, b: i32, bRow: i32): void {
  const down = bytes(aRow), across = bytes(bRow);
  // Eight rows at a time fill a cache line of each row of B.
  for (let top = 0; top < m; top += 8) {
    const height = min(8, m - top);
    let column = bytes(a + top * aRow), row = bytes(b + top);
    for (let j = 0; j < n; j++, column += 8, row += across) {
      let from = column, to = row, left = height;
      for (; left >= 2; left -= 2, from += down << 1, to += 16) {
        v128.store(to, v128.load64_lane(from + down, v128.load64_zero(from), 1));
      }
      if (left > 0) store<f64>(to, load<f64>(from));
    }
  }
}
