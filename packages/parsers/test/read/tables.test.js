// Missing values, text with two readings, and the fast path beside labels.
import { ArgumentError, Matrix } from "camelin";
import { parseMatrices, parseMatrix, parseTable } from "camelin/parsers";
import { describe, expect, test } from "vitest";
import { thinned } from "../../../../test/sampling.js";

function read(text, options) {
  const warnings = [];
  const cells = parseMatrix(text, { ...options, onWarning: (message) => warnings.push(message) })
    .toArray()
    .join("; ");
  return { cells, warnings: warnings.join("\n") };
}

describe("the option missing", () => {
  test.each([
    ["1,,3\n,5,NA", NaN, "1,NaN,3; NaN,5,NaN"],
    ["1;n/a\n2,5;-", -1, "1,-1; 2.5,-1"],
    ["x\ty\n1\t\n\t4", 0, "1,0; 0,4"],
    ["1 NA\nNA 4", 0, "1,0; 0,4"],
    ["1,2\n,\n3,4", 0, "1,2; 0,0; 3,4"],
    ["x,a,b\n,1,2\n,3,4", 0, "0,1,2; 0,3,4"],
    [",a,b\na,,\nb,0.5,1", NaN, "NaN,NaN; 0.5,1"],
    ["| a | b |\n|--|--|\n| 1 | |\n| 3 | 4 |", 0, "1,0; 3,4"],
    ["     [,1] [,2]\n[1,]    1   NA\n[2,]    3    4", 0, "1,0; 3,4"],
  ])("fills %j with %d", (text, missing, cells) => {
    expect(read(text, { missing }).cells).toBe(cells);
    if (!/^(1,2|x,a|x\t)/.test(text)) expect(() => read(text)).toThrow(/option missing/);
  });

  test.each([
    "0,,\n3,0,\n4,5,0",
    "0,3,4\n,0,5\n,,0",
    "0\n3,0\n4,5,0",
    "0\n3 0\n4 5 0",
    "0 3 4\n0 5\n0",
    "a 0\nb 3 0\nc 4 5 0",
    ",a,b,c\na,0\nb,3,0\nc,4,5,0",
    "0 NaN NaN\n3 0 NaN\n4 5 0",
    "0;3;-\n-;0;5\n4;-;0",
  ])("mirrors %j", (text) => expect(read(text, { missing: "mirror" }).cells).toBe("0,3,4; 3,0,5; 4,5,0"));

  test.each([
    ["1,,3\n4,5,6", /square/],
    ["1,,2\n,4,5\n2,5,6", /mirror is missing too/],
    [",a,b\na,,1\nb,1,", /diagonal/],
  ])("finds no mirror in %j", (text, message) => expect(() => read(text, { missing: "mirror" })).toThrow(message));

  test.each([",", ";", "\t"])("keeps rows that are all missing wherever they stand, between %j", (delimiter) => {
    for (let blanks = 0; blanks < 15; blanks++) {
      const rows = [0, 1, 2, 3].map((i) => ((blanks >> i) & 1 ? ["", ""] : [i + 0.5, 7]));
      const cells = rows.map((row) => row.map(Number)).join("; ");
      const text = (header, lines) => [header, ...lines].map((row) => row.join(delimiter)).join("\n");
      for (const header of [undefined, true]) {
        const labelled = text(
          ["", "x", "y"],
          rows.map((row, i) => ["pqrs"[i], ...row]),
        );
        expect(read(labelled, { missing: 0, header }).cells, labelled).toBe(cells);
        if (blanks < 8) expect(read(text(["x", "y"], rows), { missing: 0, header }).cells).toBe(cells);
      }
    }
  });

  test("says when it leaves out an edge that is blank throughout", () => {
    for (const text of ["1,2,\n3,4,", ",,\n1,2,3\n4,5,6", "1,2,3\n4,5,6\n,,"])
      expect(read(text, { missing: 0 }).warnings).toMatch(/did not take its cells as missing/);
  });

  test("is checked, is exact among fractions, and fills no typing error", () => {
    expect(() => parseMatrix("1", { missing: "0" })).toThrow(ArgumentError);
    expect(read("1/3,\n,1", { missing: 0.1, type: "rational" }).cells).toBe("1/3,1/10; 1/10,1");
    for (const cell of ["#DIV/0!", "1.2.3", "####"]) expect(() => read(`1,2\n3,${cell}`, { missing: 0 })).toThrow(cell);
  });
});

