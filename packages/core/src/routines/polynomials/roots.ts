// The roots of a square-free integer polynomial, with proof of which are real, imaginary or rational. The roots are
// symmetric about the real axis, so an isolated one whose disk meets that axis is its own mirror image, and lies on it.
// The same holds for the imaginary axis in the factor gcd(p(x), p(−x)), and no other factor has a root there.
import { bitLength, gcd } from "../../scalar/integers";
import { Rational } from "../../scalar/rational";
import { type Disk, isolateRoots } from "./aberth";
import { partSize, sizeOf, toRational } from "./dyadic";
import { type IntegerPolynomial, degreeOf, divide, polynomialGcd, tryDivide } from "./integer-polynomial";

/** So many more than a float has that equal real parts round alike. */
const ACCURATE_BITS = 90;

/** Each part is exactly 0, or right to `ACCURATE_BITS`. */
export interface Root {
  readonly re: Rational;
  readonly im: Rational;
  readonly isRational: boolean;
}

const meetsAxis = ({ centre, radius }: Disk, part: "re" | "im"): boolean =>
  partSize(centre[part], centre.exponent) <= radius + 1;

const isAccurate = ({ centre, radius }: Disk, part: "re" | "im"): boolean =>
  radius <= partSize(centre[part], centre.exponent) - ACCURATE_BITS;

/** The multiple of 1 / denominator in a disk on the real axis, if it is the root. */
function rationalRootIn(p: IntegerPolynomial, { centre, radius }: Disk, denominator: bigint): Rational | undefined {
  const shift = BigInt(-centre.exponent);
  const scaled = centre.re * denominator;
  const nearest = (((2n * scaled) >> shift) + 1n) >> 1n;
  const miss = shift > 0n ? partSize(scaled - (nearest << shift), centre.exponent) : -Infinity;
  // Within four radii there is no other root.
  if (miss > radius + bitLength(denominator) + 1) return undefined;
  const root = new Rational(nearest, denominator);
  return tryDivide(p, [-root.numerator, root.denominator]) && root;
}

/** If p `isEven`, its roots are symmetric about the imaginary axis too. Zero is not among them. */
function nonzeroRoots(p: IntegerPolynomial, commonDenominator: bigint, isEven: boolean): Root[] {
  const denominator = gcd(p[degreeOf(p)], commonDenominator);
  const isImaginary = (disk: Disk): boolean => isEven && meetsAxis(disk, "re");
  const isSmallEnough = (disk: Disk): boolean =>
    disk.radius <= sizeOf(disk.centre) - ACCURATE_BITS &&
    (isImaginary(disk) || isAccurate(disk, "re")) &&
    (meetsAxis(disk, "im") ? disk.radius < -bitLength(denominator) - 16 : isAccurate(disk, "im"));
  return isolateRoots(p, isSmallEnough).flatMap((disk): Root[] => {
    const { centre } = disk;
    const re = toRational(isImaginary(disk) ? 0n : centre.re, centre.exponent);
    if (meetsAxis(disk, "im")) {
      const exact = rationalRootIn(p, disk, denominator);
      return [{ re: exact ?? re, im: new Rational(0), isRational: exact !== undefined }];
    }
    const im = toRational(centre.im, centre.exponent);
    return centre.im < 0n ? [] : [im.negate(), im].map((part) => ({ re, im: part, isRational: false }));
  });
}

/** The roots, in no set order. Any that is rational must be a multiple of 1 / commonDenominator. */
export function rootsOf(p: IntegerPolynomial, commonDenominator: bigint): Root[] {
  if (p[0] === 0n)
    return [{ re: new Rational(0), im: new Rational(0), isRational: true }, ...rootsOf(p.slice(1), commonDenominator)];
  const even = polynomialGcd(
    p,
    p.map((coefficient, k) => (k % 2 ? -coefficient : coefficient)),
  );
  return [...nonzeroRoots(even, commonDenominator, true), ...nonzeroRoots(divide(p, even), commonDenominator, false)];
}
