// Refuses an exact matrix power whose cells would have too many digits, before the work is done.
import { LimitError } from "../../errors";
import { LIMITS } from "../../limits";
import { DIGITS_PER_BIT, bitLength } from "../../scalar/integers";
import { Rational } from "../../scalar/rational";

/**
 * Throws if the n×n matrix `cells`, raised to `remainingExponent`, would have more than `limit` digits in a cell, or
 * too many in all. The trace is at most n times the largest eigenvalue, both in magnitude and in the power of each
 * prime in its denominator, and those grow geometrically with the exponent. So the trace gives a lower bound on the
 * digits long before the cells are large.
 */
export function checkPowerGrowth(
  n: number,
  cells: readonly Rational[],
  remainingExponent: number,
  limit: number,
): void {
  let [trace, longestBits, nonzeros] = [new Rational(0n), 0, 0];
  for (let i = 0; i < n; i++) trace = trace.add(cells[i * n + i]);
  for (const { numerator, denominator } of cells) {
    if (numerator !== 0n) nonzeros++;
    longestBits = Math.max(longestBits, bitLength(numerator), bitLength(denominator));
  }
  const denominatorBits = bitLength(trace.denominator);
  const minBitsPerPower = Math.max(
    bitLength(trace.numerator) - denominatorBits - 1 - bitLength(BigInt(n)),
    denominatorBits - 1,
  );
  const digits = DIGITS_PER_BIT * Math.max(longestBits, minBitsPerPower * remainingExponent);
  if (digits > limit || digits * nonzeros > LIMITS.powerDigits * 8)
    throw new LimitError(
      `an exact power is limited to ${limit} digits in a cell and ${LIMITS.powerDigits * 8} in all: use floats, or a smaller exponent`,
    );
}
