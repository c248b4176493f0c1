import { checkSquare, describe } from "../../checks";
import { ArgumentError, LimitError } from "../../errors";
import { LIMITS } from "../../limits";
import { type AnyMatrix, type CellOf, checkFiniteCells, kindOf } from "../../matrix/kinds";
import { Matrix, isComplexKind } from "../../matrix/matrix";
import { RationalMatrix, rationalsOf } from "../../matrix/rational-matrix";
import { isSparse } from "../../matrix/sparse-base";
import { characteristicPolynomial } from "../../routines/exact/characteristic";
import { divideAll } from "../../routines/exact/integer-matrix";
import { exactSpectrum } from "../../routines/exact/spectrum";
import { polynomialFromRoots } from "../../routines/polynomials/from-roots";
import { checkRepresentable } from "../../routines/systems/overflow";
import { Complex } from "../../scalar/complex";
import type { Rational } from "../../scalar/rational";
import { eig } from "./eig";

/** One of the distinct eigenvalues of a rational matrix. */
export interface Eigenvalue {
  /** Each part is right to the last bit or the one before, and exactly 0 if the true part is. */
  readonly value: Complex;
  /** The eigenvalue as a fraction, if it is one. */
  readonly exact: Rational | undefined;
  /** How many times it is a root of the characteristic polynomial. */
  readonly algebraic: number;
  /** How many independent eigenvectors it has. */
  readonly geometric: number;
}

/**
 * The n + 1 coefficients of det(λ·I − A), the constant term first: exact for rationals. For floats they come from the
 * eigenvalues, and are those of a matrix within rounding of A.
 * @returns The cells of `a` decide which.
 * @throws LimitError if the exact coefficients could have more than `LIMITS.polynomialDigits` digits in all.
 * @throws ArgumentError for NaN or Infinity, or if a coefficient is too large for float64.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the eigenvalues reaches its cap.
 * @example
 * charpoly(RationalMatrix.fromFlat(2, 2, [1, 2, 3, "1/2"])); // [ -11/2, -3/2, 1 ]
 */
export function charpoly<M extends AnyMatrix>(a: M): CellOf<M>[];
export function charpoly(a: AnyMatrix): unknown[] {
  kindOf(a, "charpoly");
  checkSquare(a, "charpoly");
  if (a instanceof RationalMatrix) {
    const multiple = characteristicPolynomial(a.rows, rationalsOf(a), "convert it with toFloat()");
    return divideAll(multiple, multiple[a.rows]);
  }
  checkFiniteCells(a, "charpoly");
  const coefficients = polynomialFromRoots(eig(a, { vectors: false }).values);
  checkRepresentable(Float64Array.from(coefficients.flatMap(({ re, im }) => [re, im])), "charpoly");
  return a instanceof Matrix ? coefficients.map(({ re }) => re) : coefficients;
}

function adviceFor(a: unknown): string {
  if (isSparse(a) && a.rows > LIMITS.spectrumOrder) return "use eigs for a few of its eigenvalues";
  return isComplexKind(a) ? "use eig" : "convert exact cells with RationalMatrix.from, or use eig";
}

/**
 * The distinct eigenvalues of a rational matrix, by ascending real and then imaginary part, with exact multiplicities.
 * They come from the exact characteristic polynomial, so repeated and clustered ones lose no digits.
 * @throws LimitError past order `LIMITS.spectrumOrder`, or where `charpoly` throws it.
 * @throws ShapeError if the matrix is not square.
 * @throws ConvergenceError if the iteration for the roots of the characteristic polynomial reaches its cap.
 * @example
 * const [twice] = spectrum(RationalMatrix.fromFlat(2, 2, ["1/2", 1, 0, "1/2"]));
 * [twice.exact, twice.algebraic, twice.geometric]; // [ 1/2, 2, 1 ]
 */
export function spectrum(a: RationalMatrix): Eigenvalue[] {
  if (!((a as unknown) instanceof RationalMatrix))
    throw new ArgumentError(`spectrum needs a RationalMatrix, got ${describe(a)}: ${adviceFor(a)}`);
  checkSquare(a, "spectrum");
  if (a.rows > LIMITS.spectrumOrder)
    throw new LimitError(`spectrum is limited to order ${LIMITS.spectrumOrder}, got ${a.rows}: use eig on floats`);
  return exactSpectrum(a.rows, rationalsOf(a)).map(({ re, im, isRational, algebraic, geometric }) => ({
    value: new Complex(re.toNumber() + 0, im.toNumber() + 0),
    exact: isRational ? re : undefined,
    algebraic,
    geometric,
  }));
}
