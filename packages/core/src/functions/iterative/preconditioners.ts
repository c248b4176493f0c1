// The preconditioners that are made beforehand, and serve any number of runs.
import { type CancelOptions, withSignal } from "../../cancellation";
import { checkFinite, checkList, checkTolerance, describe } from "../../checks";
import { ArgumentError, NotPositiveDefiniteError, ShapeError } from "../../errors";
import { Matrix } from "../../matrix/matrix";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { checkOptions } from "../../options";
import { diagonalOf } from "../../routines/compressed/parts";
import { multigridPreconditioner } from "../../routines/multigrid/cycle";
import { smoothedAggregation } from "../../routines/multigrid/hierarchy";
import { shiftedIc0 } from "../../routines/preconditioners/ilu0";
import { incompleteFactors } from "../../routines/preconditioners/incomplete-lu";
import { luSubstitution } from "../../routines/preconditioners/substitution";
import { checkedSymmetricPart, worstAsymmetry } from "../../routines/sparse/symmetry";
import { SYMMETRY_TOLERANCE } from "../../routines/systems/symmetry";
import type { Complex } from "../../scalar/complex";
import { splitParts } from "../../storage/float-compressed";
import type { SymmetryOptions } from "../structure/hermitian";
import { compressedSystem, floatSystem } from "./operator";
import { register } from "./preconditioner-option";
import type { ByKind, ComplexOrNone, MatrixOf, Preconditioner } from "./types";

const UNSYMMETRIC =
  "multigrid is made for symmetric matrices, and can fail on an unsymmetric one such as this: try incompleteLU";

/** Options of `incompleteLU`. */
export interface IncompleteLUOptions extends CancelOptions {
  /**
   * Cells of the factors below this are dropped, once each row and column is scaled to a largest cell near 1.
   * @defaultValue `1e-4`
   */
  readonly dropTolerance?: number;
  /**
   * The factors hold at most this many times the entries of A.
   * @defaultValue 20, unless the factors are the complete ones.
   */
  readonly fillFactor?: number;
}

/** Options of `multigrid`. */
export interface MultigridOptions extends CancelOptions {
  /**
   * The vectors that A takes nearly to zero, as lists or as a matrix's columns: for elasticity, the rigid motions.
   * @defaultValue One vector of ones.
   */
  readonly nearNullSpace?: Matrix | readonly ArrayLike<number>[];
}

/** A multigrid hierarchy, which describes itself. */
export interface Multigrid extends Preconditioner {
  /** The matrix of each level, finest first. */
  readonly levels: readonly { readonly rows: number; readonly nonzeros: number }[];
  /** The entries of all levels over those of the finest. */
  readonly complexity: number;
}

/** What `incompleteCholesky` gives. */
export interface IncompleteCholesky<Cell = number> extends Preconditioner<Cell> {
  /** The share by which the diagonal had to be raised. */
  readonly shift: number;
}

/**
 * Cholesky's factor without fill, for `cg` and `minres`. If a pivot fails, the diagonal is raised by the share `shift`.
 * @throws NotPositiveDefiniteError at a diagonal cell that is not positive.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError if the matrix is not Hermitian to within `symmetryTolerance`, or holds NaN or Infinity.
 * @example
 * const a = SparseMatrix.fromDiagonals(99, { [-1]: -1, 0: 2, 1: -1 });
 * const b = new Float64Array(99).fill(1);
 * cg(a, b).iterations; // 50
 * cg(a, b, { preconditioner: incompleteCholesky(a) }).iterations; // 1
 */
export function incompleteCholesky<Z extends ComplexOrNone = null>(
  a: MatrixOf<Z>,
  options: SymmetryOptions & CancelOptions = {},
): IncompleteCholesky<ByKind<Z, number, Complex>> {
  const { symmetryTolerance } = checkOptions(options, "incompleteCholesky");
  const system = checkedSymmetricPart(floatSystem(a, "incompleteCholesky"), "incompleteCholesky", symmetryTolerance);
  const nonpositive = diagonalOf(splitParts(system)[0]).findIndex((cell) => cell <= 0);
  const factors = nonpositive < 0 ? withSignal(options, () => shiftedIc0(system)) : nonpositive;
  if (typeof factors === "number") throw new NotPositiveDefiniteError(factors);
  return register({ kind: "incompleteCholesky", shift: factors.shift }, system, luSubstitution(factors));
}

