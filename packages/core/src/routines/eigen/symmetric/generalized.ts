// The symmetric-definite generalized eigenproblem by Cholesky reduction to standard form, as LAPACK's dsygv and zhegv.
// Where dsygst exploits symmetry, this makes two full triangular solves, on the real form of order 2·n if the matrices
// are complex.
import { transposed } from "../../../storage/cells";
import { FlatMatrix } from "../../arithmetic/flat-matrix";
import { fromRealForm, toRealForm } from "../../arithmetic/real-form";
import { choleskyFactor } from "../../cholesky/cholesky";
import { solveUpperTriangular } from "../../qr/triangular-factor";
import { checkRepresentable } from "../../systems/overflow";
import { hermitianEigen } from "./hermitian-eigen";
import type { Eigenpairs } from "./tridiagonal-ql";

/**
 * A·v = λ·B·v for a Hermitian A and a positive definite B = L·Lᴴ, each of one plane or two, through L⁻¹·A·L⁻ᴴ.
 * The vectors have vᴴ·B·v = 1.
 */
export function generalizedEigen(
  n: number,
  a: readonly Float64Array[],
  b: readonly Float64Array[],
  wantVectors: boolean,
  solveStandard = hermitianEigen,
): Eigenpairs {
  const size = n * a.length;
  const realForm = (planes: readonly Float64Array[]): Float64Array =>
    toRealForm(new FlatMatrix(n, n, planes)).planes[0];
  const upper = transposed(size, size, realForm(choleskyFactor(n, b)));
  const halfReduced = solveUpperTriangular(size, upper, realForm(a), size, true);
  const reduced = checkRepresentable(
    solveUpperTriangular(size, upper, transposed(size, size, halfReduced), size, true),
    "eigh",
  );
  const { planes } = fromRealForm(new FlatMatrix(size, size, [reduced]), a.length);
  const { values, vectors } = solveStandard(n, planes, wantVectors);
  return {
    values,
    vectors: vectors && transposed(size, n, solveUpperTriangular(size, upper, transposed(n, size, vectors), n, false)),
  };
}
