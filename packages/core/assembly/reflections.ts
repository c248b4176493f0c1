// Applies the 3×3 Householder reflectors or the rotations of a multishift QR sweep to the blocks off the diagonal, and moves blocks.
import { addProduct, bytes } from "./memory";

/** The width of a strip of columns that stays in the first-level cache while all the reflectors are applied to it. */
const STRIP_WIDTH = 48;

/** Applies two 3×3 reflectors, the second a row lower, in one pass over an even `width`. */
function reflectTwo(reflector: usize, width: i32, at: usize, stride: usize): void {
  const v1 = v128.load64_splat(reflector, 8), v2 = v128.load64_splat(reflector, 16), tau = v128.load64_splat(reflector, 24);
  const u1 = v128.load64_splat(reflector, 40), u2 = v128.load64_splat(reflector, 48), sigma = v128.load64_splat(reflector, 56);
  const end = at + bytes(width);
  do {
    const second = at + stride, third = second + stride, fourth = third + stride;
    const p = v128.load(at);
    let q = v128.load(second), r = v128.load(third);
    let w = f64x2.mul(tau, addProduct(addProduct(p, v1, q), v2, r));
    v128.store(at, f64x2.sub(p, w));
    q = f64x2.sub(q, f64x2.mul(w, v1));
    r = f64x2.sub(r, f64x2.mul(w, v2));
    const s = v128.load(fourth);
    w = f64x2.mul(sigma, addProduct(addProduct(q, u1, r), u2, s));
    v128.store(second, f64x2.sub(q, w));
    v128.store(third, f64x2.sub(r, f64x2.mul(w, u1)));
    v128.store(fourth, f64x2.sub(s, f64x2.mul(w, u2)));
    at += 16;
  } while (at != end);
}

function stripWidth(left: i32): i32 {
  return max(min(STRIP_WIDTH, left) & ~1, 1);
}

export function applyReflectors(count: i32, n: i32, m: i32, list: i32, a: i32, aRow: i32): void {
  const stride = bytes(aRow), last = bytes(list + 4 * count);
  for (let j = 0; j < n; j += stripWidth(n - j)) {
    const width = stripWidth(n - j);
    for (let reflector = bytes(list); reflector < last; reflector += 32) {
      const v1 = load<f64>(reflector, 8), v2 = load<f64>(reflector, 16), tau = load<f64>(reflector, 24);
      const v1s = f64x2.splat(v1), v2s = f64x2.splat(v2), taus = f64x2.splat(tau);
      // A 2×2 reflector has no third row. Its second row stands in for that, and is stored last so that the right value
      // stays.
      const toThirdRow = v2 == 0 ? stride : stride << 1;
      let at = bytes(a + j + <i32>load<f64>(reflector) * aRow);
      const nextIsAdjacent = reflector + 32 < last && load<f64>(reflector, 32) == load<f64>(reflector) + 1;
      if (nextIsAdjacent && width > 1 && v2 != 0 && load<f64>(reflector, 48) != 0) {
        reflectTwo(reflector, width, at, stride);
        reflector += 32;
        continue;
      }
      for (const end = at + bytes(width & ~1); at < end; at += 16) {
        const p = v128.load(at), q = v128.load(at + stride), r = v128.load(at + toThirdRow);
        const w = f64x2.mul(taus, addProduct(addProduct(p, v1s, q), v2s, r));
        v128.store(at, f64x2.sub(p, w));
        v128.store(at + toThirdRow, f64x2.sub(r, f64x2.mul(w, v2s)));
        v128.store(at + stride, f64x2.sub(q, f64x2.mul(w, v1s)));
      }
      if (!(width & 1)) continue;
      const p = load<f64>(at), q = load<f64>(at + stride), r = load<f64>(at + toThirdRow);
      const w = tau * (p + v1 * q + v2 * r);
      store<f64>(at, p - w);
      store<f64>(at + toThirdRow, r - w * v2);
      store<f64>(at + stride, q - w * v1);
    }
  }
}

export function applyRotations(count: i32, n: i32, m: i32, list: i32, a: i32, aRow: i32, im: i32): void {
  const stride = bytes(aRow), plane = bytes(im), last = bytes(list + 4 * count);
  for (let j = 0; j < n; j += stripWidth(n - j)) {
    const width = stripWidth(n - j);
    for (let rotation = bytes(list); rotation < last; rotation += 32) {
      const c = v128.load64_splat(rotation, 8), sRe = v128.load64_splat(rotation, 16), sIm = v128.load64_splat(rotation, 24);
      let x = bytes(a + j + <i32>load<f64>(rotation) * aRow);
      for (const end = x + bytes(width & ~1); x < end; x += 16) {
        const y = x + stride;
        const p = v128.load(x), q = v128.load(x + plane), r = v128.load(y), s = v128.load(y + plane);
        v128.store(x, addProduct(f64x2.sub(f64x2.mul(sRe, r), f64x2.mul(sIm, s)), c, p));
        v128.store(x + plane, addProduct(addProduct(f64x2.mul(sRe, s), sIm, r), c, q));
        v128.store(y, f64x2.sub(f64x2.mul(c, r), addProduct(f64x2.mul(sRe, p), sIm, q)));
        v128.store(y + plane, f64x2.sub(f64x2.mul(c, s), f64x2.sub(f64x2.mul(sRe, q), f64x2.mul(sIm, p))));
      }
      if (!(width & 1)) continue;
      const y = x + stride, cosine = load<f64>(rotation, 8), re = load<f64>(rotation, 16), imaginary = load<f64>(rotation, 24);
      const p = load<f64>(x), q = load<f64>(x + plane), r = load<f64>(y), s = load<f64>(y + plane);
      store<f64>(x, cosine * p + (re * r - imaginary * s));
      store<f64>(x + plane, cosine * q + (re * s + imaginary * r));
      store<f64>(y, cosine * r - (re * p + imaginary * q));
      store<f64>(y + plane, cosine * s - (re * q - imaginary * p));
    }
  }
}

export function moveBlock(m: i32, n: i32, a: i32, aRow: i32, b: i32, bRow: i32): void {
  for (; m > 0; m--, a += aRow, b += bRow) {
    let from = bytes(a), to = bytes(b), left = n;
    for (; left >= 2; left -= 2, from += 16, to += 16) {
      v128.store(to, v128.load(from));
      v128.store(from, f64x2.splat(0));
    }
    if (left == 0) continue;
    store<f64>(to, load<f64>(from));
    store<f64>(from, 0);
  }
}
