// Supernodal forward and back substitution. src/kernels/frontal/plain.ts describes the storage, and has the same loops
// with the same order of operations. Every array is a byte address. A "line" is a column of L or a row of U.
import { bytes, loadInt } from "./memory";

export { complexBack, complexForward } from "./complex-frontal";

/** Copies the cells of x that a front's indices name to `work`. */
function gather(from: usize, end: usize, x: usize, work: usize): void {
  for (; from < end; from += 4, work += 8) store<f64>(work, load<f64>(x + bytes(load<i32>(from))));
}

/** The cell at an address, minus the sum of two lanes. */
function subtractLanes(at: usize, sums: v128): f64 {
  return load<f64>(at) - (f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1));
}

export function forward(
  firsts: usize, starts: usize, offsets: usize, indices: usize, values: usize, from: i32, to: i32, x: usize, work: usize,
): void {
  for (let front = from; front < to; front++) {
    const first = loadInt(firsts, front), pivots = loadInt(firsts, front + 1) - first;
    const list = indices + (<usize>loadInt(starts, front) << 2), listEnd = indices + (<usize>loadInt(starts, front + 1) << 2);
    const rest = work + bytes(pivots), end = rest + ((listEnd - list) << 1);
    let solved = x + bytes(first), at = work, p0 = values + bytes(loadInt(offsets, front));
    for (let j = 0; j < pivots; j++) store<f64>(work + bytes(j), load<f64>(solved + bytes(j)));
    gather(list, listEnd, x, rest);
    // p0…p3 point into four lines: first at their diagonals, and then at the cells that update `work` at `cell`.
    for (; at + 32 <= rest; at += 32, solved += 32) {
      let p1 = p0 + (end - at), p2 = p1 + (end - at) - 8, p3 = p2 + (end - at) - 16;
      const x0 = load<f64>(at) / load<f64>(p0);
      const x1 = (load<f64>(at, 8) - x0 * load<f64>(p0, 8)) / load<f64>(p1);
      const x2 = (load<f64>(at, 16) - x0 * load<f64>(p0, 16) - x1 * load<f64>(p1, 8)) / load<f64>(p2);
      const x3 = (load<f64>(at, 24) - x0 * load<f64>(p0, 24) - x1 * load<f64>(p1, 16) - x2 * load<f64>(p2, 8)) / load<f64>(p3);
      store<f64>(solved, x0); store<f64>(solved, x1, 8); store<f64>(solved, x2, 16); store<f64>(solved, x3, 24);
      const f0 = f64x2.splat(x0), f1 = f64x2.splat(x1), f2 = f64x2.splat(x2), f3 = f64x2.splat(x3);
      let cell = at + 32;
      p0 += 32; p1 += 24; p2 += 16; p3 += 8;
      for (; cell + 16 <= end; cell += 16, p0 += 16, p1 += 16, p2 += 16, p3 += 16) {
        const low = f64x2.add(f64x2.mul(f0, v128.load(p0)), f64x2.mul(f1, v128.load(p1)));
        const high = f64x2.add(f64x2.mul(f2, v128.load(p2)), f64x2.mul(f3, v128.load(p3)));
        v128.store(cell, f64x2.sub(v128.load(cell), f64x2.add(low, high)));
      }
      if (cell < end) {
        store<f64>(cell, load<f64>(cell) - (x0 * load<f64>(p0) + x1 * load<f64>(p1) + (x2 * load<f64>(p2) + x3 * load<f64>(p3))));
        p3 += 8;
      }
      p0 = p3;
    }
    for (; at < rest; at += 8, solved += 8) {
      const x0 = load<f64>(at) / load<f64>(p0);
      store<f64>(solved, x0);
      p0 += 8;
      const f0 = f64x2.splat(x0);
      let cell = at + 8;
      for (; cell + 16 <= end; cell += 16, p0 += 16) v128.store(cell, f64x2.sub(v128.load(cell), f64x2.mul(f0, v128.load(p0))));
      if (cell < end) {
        store<f64>(cell, load<f64>(cell) - x0 * load<f64>(p0));
        p0 += 8;
      }
    }
    for (let k = list; k < listEnd; k += 4, at += 8) store<f64>(x + bytes(load<i32>(k)), load<f64>(at));
  }
}

export function back(
  firsts: usize, starts: usize, offsets: usize, indices: usize, values: usize, from: i32, to: i32, x: usize, work: usize,
): void {
  for (let front = to - 1; front >= from; front--) {
    const first = loadInt(firsts, front), pivots = loadInt(firsts, front + 1) - first;
    const list = indices + (<usize>loadInt(starts, front) << 2), listEnd = indices + (<usize>loadInt(starts, front + 1) << 2);
    let known = work + bytes(pivots), solved = x + bytes(first + pivots);
    const end = known + ((listEnd - list) << 1);
    gather(list, listEnd, x, known);
    // `stop` is the end of the last unsolved line. p0…p3 point at the cells of four lines that multiply `work` at
    // `known`.
    let stop = values + bytes(loadInt(offsets, front + 1));
    for (; known >= work + 32; known -= 32) {
      const length = end - known;
      const p3 = stop - length, p2 = p3 - length - 8, p1 = p2 - length - 16, p0 = p1 - length - 24;
      solved -= 32;
      let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, j = length;
      while (j >= 16) {
        const pair = v128.load(known + (j -= 16));
        s0 = f64x2.add(s0, f64x2.mul(pair, v128.load(p0 + j))); s1 = f64x2.add(s1, f64x2.mul(pair, v128.load(p1 + j)));
        s2 = f64x2.add(s2, f64x2.mul(pair, v128.load(p2 + j))); s3 = f64x2.add(s3, f64x2.mul(pair, v128.load(p3 + j)));
      }
      let x0 = subtractLanes(solved, s0), x1 = subtractLanes(solved + 8, s1), x2 = subtractLanes(solved + 16, s2), x3 = subtractLanes(solved + 24, s3);
      if (j > 0) {
        const cell = load<f64>(known);
        x0 -= cell * load<f64>(p0); x1 -= cell * load<f64>(p1); x2 -= cell * load<f64>(p2); x3 -= cell * load<f64>(p3);
      }
      x3 /= load<f64>(p3 - 8);
      x2 = (x2 - x3 * load<f64>(p2 - 8)) / load<f64>(p2 - 16);
      x1 = (x1 - x3 * load<f64>(p1 - 8) - x2 * load<f64>(p1 - 16)) / load<f64>(p1 - 24);
      x0 = (x0 - x3 * load<f64>(p0 - 8) - x2 * load<f64>(p0 - 16) - x1 * load<f64>(p0 - 24)) / load<f64>(p0 - 32);
      store<f64>(solved, x0); store<f64>(solved, x1, 8); store<f64>(solved, x2, 16); store<f64>(solved, x3, 24);
      store<f64>(known - 32, x0); store<f64>(known - 24, x1); store<f64>(known - 16, x2); store<f64>(known - 8, x3);
      stop = p0 - 32;
    }
    for (; known > work; known -= 8) {
      const length = end - known, p3 = stop - length;
      solved -= 8;
      let sums = f64x2.splat(0), j = length;
      for (; j >= 16; j -= 16) sums = f64x2.add(sums, f64x2.mul(v128.load(known + j - 16), v128.load(p3 + j - 16)));
      let sum = subtractLanes(solved, sums);
      if (j > 0) sum -= load<f64>(known) * load<f64>(p3);
      stop = p3 - 8;
      sum /= load<f64>(stop);
      store<f64>(solved, sum); store<f64>(known - 8, sum);
    }
  }
}
