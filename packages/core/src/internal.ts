/**
 * Copy-free access to storage and routines, for Camelin's own packages.
 * This is no part of the public API, and changes without notice.
 * @module
 */

// Checks of input, so that every package words its errors as the core does.
export { brand, isForeign } from "./brand";
export { setHidden } from "./hidden";
export {
  checkChoice,
  checkDenseSize,
  checkFinite,
  checkFunction,
  checkIndex,
  checkSameShape,
  checkSparseSize,
  checkSquare,
  describe,
  isList,
  sizeText,
} from "./checks";
export { selection } from "./matrix/arguments";
export { readRows } from "./matrix/dense";
export { checkOptions } from "./options";
export { checkPowerGrowth } from "./routines/exact/power-limit";
export { DigitBudget } from "./scalar/digit-budget";

// Storage without a copy.
export { openStored } from "./matrix/json";
export { NOT_CLONED } from "./matrix/cloning";
export { cellsOf, isComplexKind, wrapMatrix } from "./matrix/matrix";
export { isSparse, storageOf } from "./matrix/sparse-base";
export { wrapCompressed, wrapParts } from "./matrix/sparse-matrix";
export { copyCells, indices, newCells, swapFloats, transposed } from "./storage/cells";
export { permutationSign } from "./storage/permutation";
export { TripletList, compressDense } from "./storage/compressed";
export { TripletListWithZeros } from "./storage/explicit-zeros";
export { magnitudesOf, valuePlanes } from "./storage/float-compressed";

// Single values, and routines on flat arrays.
export { exactRoot, powerNorm } from "./functions/norms/norm";
export { addInto, divideInto, scaleInto, subtractInto } from "./kernels/elementwise";
export { dot, maxAbs, norm2, sumAbs } from "./kernels/reductions";
export { lazy } from "./lazy";
export { floydWarshall } from "./routines/paths/shortest-paths";
export { product, powerBySquaring } from "./routines/product/product";
export { powerOfTwoBelow } from "./scalar/float";
export { powerOfTen } from "./scalar/integers";
export { roundedPower } from "./scalar/power";
export { randomSource } from "./scalar/random";

// The steps from which the Perl facade builds the algorithms that give Math::MatrixReal's digits.
export { View } from "./kernels/view";
export { withWorkspace } from "./kernels/workspace";
export { tridiagonalQL } from "./routines/eigen/symmetric/tridiagonal-ql";
export { type Tridiagonal } from "./routines/eigen/symmetric/tridiagonalize";
export type { Compressed } from "./storage/compressed";
export { CycleWatch } from "./routines/iterative/stationary";
export { type Pivots, factorWithCompletePivoting } from "./routines/lu/lu";
export { MAX_TINY_ORDER, invertTiny } from "./routines/lu/tiny-inverse";
export { GivensRotation } from "./routines/qr/givens";
export { solveLower, solveUpperUnblocked } from "./routines/systems/triangular";

// The choices of method that the command and the playground make.
export {
  hasConstantNullVector,
  isNearlyHermitian,
  shiftedInverse,
  suitableSolvers,
} from "./functions/iterative/fallback";
export { quickCondition } from "./functions/least-squares/pseudoinverse";
export { rankTolerance } from "./routines/systems/thresholds";

// For tests.
export { helpedTiles } from "./kernels/threads/pool";
export { forceKernels } from "./kernels/workspace";
