import { checkSquare } from "../../checks";
import { ArgumentError } from "../../errors";
import { floatPlanes, isMatrixLike } from "../../matrix/kinds";
import { ComplexMatrix, type Matrix, wrapPlanes } from "../../matrix/matrix";
import { checkOptions, checkSwitch } from "../../options";
import { nonsymmetricEigen } from "../../routines/eigen/nonsymmetric/nonsymmetric-eigen";
import { Complex } from "../../scalar/complex";
import { indices, pickAsColumns } from "../../storage/cells";
import type { Spectrum } from "../structure/results";
import { isHermitian } from "../structure/structure";
import { eigh } from "./eigh";

/** A·V = V·diag(values). */
export interface Eigen {
  /** Ascending by real part, then by imaginary part. A real matrix gives exact conjugate pairs. */
  readonly values: Complex[];
  /** Columns of length 1, each with its largest cell real and positive. A defective matrix gives dependent ones. */
  readonly vectors: ComplexMatrix;
}

/**
 * The eigenvalues and right eigenvectors of any square matrix, by balancing, Hessenberg reduction and shifted QR:
 * about 25·n³ operations, or 10·n³ with `vectors: false`. A Hermitian matrix goes to `eigh`.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * eig(Matrix.fromFlat(2, 2, [0, -1, 1, 0])).values.join(", "); // '0-1i, 0+1i'
 */
export function eig(
  a: Matrix | ComplexMatrix,
  options: {
    /**
     * Whether to find the eigenvectors too.
     * @defaultValue `true`
     */
    readonly vectors: false;
  },
): Spectrum<Complex>;
export function eig(a: Matrix | ComplexMatrix, options?: { readonly vectors?: true }): Eigen;
/** With a flag that is known only when the program runs. */
export function eig(
  a: Matrix | ComplexMatrix,
  options: { readonly vectors?: boolean },
): Spectrum<Complex> & Partial<Eigen>;
/** With vectors again, for use as a callback, where TypeScript looks at the last signature only. */
export function eig(a: Matrix | ComplexMatrix, options?: { readonly vectors?: true }): Eigen;
export function eig(
  a: Matrix | ComplexMatrix,
  options: { readonly vectors?: boolean } = {},
): { readonly values: Complex[]; readonly vectors?: ComplexMatrix } {
  const planes = floatPlanes(a, "eig");
  checkSquare(a, "eig");
  if (isMatrixLike(options))
    throw new ArgumentError(
      "eig takes one matrix: for A·v = λ·B·v, use eigh(A, B) if B is positive definite, or else eig(solve(B, A))",
    );
  const { vectors: wantVectors = true } = checkOptions(options, "eig");
  checkSwitch(wantVectors, "vectors");
  if (isHermitian(a)) {
    const complex = (values: number[]): Complex[] => values.map((value) => new Complex(value));
    if (!wantVectors) return { values: complex(eigh(a, { vectors: false }).values) };
    const { values, vectors } = eigh(a);
    return { values: complex(values), vectors: ComplexMatrix.from(vectors) };
  }
  const n = a.rows;
  const { values: found, vectors } = nonsymmetricEigen(n, planes, wantVectors);
  const order = indices(n).sort((i, j) => found[i].re - found[j].re || found[i].im - found[j].im);
  const values = order.map((i) => found[i]);
  return vectors
    ? {
        values,
        vectors: wrapPlanes(n, n, { re: pickAsColumns(vectors.re, n, order), im: pickAsColumns(vectors.im, n, order) }),
      }
    : { values };
}
