import { checkChoice, checkSquare } from "../../checks";
import { showingParts } from "../../inspect";
import { ownSolution } from "../../matrix/dense";
import { exactFactors } from "../../routines/exact/lu";
import { indices } from "../../kernels/cells";
import { ScaledProduct, exponentOf, timesPowerOfTwo, unitOf } from "../../kernels/scaling";
import { withWorkspace } from "../../kernels/workspace";
import { type ComplexMatrix, planesOf, wrapPlanes } from "../../matrix/complex-matrix";
import { lazy } from "../../lazy";
import {
  type AnyMatrix,
  type CellOf,
  type Solver,
  checkFiniteCells,
  generic,
  kindOf,
  solverFor,
} from "../../matrix/kinds";
import { Matrix, cellsOf, wrapMatrix } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf } from "../../matrix/rational-matrix";
import { isSparse } from "../../matrix/sparse-base";
import type { SparseMatrix } from "../../matrix/sparse-matrix";
import { type SparseLU, type SparseOptions, sparseFactorization } from "../sparse/factorize";
import { type PackedFactors, type Pivoting, genericFactors } from "../../routines/lu/elimination";
import { embed, stack, unstack } from "../../routines/lu/embedding";
import { determinantOf, unitFreeScaling } from "../../routines/lu/determinant";
import { scaledCells, totalExponent } from "../../routines/scaling/scaling";
import { factorComplete, factorPartial, panelCells } from "../../routines/lu/lu";
import { Complex } from "../../scalar/complex";
import { Rational } from "../../scalar/rational";
import { FloatSolver } from "./float-solver";
import type { LogDeterminant } from "../structure/results";

/** Options of `lu`. */
export interface LUOptions {
  /** `"partial"` exchanges rows and is the default; `"complete"` also exchanges columns. */
  readonly pivoting?: Pivoting;
}

/** P·A·Q = L·U. The methods need a square matrix. */
export interface LU<M extends AnyMatrix> {
  /** Lower triangular with a unit diagonal, m×min(m, n). */
  readonly L: M;
  /** Upper triangular, min(m, n)×n. */
  readonly U: M;
  /** The row permutation. */
  readonly P: M;
  /** The column permutation: the identity unless pivoting is complete. */
  readonly Q: M;
  /** Row i of L·U is row `rowOrder[i]` of A. */
  readonly rowOrder: number[];
  /** Column j of L·U is column `columnOrder[j]` of A. */
  readonly columnOrder: number[];
  /** x with A·x = b, as from `solve`. */
  readonly solve: Solver<M>;
  /** The determinant. */
  det(): CellOf<M>;
  /** A⁻¹, as from `inverse`. */
  inverse(): M;
}

/** What `lu` adds for floats. */
export interface FloatLU extends LU<Matrix> {
  /** The estimated reciprocal one-norm condition number of the equilibrated matrix; 0 if it is singular. */
  readonly rcond: number;
  /** The determinant as `sign`·e^`log`, for when it is beyond float64. */
  logDet(): LogDeterminant;
}

function packedFactors(a: AnyMatrix, pivoting: Pivoting): PackedFactors<unknown> {
  const { rows, columns } = a;
  if (a instanceof RationalMatrix) return exactFactors(rows, columns, rationalsOf(a), pivoting);
  if (!(a instanceof Matrix) || pivoting === "none")
    return genericFactors(kindOf(a, "lu").field, rows, columns, a.toFlat(), pivoting);
  return withWorkspace(
    rows * columns + panelCells(rows, columns),
    (space) => {
      const at = space.load(cellsOf(a));
      const pivots = (pivoting === "partial" ? factorPartial : factorComplete)(space, rows, columns, at);
      return { cells: space.read(at, rows * columns), pivots };
    },
    pivoting === "partial" ? (rows * columns * Math.min(rows, columns)) / 3 : 0,
  );
}

/** The signed product of the pivots, for complex ones times 2^`scale`, which overflows only if its value does. */
function pivotProduct(
  a: RationalMatrix | ComplexMatrix,
  { cells, pivots }: PackedFactors<unknown>,
  scale = 0,
): Rational | Complex {
  const diagonal = indices(a.rows).map((i) => cells[i * a.rows + i]);
  if (a instanceof RationalMatrix)
    return (diagonal as Rational[]).reduce((product, cell) => product.multiply(cell), new Rational(pivots.sign));
  let [product, exponent] = [new Complex(pivots.sign), scale];
  for (const cell of diagonal as Complex[]) {
    product = product.multiply(cell.divide(unitOf(cell.abs())));
    if (product.isZero()) return new Complex(0);
    exponent += exponentOf(cell.abs()) + exponentOf(product.abs());
    product = product.divide(unitOf(product.abs()));
  }
  return new Complex(timesPowerOfTwo(product.re, exponent) + 0, timesPowerOfTwo(product.im, exponent) + 0);
}

/** Cells that differ widely are scaled and factored again, since their multiples can underflow, or mislead the pivoting. */
function complexDeterminant(a: ComplexMatrix, packed: PackedFactors<unknown>): Rational | Complex {
  const { re, im } = planesOf(a);
  const scaling = unitFreeScaling(
    a.rows,
    re.map((cell, k) => Math.max(Math.abs(cell), Math.abs(im[k]))),
  );
  if (!scaling) return pivotProduct(a, packed);
  const even = wrapPlanes(a.rows, a.rows, { re: scaledCells(re, scaling), im: scaledCells(im, scaling) });
  return pivotProduct(even, packedFactors(even, "partial"), -totalExponent(scaling));
}

