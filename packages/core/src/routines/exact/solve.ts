// Exact solutions, inverses, determinants and echelon forms of rational matrices. Each clears the rows of denominators,
// and passes the integers to `cramer` or to Bareiss's elimination.
import { checkDenseSize } from "../../checks";
import { SingularMatrixError } from "../../errors";
import { lazy } from "../../lazy";
import { RATIONALS } from "../../scalar/field";
import { Rational } from "../../scalar/rational";
import { indices } from "../../storage/cells";
import type { Solving, SystemOperations } from "../systems/solving";
import { type Echelon, echelon, reducedColumn } from "./bareiss";
import { cramer } from "./cramer";
import { clearDenominators, divideAll } from "./integer-matrix";

function exactDeterminant(n: number, a: readonly Rational[]): Rational {
  const { cells, denominators } = clearDenominators(n, n, (i, j) => a[i * n + j]);
  return new Rational(
    cramer(n, n, cells).determinant,
    denominators.reduce((product, factor) => product * factor, 1n),
  );
}

/** X with A·X = B, for B n×width. */
function exactSolve(n: number, a: readonly Rational[], b: readonly Rational[], width: number): Rational[] {
  const { cells } = clearDenominators(n, n + width, (i, j) => (j < n ? a[i * n + j] : b[i * width + j - n]));
  const { determinant, numerators } = cramer(n, n + width, cells);
  if (determinant === 0n) throw new SingularMatrixError("the matrix is singular: its determinant is exactly 0");
  return divideAll(numerators, determinant);
}

function exactInverse(n: number, a: readonly Rational[]): Rational[] {
  return exactSolve(
    n,
    a,
    indices(n * n).map((cell) => (cell % (n + 1) === 0 ? RATIONALS.one : RATIONALS.zero)),
    n,
  );
}

/** `factorize` computes nothing ahead: factors modulo many primes are large to keep and quick to recompute. */
export function exactSolving(n: number, a: readonly Rational[]): Solving<readonly Rational[]> {
  const determinant = lazy(() => exactDeterminant(n, a));
  const operations: SystemOperations<readonly Rational[]> = {
    solve: ([b], width) => [exactSolve(n, a, b, width)],
    inverse: () => [exactInverse(n, a)],
    det: determinant,
  };
  return { ...operations, factorize: () => ({ ...operations, method: "lu" }) };
}

export function exactEchelon(rows: number, columns: number, a: readonly Rational[]): Echelon {
  return echelon(rows, columns, clearDenominators(rows, columns, (i, j) => a[i * columns + j]).cells);
}

/** The reduced row echelon form, and the column where each of its nonzero rows starts. */
export function exactRref(
  rows: number,
  columns: number,
  a: readonly Rational[],
): { cells: Rational[]; leading: number[] } {
  const form = exactEchelon(rows, columns, a);
  const cells = new Array<Rational>(rows * columns).fill(RATIONALS.zero);
  for (let j = 0; j < columns; j++) {
    const row = form.leading.indexOf(j);
    if (row >= 0) cells[row * columns + j] = RATIONALS.one;
    else divideAll(reducedColumn(form, j), form.minor).forEach((cell, i) => (cells[i * columns + j] = cell));
  }
  return { cells, leading: form.leading };
}

/**
 * The null space of the first n columns of reduced rows that are `width` long: the free unknowns, and the row-major basis
 * with a 1 at each of them in turn.
 */
export function nullSpaceOfRref(
  { cells, leading }: ReturnType<typeof exactRref>,
  n: number,
  width: number,
): { free: number[]; basis: Rational[] } {
  const free = indices(n).filter((j) => !leading.includes(j));
  checkDenseSize(n, free.length);
  const basis = indices(n).flatMap((i) => {
    const row = leading.indexOf(i);
    return free.map((j) => (row >= 0 ? cells[row * width + j].negate() : i === j ? RATIONALS.one : RATIONALS.zero));
  });
  return { free, basis };
}
