// The operations on vectors that involve a scalar, real or complex, so that one recurrence serves both kinds. A complex
// vector is its real parts and then its imaginary parts. Its norm and its products with real numbers are therefore those
// of a real vector, and a method whose scalars are all real, such as conjugate gradients, needs nothing from here.
import type { IterativeKernels } from "../../kernels/iterative/kernels";
import { Complex } from "../../scalar/complex";
import { COMPLEXES, FLOATS, type Field } from "../../scalar/field";

export interface VectorSpace<Scalar> {
  readonly field: Field<Scalar, number>;
  readonly negate: (value: Scalar) => Scalar;
  readonly conjugate: (value: Scalar) => Scalar;
  /** xᴴ·y. Its real part may be passed, if a fused kernel has already given it. */
  readonly dot: (x: Float64Array, y: Float64Array, realPart?: number) => Scalar;
  /** z = x + α·y, where z may be x but not y. Returns ‖z‖². */
  readonly addMultiple: (z: Float64Array, x: Float64Array, alpha: Scalar, y: Float64Array) => number;
}

function realSpace(kernels: IterativeKernels): VectorSpace<number> {
  return {
    field: FLOATS,
    negate: (value) => -value,
    conjugate: (value) => value,
    dot: (x, y, realPart) => realPart ?? kernels.dot(x, y),
    addMultiple: (z, x, alpha, y) => kernels.waxpby(z, 1, x, alpha, y),
  };
}

function complexSpace(kernels: IterativeKernels): VectorSpace<Complex> {
  const re = (x: Float64Array): Float64Array => x.subarray(0, x.length / 2);
  const im = (x: Float64Array): Float64Array => x.subarray(x.length / 2);
  return {
    field: COMPLEXES,
    negate: (value) => value.negate(),
    conjugate: (value) => value.conjugate(),
    dot: (x, y, realPart) =>
      new Complex(realPart ?? kernels.dot(x, y), kernels.dot(re(x), im(y)) - kernels.dot(im(x), re(y))),
    addMultiple(z, x, alpha, y) {
      kernels.waxpby(z, 1, x, alpha.re, y);
      return kernels.waxpby(re(z), 1, re(z), -alpha.im, im(y)) + kernels.waxpby(im(z), 1, im(z), alpha.im, re(y));
    },
  };
}

/** The space of vectors whose cells have this many parts. A recurrence does not look into its scalars. */
export function vectorSpace(kernels: IterativeKernels, parts: number): VectorSpace<unknown> {
  return (parts === 1 ? realSpace(kernels) : complexSpace(kernels)) as VectorSpace<unknown>;
}
