import { ArgumentError, Matrix, ParseError } from "camelin";
import { encodeMatrix, formatMatrix, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";

const a = Matrix.from([[1, Infinity]]);

test.each([
  [/text or bytes/, () => parseMatrix(5)],
  [/expected options/, () => parseMatrix("1", "csv")],
  [/expected options/, () => formatMatrix(a, "csv", "%g")],
  [/expected options/, () => encodeMatrix(a, "mat", "A")],
  [/option variable/, () => parseMatrix("1", { variable: 1 })],
  [/cut numbers off/, () => formatMatrix(a, "csv", { format: "%.3s" })],
  [/both the delimiter and the decimal/, () => formatMatrix(a, "csv", { delimiter: ",", decimal: "," })],
])("refused: %s", (message, call) => {
  expect(call).toThrow(message);
  expect(call).toThrow(ArgumentError);
});

test.each([
  [/must be square/, "coordinate real symmetric\n1 2 0\n"],
  [/needs the coordinate layout/, "array pattern general\n1 1\n"],
])("a Matrix Market header is refused: %s", (message, rest) => {
  expect(() => parseMatrix(`%%MatrixMarket matrix ${rest}`)).toThrow(message);
  expect(() => parseMatrix(`%%MatrixMarket matrix ${rest}`)).toThrow(ParseError);
});

test("UTF-32 is read in both byte orders", () => {
  const little = Buffer.from(Uint32Array.from("\ufeff1 2\n", (letter) => letter.codePointAt(0)).buffer);
  for (const bytes of [little, Buffer.from(little).swap32()]) expect(parseMatrix(bytes).toArray()).toEqual([[1, 2]]);
});

test("NumPy code imports just what it uses", () => {
  expect(formatMatrix(a, "numpy", { imports: true })).toMatch(/^from numpy import array, inf\n\n/);
});

test("LaTeX spells out a Greek name and its subscript", () => {
  expect(formatMatrix(a, "latex", { name: "α₁" })).toContain("{\\alpha}_{1}");
});
