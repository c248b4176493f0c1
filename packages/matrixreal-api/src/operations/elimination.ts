// Determinants, inverses and solutions by LU with complete pivoting, with Perl's checks and warnings. The Perl module
// says LR for LU, and an "LR matrix" is one that holds the packed factors and their pivots.
import { ArgumentError, isLowerTriangular, isUpperTriangular } from "@camelin/core";
import { checkFinite, maxAbs } from "@camelin/core/internal";
import { zeroSign } from "@camelin/parsers/internal";
import {
  type CompleteFactors,
  completePivotingLU,
  diagonalProduct,
  invertFactors,
  invertWithCompletePivoting,
  nonzeroPivotCount,
  nullSpaceBasis,
  particularSolution,
} from "../algorithms/complete-pivoting";
import { perlMessage } from "../arguments";
import {
  type MatrixData,
  asCore,
  checkRightHandSide,
  checkSquare,
  checkSquareCapitalized,
  columnVector,
  fromFunction,
  squareMatrix,
  withFloatZeros,
} from "../storage/matrix-data";
import type { State } from "../storage/matrix-storage";
import { warn } from "../warnings";

function checkDecomposable(a: MatrixData): number {
  const n = checkSquare(a, "decompose_LR");
  checkFinite(a.cells, "Math::MatrixReal::decompose_LR():");
  return n;
}

export function decompose(a: MatrixData): CompleteFactors {
  return completePivotingLU(checkDecomposable(a), a.cells);
}

/** The factors that an LR matrix holds. */
export function storedFactors({ rows, cells, pivots }: State, method: string): CompleteFactors {
  if (!pivots) throw new ArgumentError(perlMessage(method, "not an LR decomposition matrix"));
  return { n: rows, cells, pivots };
}

function inverseOrWarning(n: number, cells: Float64Array | undefined): MatrixData | undefined {
  if (!cells) warn("Math::MatrixReal: matrix not invertible");
  return cells && withFloatZeros(squareMatrix(n, cells));
}

export function inverseOf(a: MatrixData): MatrixData | undefined {
  return inverseOrWarning(a.rows, invertWithCompletePivoting(checkDecomposable(a), a.cells));
}

export function inverseFromFactors(factors: CompleteFactors): MatrixData | undefined {
  return inverseOrWarning(factors.n, nonzeroPivotCount(factors) === factors.n ? invertFactors(factors) : undefined);
}

export function determinantFromFactors({ n, cells, pivots }: CompleteFactors): number {
  return diagonalProduct(n, cells, pivots.sign) + zeroSign.addend;
}

export function isTriangular(a: MatrixData): boolean {
  return isUpperTriangular(asCore(a)) || isLowerTriangular(asCore(a));
}

export function determinant(a: MatrixData): number {
  const n = checkSquareCapitalized(a, "det");
  return isTriangular(a) ? diagonalProduct(n, a.cells, 1) + zeroSign.addend : determinantFromFactors(decompose(a));
}

/**
 * The nullity, a particular solution, and a square matrix whose first columns span the null space; `undefined` if A·x =
 * b is inconsistent.
 */
export function generalSolution(state: State, b: MatrixData): [number, MatrixData, MatrixData] | undefined {
  const factors = storedFactors(state, "solve_LR");
  checkRightHandSide(state, b, "solve_LR");
  const x = particularSolution(factors, b.cells);
  if (!x) return undefined;
  const basis = nullSpaceBasis(factors);
  // When every unknown is free, Perl's basis is the identity.
  if (basis.length === factors.n) basis.reverse();
  return [
    basis.length,
    withFloatZeros(columnVector(x)),
    fromFunction(factors.n, factors.n, (i, j) => (j < basis.length ? basis[j][i] : 0)),
  ];
}

/** Divides each row of [A | b] by its largest magnitude. */
export function equilibrateRows(a: MatrixData, b: MatrixData): [MatrixData, MatrixData] {
  const n = checkSquare(a, "normalize");
  checkRightHandSide(a, b, "normalize");
  const scales = b.cells.map((rhs, i) => Math.max(maxAbs(a.cells, i * n, n), Math.abs(rhs)) || 1);
  return [
    withFloatZeros(fromFunction(n, n, (i, j) => a.cells[i * n + j] / scales[i])),
    withFloatZeros(fromFunction(n, 1, (i) => b.cells[i] / scales[i])),
  ];
}
