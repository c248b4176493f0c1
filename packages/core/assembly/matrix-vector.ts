// The matrix–vector products of the blocked reductions to tridiagonal, bidiagonal and Hessenberg form: BLAS's dgemv and
// dsymv, and a fused A·x and Aᵀ·u. They are bound by memory, so each reads A once, four rows at a time.
import { addProduct, bytes, lanes } from "./memory";

function add(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

function clear(n: i32, at: usize): void {
  for (; n >= 2; n -= 2, at += 16) v128.store(at, f64x2.splat(0));
  if (n > 0) store<f64>(at, 0);
}

function dotOne(n: i32, row: usize, x: usize, y: usize): void {
  let sums = f64x2.splat(0);
  for (; n >= 2; n -= 2, row += 16, x += 16) sums = addProduct(sums, v128.load(row), v128.load(x));
  add(y, lanes(sums));
  if (n > 0) add(y, load<f64>(row) * load<f64>(x));
}

function dotFour(n: i32, row: usize, stride: usize, x: usize, y: usize): void {
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  const two = stride << 1, three = two + stride;
  for (const end = x + bytes(n & ~1); x < end; row += 16, x += 16) {
    const xs = v128.load(x);
    s0 = addProduct(s0, v128.load(row), xs);
    s1 = addProduct(s1, v128.load(row + stride), xs);
    s2 = addProduct(s2, v128.load(row + two), xs);
    s3 = addProduct(s3, v128.load(row + three), xs);
  }
  add(y, lanes(s0)); add(y + 8, lanes(s1)); add(y + 16, lanes(s2)); add(y + 24, lanes(s3));
  if (n & 1) for (let i = 0; i < 4; i++, row += stride) add(y + bytes(i), load<f64>(row) * load<f64>(x));
}

function axpyOne(n: i32, row: usize, factor: f64, w: usize): void {
  for (; n > 0; n--, row += 8, w += 8) add(w, factor * load<f64>(row));
}

/**
 * Adds to y the dot products of x with four rows from `dotRows`, and to w four rows from `axpyRows` times the cells of
 * u.
 */
function dotAndAxpyFour(n: i32, dotRows: usize, axpyRows: usize, stride: usize, x: usize, y: usize, u: usize, w: usize): void {
  const u0 = v128.load64_splat(u), u1 = v128.load64_splat(u, 8), u2 = v128.load64_splat(u, 16), u3 = v128.load64_splat(u, 24);
  let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0;
  const two = stride << 1, three = two + stride, end = x + bytes(n & ~1);
  if (dotRows == axpyRows) {
    for (; x < end; dotRows += 16, x += 16, w += 16) {
      const xs = v128.load(x);
      let cells = v128.load(dotRows), sum = addProduct(v128.load(w), u0, cells);
      s0 = addProduct(s0, cells, xs);
      cells = v128.load(dotRows + stride); sum = addProduct(sum, u1, cells); s1 = addProduct(s1, cells, xs);
      cells = v128.load(dotRows + two); sum = addProduct(sum, u2, cells); s2 = addProduct(s2, cells, xs);
      cells = v128.load(dotRows + three); sum = addProduct(sum, u3, cells); s3 = addProduct(s3, cells, xs);
      v128.store(w, sum);
    }
    axpyRows = dotRows;
  } else {
    for (; x < end; dotRows += 16, axpyRows += 16, x += 16, w += 16) {
      let sum = addProduct(v128.load(w), u0, v128.load(axpyRows));
      sum = addProduct(sum, u1, v128.load(axpyRows + stride));
      sum = addProduct(sum, u2, v128.load(axpyRows + two));
      v128.store(w, addProduct(sum, u3, v128.load(axpyRows + three)));
      const xs = v128.load(x);
      s0 = addProduct(s0, v128.load(dotRows), xs);
      s1 = addProduct(s1, v128.load(dotRows + stride), xs);
      s2 = addProduct(s2, v128.load(dotRows + two), xs);
      s3 = addProduct(s3, v128.load(dotRows + three), xs);
    }
  }
  add(y, lanes(s0)); add(y + 8, lanes(s1)); add(y + 16, lanes(s2)); add(y + 24, lanes(s3));
  if (!(n & 1)) return;
  for (let i = 0; i < 4; i++, dotRows += stride, axpyRows += stride) {
    add(y + bytes(i), load<f64>(dotRows) * load<f64>(x));
    add(w, load<f64>(u + bytes(i)) * load<f64>(axpyRows));
  }
}

export function addGemv(m: i32, n: i32, a: i32, aRow: i32, x: i32, y: i32): void {
  for (; m >= 4; m -= 4, a += 4 * aRow, y += 4) dotFour(n, bytes(a), bytes(aRow), bytes(x), bytes(y));
  for (; m > 0; m--, a += aRow, y++) dotOne(n, bytes(a), bytes(x), bytes(y));
}

function addFusedGemv(m: i32, n: i32, a: i32, aRow: i32, x: i32, y: i32, u: i32, w: i32): void {
  for (; m >= 4; m -= 4, a += 4 * aRow, y += 4, u += 4) {
    dotAndAxpyFour(n, bytes(a), bytes(a), bytes(aRow), bytes(x), bytes(y), bytes(u), bytes(w));
  }
  for (; m > 0; m--, a += aRow, y++, u++) {
    dotOne(n, bytes(a), bytes(x), bytes(y));
    axpyOne(n, bytes(a), load<f64>(bytes(u)), bytes(w));
  }
}

export function fusedGemv(m: i32, n: i32, a: i32, aRow: i32, x: i32, y: i32, u: i32, w: i32): void {
  clear(n, bytes(w));
  if (u != y || m < 4) {
    addFusedGemv(m, n, a, aRow, x, y, u, w);
    return;
  }
  // A row's multiplier is its own dot product, so the axpys lag: four cached rows are added to w while the next four
  // are multiplied by x.
  dotFour(n, bytes(a), bytes(aRow), bytes(x), bytes(y));
  for (; m >= 8; m -= 4, a += 4 * aRow, y += 4) {
    dotAndAxpyFour(n, bytes(a + 4 * aRow), bytes(a), bytes(aRow), bytes(x), bytes(y + 4), bytes(y), bytes(w));
  }
  for (let i = 0; i < 4; i++, a += aRow, y++) axpyOne(n, bytes(a), load<f64>(bytes(y)), bytes(w));
  addFusedGemv(m - 4, n, a, aRow, x, y, y, w);
}

export function symvRows(m: i32, n: i32, first: i32, a: i32, aRow: i32, x: i32, w: i32): void {
  const end = first + m;
  clear(n, bytes(w));
  for (let top = first; top < end; top += 4) {
    const next = min(top + 4, end);
    for (let i = top; i < next; i++) {
      for (let j = i; j < next; j++) {
        const cell = load<f64>(bytes(a + i * aRow + j));
        add(bytes(w + i), cell * load<f64>(bytes(x + j)));
        if (j > i) add(bytes(w + j), cell * load<f64>(bytes(x + i)));
      }
    }
    addFusedGemv(next - top, n - next, a + top * aRow + next, aRow, x + next, w + top, x + top, w + next);
  }
}
