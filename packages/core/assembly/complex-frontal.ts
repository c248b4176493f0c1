// Supernodal forward and back substitution with complex factors. src/kernels/frontal/complex.ts has the same loops, with
// the same order of operations. Every array is a byte address, and a cell of x or `work` is one vector.
import { addProduct, bytes, loadInt } from "./memory";

function timesI(z: v128): v128 {
  return f64x2(-f64x2.extract_lane(z, 1), f64x2.extract_lane(z, 0));
}

function divide(z: v128, re: f64, im: f64): v128 {
  if (re == 1 && im == 0) return z;
  const unit = max(abs(re), abs(im)), c = re / unit, d = im / unit;
  const product = f64x2.sub(f64x2.mul(z, f64x2.splat(c)), f64x2.mul(timesI(z), f64x2.splat(d)));
  return f64x2.div(product, f64x2.splat((c * c + d * d) * unit));
}

/** Copies the cells of x that a front's indices name to `work`, and returns the end of them there. */
function gather(from: usize, end: usize, x: usize, work: usize): usize {
  for (; from < end; from += 4, work += 16) v128.store(work, v128.load(x + 2 * bytes(load<i32>(from))));
  return work;
}

export function complexForward(
  firsts: usize, starts: usize, offsets: usize, indices: usize, values: usize, from: i32, to: i32, x: usize, work: usize, imaginary: usize,
): void {
  const apart = imaginary - values;
  for (let front = from; front < to; front++) {
    const first = loadInt(firsts, front), pivots = loadInt(firsts, front + 1) - first;
    const list = indices + (<usize>loadInt(starts, front) << 2), listEnd = indices + (<usize>loadInt(starts, front + 1) << 2);
    const rest = work + 2 * bytes(pivots), end = gather(list, listEnd, x, rest);
    let solved = x + 2 * bytes(first), at = work, p = values + bytes(loadInt(offsets, front));
    for (let j: usize = 0; j < rest - work; j += 16) v128.store(work + j, v128.load(solved + j));
    for (; at < rest; at += 16, solved += 16) {
      const z = divide(v128.load(at), load<f64>(p), load<f64>(p + apart)), turned = timesI(z);
      v128.store(solved, z);
      p += 8;
      for (let cell = at + 16; cell < end; cell += 16, p += 8) {
        const term = addProduct(f64x2.mul(z, v128.load64_splat(p)), turned, v128.load64_splat(p + apart));
        v128.store(cell, f64x2.sub(v128.load(cell), term));
      }
    }
    for (let k = list; k < listEnd; k += 4, at += 16) v128.store(x + 2 * bytes(load<i32>(k)), v128.load(at));
  }
}

export function complexBack(
  firsts: usize, starts: usize, offsets: usize, indices: usize, values: usize, from: i32, to: i32, x: usize, work: usize, imaginary: usize,
): void {
  const apart = imaginary - values;
  for (let front = to - 1; front >= from; front--) {
    const first = loadInt(firsts, front), pivots = loadInt(firsts, front + 1) - first;
    const list = indices + (<usize>loadInt(starts, front) << 2), listEnd = indices + (<usize>loadInt(starts, front + 1) << 2);
    let known = work + 2 * bytes(pivots), solved = x + 2 * bytes(first + pivots), p = values + bytes(loadInt(offsets, front + 1));
    const end = gather(list, listEnd, x, known);
    for (; known > work; known -= 16) {
      let byReal = f64x2.splat(0), byImaginary = byReal;
      for (let cell = end; cell > known;) {
        const z = v128.load((cell -= 16));
        byReal = addProduct(byReal, z, v128.load64_splat((p -= 8)));
        byImaginary = addProduct(byImaginary, z, v128.load64_splat(p + apart));
      }
      p -= 8; solved -= 16;
      const z = divide(f64x2.sub(v128.load(solved), f64x2.add(byReal, timesI(byImaginary))), load<f64>(p), load<f64>(p + apart));
      v128.store(solved, z); v128.store(known - 16, z);
    }
  }
}
