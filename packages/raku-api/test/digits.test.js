import { SingularMatrixError } from "camelin";
import { Complex, FatRat, MM, MathMatrix, Num, Rat, Str, gist, raku } from "camelin/raku";
import { afterEach, expect, test } from "vitest";

const nums = (...rows) => MM(rows.map((row) => row.map(Num)));

afterEach(() => void (MathMatrix.SAME_DIGITS = false));

test("SAME_DIGITS gives the module's inverse, and what was computed under one setting is not kept for the other", () => {
  const m = nums([1, 2], [7, 3]);
  const usual = m.inverted();
  MathMatrix.SAME_DIGITS = true;
  expect(m.inverted()[0][0]).toBe(-0.2727272727272727);
  expect(m.inverted().equal(usual)).toBe(false);
  expect(nums([0, 2], [4, 1]).inverted()).toEqual(nums([-0.125, 0.25], [0.5, 0]));
  MathMatrix.SAME_DIGITS = false;
  expect(m.inverted()).toBe(usual);
});

test("wrong mathematics stays corrected", () => {
  MathMatrix.SAME_DIGITS = true;
  const singular = nums([0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]);
  expect(() => singular.inverted()).toThrow(SingularMatrixError);
  expect(singular.rref().row(2)).toEqual([0, 0, 0]);
  expect(nums([3e200, 4e200]).norm() / 5e200).toBeCloseTo(1, 15);
});

test("Str and gist print one value as Raku does", () => {
  const values = [Rat(1, 3), FatRat(2, 3), 0.25, Num(1e-5), 10n ** 20n, true, Complex(1, -2), "text"];
  const printed = ["0.333333", "0.666667", "0.25", "1e-05", "100000000000000000000", "True", "1-2i", "text"];
  expect([values.map(Str), values.map(gist)]).toEqual([printed, printed]);
  const m = MM([[Rat(1, 3), 2]]);
  expect([Str(m.row(0)), gist(m.row(0)), Str(m), gist(m)]).toEqual(["0.333333 2", "[0.333333 2]", m.Str(), m.gist()]);
});

test("a typed element is the same cell in another matrix", () => {
  const m = MM([[Num(0.25), Num(2), Rat(1, 4), FatRat(1, 4), 2, true, Complex(0, 1)]]);
  expect(MM([m.row(0).map((_, j) => m.typedElement(0, j))]).perl()).toBe(m.perl());
  expect(raku`${m.typedElement(0, 0)} / 3`).toBe(0.25 / 3);
});
