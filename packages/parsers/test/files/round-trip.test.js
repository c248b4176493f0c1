import {
  ArgumentError,
  ComplexMatrix,
  LimitError,
  Matrix,
  ParseError,
  Rational,
  RationalMatrix,
  ShapeError,
  SparseMatrix,
} from "camelin";
import { FORMATS, detectFormat, formatMatrix, parseMatrix } from "camelin/parsers";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { scanTable } from "../../src/read/tables/scan-table";
import { Source } from "../../src/read/source/source";
import { buildMatrix } from "../../src/read/numbers/build-matrix";
import { readCsv } from "../../src/read/tables/csv";
import { readWhitespaceTable } from "../../src/read/tables/whitespace";
import { sampled, thinned } from "../../../../test/sampling.js";

const check = (property, numRuns = 150) =>
  fc.assert(property, { seed: 7, numRuns: sampled(numRuns, Math.ceil(numRuns / 5)) });
const grids = (cell) =>
  fc
    .integer({ min: 1, max: 4 })
    .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 4 }));
const floats = fc.oneof(
  fc.double(),
  fc.integer({ min: -1200, max: 1200 }),
  fc.integer({ min: -9999, max: 9999 }).map((n) => n / 1000),
);
const fractions = fc
  .tuple(fc.bigInt(), fc.oneof(fc.bigInt({ min: 1n, max: 10n ** 25n }), fc.constantFrom(1n, 8n, 3n)))
  .map(([n, d]) => new Rational(n, d));
const KINDS = {
  float: grids(floats).map(Matrix.from),
  sparse: grids(fc.oneof(floats, fc.constant(0))).map(SparseMatrix.from),
  rational: grids(fractions).map(RationalMatrix.from),
  complex: grids(fc.record({ re: floats, im: floats })).map(ComplexMatrix.from),
};

describe.each(FORMATS.filter((format) => format !== "matrixreal"))("%s", (format) => {
  test.each(Object.keys(KINDS))("keeps a %s matrix", (type) => {
    const matrices =
      format === "mtx" && type === "rational"
        ? grids(fc.bigInt().map((n) => new Rational(n, 80n))).map(RationalMatrix.from)
        : KINDS[type];
    check(
      fc.property(matrices, fc.constantFrom(undefined, "A", "name1"), (matrix, name) => {
        const text = formatMatrix(matrix, format, { name });
        expect(parseMatrix(text, { type }).toJSON()).toEqual(matrix.toJSON());
        if (matrix.columns > 1) expect(detectFormat(text)).toBe(format);
      }),
    );
  });

  test.each(["%.2f", "%+010.3E", "%#.0f", "% g", "%-8d", "%s"])("reads back what %s writes", (printf) => {
    const matrix = Matrix.from([
      [1, -20],
      [0, 400],
    ]);
    const text = formatMatrix(matrix, format, { format: printf });
    expect(parseMatrix(text).toArray()).toEqual(matrix.toArray());
    if (format === "json") expect(JSON.parse(text)).toEqual(matrix.toArray());
  });
});

test("matrixreal keeps 13 digits", () => {
  check(
    fc.property(grids(fc.double({ min: -1e300, max: 1e300 })), (rows) => {
      const text = formatMatrix(Matrix.from(rows), "matrixreal");
      expect(detectFormat(text)).toBe("matrixreal");
      expect(parseMatrix(text).isClose(Matrix.from(rows), { relative: 1e-12 }) || rows.flat().some(Number.isNaN)).toBe(
        true,
      );
    }),
  );
});

test.each([{ decimal: "," }, { delimiter: ";" }, { delimiter: "\t", decimal: "," }])(
  "csv with %j reads back",
  (options) => {
    check(
      fc.property(
        KINDS.float,
        (matrix) => void expect(parseMatrix(formatMatrix(matrix, "csv", options)).toJSON()).toEqual(matrix.toJSON()),
      ),
    );
  },
);

