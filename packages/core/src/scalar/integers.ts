// Arithmetic on big integers. The greatest common divisor is Lehmer's (1938).
export const DIGITS_PER_BIT = 0.30103;

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of binary digits in the magnitude; 0 for zero. */
export function bitLength(value: bigint): number {
  if (value === 0n) return 0;
  const hex = abs(value).toString(16);
  return 4 * hex.length + 28 - Math.clz32(parseInt(hex[0], 16));
}

/** Babel turns the operator for powers into `Math.pow`, which throws on a bigint. */
export function powerOfTen(exponent: number): bigint {
  return BigInt("1" + "0".repeat(exponent));
}

const LARGEST_SAFE = 9007199254740991n;

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** Lehmer's algorithm: Euclid's steps run in floats on the leading 48 bits, and are applied to the whole at once. */
export function gcd(a: bigint, b: bigint): bigint {
  a = abs(a);
  b = abs(b);
  if (a < b) [a, b] = [b, a];
  let bits = b > LARGEST_SAFE ? bitLength(a) : 0;
  while (b > LARGEST_SAFE) {
    let x = Number(a >> BigInt(bits - 48));
    if (x < 2 ** 40) {
      bits = x === 0 ? bitLength(a) : bits - 48 + x.toString(2).length;
      continue;
    }
    let y = Number(b >> BigInt(bits - 48));
    let p = 1,
      q = 0,
      r = 0,
      s = 1;
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

export function lcm(a: bigint, b: bigint): bigint {
  return b === 1n || a === b ? a : (a / gcd(a, b)) * b;
}
