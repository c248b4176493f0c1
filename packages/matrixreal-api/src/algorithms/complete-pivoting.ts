// Gaussian elimination with complete pivoting, and the solutions, null space and inverse from its factors. LAPACK's
// counterparts are dgetc2 and dgesc2. This is kept to print Math::MatrixReal's digits, so unlike those and the core's
// `solve` it scales nothing, perturbs no pivot, and takes only an exact zero as singular. Every substitution subtracts
// its terms from left to right and then divides, and that order must not change. Adding 0 gives a zero difference
// Perl's sign.
import {
  MAX_TINY_ORDER,
  type Pivots,
  View,
  factorWithCompletePivoting,
  invertTiny,
  newCells,
  solveLower,
  solveUpperUnblocked,
  withWorkspace,
} from "@camelin/core/internal";
import { perlProduct } from "@camelin/parsers/internal";

/** P·A·Q = L·U for an n×n matrix. `cells` is row-major, with U on and above the diagonal and the unit L below it. */
export interface CompleteFactors {
  readonly n: number;
  readonly cells: Float64Array;
  readonly pivots: Pivots;
}

export function completePivotingLU(n: number, a: Float64Array): CompleteFactors {
  return withWorkspace(n * n, (space) => {
    const at = space.load(a);
    const pivots = factorWithCompletePivoting(space, n, n, at);
    return { n, cells: space.read(at, n * n), pivots };
  });
}

/** The number of pivots that are not exactly zero, which serves as the rank. The zero pivots come last. */
export function nonzeroPivotCount({ n, cells }: CompleteFactors): number {
  let count = n;
  while (count > 0 && cells[(count - 1) * (n + 1)] === 0) count--;
  return count;
}

/** The determinant of a triangular matrix times `sign`, multiplied from the first row down. */
export function diagonalProduct(n: number, cells: Float64Array, sign: number): number {
  let product = sign;
  for (let i = 0; i < n; i++) product = perlProduct(product, cells[i * n + i]);
  return product;
}

/**
 * Back substitution with U, in place, for the first `rank` unknowns. The rest of y holds the values of the free unknowns.
 * Returns x = Q·y, which undoes the column exchanges.
 */
function backSubstitute({ n, cells, pivots }: CompleteFactors, rank: number, y: Float64Array): Float64Array {
  for (let i = rank - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) y[i] = y[i] - cells[i * n + j] * y[j] + 0;
    y[i] /= cells[i * n + i];
  }
  const x = newCells(n);
  for (let i = 0; i < n; i++) x[pivots.columns[i]] = y[i];
  return x;
}

/** The solution of A·x = b whose free unknowns are zero, or `undefined` if there is none. */
export function particularSolution(factors: CompleteFactors, b: Float64Array): Float64Array | undefined {
  const { n, cells, pivots } = factors;
  const rank = nonzeroPivotCount(factors);
  const y = newCells(n);
  for (let i = 0; i < n; i++) {
    y[i] = b[pivots.rows[i]];
    for (let j = 0; j < i; j++) y[i] = y[i] - cells[i * n + j] * y[j] + 0;
    if (i >= rank && y[i] !== 0) return undefined;
  }
  return backSubstitute(factors, rank, y);
}

/** A basis of the null space. Vector k has a 1 at the k-th free unknown from the end. */
export function nullSpaceBasis(factors: CompleteFactors): Float64Array[] {
  const rank = nonzeroPivotCount(factors);
  return Array.from({ length: factors.n - rank }, (_, k) => {
    const y = newCells(factors.n);
    y[factors.n - 1 - k] = 1;
    return backSubstitute(factors, rank, y);
  });
}

/** The inverse of a finite matrix, as `invertFactors` gives it, or `undefined` if a pivot is zero. */
export function invertWithCompletePivoting(n: number, a: Float64Array): Float64Array | undefined {
  if (n <= MAX_TINY_ORDER) return invertTiny(n, a);
  const factors = completePivotingLU(n, a);
  return nonzeroPivotCount(factors) === n ? invertFactors(factors) : undefined;
}

/** A⁻¹ = Q·U⁻¹·L⁻¹·P, with the same bits as `particularSolution` gives for each unit vector. No pivot may be zero. */
export function invertFactors({ n, cells, pivots: { rows, columns } }: CompleteFactors): Float64Array {
  return withWorkspace(2 * n * n, (space) => {
    const lu = space.load(cells);
    const y = space.identity(n);
    solveLower(space, new View(lu, n, n), new View(y, n, n), "unit");
    solveUpperUnblocked(space, new View(lu, n, n), new View(y, n, n));
    const inverse = newCells(n * n);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < n; j++) inverse[columns[i] * n + rows[j]] = space.heap[y + i * n + j];
    }
    return inverse;
  });
}
