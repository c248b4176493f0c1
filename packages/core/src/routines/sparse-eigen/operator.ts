// The operators that the sparse eigensolvers iterate on: a matrix scaled to a norm near 1, or a function.
import { checkFinite } from "../../checks";
import { divideInto, scaleInto } from "../../kernels/elementwise";
import { multiplyVector } from "../../kernels/iterative/matrix-vector";
import { maxAbs, norm2 } from "../../kernels/reductions";
import { powerOfTwoBelow } from "../../scalar/float";
import { randomSource } from "../../scalar/random";
import type { Compressed } from "../../storage/compressed";
import { oneNorm } from "../compressed/norms";
import type { Apply } from "../iterative/method";
import { Residual } from "../systems/refinement/residual";

/** A/scale, for an A with n columns. */
export interface ScaledOperator {
  readonly n: number;
  /** A power of two that brings the cells near 1. For a function it is 1. */
  readonly scale: number;
  /** A bound on the norm after scaling, or for a function an estimate. */
  readonly norm: number;
  readonly apply: Apply;
  /** Absent if A is only a function. */
  readonly matrix?: Compressed;
}

export interface ScaledMatrix extends ScaledOperator {
  readonly matrix: Compressed;
}

export function matrixOperator(a: Compressed): Apply {
  return (x, y) => {
    multiplyVector(a, x, y);
  };
}

/** The product, which for a matrix is as accurate as in twice the precision. The terms of a stiff row nearly cancel. */
export function accurateProduct({ n, apply, matrix }: ScaledOperator): Apply {
  if (!matrix) return apply;
  const [residual, zero] = [new Residual(matrix), new Float64Array(n)];
  return (x, y) => {
    residual.measure(x, zero);
    scaleInto(y, residual.cells, -1);
  };
}

export function negated(apply: Apply): Apply {
  return (x, y) => {
    apply(x, y);
    scaleInto(y, y, -1);
  };
}

export function scaledMatrix(a: Compressed, scale = powerOfTwoBelow(maxAbs(a.values))): ScaledMatrix {
  const matrix = { ...a, values: divideInto(new Float64Array(a.values.length), a.values, scale) };
  return { n: a.columns, scale, norm: oneNorm(matrix), apply: matrixOperator(matrix), matrix };
}

/** −A. */
export function negatedOperator(a: ScaledOperator): ScaledOperator {
  return a.matrix ? { ...scaledMatrix(a.matrix, -1), scale: a.scale } : { ...a, apply: negated(a.apply) };
}

/** A function, with its norm estimated from one random product, which must be finite. `name` is for that error. */
export function functionOperator(name: string, n: number, apply: Apply): ScaledOperator {
  const random = randomSource(2);
  const [x, y] = [new Float64Array(n).map(() => random() - 0.5), new Float64Array(n)];
  apply(x, y);
  checkFinite(y, name);
  return { n, scale: 1, norm: norm2(y) / norm2(x) || 0, apply };
}
