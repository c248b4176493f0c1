/**
 * Immutable, zero-indexed matrices and every algorithm.
 * @module camelin
 */
export {
  ArgumentError,
  CamelinError,
  ConvergenceError,
  IndexError,
  LimitError,
  NotPositiveDefiniteError,
  ParseError,
  ShapeError,
  SingularMatrixError,
} from "./errors";
export { LIMITS } from "./limits";
export { activeKernels } from "./kernels/workspace";

export { Complex, type ComplexLike } from "./scalar/complex";
export { Rational, type RationalLike } from "./scalar/rational";

export { ComplexMatrix } from "./matrix/complex-matrix";
export type { DenseMatrix, Rows, Tolerance } from "./matrix/dense";
export type { FloatJSON, MatrixJSON } from "./matrix/json";
export type { AnyMatrix, CellOf, InputOf, Solver } from "./matrix/kinds";
export { Matrix, type RandomOptions } from "./matrix/matrix";
export { RationalMatrix } from "./matrix/rational-matrix";
export { SparseMatrix } from "./matrix/sparse-matrix";

export { isPositiveDefinite, isPositiveSemidefinite } from "./properties/definiteness";
export { type ExactNormKind, type NormKind, norm, trace, vectorNorm } from "./properties/norm";
export {
  type DominanceOptions,
  bandwidth,
  isDiagonal,
  isDiagonallyDominant,
  isHermitian,
  isIdentity,
  isLowerTriangular,
  isOrthogonal,
  isSkewSymmetric,
  isSquare,
  isSymmetric,
  isTridiagonal,
  isUnitary,
  isUpperTriangular,
  isZero,
} from "./properties/structure";

export { type Cholesky, type LDL, cholesky, ldl } from "./factor/cholesky";
export { type Eigen, eig } from "./factor/eig";
export { type HermitianEigen, eigh } from "./factor/eigh";
export { type FloatLU, type LU, type LUOptions, lu } from "./factor/lu";
export { type QR, type QROptions, qr } from "./factor/qr";
export { type SVD, svd } from "./factor/svd";
export type { Pivoting } from "./routines/elimination";

export { adjugate } from "./solve/adjugate";
export { expm } from "./solve/exponential";
export { type LeastSquares, lstsq } from "./solve/least-squares";
export { type RankOptions, cond, nullSpace, pinv, rank, rref } from "./solve/rank";
export { shortestPaths } from "./solve/shortest-paths";
export { det, inverse, solve } from "./solve/square";

export { bicgstab } from "./iterative/bicgstab";
export { cg } from "./iterative/cg";
export { gmres } from "./iterative/gmres";
export { gaussSeidel, jacobi, sor } from "./iterative/stationary";
export type {
  GmresOptions,
  IterativeOptions,
  IterativeResult,
  KrylovOptions,
  LinearMap,
  Operator,
  Progress,
  RightHandSide,
  Solution,
  SorOptions,
  StopReason,
} from "./iterative/types";
