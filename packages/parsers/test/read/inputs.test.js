import { readFileSync } from "node:fs";
import { ParseError } from "camelin";
import { parseMatrix } from "camelin/parsers";
import { describe, expect, test } from "vitest";

const recorded = JSON.parse(readFileSync(new URL("../cases/inputs.json", import.meta.url), "utf8"));

function read(input, options) {
  const warnings = [];
  return {
    rows: parseMatrix(input, { ...options, onWarning: (text) => warnings.push(text) }).toArray(),
    warns: warnings.length > 0,
  };
}

test.each(recorded)("$name", ({ text, encoding, options, gives, warns, refused }) => {
  const [input, warnings] = [encoding ? Buffer.from(text, encoding) : text, []];
  if (refused) return expect(() => read(input, options)).toThrow(new RegExp(refused));
  expect(parseMatrix(input, { ...options, onWarning: (message) => warnings.push(message) }).toArray()).toEqual(gives);
  if (warns) expect(warnings).toContainEqual(expect.stringMatching(warns === true ? /./ : new RegExp(warns)));
});

const ROWS = [
  [1.5, -2],
  [3, 4000],
];

describe.each(recorded.filter(({ gives, encoding }) => gives && !encoding))(
  "$name, saved another way",
  ({ text, options, gives }) => {
    test.each([
      ["CRLF", text.replace(/\r?\n/g, "\r\n")],
      ["CR", text.replace(/\r?\n/g, "\r")],
      ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
      ["UTF-16 big-endian", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
      ["UTF-16 with no mark", Buffer.from(text.replace("\ufeff", ""), "utf16le")],
      ["a typographic minus", text.replace(/-(?=\d)/g, "−")],
      ["no-break spaces", text.replaceAll(" ", "\u00a0")],
      ["blanks at line ends", text.replace(/\r?\n/g, "  \n")],
      ["blank lines around", `\n\n${text}\n\n`],
    ])("%s", (_, input) => expect(read(input, options).rows).toEqual(gives));
  },
);

test.each([
  "1,5 -2\n3 4000",
  "1,5\t-2\n3\t4.000,0",
  "1,5;-2\n3;4 000",
  "1,5;-2\n3;4\u202f000",
  "1.5 -2\n3 4\u202f000",
  "1.5 -2\n3 4,000",
  "1.5;-2\n3;4'000",
  '"1,5",-2\n3,4000',
  '"1.5", "-2"\n"3", "4000"',
  "1.5,-2,\n3,4000,\n",
  "1.5, -2;\n3, 4000;\n",
  "1.5 -2;\n3 4000;\n",
  "1,5;-2;\n3;4000;\n",
  "\t1.5\t\t-2\n\t3\t\t4000\t\n",
  "1.5 \t-2\n3 4000",
  '# a "note\n1.5,-2 # first\n3,4000',
  "% note\n1.5 -2 % first\n3 4000 // second",
  "1.5 -0b10\n0x3 4_000",
  "| 1.5 | -2 |\n| 3 | 4000 |",
  "```csv\n1.5,-2\n3,4000\n```\n",
  "1.5 \x1b[31m-2\x1b[0m\n3 4000",
  "[1.5 -2\n 3 4000]",
  "x = [ % note\n 1.5, -2,\n %{\n 5 6\n %}\n 3 ...\n 4000;\n]",
  "[[1.5 -2]; [3 4000]]",
  "[1.5 3; -2 4000]'",
  "ans =\n\nCommon scale factor is 1000\n\n 0.0015 -0.002\n 0.003 4\n",
  "$$ M = \\begin{pmatrix*}[r] \\tfrac32 & {-}2 \\\\[2pt] \\hline \\phantom{-}3 & 4 \\cdot 10^3 \\end{pmatrix*}. $$",
  "\\documentclass{article}\n\\begin{document}\nLet \\(\\left(\\begin{array}{c|c} 1{,}5 & -2 \\cr 3 & 4\\,000 % note\n\\end{array}\\right)\\) be it.\n\\end{document}",
  "Out> {{3/2,(-2)/1},{3,0.4e4}};",
  "Out[1]= {{1.5`20., -2}, {3, 4.*^3}} (* note *)",
  "A = np.array([[1.5, -2], [3, 4_000]], dtype=np.float64)",
  '// note\n[["3/2", -2], [{"re": 3, "im": 0}, 4e3],]',
  '{"version":1,"type":"float","rows":2,"columns":2,"cells":[1.5,-2,3,4000]}',
  'my $m = Math::Matrix.new(((RatStr.new(1.5, "1.5"), -2), (FatRat.new(3, 1), 4e3)));',
  "%MatrixMarket matrix coordinate real general\n2 2 5\n1 1 1\n1 1 5D-1\n1 2 -2 % note\n2 1 03\n2 2 4000",
])("reads %j without a warning", (text) => expect(read(text)).toEqual({ rows: ROWS, warns: false }));

test.each([
  ",0,1\n0,1.5,-2\n1,3,4000",
  ",a,b\n7,1.5,-2\n9,3,4000",
  "Unnamed: 0,a,b\n0,1.5,-2\n1,3,4000",
  "#,a,b\n1,1.5,-2\n2,3,4000",
  '"","V1","V2"\n"1",1.5,-2\n"2",3,4000',
  '"V1" "V2"\n"1" 1.5 -2\n"2" 3 4000',
  '"V1";"V2"\n"1";1,5;-2\n"2";3;4000',
  "     [,1] [,2]\n[1,]  1.5   -2\n[2,]  3.0 4000",
  "     0     1\n0  1.5    -2\n1  3.0  4000",
  "     a     b\n0  1.5    -2\n1  3.0  4000",
  "\ta\tb\n0\t1.5\t-2\n1\t3\t4000",
  ",2020,2021\nnorth,1.5,-2\nsouth,3,4000",
  "date,x,y\n2024-01-01,1.5,-2\n2024-01-02,3,4000",
  "Loads, in kN\n\nNew York 1.5 -2\nOslo 3 4000",
  "Run 3 of the test\n1.5 -2\n3 4000",
  '"Two\nlines","b, c"\n1.5,-2\n3,4000',
  ",,\n,1.5,-2\n,3,4000",
  "| a | b |\n|---|--:|\n| 1.5 | -2 |\n| 3 | 4000 |",
  "2×2 Matrix{Float64}:\n 1.5 -2.0\n 3.0 4000.0",
  "Matrix A:\n[ 1.5 -2 ]\n[ 3 4000 ]",
  ">> A\nA =\n\n 1.5 -2\n 3 4000\n\n>> ",
  ">>> a\narray([[1.5, -2], [3, 4000]])",
  "import numpy as np\nA = np.array([[1.5, -2], [3, 4000]])",
  "1,500;-2\n3;4000",
  "x,kind,y,note\n1.5,red,-2,first\n3,blue,4000,",
])("reads %j with a warning", (text) => expect(read(text)).toEqual({ rows: ROWS, warns: true }));

test.each([
  [
    "id,x\n1,5\n2,6",
    {},
    [
      [1, 5],
      [2, 6],
    ],
  ],
  [
    "Results\n1,5\n2,6",
    {},
    [
      [1, 5],
      [2, 6],
    ],
  ],
  [
    "My matrix\n1 5 7\n2 6 8",
    {},
    [
      [1, 5, 7],
      [2, 6, 8],
    ],
  ],
  ["id,x\n1,5\n2,6", { labels: true }, [[5], [6]]],
  ["2020,2021\n1,5", { header: true }, [[1, 5]]],
  ['"1,234",5', { decimal: "." }, [[1234, 5]]],
  ['"1,234",5', { decimal: "," }, [[1.234, 5]]],
  ["1.234;5", { decimal: "," }, [[1234, 5]]],
  ["1,5\n2,5", { decimal: "," }, [[1.5], [2.5]]],
  ["inf -INF NaN 0.1234-100 TRUE", {}, [[Infinity, -Infinity, NaN, 0.1234e-100, 1]]],
  [
    "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3",
    {},
    [
      [0, -1, -2],
      [1, 0, -3],
      [2, 3, 0],
    ],
  ],
  [
    "%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3",
    {},
    [
      [1, 2],
      [2, 3],
    ],
  ],
  [
    "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1",
    { type: "sparse" },
    [
      [0, 1],
      [1, 0],
    ],
  ],
])("reads %j with %j", (text, options, rows) => expect(read(text, options).rows).toEqual(rows));

test.each([
  ["0.1 123456789012345678901234567890", "rational", "1/10 123456789012345678901234567890"],
  ["A =\n 1.0e-03 *\n 0.1 3", "rational", "1/10000 3/1000"],
  ["%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 0.1", "rational", "0 -1/10 1/10 0"],
  ["1/3 0.5", "auto", "1/3 1/2"],
  ["9007199254740993", "auto", "9007199254740993"],
  ["[[1. +2.j 3.5-4.j]]", "auto", "1+2i 3.5-4i"],
  ["[1 + 2i, 1 +2i, -i]", "auto", "1+2i 1+0i 0+2i 0-1i"],
  ["[1+2i 3]'", "auto", "1-2i 3+0i"],
  ["{{1 + 2 I, Complex(0,-1), 3*I}}", "auto", "1+2i 0-1i 0+3i"],
  [" (1.0e+00+2.0e+00j)  (3.0e+00-4.0e+00j)", "auto", "1+2i 3-4i"],
  ["%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 1 2", "auto", "0+0i 1-2i 1+2i 0+0i"],
])("reads %j as %s", (text, type, cells) => expect(parseMatrix(text, { type }).toFlat().join(" ")).toBe(cells));

test.each([
  ["[1 - 2]", /arithmetic/],
  ["[1-2]", /arithmetic/],
  ["[1 2*3]", /arithmetic/],
  ["[ 1 - 2 ]", /"-"/],
  ["1 - 2", /"-"/],
  ["[1,,2]", /empty/],
  ["[1 2; 3", /cut short/],
  ["[1 2]\n[3]", /row 2/],
  ["A = [1 2];\nB = [3 4];", /"A", "B"/],
  ["[[1, null]]", /missing/],
  ["A =\n Columns 1 and 2:\n 1 2\n Column 4:\n 3", /cut/],
  ['"1,234",5', /ambiguous.*decimal/],
  ["1.234;5", /ambiguous.*decimal/],
  ["1,000\n2,500", /ambiguous/],
  ["1\u00a0200\n3\u00a0400", /thousands/],
  ["1,5;2.5", /decimal mark/],
  ["1\t\t3\n4\t5\t6", /empty/],
  ["1,,3\n4,,6", /empty/],
  [",1,2\n3,4,5", /empty/],
  ["a,b,c\n1,2,\n3,4,", /empty/],
  ["a,b,c\n1,2\n3,4", /missing/],
  [",x,y\na,,\nb,1,2", /empty/],
  ["NA,NA\n1,2", /missing/],
  ["a,NA\nb,2", /missing/],
  ["1,2\n#N/A,4\n5,6", /missing/],
  ["1 2\n#DIV/0! 4", /missing/],
  ["one 2\n3 4", /"one"/],
  ["1O 2O\n3 4", /"1O"/],
  ["5%,1\n6%,2", /"5%"/],
  ["1 2\nthree four", /"three"/],
  ['1,"2\n3,4', /quote/],
  ["a b\n0 1 ...\n1 2 ...", /cut/],
  ["\\begin{matrix} 1 & \\cdots \\end{matrix}", /cut/],
  ["\\begin{matrix} 1 & \\\\ 2 & 3 \\end{matrix}", /empty/],
  ["\\frac{1}{2} \\begin{pmatrix} 1 \\end{pmatrix}", /frac/],
  ["\\begin{pmatrix} 1 \\end{pmatrix}^{-1}", /\^/],
  ["1/0", /zero/],
  ["1e999", /too large/],
  ["# type: sparse matrix\n1 1 5", /Octave/],
  ["%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 1\n1 1 2", /more/],
  ["%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 1 2", /end of the line/],
  ["%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 2 1\n2 1 1", /one triangle/],
  ["%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n1 1 1", /diagonal/],
  [Buffer.from("PK\x03\x04"), /spreadsheet/],
  ["1\0 \x002\0", /UTF-16/],
])("refuses %j", (text, message) => {
  expect(() => parseMatrix(text)).toThrow(message);
  expect(() => parseMatrix(text)).toThrow(ParseError);
});

test("a row of totals is kept, with a warning", () => {
  const warnings = [];
  expect(parseMatrix("a,1\nb,2\nTotal,3", { onWarning: (text) => warnings.push(text) }).rows).toBe(3);
  expect(warnings).toContainEqual(expect.stringMatching(/kept line 3.*Total/));
});

test.each(["1 2\r\n\r\n3 x", "1,2\n\n3,x", '"1";2\n\n3;x', "[1 2\n\n3 x]"])(
  "shows the place of the fault in %j",
  (text) => {
    expect(() => parseMatrix(text)).toThrow(
      expect.objectContaining({ line: 3, column: 3, message: expect.stringMatching(/\n {2}3.x.*\n {4}\^$/) }),
    );
  },
);
