import { runInNewContext } from "node:vm";
import { Matrix, ParseError, RationalMatrix, SparseMatrix } from "camelin";
import { formatMatrix, parseMatrices, parseMatrix, parseTable } from "camelin/parsers";
import { expect, test } from "vitest";
import { PRINTS } from "../prints.js";

const cellsOf = (matrix) =>
  matrix
    .toArray()
    .map((row) => row.join(" "))
    .join("; ");

function warningsOf(text, options) {
  const warnings = [];
  parseMatrix(text, { ...options, onWarning: (message) => warnings.push(message) });
  return warnings.join("\n");
}

test.each(PRINTS)("reads %j", (text, cells) => {
  for (const saved of [text, `\n${text.replaceAll("\n", "\r\n")}\r\n`])
    expect(cellsOf(parseMatrix(saved, { type: "auto" }))).toBe(cells);
  if (/sparse/i.test(text) && !cells.includes("i"))
    expect(parseMatrix(text, { type: "auto" })).toBeInstanceOf(SparseMatrix);
});

test.each([
  ["[1/2i]", /ambiguous/],
  ["[[1+1/2j]]", /ambiguous/],
  ["Math::Matrix.new([[1/2i],])", /ambiguous/],
  ["1,1/2i", /1\/2i/],
  ["int8([1.5])", /not evaluated/],
  ["[np.int64(1.5)]", /not evaluated/],
  ["ans(:,:,1) =\n\n 1 1\n\nans(:,:,2) =\n\n 1 1", /dimensions/],
  [", , 1\n\n     [,1]\n[1,]    1\n", /dimensions/],
  ['     [,1]\n[1,]    1\n [ reached getOption("max.print") -- omitted 3 rows ]', /cut/],
  ["3×2 Matrix{Int64}:\n 1 2\n 3 4", /3 rows/],
  ["   a\n0  1\n\n[70 rows x 1 columns]", /70 rows/],
  ["[1] 1 2\n[1] 3 4", /more than one/],
  ["Compressed Column Sparse (rows = 2, cols = 2, nnz = 2 [50%])\n  (1, 1) -> 4", /2 entries/],
  ["S =\n   (2,1)        4", /does not give its size/],
  ["⎡ 2   ⎤\n⎢2   1⎥\n⎢     ⎥\n⎣3   4⎦", /formula/],
  ["matrix(c(1, 2, 3), nrow = 2)", /recycled/],
  ["2 3\n1 2 3\n4 5 6", /size/],
  ["\\begin{matrix} 1 \\end{matrix} \\begin{matrix} 2 \\end{matrix}", /more than one/],
  ["t\n 2 1 1 0\nrse 2 2 2 0\n(3I4) (2I4)\n", /elements/],
])("refuses %j", (text, message) => {
  expect(() => parseMatrix(text, { type: "auto" })).toThrow(message);
  expect(() => parseMatrix(text, { type: "auto" })).toThrow(ParseError);
});

test("several assignments are read by name, and a fault keeps its line", () => {
  const [text, warnings] = ['% data\nA = [1 2\n 3 4]; b = [1/2; 6];\nname = "x";\nb = [7 x];', []];
  expect(cellsOf(parseMatrix(text, { variable: "b" }))).toBe("0.5; 6");
  expect(() => parseMatrix(text, { variable: "b (2)" })).toThrow(expect.objectContaining({ line: 5, column: 8 }));
  expect(() => parseMatrix(text, { variable: "c" })).toThrow(/only "A", "b"/);
  const all = parseMatrices(text.slice(0, text.lastIndexOf("\n")), { onWarning: (message) => warnings.push(message) });
  expect([[...all].map(([name, a]) => [name, a.constructor]), warnings]).toEqual([
    [
      ["A", Matrix],
      ["b", RationalMatrix],
    ],
    [expect.stringContaining('"name"')],
  ]);
});

