import { checkSameShape } from "../../checks";
import { flatOf, floatPlanes, isMatrixLike, wrapFlat } from "../../matrix/kinds";
import { ComplexMatrix, type Matrix } from "../../matrix/matrix";
import { checkOptions, checkSwitch } from "../../options";
import type { FlatMatrix } from "../../routines/arithmetic/flat-matrix";
import { eigensystemOf } from "../../routines/eigen/symmetric/eigensystem";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";
import type { Spectrum } from "../structure/results";

/** A·V = V·diag(values), or B·V·diag(values) if B is given. */
export interface HermitianEigen<M extends Matrix | ComplexMatrix> {
  /** Real and ascending. */
  readonly values: number[];
  /** Orthonormal columns, or with Vᴴ·B·V = I if B is given. The largest cell of each is real and positive. */
  readonly vectors: M;
}

type Options = SymmetryOptions & { readonly vectors?: boolean };

/** The Hermitian parts of A, and of B if there is one. If either is complex, both are. */
function hermitianParts(given: readonly (Matrix | ComplexMatrix)[], options: Options): FlatMatrix[] {
  const complex = given.some((matrix) => floatPlanes(matrix, "eigh").length > 1);
  return given.map((matrix) => {
    const part = hermitianPart(matrix, "eigh", options);
    checkSameShape(given[0], matrix, "eigh");
    return flatOf(complex && !(part instanceof ComplexMatrix) ? ComplexMatrix.from(part) : part, "eigh");
  });
}

/**
 * The generalized problem A·v = λ·B·v, for a Hermitian A and a positive definite B, such as stiffness and mass.
 * @throws ShapeError if B is not of the size of A.
 * @throws NotPositiveDefiniteError if B is not positive definite.
 */
export function eigh(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  options: SymmetryOptions & { readonly vectors: false },
): Spectrum;
export function eigh(
  a: Matrix,
  b: Matrix,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<Matrix>;
export function eigh(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<ComplexMatrix>;
/** With a flag that is known only when the program runs. */
export function eigh<A extends Matrix | ComplexMatrix, B extends Matrix | ComplexMatrix>(
  a: A,
  b: B,
  options: SymmetryOptions & { readonly vectors?: boolean },
): Spectrum & Partial<HermitianEigen<A | B>>;
/**
 * The eigenvalues and vectors of a symmetric or Hermitian matrix, by Householder reduction and then implicit QL,
 * or divide and conquer above order 128: about 4·n³ operations for a large one, or 4/3·n³ with `vectors: false`.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * const { values, vectors } = eigh(Matrix.fromFlat(2, 2, [5, 2, 2, 2]));
 * values.map((value) => value.toFixed(6)); // [ '1.000000', '6.000000' ]
 * vectors.toString({ digits: 3 });
 * // Matrix 2×2
 * //   -0.447  0.894
 * //    0.894  0.447
 */
export function eigh(
  a: Matrix | ComplexMatrix,
  options: SymmetryOptions & {
    /**
     * Whether to find the eigenvectors too.
     * @defaultValue `true`
     */
    readonly vectors: false;
  },
): Spectrum;
export function eigh<M extends Matrix | ComplexMatrix>(
  a: M,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<M>;
/** With a flag that is known only when the program runs. */
export function eigh<M extends Matrix | ComplexMatrix>(
  a: M,
  options: SymmetryOptions & { readonly vectors?: boolean },
): Spectrum & Partial<HermitianEigen<M>>;
/** With vectors again, for use as a callback, where TypeScript looks at the last signature only. */
export function eigh<M extends Matrix | ComplexMatrix>(
  a: M,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<M>;
export function eigh(
  first: Matrix | ComplexMatrix,
  second: Matrix | ComplexMatrix | Options = {},
  third: Options = {},
): { readonly values: number[]; readonly vectors?: Matrix | ComplexMatrix } {
  const generalized = isMatrixLike(second);
  const options = checkOptions(generalized ? third : (second as Options), "eigh", {
    eigvals_only: "vectors: false",
    b: "eigh(A, B)",
    mass: "eigh(A, B)",
  });
  const { vectors: wantVectors = true } = options;
  checkSwitch(wantVectors, "vectors");
  const parts = hermitianParts(generalized ? [first, second as Matrix] : [first], options);
  const { values, vectors } = eigensystemOf(parts[0], parts.at(1), wantVectors);
  return vectors ? { values, vectors: wrapFlat(vectors) } : { values };
}
