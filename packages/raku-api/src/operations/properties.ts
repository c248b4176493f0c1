// The tests for triangular and for positive definite matrices.
import {
  ArgumentError,
  Complex,
  Rational,
  RationalMatrix,
  isHermitian,
  isPositiveDefinite,
  isPositiveSemidefinite,
} from "@camelin/core";
import { describe, indices } from "@camelin/core/internal";
import { binaryFraction } from "@camelin/parsers/internal";
import { checkNamed } from "../arguments";
import { compare, equal, isZero } from "../numbers/tower";
import { COMPLEX, NUM, toComplex } from "../numbers/value";
import type { Grid } from "../storage/grid";
import { determinantOf } from "./measures";

/** The named arguments of `is-triangular`. `true` demands a property, `false` its absence. */
export interface TriangleOptions {
  /**
   * Zeros below the diagonal.
   * @defaultValue Either is accepted.
   */
  readonly upper?: boolean;
  /**
   * Zeros above the diagonal.
   * @defaultValue Either is accepted.
   */
  readonly lower?: boolean;
  /**
   * Zeros on the diagonal.
   * @defaultValue Either is accepted.
   */
  readonly strict?: boolean;
  /**
   * Ones on the diagonal.
   * @defaultValue Either is accepted.
   */
  readonly unit?: boolean;
  /**
   * Ones on the diagonal, and other cells in at most one column.
   * @defaultValue Either is accepted.
   */
  readonly atomic?: boolean;
}

export function isTriangular(grid: Grid, options: TriangleOptions): boolean {
  const unit = grid.every((value, i, j) => i !== j || equal(value, 1n));
  const facts = {
    upper: grid.every((value, i, j) => i <= j || isZero(value)),
    lower: grid.every((value, i, j) => i >= j || isZero(value)),
    strict: grid.every((value, i, j) => i !== j || isZero(value)),
    unit,
    atomic:
      unit && grid.allColumns().filter((column, j) => column.some((value, i) => i !== j && !isZero(value))).length <= 1,
  };
  const names = Object.keys(facts) as (keyof typeof facts)[];
  checkNamed(options, names);
  const agrees = (name: keyof typeof facts): boolean => {
    const wanted = options[name] ?? facts[name];
    if (typeof wanted !== "boolean")
      throw new ArgumentError(`expected true or false for ${name}, got ${describe(wanted)}`);
    return wanted === facts[name];
  };
  return names.every(agrees) && grid.rows === grid.columns && (facts.upper || facts.lower);
}

export function checkTriangular(grid: Grid, side: "lower" | "upper"): Grid {
  if (!isTriangular(grid, { [side]: true }))
    throw new ArgumentError(
      `new-${side}-triangular needs a square matrix with zeros ${side === "lower" ? "above" : "below"} its diagonal`,
    );
  return grid;
}

/**
 * A Hermitian matrix of floats as exact fractions. A complex X + iY becomes the real symmetric [X −Y; Y X], which has the
 * same eigenvalues, each twice.
 */
function exactRealForm(grid: Grid): RationalMatrix {
  const n = grid.rows;
  const size = grid.level === COMPLEX ? 2 * n : n;
  return RationalMatrix.fromFunction(size, size, (i, j) => {
    const { re, im } = toComplex(grid.at(i % n, j % n));
    return new Rational(...binaryFraction(i < n === j < n ? re : i < n ? -im : im));
  });
}

/**
 * Whether every eigenvalue of a Hermitian matrix is positive, or nonnegative if `semi`. For any other matrix the leading
 * principal minors are tested instead, as in Sylvester's criterion.
 */
export function isDefinite(grid: Grid, semi: boolean): boolean {
  if (grid.rows !== grid.columns) return false;
  const [core, test] = [grid.core(), semi ? isPositiveSemidefinite : isPositiveDefinite];
  if (isHermitian(core)) {
    if (grid.level < NUM) return test(core);
    // Exact arithmetic is needed only if the smallest eigenvalue is within rounding error of zero.
    return isPositiveDefinite(core) || (isPositiveSemidefinite(core) && test(exactRealForm(grid)));
  }
  return indices(grid.rows).every((k) => {
    const minor = determinantOf(grid.select(indices(k + 1), indices(k + 1)));
    return !(minor instanceof Complex && minor.im !== 0) && (semi ? compare(minor, 0n) >= 0 : compare(minor, 0n) > 0);
  });
}