/** Solves with a square matrix, whose factors are computed when first needed and then kept. */
export function keptSolver<M extends AnyMatrix>(a: M, known?: () => FloatSolver): Solver<M> {
  const n = a.rows;
  const floats =
    known ??
    lazy(() =>
      a instanceof Matrix
        ? new FloatSolver(n, cellsOf(a))
        : new FloatSolver(2 * n, embed(n, n, planesOf(a as ComplexMatrix))),
    );
  return solverFor(a, (b) => {
    checkSquare(a, "solve");
    const width = b.columns;
    if (b instanceof Matrix) return wrapMatrix(n, width, floats().solve(cellsOf(b), width)) as M;
    if (b instanceof RationalMatrix) return ownSolution(a, b);
    return wrapPlanes(n, width, unstack(floats().solve(stack(planesOf(b)), width))) as M;
  });
}

function assemble<M extends AnyMatrix>(
  a: M,
  packed: () => PackedFactors<unknown>,
  methods: Pick<LU<M>, "solve" | "det" | "inverse">,
): LU<M> {
  const {
    build,
    field: { zero, one },
  } = kindOf(a, "lu");
  const { rows, columns } = a;
  const steps = Math.min(rows, columns);
  const lower = lazy(() =>
    build(rows, steps, (i, j) => (i > j ? packed().cells[i * columns + j] : i === j ? one : zero)),
  );
  const upper = lazy(() => build(steps, columns, (i, j) => (i <= j ? packed().cells[i * columns + j] : zero)));
  const left = lazy(() => build(rows, rows, (i, j) => (packed().pivots.rows[i] === j ? one : zero)));
  const right = lazy(() => build(columns, columns, (i, j) => (packed().pivots.columns[j] === i ? one : zero)));
  return showingParts({
    get L() {
      return lower();
    },
    get U() {
      return upper();
    },
    get P() {
      return left();
    },
    get Q() {
      return right();
    },
    get rowOrder() {
      return [...packed().pivots.rows];
    },
    get columnOrder() {
      return [...packed().pivots.columns];
    },
    ...methods,
  });
}

function floatLU(a: Matrix, pivoting: Pivoting): FloatLU {
  const n = a.rows;
  const solver = lazy(() => {
    checkSquare(a, "solving with lu");
    return new FloatSolver(n, cellsOf(a));
  });
  // The usual case factors once: the solver's factors are L and U but for powers of two.
  const shared = pivoting === "partial" && n === a.columns ? solver() : undefined;
  const packed = lazy((): PackedFactors<unknown> => {
    const cells = shared?.unscaled();
    return shared && cells ? { cells, pivots: shared.factors.pivots } : packedFactors(a, pivoting);
  });
  if (!shared) packed();
  const determinant = (): ScaledProduct => determinantOf(cellsOf(a), solver().cells, solver().factors);
  const result = assemble(a, packed, {
    solve: keptSolver(a, solver),
    det: () => determinant().value,
    inverse: () => wrapMatrix(n, n, solver().inverse()),
  });
  Object.defineProperty(result, "rcond", { enumerable: n === a.columns, get: () => solver().rcond });
  return Object.assign(result, { logDet: () => determinant().logarithm }) as FloatLU;
}

/**
 * The factorization P·A·Q = L·U of any m×n matrix, singular ones included, in about ⅔·n³ operations.
 * Floats take the largest pivot; rationals exchange only at a zero.
 * @throws ArgumentError for NaN or Infinity.
 * @throws SingularMatrixError if `pivoting` is `"none"` and an exchange is needed.
 * @example
 * const factors = lu(Matrix.fromFlat(2, 2, [1, 2, 4, 4]));
 * factors.U;
 * // Matrix 2×2
 * //   4  4
 * //   0  1
 * factors.solve([5, 12]); // [ 1, 2 ]
 */
export function lu(a: Matrix, options?: LUOptions): FloatLU;
/**
 * The factorization of a square sparse matrix, singular ones included, in an order that keeps L and U sparse.
 * @throws LimitError if the factors would fill in past `LIMITS.factorEntries`.
 */
export function lu(a: SparseMatrix, options?: SparseOptions): SparseLU;
/** The factorization of a rational or complex matrix, as for floats. */
export function lu<M extends AnyMatrix>(a: M, options?: LUOptions): LU<M>;
export function lu(a: AnyMatrix | SparseMatrix, options: LUOptions & SparseOptions = {}): unknown {
  const { pivoting = "partial" } = options;
  if (isSparse(a)) {
    checkChoice(pivoting, ["partial"], "the pivoting of a sparse matrix");
    return sparseFactorization(a, { method: "lu" }, options);
  }
  kindOf(a, "lu");
  checkChoice(pivoting, ["partial", "complete", "none"], "pivoting");
  checkFiniteCells(a, "lu");
  if (a instanceof Matrix) return floatLU(a, pivoting);
  const packed = packedFactors(a, pivoting);
  return assemble<AnyMatrix>(a, () => packed, {
    solve: keptSolver<AnyMatrix>(a),
    det: () => {
      checkSquare(a, "det");
      return a instanceof RationalMatrix ? pivotProduct(a, packed) : complexDeterminant(a, packed);
    },
    inverse: () => generic(a).power(-1) as unknown as AnyMatrix,
  });
}
