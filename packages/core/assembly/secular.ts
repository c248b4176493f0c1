import { addProduct, bytes, lanes } from "./memory";

function gaps(poles: v128, other: v128, squared: bool): v128 {
  const difference = f64x2.sub(poles, other);
  return squared ? f64x2.mul(difference, f64x2.add(poles, other)) : difference;
}

export function secularSums(n: i32, squared: bool, poles: i32, squares: i32, origin: f64, offset: f64, sums: i32): void {
  const origins = f64x2.splat(origin), offsets = f64x2.splat(offset), ones = f64x2.splat(1);
  let rest = f64x2.splat(0), slope = rest, bend = rest, magnitude = rest;
  for (let at = bytes(poles), from = bytes(squares), end = bytes(poles + n); at < end; at += 16, from += 16) {
    const pair = v128.load(at);
    const inverse = v128.and(f64x2.div(ones, f64x2.sub(gaps(pair, origins, squared), offsets)), f64x2.ne(pair, origins));
    const term = f64x2.mul(v128.load(from), inverse), steep = f64x2.mul(term, inverse);
    rest = f64x2.add(rest, term);
    magnitude = f64x2.add(magnitude, f64x2.abs(term));
    slope = f64x2.add(slope, steep);
    bend = addProduct(bend, steep, inverse);
  }
  store<f64>(bytes(sums), lanes(rest));
  store<f64>(bytes(sums), lanes(slope), 8);
  store<f64>(bytes(sums), lanes(bend), 16);
  store<f64>(bytes(sums), lanes(magnitude), 24);
}

export function secularProducts(first: i32, end: i32, n: i32, squared: bool, poles: i32, roots: i32, to: i32): void {
  const ones = f64x2.splat(1);
  for (let i = first; i < end; i += 2) {
    const pair = v128.load(bytes(poles + i));
    let product = ones;
    for (let j = 0; j < n; j++) {
      const root = bytes(roots + 2 * j), pole = v128.load64_splat(bytes(poles + j));
      const above = f64x2.sub(gaps(pair, v128.load64_splat(root), squared), v128.load64_splat(root, 8));
      const below = v128.bitselect(ones, gaps(pair, pole, squared), f64x2.eq(pair, pole));
      product = f64x2.mul(product, f64x2.div(above, below));
    }
    v128.store(bytes(to + i), product);
  }
}

export function secularVectors(m: i32, n: i32, squared: bool, poles: i32, weights: i32, roots: i32, lead: i32, to: i32): void {
  for (const length = bytes(n); m > 0; m--, roots += 2, to += n) {
    const origins = v128.load64_splat(bytes(roots)), offsets = v128.load64_splat(bytes(roots), 8), row = bytes(to);
    let sums = f64x2.splat(0);
    for (let at: usize = 0; at < length; at += 16) {
      const below = f64x2.sub(gaps(v128.load(bytes(poles) + at), origins, squared), offsets);
      const cells = f64x2.div(v128.load(bytes(weights) + at), below);
      v128.store(row + at, cells);
      sums = addProduct(sums, cells, cells);
    }
    if (lead >= 0) store<f64>(row + bytes(lead), -1);
    const factor = f64x2.splat(1 / sqrt<f64>(lanes(sums) + (lead >= 0 ? 1.0 : 0.0)));
    for (let at = row; at < row + length; at += 16) v128.store(at, f64x2.mul(v128.load(at), factor));
  }
}