test.each([
  ["1,5\n2,5", true],
  ["Preis\n-1,5\n12,25", true],
  [`${"1,5\n".repeat(20_000)}`, true],
  ["1.200\t850\n2\t3", true],
  ["1.200 850", true],
  ["x,y\n1,5\n2,5", false],
  ["1, 5\n2, 5", false],
  ["1,5\n2.5,5", false],
  ["1.200 2.500", false],
  ["1.200 0.500 850", false],
  ["1.200,850,3", false],
])("case %# has two readings: the warning is %s", (text, warns) => {
  expect(/option decimal/.test(read(text).warnings)).toBe(warns);
  expect(read(text, { decimal: "." }).warnings).not.toMatch(/decimal/);
});

test.each([
  "A(1,1) = 9;",
  "A(A == 1) = 0;",
  "for k = 1:2, A(k,k) = 0; end",
  "A[0][1] += 2",
  "A *= 2",
  "A .^= 2;",
  "A = A';",
  "A = 2 * A;",
  "A = [A; 5 6];",
  "diag(A) <- 0",
  "[Q, A] = qr(A);",
  "A, b = A.T, 1",
  "A++;",
  "A.T[0] = 1",
  "A.sort()",
  "np.fill_diagonal(A, 0)",
  "for i in range(2): A[i, i] = 0",
])("%s is never skipped", (statement) => {
  const script = (line) => `A = [1 2; 3 4];\nx = eye(2);\n${line}\n`;
  expect(() => read(script(statement), { variable: "A" })).toThrow(/changes "A".*line 3/);
  expect(read(script(`% ${statement}`), { variable: "A" }).cells).toBe("1,2; 3,4");
  expect(read(script(statement.replaceAll("A", "x")), { variable: "A" }).cells).toBe("1,2; 3,4");
});

test.each([
  ["c,x\n7,1\nUS,2\n8,3", "labels", "1; 2; 3"],
  ["2020,total\n1,2\n3,4", "header", "1,2; 3,4"],
])("the error for %j names the option %s, which reads it", (text, option, cells) => {
  expect(() => read(text)).toThrow(`set the option ${option}`);
  expect(read(text, { [option]: true }).cells).toBe(cells);
});

test("a last row without a label does not make titles of the others", () => {
  for (const missing of [undefined, 0]) expect(read("c,x\nUS,1\nUK,2\n,3", { missing }).cells).toBe("1; 2; 3");
});

test.each(["#2,5,NA", "#2,5,", "%2,5,v"])("the row %s is not taken for a comment in silence", (row) =>
  expect(read(`id,x,y\nb,3,4\n${row}\nd,7,8`).warnings).toMatch(/line 3 as a comment/),
);

test("a statement that only uses a matrix changes nothing", () => {
  const found = parseMatrices(
    "A = [1 2; 3 4];\ny = A(1,1) == 1;\ndisp(A(1,:))\nif A(1) > 0: z[0] = 1\nf(A, n = 3)\nb = [1; 2];",
  );
  expect([...found.keys()]).toEqual(["A", "b"]);
});

const DELIMITERS = [",", "\t", " "];
const LATE_LABELS = ["Total", "7", "NA", "", "# note", '"a, b"', '"q""r"', "'=x", " pad ", "two words", "%x", "nan"];

describe.each(DELIMITERS)("a long table with labels, separated by %j", (delimiter) => {
  const matrix = Matrix.random(3000, 3, { seed: 1 });
  const textWith = (labels) =>
    [["id", "x", "y", "z"], ...matrix.toArray().map((row, i) => [labels[i], ...row])]
      .map((row) => row.join(delimiter))
      .join("\n");
  const labels = Array.from({ length: matrix.rows }, (_, i) => `né${i}`);
  const outcome = (text, type) => {
    const warnings = [];
    try {
      const table = parseTable(text, { type, onWarning: (message) => warnings.push(message) });
      return { ...table, matrix: table.matrix.toFloat?.() ?? table.matrix, warnings };
    } catch (error) {
      return error.message;
    }
  };

  test("keeps its names", () => {
    expect(parseTable(textWith(labels))).toEqual({ matrix, rowNames: labels, columnNames: ["x", "y", "z"] });
    expect(parseMatrix(textWith(labels))).toEqual(matrix);
  });

  // Fractions never take the fast path.
  test.each(thinned(LATE_LABELS, DELIMITERS.length, DELIMITERS.indexOf(delimiter)))(
    "reads a late label %j as the full reader does",
    (label) => {
      const text = textWith(labels.with(2000, label));
      expect(outcome(text, "float")).toEqual(outcome(text, "rational"));
    },
  );
});
