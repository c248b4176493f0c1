// The kernel of shortest paths. src/kernels/paths.ts states what it computes.
import { bytes } from "./memory";

export function minPlus(n: i32, alpha: f64, x: i32, y: i32): void {
  const offset = f64x2.splat(alpha);
  let from = bytes(x), to = bytes(y);
  for (; n >= 2; n -= 2, from += 16, to += 16) {
    v128.store(to, f64x2.pmin(v128.load(to), f64x2.add(offset, v128.load(from))));
  }
  if (n > 0 && alpha + load<f64>(from) < load<f64>(to)) store<f64>(to, alpha + load<f64>(from));
}
