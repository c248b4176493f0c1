import { flatOf, wrapFlat } from "../../matrix/kinds";
import type { ComplexMatrix, Matrix } from "../../matrix/matrix";
import { checkOptions, checkSwitch } from "../../options";
import { singularValuesOf, svdOf } from "../../routines/svd/flat-svd";
import type { Spectrum } from "../structure/results";

/** A = U·diag(values)·Vᴴ. */
export interface SVD<M extends Matrix | ComplexMatrix = Matrix> {
  /** The left singular vectors, as orthonormal columns of length m: one for each value, or m from a full `svd`. */
  readonly U: M;
  /** The singular values, descending: min(m, n) of them from `svd`, and `count` from `svds`. */
  readonly values: number[];
  /** The right singular vectors, as orthonormal columns of length n: one for each value, or n from a full `svd`. */
  readonly V: M;
}

/**
 * The singular value decomposition of any real or complex m×n matrix, by bidiagonalization and then implicit QR,
 * or divide and conquer for the vectors of a large one. A large square one takes about 9·n³ operations, or
 * 3·n³ with `vectors: false`.
 * Each value is right to within a few ε·‖A‖₂.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ConvergenceError if the iteration for the singular values reaches its cap.
 * @throws LimitError if the result would have more than `LIMITS.denseCells` cells.
 * @example
 * const a = Matrix.fromFlat(2, 3, [3, 2, 2, 2, 3, -2]);
 * const { U, values, V } = svd(a);
 * values.map((value) => value.toFixed(6)); // [ '5.000000', '3.000000' ]
 * U.scaleColumns(values).multiply(V.transpose()).isClose(a); // true
 */
export function svd(
  a: Matrix | ComplexMatrix,
  options: {
    /**
     * Whether to find U and V too.
     * @defaultValue `true`
     */
    readonly vectors: false;
  },
): Spectrum;
export function svd<M extends Matrix | ComplexMatrix>(
  a: M,
  options?: {
    readonly vectors?: true;
    /**
     * Whether U and V are square.
     * @defaultValue `false`
     */
    readonly full?: boolean;
  },
): SVD<M>;
/** With a flag that is known only when the program runs. */
export function svd<M extends Matrix | ComplexMatrix>(
  a: M,
  options: { readonly vectors?: boolean; readonly full?: boolean },
): Spectrum & Partial<SVD<M>>;
/** A real matrix again, for use as a callback, where TypeScript looks at the last signature only. */
export function svd(a: Matrix, options?: { readonly vectors?: true; readonly full?: boolean }): SVD;
export function svd(
  a: Matrix | ComplexMatrix,
  options: { readonly vectors?: boolean; readonly full?: boolean } = {},
): SVD<Matrix | ComplexMatrix> | Spectrum {
  const { vectors = true, full = false } = checkOptions(options, "svd", {
    full_matrices: "full",
    compute_uv: "vectors",
  });
  checkSwitch(vectors, "vectors");
  checkSwitch(full, "full");
  const flat = flatOf(a, "svd");
  if (!vectors) return { values: singularValuesOf(flat) };
  const { U, values, V } = svdOf(flat, full);
  return { U: wrapFlat(U), values, V: wrapFlat(V) };
}
