import { LimitError } from "../errors";
import { LIMITS } from "../limits";

/** An exponent that a float could have adds only a few times the memory of its text. */
const ORDINARY_EXPONENT = 400;

/** Counts the digits that the exponents in one matrix's exact literals stand for, before they are written out. */
export class DigitBudget {
  private spent = 0;

  /** Returns the cell. */
  charge<T>(cell: T): T {
    if (typeof cell !== "string" || !/[eE]/.test(cell)) return cell;
    for (const [, digits] of cell.matchAll(/[eE][-+]?(\d+)/g))
      if (Number(digits) > ORDINARY_EXPONENT) this.spent += Math.min(Number(digits), LIMITS.exactExponent);
    if (this.spent > LIMITS.impliedDigits)
      throw new LimitError(
        `the exponents in an exact matrix are limited to ${LIMITS.impliedDigits} digits in all: scale it down`,
      );
    return cell;
  }
}
