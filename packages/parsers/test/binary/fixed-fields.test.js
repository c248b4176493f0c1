import { ParseError } from "camelin";
import { parseMatrices, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { cellsByName, countRead } from "../mat-files.js";

const A = [
  [1, 0],
  [-2, 3],
];
const [POINTERS, INDICES] = ["    1    3    4", "    1    2    2"];
const file = (formats, ...lines) => `demo\n 3 1 1 1 0\nRUA 2 2 3 0\n${formats}\n${lines.join("\n")}\n`;
const withValues = (format, ...lines) => file(`(16I5) (16I5) ${format}`, POINTERS, INDICES, ...lines);

const FILES = [
  withValues("(1P,5D10.3)", " 1.000D+00-2.000D+00 3.000D+00      0457D 01"),
  withValues("(5E10.3)", " 1.000E+00-2.000E+00 3.000E+00 4.000E+00"),
  withValues("(2E10.3)", " 1.000E+00-2.000E+00  CARD 001", " 3.000E+00            CARD 002"),
  withValues("(2F4.1)", " 1.0-2.0   1", " 3.0       2"),
  withValues("(1P3F6.2)", " 10.00-20.00 30.00"),
  withValues("(3(1X,EN9.2))", "* 1.00E+00*-2.00E+00* 3.00E+00"),
  withValues("(2X,2(1P,ES10.2E3))", "ab 1.00E+000-2.00E+000", " 3.00E+000"),
  withValues("(2(1(F3.1,2X)))", " 10xx-20", " 30"),
  withValues("(F4.1/T3,F5.2,I2)", " 1.0", "xx -200 3"),
  withValues("(3E10.3)", " 0.100E 01-0.200E 01 0.300E 01"),
  withValues("(3F6.1)", "1.    -2.   3.    rest"),
  withValues("(3E25.16)", "1.0 -2.0 3.0 left over"),
  withValues("(1F5.1)", "   1.  -2.   3."),
  withValues("(999999999999(999999999999F3.0))", " 1.-2. 3."),
  file("(3I1) (3I1.1) (3I2)", "1349", "12277", " 1-2 3"),
  file("(16I5) (16I5) (3F4.1)", POINTERS, `${INDICES}7`, " 1.0-2.0 3.0"),
];

test.each(FILES)("fixed fields are read by their format (%#)", (text) =>
  expect(parseMatrix(text).toArray()).toEqual(A),
);

test("a last number that is one column too wide keeps its end", () =>
  expect(parseMatrix(withValues("(1E8.1)", " 1.0E+00", "-2.0E+00", "  3.0E+01")).get(1, 1)).toBe(30));

test.each([
  withValues("(3F4.1)", " 1.0-2.0"),
  withValues("(3E10.3)", " 1.000E+00-2.000E+00 3.000E+0").trimEnd(),
  withValues("(99999999999(99999999999(1X)),F4.1)", " 1.0"),
  withValues("(3F8.2)", "1.22      5.74      -4.39123456789"),
  withValues("(3A4)", " 1.0-2.0 3.0"),
])("missing fields and unknown formats are refused (%#)", (text) =>
  expect(() => parseMatrix(text)).toThrow(ParseError),
);

test("a right-hand side is one of the matrices", () => {
  const text = file("(16I5) (16I5) (3F4.1) (2(1X,F3.1))", "F   1 0", POINTERS, INDICES, " 1.0-2.0 3.0", " 5.0 6.0");
  expect(cellsByName(parseMatrices(text))).toEqual({ A, b: [[5], [6]] });
  expect(cellsByName(parseMatrices(text, { variable: "b" }))).toEqual({ b: [[5], [6]] });
  expect(parseMatrix(text).toArray()).toEqual(A);
});

test("damaged fields give a matrix or one of our errors", async () => {
  const files = FILES.map((text) => Buffer.from(text));
  expect(
    await countRead(files, sampled(5000, 500), parseMatrices, [...Buffer.from("0129 \n(),/XPET-.")]),
  ).toBeGreaterThan(sampled(300, 30));
});