/** What `incompleteLU` gives. */
export interface IncompleteLU<Cell = number> extends Preconditioner<Cell> {
  /** The size of the factors. */
  readonly storedEntries: number;
}

/**
 * LU factors without their small cells, for `gmres` and `bicgstab`. Rows are matched to columns first, so the diagonal
 * may hold zeros. A lower `dropTolerance` gives fewer iterations and more `storedEntries`. If dropping would make the
 * factors unstable, or would cost more time than it saves, they are the complete ones, if `fillFactor` allows.
 * @throws SingularMatrixError if the pattern alone makes the matrix singular.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError for NaN or Infinity.
 * @example
 * const a = SparseMatrix.fromDiagonals(99, { [-1]: -2, 0: 3, 1: -1 });
 * const b = new Float64Array(99).fill(1);
 * gmres(a, b, { preconditioner: incompleteLU(a) }).iterations; // 1
 */
export function incompleteLU<Z extends ComplexOrNone = null>(
  a: MatrixOf<Z>,
  options: IncompleteLUOptions = {},
): IncompleteLU<ByKind<Z, number, Complex>> {
  const respellings = { drop_tol: "dropTolerance", fill_factor: "fillFactor" };
  const { dropTolerance = 1e-4, fillFactor } = checkOptions(options, "incompleteLU", respellings);
  checkTolerance(dropTolerance);
  if (fillFactor !== undefined && (typeof fillFactor !== "number" || !(fillFactor >= 1)))
    throw new ArgumentError(`expected a fillFactor of 1 or more, got ${describe(fillFactor)}`);
  const system = floatSystem(a, "incompleteLU");
  const factors = withSignal(options, () => incompleteFactors(system, dropTolerance, fillFactor));
  return register({ kind: "incompleteLU", storedEntries: factors.entries }, system, factors);
}

function nearNullVectors(n: number, given: MultigridOptions["nearNullSpace"]): Float64Array[] {
  if (given === undefined) return [new Float64Array(n).fill(1)];
  if (!(given instanceof Matrix)) checkList(given, "nearNullSpace");
  const vectors = given instanceof Matrix ? given.transpose() : Matrix.from(given);
  if (vectors.rows === 0 || vectors.columns !== n)
    throw new ShapeError(
      `expected one or more vectors of ${n} cells in nearNullSpace, got ${vectors.rows} of ${vectors.columns}`,
    );
  checkFinite(vectors.toFloat64Array(), "nearNullSpace");
  return vectors.toArray().map((vector) => Float64Array.from(vector));
}

/**
 * Algebraic multigrid by smoothed aggregation, for diffusion and elasticity. It is symmetric if A is, so `cg` can use it,
 * and the number of iterations hardly grows with the mesh. A may be singular, as with free boundaries.
 * @throws ArgumentError for a zero on the diagonal.
 * @throws ShapeError if the matrix is not square.
 * @throws ArgumentError for NaN or Infinity.
 * @throws ShapeError if the vectors of `nearNullSpace` do not fit A.
 * @example
 * const a = SparseMatrix.fromDiagonals(999, { [-1]: -1, 0: 2, 1: -1 });
 * const b = new Float64Array(999).fill(1);
 * cg(a, b, { preconditioner: multigrid(a) }).x[499].toFixed(2); // '125000.00'
 */
export function multigrid(a: SparseMatrix | Matrix, options: MultigridOptions = {}): Multigrid {
  const { nearNullSpace } = checkOptions(options, "multigrid", { B: "nearNullSpace" });
  const system = compressedSystem(a, "multigrid");
  const zero = diagonalOf(system).findIndex((cell, i) => cell === 0 && system.starts[i + 1] > system.starts[i]);
  if (zero >= 0)
    throw new ArgumentError(
      `multigrid needs a diagonal without zeros, but that of row ${zero} is zero: try incompleteLU`,
    );
  const hierarchy = withSignal(options, () => smoothedAggregation(system, nearNullVectors(system.rows, nearNullSpace)));
  const levels = hierarchy.sizes.map((size) => ({ ...size }));
  const complexity = levels.reduce((sum, { nonzeros }) => sum + nonzeros, 0) / levels[0].nonzeros || 1;
  const caveat = (): string | undefined =>
    worstAsymmetry(system).share > SYMMETRY_TOLERANCE ? UNSYMMETRIC : undefined;
  return register({ kind: "multigrid", levels, complexity }, system, { ...multigridPreconditioner(hierarchy), caveat });
}
