import type { Complex } from "../../scalar/complex";
import type { Rational } from "../../scalar/rational";
import type { Method } from "./factors";

/** The questions that a square matrix answers, or its factors. A block of cells is a plane for each part. */
export interface Answers<Plane = Float64Array> {
  solve(b: readonly Plane[], width: number, refining?: boolean): Plane[];
  inverse(): Plane[];
  det(): number | Complex | Rational;
}

/** How a kind of matrix solves. Each of its own answers factors afresh, and keeps nothing. */
export interface Solving<Plane = Float64Array> extends Answers<Plane> {
  factorize(): Answers<Plane> & { readonly method: Method };
}