test("coordinates without a banner are read when the format is named", () => {
  expect(cellsOf(parseMatrix("% note\n2 2 1\n2 1 5", { format: "mtx" }))).toBe("0 0; 5 0");
  expect(warningsOf("2 2\n1 2\n3 4")).toMatch(/size/);
  expect(["0;1\n1;0", "0 1\n1.5 2", "0,1,2\n3,4,5"].map((text) => warningsOf(text))).toEqual(["", "", ""]);
});

test("labels may be in any column", () => {
  const text = "x,y,site\n1,2,a\n3,4,b";
  for (const labels of [undefined, 2, "site"])
    expect(parseTable(text, { labels })).toEqual({
      matrix: Matrix.fromFlat(2, 2, [1, 2, 3, 4]),
      rowNames: ["a", "b"],
      columnNames: ["x", "y"],
    });
  expect(warningsOf(text, { labels: true })).toMatch(/index or name/);
  expect(() => parseTable(text, { labels: "z" })).toThrow(ParseError);
  expect(parseTable(`a,b\n${"1,2\n".repeat(20_000)}`)).toMatchObject({
    matrix: { rows: 20_000 },
    rowNames: undefined,
    columnNames: ["a", "b"],
  });
});

test.each(["csv", "markdown", "table"])("names stay text in %s, and come back", (format) => {
  const table = {
    matrix: Matrix.fromFlat(2, 2, [1, 2, 3, 4]),
    rowNames: ["=SUM(A1)", "# a|b, c"],
    columnNames: ["<b>x</b>", "é *c* \\"],
  };
  const text = formatMatrix(table.matrix, format, table);
  expect(parseTable(text)).toEqual(table);
  if (format !== "table") expect(text).not.toMatch(format === "csv" ? /^"?=/m : /(?<!\\)[<*]/);
});

test("bytes may come from another realm, and Windows-1252 is decoded in full", () => {
  for (const source of ["Uint8Array.of(49, 32, 50)", "Uint8Array.of(49, 32, 50).buffer"])
    expect(cellsOf(parseMatrix(runInNewContext(source)))).toBe("1 2");
  expect(parseTable(Buffer.from("\x80,\x8a\n\x961,2", "latin1"))).toMatchObject({
    columnNames: ["€", "Š"],
    matrix: Matrix.from([[-1, 2]]),
  });
});

test("a fraction of 400 digits stays exact in Matlab's text", () => {
  const a = RationalMatrix.from([[`-${"7".repeat(400)}/${"3".repeat(401)}1`, `1/${"9".repeat(350)}`]]);
  expect(parseMatrix(formatMatrix(a, "matlab"), { type: "auto" })).toEqual(a);
  const long = RationalMatrix.from([["1".repeat(30)]]);
  expect([formatMatrix(long, "mtx").split(" ")[3], parseMatrix(formatMatrix(long, "mtx"), { type: "auto" })]).toEqual([
    "real",
    long,
  ]);
});

test("among words, a label may start with a number", () => {
  expect(parseTable("size,x\n5 µm,1\nfine,2\ncoarse,3")).toMatchObject({
    rowNames: ["5 µm", "fine", "coarse"],
    matrix: Matrix.from([[1], [2], [3]]),
  });
});

test("a NIST StRD file is read from the lines that its header names", () => {
  const header = (last) => `NIST/ITL StRD\nData  (lines 5 to  ${last})\nB0  0.25  0.5\nData:  y  x\n`;
  const text = `${header(6)}  1.5  2\n  3  4\n`;
  expect([cellsOf(parseMatrix(text)), warningsOf(text)]).toEqual([
    "1.5 2; 3 4",
    expect.stringContaining("above line 5"),
  ]);
  expect(() => parseMatrix(`${header(7)}  1.5  2\n  3  4\n`)).toThrow(ParseError);
  expect(() => parseMatrix("NIST/ITL StRD\n1 2\n")).toThrow(/on which lines/);
});
