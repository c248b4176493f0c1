import { ArgumentError, LIMITS, LimitError, Rational } from "camelin";
import { sprintf } from "camelin/parsers";
import { expect, test } from "vitest";

test.each([
  ["%.2f", 0.125, "0.12"],
  ["%.2f", 0.375, "0.38"],
  ["%.2f", 1.005, "1.00"],
  ["%.0f", 2.5, "2"],
  ["%.0f", -0.2, "-0"],
  ["%.1f", 1e22, "10000000000000000000000.0"],
  ["%.1e", 9.95, "9.9e+00"],
  ["%.0e", 9.5, "1e+01"],
  ["%#.0e", 3, "3.e+00"],
  ["% #-19.12E", 5e-324, " 4.940656458412E-324"],
  ["%g", 100000, "100000"],
  ["%g", 999999.5, "1e+06"],
  ["%g", 0.00001, "1e-05"],
  ["%#g", 1, "1.00000"],
  ["%G", 1.5e-10, "1.5E-10"],
  ["%+08.2f", 3.14159, "+0003.14"],
  ["%d", -0.5, "0"],
  ["%06.2d", 3.9, "    03"],
  ["%.0d", 0, ""],
  ["%d", 10n ** 30n, `1${"0".repeat(30)}`],
  ["%.25f", new Rational(1, 3), `0.${"3".repeat(25)}`],
  ["%s", 0.1 + 0.2, "0.3"],
  ["%s", 1e15, "1e+15"],
  ["%-4.2s|", "text", "te  |"],
  ["%+f", Infinity, "+Inf"],
  ["%05d", -Infinity, "0-Inf"],
  ["% E", NaN, "NaN"],
  ["%d%%", 5, "5%"],
])("%s of %s is %j", (format, value, text) => expect(sprintf(format, value)).toBe(text));

test("refuses what it cannot print", () => {
  for (const format of ["%n", "%", "%d %d"]) expect(() => sprintf(format, 1)).toThrow(ArgumentError);
  expect(() => sprintf("%f", "text")).toThrow(ArgumentError);
  expect(sprintf(`%${LIMITS.printfWidth}d`, 1)).toHaveLength(LIMITS.printfWidth);
  expect(() => sprintf(`%.${LIMITS.printfWidth + 1}f`, 1)).toThrow(LimitError);
});
