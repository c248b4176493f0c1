// Applies one plane rotation, or one 3×3 Householder reflector.
import { addProduct, bytes } from "./memory";

export function rotate(n: i32, x: i32, y: i32, c: f64, s: f64): void {
  const cosine = f64x2.splat(c), sine = f64x2.splat(s);
  let u = bytes(x), v = bytes(y);
  const end = u + bytes(n & ~1);
  let first: v128, second: v128;
  if (n >= 2) {
    // @unroll 4
    do {
      first = v128.load(u); second = v128.load(v);
      v128.store(u, addProduct(f64x2.mul(cosine, first), sine, second));
      v128.store(v, f64x2.sub(f64x2.mul(cosine, second), f64x2.mul(sine, first)));
      u += 16; v += 16;
    } while (u != end);
  }
  if (n & 1) {
    const first = load<f64>(u), second = load<f64>(v);
    store<f64>(u, c * first + s * second);
    store<f64>(v, c * second - s * first);
  }
}

export function reflect3(n: i32, x: i32, along: i32, across: i32, v1: f64, v2: f64, tau: f64): void {
  const step = bytes(along), v1s = f64x2.splat(v1), v2s = f64x2.splat(v2), taus = f64x2.splat(tau);
  let first = bytes(x), second = bytes(x + across), third = bytes(x + 2 * across);
  let p: v128, q: v128, r: v128, w: v128;
  if (along == 1 && n >= 2) {
    const end = first + bytes(n & ~1);
    // @unroll 2
    do {
      p = v128.load(first); q = v128.load(second); r = v128.load(third);
      w = f64x2.mul(taus, addProduct(addProduct(p, v1s, q), v2s, r));
      v128.store(first, f64x2.sub(p, w));
      v128.store(second, f64x2.sub(q, f64x2.mul(w, v1s)));
      v128.store(third, f64x2.sub(r, f64x2.mul(w, v2s)));
      first += 16; second += 16; third += 16;
    } while (first != end);
    n &= 1;
  } else if (across == 1) {
    // A triple in each lane.
    for (; n >= 2; n -= 2, first += step << 1) {
      const next = first + step;
      p = v128.load64_lane(next, v128.load64_zero(first), 1);
      q = v128.load64_lane(next, v128.load64_zero(first, 8), 1, 8);
      r = v128.load64_lane(next, v128.load64_zero(first, 16), 1, 16);
      w = f64x2.mul(taus, addProduct(addProduct(p, v1s, q), v2s, r));
      p = f64x2.sub(p, w); q = f64x2.sub(q, f64x2.mul(w, v1s)); r = f64x2.sub(r, f64x2.mul(w, v2s));
      v128.store(first, f64x2.shuffle(p, q, 0, 2)); v128.store64_lane(first, r, 0, 16);
      v128.store(next, f64x2.shuffle(p, q, 1, 3)); v128.store64_lane(next, r, 1, 16);
    }
    second = first + 8; third = first + 16;
  }
  for (; n > 0; n--, first += step, second += step, third += step) {
    const p = load<f64>(first), q = load<f64>(second), r = load<f64>(third);
    const w = tau * (p + v1 * q + v2 * r);
    store<f64>(first, p - w);
    store<f64>(second, q - w * v1);
    store<f64>(third, r - w * v2);
  }
}
