/** The byte address, or byte distance, of a count of cells. */
export function bytes(cells: i32): usize {
  return <usize>cells << 3;
}

/** sum + a·b, rounded twice: a fused multiply-add would give other bits than plain JavaScript. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function lanes(sums: v128): f64 {
  return f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}

/** Item k of a list of 32-bit integers. */
export function loadInt(list: usize, k: i32): i32 {
  return load<i32>(list + (<usize>k << 2));
}