test("what toJSON stored opens as text", () => {
  check(
    fc.property(
      fc.oneof(...Object.values(KINDS)),
      (matrix) => void expect(parseMatrix(JSON.stringify(matrix), { type: "auto" }).toJSON()).toEqual(matrix.toJSON()),
    ),
  );
});

test.each(thinned(FORMATS, 4))("%s is detected from very long rows", (format) => {
  const wide = Matrix.fromFunction(2, 12_000, (i, j) => (j % 7) - i);
  expect(parseMatrix(formatMatrix(wide, format)).equals(wide)).toBe(true);
});

test.each([
  ["Title\nx y z\n", " ", 3],
  ["x,y,z\n", ",", 3],
  [",y,z\n", ",", 2],
  [",0,1\n", ",", 2],
  ["", ",", 3],
])("a long table under %j reads as a short one does", (headings, separator, columns) => {
  const [short, long] = [40, 20_000].map((count) => {
    const warnings = [];
    const rows = Array.from({ length: count }, (_, i) => [i, i / 4, -i].join(separator));
    return { matrix: parseMatrix(headings + rows.join("\n"), { onWarning: (text) => warnings.push(text) }), warnings };
  });
  expect([long.matrix.rows, long.matrix.columns, long.warnings]).toEqual([20_000, columns, short.warnings]);
  expect(long.matrix.toArray().slice(0, 40)).toEqual(short.matrix.toArray());
});

test("a fault near the top of a long table is not taken for a header", () => {
  expect(() => parseMatrix(`1,2\n3,x\n${"5,6\n".repeat(30_000)}`)).toThrow(/"x"/);
});

test("an empty matrix is kept or refused", () => {
  for (const format of ["matlab", "numpy", "mtx"])
    expect(parseMatrix(formatMatrix(Matrix.zeros(0, 3), format)).columns).toBe(3);
  expect(parseMatrix(formatMatrix(Matrix.zeros(2, 0), "json")).rows).toBe(2);
  for (const format of ["raku", "csv", "json"])
    expect(() => formatMatrix(Matrix.zeros(0, 3), format)).toThrow(ShapeError);
});

test("a writer refuses what its format cannot hold", () => {
  expect(() => formatMatrix(RationalMatrix.from([["1/3"]]), "mtx")).toThrow(/cannot hold 1\/3/);
  expect(() => formatMatrix(ComplexMatrix.identity(1), "matrixreal")).toThrow(/complex/);
  expect(() =>
    formatMatrix(
      Matrix.from([
        [1, 2],
        [3, 4],
      ]),
      "mtx",
      { symmetry: "symmetric" },
    ),
  ).toThrow(/not/);
  expect(
    formatMatrix(
      SparseMatrix.from([
        [0, 2],
        [-2, 0],
      ]),
      "mtx",
      { symmetry: "skew-symmetric" },
    ),
  ).toBe("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 -2\n");
});

test("names and formats stay text", () => {
  const one = Matrix.identity(1);
  for (const format of ["matlab", "numpy", "yacas", "raku-literal"]) {
    for (const name of ["a; exit", "a\n", "1a", ""])
      expect(() => formatMatrix(one, format, { name })).toThrow(ArgumentError);
  }
  expect(() => formatMatrix(one, "numpy", { name: "lambda" })).toThrow(ArgumentError);
  expect(() => formatMatrix(one, "csv", { format: "=SUM(%d)" })).toThrow(ArgumentError);
  const latex = formatMatrix(one, "latex", { name: "\\input{x} 5% $a_1^=" });
  expect(latex).toContain("\\textrm{\\textbackslash{}input\\{x\\} 5\\% \\$a\\_1\\textasciicircum{}=} = ");
  expect(parseMatrix(latex).toArray()).toEqual([[1]]);
});

