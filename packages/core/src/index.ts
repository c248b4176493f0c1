/**
 * Immutable, zero-indexed matrices and every algorithm.
 * @module camelin
 */
export {
  ArgumentError,
  CamelinError,
  CancelledError,
  ConvergenceError,
  IndexError,
  LimitError,
  NotPositiveDefiniteError,
  ParseError,
  ShapeError,
  SingularMatrixError,
} from "./errors";
export type { CancelOptions } from "./cancellation";
export { LIMITS } from "./limits";
export { setThreads, threads } from "./kernels/threads/pool";
export { activeKernels } from "./kernels/backend/choice";
export { type KernelInfo, kernelInfo } from "./kernels/info";

export { Complex, type ComplexLike } from "./scalar/complex";
export { Rational, type RationalLike } from "./scalar/rational";

export { ComplexMatrix } from "./matrix/matrix";
export type { Tolerance } from "./matrix/arguments";
export { DenseMatrix, type Rows } from "./matrix/dense";
export type { IndexRange } from "./matrix/ranges";
export type { PrintOptions } from "./matrix/tabulate";
export type { FloatJSON, MatrixJSON } from "./matrix/json";
export type { AnyMatrix, CellOf, InputOf } from "./matrix/kinds";
export { Matrix, type RandomOptions } from "./matrix/matrix";
export { RationalMatrix } from "./matrix/rational-matrix";
export type { CompressedLayout, CoordinateLayout, Diagonals, IndexList } from "./matrix/sparse-layouts";
export { type AnySparseMatrix, ComplexSparseMatrix, SparseMatrix } from "./matrix/sparse-matrix";

export { toFloat } from "./functions/blocks/convert";
export { block, hstack, vstack } from "./functions/blocks/stack";
export { add, dot, outer, scale, subtract } from "./functions/blocks/vectors";
export { center, correlation, covariance } from "./functions/statistics/covariance";
export { type Axis, max, mean, min, sum, variance } from "./functions/statistics/reductions";

export { isPositiveDefinite, isPositiveSemidefinite } from "./functions/eigen/definiteness";
export { type ExactNormKind, type NormKind, norm, trace, vectorNorm } from "./functions/norms/norm";
export {
  type Bandwidth,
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
} from "./functions/structure/structure";

export type { LogDeterminant, Spectrum } from "./functions/structure/results";
export type { SymmetryOptions } from "./functions/structure/hermitian";
export { type Cholesky, cholesky } from "./functions/systems/cholesky";
export { type FloatLDL, type LDL, ldl } from "./functions/systems/ldl";
export { type Eigen, eig } from "./functions/eigen/eig";
export { type HermitianEigen, eigh } from "./functions/eigen/eigh";
export { type Eigenvalue, charpoly, spectrum } from "./functions/eigen/spectrum";
export { type FloatLU, type LU, type LUOptions, lu } from "./functions/systems/lu";
export { type QR, type QROptions, qr } from "./functions/qr/qr";
export { type SVD, svd } from "./functions/svd/svd";
export type { Pivoting } from "./routines/lu/lu";

export { adjugate } from "./functions/systems/adjugate";
export { backwardError } from "./functions/systems/backward-error";
export type {
  ApplyInverse,
  Factorization,
  FloatFactorization,
  SolveOptions,
  Solver,
} from "./functions/systems/factorization";
export { type Factorized, factorize } from "./functions/systems/factorize";
export type { SparseCholesky, SparseFactorization, SparseLU, SparseOptions } from "./functions/systems/sparse";
export { expm, logm, sqrtm } from "./functions/matrix-functions/matrix-functions";
export { sylvester } from "./functions/matrix-functions/sylvester";
export { type OrderedSchur, type Schur, type SchurOptions, schur } from "./functions/eigen/schur";
export { type Polar, polar } from "./functions/svd/polar";
export { type PolynomialFit, polyfit } from "./functions/least-squares/polyfit";
export { type Solutions, solutions } from "./functions/least-squares/solutions";
export {
  type LeastSquares,
  type LeastSquaresOptions,
  type SparseLeastSquaresOptions,
  lstsq,
} from "./functions/least-squares/lstsq";
export { type NonnegativeFit, nnls } from "./functions/least-squares/nnls";
export type { FitStatistics } from "./functions/least-squares/statistics";
export { cond, pinv } from "./functions/least-squares/pseudoinverse";
export { type RankOptions, nullSpace, rank, rref } from "./functions/rank/rank";
export { type RowOperation, rrefSteps } from "./functions/rank/steps";
export { shortestPaths } from "./functions/paths/shortest-paths";
export { det, inverse, solve } from "./functions/systems/square";

export { bicgstab, cg, gmres, minres } from "./functions/iterative/krylov";
export { type LsmrOptions, lsmr } from "./functions/iterative/lsmr";
export {
  type IncompleteCholesky,
  type IncompleteLU,
  type IncompleteLUOptions,
  type Multigrid,
  type MultigridOptions,
  incompleteCholesky,
  incompleteLU,
  multigrid,
} from "./functions/iterative/preconditioners";
export { gaussSeidel, jacobi, sor } from "./functions/iterative/stationary";
export type {
  FloatRightHandSide,
  GmresOptions,
  IterativeOptions,
  IterativeResult,
  KrylovOptions,
  LinearMap,
  Operator,
  Preconditioner,
  Progress,
  RightHandSide,
  Solution,
  SorOptions,
  StopReason,
} from "./functions/iterative/types";

export { type PartialEigen, eigs } from "./functions/sparse-eigen/eigs";
export { type EigshOptions, type PartialSymmetricEigen, eigsh } from "./functions/sparse-eigen/eigsh";
export type { EigsOptions, PartialOptions } from "./functions/sparse-eigen/problem";
export { svds } from "./functions/sparse-eigen/svds";
