import { checkSameShape } from "../../checks";
import { indices, pickRows, transposed } from "../../kernels/cells";
import { separate } from "../../kernels/interleaved";
import { ComplexMatrix } from "../../matrix/complex-matrix";
import { floatPlanes, isMatrixLike, wrapFloats } from "../../matrix/kinds";
import type { Matrix } from "../../matrix/matrix";
import { checkOptions } from "../../options";
import { normalizeVector, orientVector } from "../../routines/eigen/eigenvectors";
import { generalizedEigen } from "../../routines/eigen/generalized";
import { hermitianEigen } from "../../routines/eigen/hermitian-eigen";
import { type SymmetryOptions, hermitianPart } from "../structure/hermitian";

/** A·V = V·diag(values), or B·V·diag(values) if B is given. */
export interface HermitianEigen<M extends Matrix | ComplexMatrix> {
  /** Real and ascending. */
  readonly values: number[];
  /** Orthonormal columns, or with Vᴴ·B·V = I if B is given. The largest cell of each is real and positive. */
  readonly vectors: M;
}

/** Vectors stored one a row, as the columns of a matrix, in the order given. */
export function asColumns(n: number, vectors: Float64Array, order: readonly number[]): Float64Array {
  return transposed(n, n, pickRows(vectors, n, order));
}

type Options = SymmetryOptions & { readonly vectors?: boolean };

/** The planes of the Hermitian parts of A, and of B if there is one. If either is complex, both are. */
function hermitianPlanes(given: readonly (Matrix | ComplexMatrix)[], options: Options): Float64Array[][] {
  const complex = given.some((matrix) => floatPlanes(matrix, "eigh").length > 1);
  return given.map((matrix) => {
    const part = hermitianPart(matrix, "eigh", options);
    checkSameShape(given[0], matrix, "eigh");
    return floatPlanes(complex && !(part instanceof ComplexMatrix) ? ComplexMatrix.from(part) : part, "eigh");
  });
}

/**
 * The generalized problem A·v = λ·B·v, for a Hermitian A and a positive definite B, such as stiffness and mass.
 * @throws NotPositiveDefiniteError if B is not.
 */
export function eigh(
  a: Matrix | ComplexMatrix,
  b: Matrix | ComplexMatrix,
  options: SymmetryOptions & { readonly vectors: false },
): { readonly values: number[] };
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
/**
 * The eigenvalues and vectors of a symmetric or Hermitian matrix, by Householder reduction and implicit QL:
 * about 9·n³ operations, or 4/3·n³ with `vectors: false`.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 */
export function eigh(
  a: Matrix | ComplexMatrix,
  options: SymmetryOptions & { readonly vectors: false },
): { readonly values: number[] };
export function eigh<M extends Matrix | ComplexMatrix>(
  a: M,
  options?: SymmetryOptions & { readonly vectors?: true },
): HermitianEigen<M>;
export function eigh(
  first: Matrix | ComplexMatrix,
  second: Matrix | ComplexMatrix | Options = {},
  third: Options = {},
): { readonly values: number[]; readonly vectors?: Matrix | ComplexMatrix } {
  const general = isMatrixLike(second);
  const options = checkOptions(general ? third : (second as Options), "eigh", {
    eigvals_only: "vectors: false",
    b: "eigh(A, B)",
    mass: "eigh(A, B)",
  });
  const { vectors: wantVectors = true } = options;
  const [a, b] = hermitianPlanes(general ? [first, second as Matrix] : [first], options);
  const n = first.rows;
  const found = general ? generalizedEigen(n, a, b, wantVectors) : hermitianEigen(n, a, wantVectors);
  const order = indices(n).sort((i, j) => found.values[i] - found.values[j]);
  const values = order.map((i) => found.values[i] + 0);
  if (!found.vectors) return { values };
  const [re, im = new Float64Array(n * n)] = separate(found.vectors, a.length);
  for (let k = 0; k < n; k++) (general ? orientVector : normalizeVector)({ re, im }, k * n, n, a.length === 1);
  const planes = [re, im]
    .slice(0, a.length)
    .map((plane) => asColumns(n, general ? plane.map((cell) => cell + 0) : plane, order));
  return { values, vectors: wrapFloats(n, n, planes) };
}