test("mutated text gives a matrix, a ParseError or a LimitError", () => {
  const pieces = fc.constantFrom(
    "",
    ..."[]{}(),;:&\"'%#\\/.-+eij019 \t\n=<>|\u00a0",
    "...",
    "1e999",
    "999999999999",
    "NaN",
    "/0",
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), pieces), { minLength: 1, maxLength: 4 });
  const texts = fc.oneof(
    fc.tuple(KINDS.float, fc.constantFrom(...FORMATS)).map(([matrix, format]) => formatMatrix(matrix, format)),
    fc
      .tuple(KINDS.complex, fc.constantFrom("latex", "yacas", "mtx", "numpy"))
      .map(([matrix, format]) => formatMatrix(matrix, format)),
    fc.oneof(...Object.values(KINDS)).map((matrix) => JSON.stringify(matrix)),
    fc.constantFrom(
      "Title\n,a,b\nx,1,2\ny,3,4\n",
      "  a b\n0 1 2\n1 3 4",
      "A =\n 1.0e+03 *\n Column 1:\n 1\n Column 2:\n 2\n",
      "zeros(2, 0)",
    ),
  );
  const options = fc.record(
    {
      type: fc.constantFrom(...Object.keys(KINDS), "auto"),
      format: fc.constantFrom(...FORMATS),
      header: fc.boolean(),
      labels: fc.boolean(),
    },
    { requiredKeys: ["type"] },
  );
  check(
    fc.property(texts, edits, options, (text, changes, chosen) => {
      for (const [at, cut, piece] of changes)
        text = text.slice(0, at % (text.length + 1)) + piece + text.slice((at % (text.length + 1)) + cut);
      for (const given of [chosen, { type: chosen.type }]) {
        try {
          expect(parseMatrix(text, given).rows).toBeGreaterThanOrEqual(0);
        } catch (error) {
          if (!(error instanceof ParseError || error instanceof LimitError)) throw error;
        }
      }
    }),
    4000,
  );
});

test("the scanner reads nothing differently from the grammar", () => {
  const cells = fc.oneof(
    fc.double().map(String),
    fc.stringMatching(/^[-+]?\d{0,18}\.?\d{0,18}([eE][-+]?\d{0,3})?$/),
    fc.integer().map(String),
    fc.constantFrom("-inf", "NAN", "+Infinity", "info"),
  );
  let scannedCount = 0;
  check(
    fc.property(grids(cells), fc.constantFrom(undefined, ",", "\t"), (rows, delimiter) => {
      const source = new Source(rows.map((row) => row.join(delimiter ?? "  ")).join("\n"));
      const scanned = scanTable(source.text, delimiter);
      if (!scanned) return;
      scannedCount++;
      expect(scanned.toJSON()).toEqual(
        buildMatrix(source, delimiter ? readCsv(source, delimiter) : readWhitespaceTable(source), "float").toJSON(),
      );
    }),
    2000,
  );
  expect(scannedCount).toBeGreaterThan(sampled(300, 60));
});

test.each(
  [
    ["%%MatrixMarket matrix coordinate real general\n2000000000 2000000000 1\n1 1 1", "sparse"],
    ["%%MatrixMarket matrix array real general\n20000 20000\n1", "float"],
    ["%%MatrixMarket matrix coordinate real general\n5 5 100000000\n1 1 1", "sparse"],
    ["%%MatrixMarket matrix coordinate real general\n10000 10000 0", "rational"],
    ["[".repeat(100_000), "float"],
    [`A = ${"{ ".repeat(100_000)}`, "float"],
    ["1e999999999", "rational"],
    ["7".repeat(100_001), "rational"],
    [new Uint8Array(2 ** 28 + 1), "float"],
  ].map(([input, type]) => ({ input, type })),
)("limit %# is refused", ({ input, type }) => {
  expect(() => parseMatrix(input, { type })).toThrow(LimitError);
});

test.each(["csv", "table", "markdown"])("%s with decimal commas reads back, with the option and without", (format) => {
  const cells = [1.125, -12.5, 999.999, 1200, 1e-7, 1.5e300];
  for (const columns of [1, 2, 3, 6]) {
    const a = Matrix.fromFlat(6 / columns, columns, cells);
    const text = formatMatrix(a, format, { decimal: "," });
    expect(text).not.toContain(".");
    for (const decimal of [",", undefined]) expect(parseMatrix(text, { decimal }).toArray(), text).toEqual(a.toArray());
  }
});
