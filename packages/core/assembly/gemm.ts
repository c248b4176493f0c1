// The matrix product, as BLAS's dgemm, blocked as by Goto and van de Geijn (2008): blocks of A and B are packed into
// contiguous strips, and a 4×4 micro-kernel multiplies the strips.
import { addProduct, bytes } from "./memory";

// A 4-wide strip of B stays in the first-level cache and a block of A in the second.
const BLOCK_ROWS = 96;
const BLOCK_DEPTH = 256;
const BLOCK_COLUMNS = 512;

// Offsets into a thread's packing buffers. RESERVED_CELLS in src/kernels/backend/wasm.ts covers them.
const EDGE_TILE: usize = 64;
const PACKED_A: usize = 256;
const PACKED_B: usize = PACKED_A + BLOCK_ROWS * BLOCK_DEPTH * 8;

let buffers: usize = 0;

/** Moves this instance's packing buffers from the start of memory, for threads that share one. */
export function placeBuffers(at: i32): void {
  buffers = bytes(at);
}

/** Copies `count` lines of `depth` cells into strips of four interleaved lines, the last strip padded with zeros. */
function pack(count: i32, depth: i32, sign: f64, source: usize, across: usize, along: usize, target: usize): void {
  const signs = f64x2.splat(sign);
  let line = 0;
  for (; line + 4 <= count; line += 4, source += across << 2) {
    let from = source;
    const end = target + (<usize>depth << 5);
    if (across == 8) {
      for (; target < end; from += along, target += 32) {
        v128.store(target, f64x2.mul(signs, v128.load(from)));
        v128.store(target, f64x2.mul(signs, v128.load(from, 16)), 16);
      }
    } else {
      for (; target < end; from += along, target += 32) {
        const third = from + (across << 1);
        v128.store(target, f64x2.mul(signs, v128.load64_lane(from + across, v128.load64_zero(from), 1)));
        v128.store(target, f64x2.mul(signs, v128.load64_lane(third + across, v128.load64_zero(third), 1)), 16);
      }
    }
  }
  if (line == count) return;
  for (let p = 0; p < depth; p++, source += along) {
    for (let i = 0; i < 4; i++, target += 8) {
      store<f64>(target, line + i < count ? sign * load<f64>(source + across * i) : 0);
    }
  }
}

/** Adds the product of two packed strips to a 4×4 tile of C, resuming from the sums stored there. */
function microKernel(depth: i32, a: usize, b: usize, c0: usize, stride: usize): void {
  const c1 = c0 + stride, c2 = c1 + stride, c3 = c2 + stride;
  let left0 = v128.load(c0), right0 = v128.load(c0, 16);
  let left1 = v128.load(c1), right1 = v128.load(c1, 16);
  let left2 = v128.load(c2), right2 = v128.load(c2, 16);
  let left3 = v128.load(c3), right3 = v128.load(c3, 16);
  const end = a + (<usize>depth << 5);
  let left: v128, right: v128, factor: v128;
  // @unroll 8
  do {
    left = v128.load(b); right = v128.load(b, 16);
    factor = v128.load64_splat(a);
    left0 = addProduct(left0, factor, left); right0 = addProduct(right0, factor, right);
    factor = v128.load64_splat(a, 8);
    left1 = addProduct(left1, factor, left); right1 = addProduct(right1, factor, right);
    factor = v128.load64_splat(a, 16);
    left2 = addProduct(left2, factor, left); right2 = addProduct(right2, factor, right);
    factor = v128.load64_splat(a, 24);
    left3 = addProduct(left3, factor, left); right3 = addProduct(right3, factor, right);
    a += 32; b += 32;
  } while (a != end);
  v128.store(c0, left0); v128.store(c0, right0, 16);
  v128.store(c1, left1); v128.store(c1, right1, 16);
  v128.store(c2, left2); v128.store(c2, right2, 16);
  v128.store(c3, left3); v128.store(c3, right3, 16);
}

function copyTile(rows: i32, columns: i32, from: usize, fromStride: usize, to: usize, toStride: usize): void {
  for (let i = 0; i < rows; i++, from += fromStride, to += toStride) {
    for (let j = 0; j < columns; j++) store<f64>(to + bytes(j), load<f64>(from + bytes(j)));
  }
}

/** Column j is computed at least as far down as row j + `reach`. */
function multiplyPacked(rows: i32, columns: i32, depth: i32, reach: i32, c: usize, stride: usize): void {
  const edge = buffers + EDGE_TILE, left = buffers + PACKED_A, right = buffers + PACKED_B;
  for (let j = 0; j < columns; j += 4) {
    const b = right + bytes(j * depth), end = min(rows, j + reach + 4);
    for (let i = 0; i < end; i += 4) {
      const a = left + bytes(i * depth);
      const corner = c + stride * i + bytes(j);
      const height = min(4, rows - i), width = min(4, columns - j);
      if (height == 4 && width == 4) {
        microKernel(depth, a, b, corner, stride);
      } else {
        copyTile(height, width, corner, stride, edge, 32);
        microKernel(depth, a, b, edge, 32);
        copyTile(height, width, edge, 32, corner, stride);
      }
    }
  }
}

function multiply(
  upper: bool, m: i32, n: i32, k: i32, sign: f64,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32,
): void {
  for (let j = 0; j < n; j += BLOCK_COLUMNS) {
    const columns = min(BLOCK_COLUMNS, n - j), height = upper ? min(m, j + columns) : m;
    for (let p = 0; p < k; p += BLOCK_DEPTH) {
      const depth = min(BLOCK_DEPTH, k - p);
      pack(columns, depth, 1, bytes(b + p * bRow + j * bColumn), bytes(bColumn), bytes(bRow), buffers + PACKED_B);
      for (let i = 0; i < height; i += BLOCK_ROWS) {
        const rows = min(BLOCK_ROWS, height - i);
        pack(rows, depth, sign, bytes(a + i * aRow + p * aColumn), bytes(aRow), bytes(aColumn), buffers + PACKED_A);
        multiplyPacked(rows, columns, depth, upper ? j - i : rows, bytes(c + i * cRow + j), bytes(cRow));
      }
    }
  }
}

export function gemm(
  m: i32, n: i32, k: i32, sign: f64,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32,
): void {
  multiply(false, m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow);
}

export function gemmUpper(
  m: i32, n: i32, k: i32, sign: f64,
  a: i32, aRow: i32, aColumn: i32,
  b: i32, bRow: i32, bColumn: i32,
  c: i32, cRow: i32,
): void {
  multiply(true, m, n, k, sign, a, aRow, aColumn, b, bRow, bColumn, c, cRow);
}
