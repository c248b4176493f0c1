import { LimitError } from "../../errors";
import { LIMITS } from "../../limits";
import { bitLength } from "../../scalar/integers";
import { Rational } from "../../scalar/rational";

const DIGITS_PER_BIT = 0.30103;

/**
 * Refuses a power of an n×n matrix that would be too long, given the cells of a lower power that is to be raised
 * `further`. Its trace is at most n times its largest eigenvalue, in size and in each prime of the denominator, and those
 * grow geometrically. So the refusal comes long before the cells are large.
 */
export function checkPowerGrowth(n: number, cells: readonly Rational[], further: number, limit: number): void {
  let [trace, longest, nonzeros] = [new Rational(0n), 0, 0];
  for (let i = 0; i < n; i++) trace = trace.add(cells[i * n + i]);
  for (const { numerator, denominator } of cells) {
    if (numerator !== 0n) nonzeros++;
    longest = Math.max(longest, bitLength(numerator), bitLength(denominator));
  }
  const below = bitLength(trace.denominator);
  const least = Math.max(bitLength(trace.numerator) - below - 1 - bitLength(BigInt(n)), below - 1);
  const digits = DIGITS_PER_BIT * Math.max(longest, least * further);
  if (digits > limit || digits * nonzeros > LIMITS.powerDigits * 8)
    throw new LimitError(
      `an exact power is limited to ${limit} digits in a cell and ${LIMITS.powerDigits * 8} in all: use floats, or a smaller exponent`,
    );
}
