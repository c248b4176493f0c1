// The distinct eigenvalues of a rational matrix with both multiplicities, without factoring its polynomial. The square-free
// parts give the algebraic multiplicities. For a part s, the null space of s(A) is the sum of the eigenspaces of its
// roots, so in the characteristic polynomial of A restricted to that space, each root has its geometric multiplicity.
import { bitLength, lcm } from "../../scalar/integers";
import type { Rational } from "../../scalar/rational";
import {
  type IntegerPolynomial,
  type SquareFreePart,
  degreeOf,
  squareFreeParts,
} from "../polynomials/integer-polynomial";
import { type Root, rootsOf } from "../polynomials/roots";
import { characteristicPolynomial, multipleOfCharacteristic } from "./characteristic";
import { clearDenominators } from "./integer-matrix";
import { exactProduct } from "./product";
import { exactRref, nullSpaceOfRref } from "./solve";

export interface DistinctEigenvalue extends Root {
  readonly algebraic: number;
  readonly geometric: number;
}

/** s(A), by Horner's rule. */
function polynomialOfMatrix(s: IntegerPolynomial, n: number, a: readonly Rational[]): Rational[] {
  const plus = (cells: Rational[], shift: bigint): Rational[] =>
    cells.map((cell, k) => (k % (n + 1) === 0 ? cell.add(shift) : cell));
  const degree = degreeOf(s);
  let value = plus(
    a.map((cell) => cell.multiply(s[degree])),
    s[degree - 1],
  );
  for (let k = degree - 2; k >= 0; k--) value = plus(exactProduct(n, n, n, value, a), s[k]);
  return value;
}

/** A square-free factor of the characteristic polynomial `whole`, split by the geometric multiplicity of its roots. */
function splitByEigenspaces(
  n: number,
  a: readonly Rational[],
  s: IntegerPolynomial,
  whole: IntegerPolynomial,
): SquareFreePart[] {
  const { free, basis } = nullSpaceOfRref(exactRref(n, n, polynomialOfMatrix(s, n, a)), n, n);
  const size = free.length;
  // The basis of the null space is the identity in its free rows, so those rows of A·basis are the restriction.
  const restricted = exactProduct(
    size,
    n,
    size,
    free.flatMap((i) => a.slice(i * n, (i + 1) * n)),
    basis,
  );
  // It is a factor of the whole, so Mignotte's bound holds for its coefficients.
  const bits = size + Math.ceil(bitLength(whole.reduce((sum, c) => sum + c * c, 0n)) / 2);
  const rows = clearDenominators(size, size, (i, j) => restricted[i * size + j]);
  return squareFreeParts(multipleOfCharacteristic(rows, whole[n], bits));
}

/** By ascending real and then imaginary part, as they round to floats. */
export function exactSpectrum(n: number, a: readonly Rational[]): DistinctEigenvalue[] {
  const whole = characteristicPolynomial(n, a, "use eig on floats");
  const isSymmetric = a.every((cell, k) => cell.equals(a[(k % n) * n + Math.floor(k / n)]));
  // An integer matrix has no rational eigenvalues but integers.
  const commonDenominator = a.reduce((common, cell) => lcm(common, cell.denominator), 1n);
  const found = squareFreeParts(whole).flatMap((part) =>
    (part.multiplicity === 1 || isSymmetric ? [part] : splitByEigenspaces(n, a, part.factor, whole)).flatMap(
      ({ factor, multiplicity }) =>
        rootsOf(factor, commonDenominator).map((root) => ({
          ...root,
          algebraic: part.multiplicity,
          geometric: multiplicity,
        })),
    ),
  );
  return found.sort(
    (x, y) => x.re.toNumber() - y.re.toNumber() || x.im.toNumber() - y.im.toNumber() || x.re.compare(y.re),
  );
}
