import { parseMatrix, parseTable } from "@camelin/parsers";
import { barOf } from "@camelin/parsers/internal";
import { expect, test } from "vitest";

const latex = (opening, rows) =>
  `\\begin{${opening} ${rows.map((row) => row.join(" & ")).join(" \\\\ ")} \\end{${/\w+/.exec(opening)[0]}}`;

/** Each writes rows that already hold the bar as a cell, or is given them without it and the counts on its two sides. */
const NOTATIONS = {
  table: (barred) => barred.map((row) => row.join(" ")).join("\n"),
  "tight table": (barred) => barred.map((row) => row.join(" ").replace(" | ", "|")).join("\n"),
  commas: (barred) => barred.map((row) => row.join()).join("\n"),
  semicolons: (barred) => barred.map((row) => row.join(";").replaceAll(".", ",")).join("\n"),
  tabs: (barred) => barred.map((row) => row.join("\t")).join("\r\n"),
  "titled table": (barred) => `My system\n${NOTATIONS.table(barred)}`,
  matlab: (barred) => `M = [${barred.map((row) => row.join(" ")).join("; ")}];`,
  matrixreal: (barred) => barred.map((row) => `[ ${row.join(" ")} ]\n`).join(""),
  "a column of bars": (barred) => latex("bmatrix}", barred),
  array: (_, rows, left, right) => latex(`array}{${"c".repeat(left)}|${"r".repeat(right)}}`, rows),
  "repeated columns": (_, rows, left, right) => latex(`array}{@{}*{${left}}{c} | *{${right}}{p{2cm}}@{}}`, rows),
  dashes: (_, rows, left, right) => latex(`array}{${"l".repeat(left)}:${"l".repeat(right)}}`, rows),
  bmatrix: (_, rows, left, right) => latex(`bmatrix}[${"c".repeat(left)}|${"c".repeat(right)}]`, rows),
};

test.each(Object.keys(NOTATIONS))("the bar is found in %s, at every place and for every type", (notation) => {
  for (const height of [1, 2, 3])
    for (const left of [1, 2, 3])
      for (const right of [1, 2])
        for (const cell of [(k) => 3 - k, (k) => 100 + k, (k) => k + 0.5]) {
          const rows = Array.from({ length: height }, (_, i) =>
            Array.from({ length: left + right }, (_, j) => cell(i + j)),
          );
          const text = NOTATIONS[notation](
            rows.map((row) => row.toSpliced(left, 0, "|")),
            rows,
            left,
            right,
          );
          expect(parseMatrix(text).toArray(), text).toEqual(rows);
          for (const type of ["auto", "float", "rational", "complex", "sparse"])
            expect(barOf(parseMatrix(text, { type })), text).toBe(left);
        }
});

test.each([
  "1 2\n3 4",
  "1 | 2 | 3\n4 | 5 | 6",
  "| 1 | 2 |\n| 3 | 4 |",
  "x | y\n--|--\n1 | 2\n3 | 4",
  "[1 2 % a | b\n3 4]",
  "[1 | 2; 3 | 4]'",
  latex("array}{|c|c|}", [[1, 2]]),
  latex("array}{c|c|c}", [[1, 2, 3]]),
  latex("array}{|ccc|}", [[1, 2, 3]]),
  `\\left| ${latex("matrix}", [[1, 2]])} \\right|`,
])("%j has no bar", (text) => {
  expect(barOf(parseMatrix(text))).toBeUndefined();
});

test("bars that do not line up are read, but give no right-hand side", () => {
  const a = parseMatrix("1 2 | 3\n4 | 5 6");
  expect(a.columns).toBe(3);
  expect(() => barOf(a)).toThrow("put it before the right-hand side in every row");
});

test("spaces beside a lone bar separate cells, with a warning where they might group thousands", () => {
  const warnings = [];
  const read = (text, options) => parseMatrix(text, { ...options, onWarning: (note) => warnings.push(note) }).row(0);
  expect([read("1 20 | 3\n1 30 | 4"), warnings]).toEqual([[1, 20, 3], []]);
  expect(read("1 200 | 3\n1 300 | 4", { format: "csv" })).toEqual([1200, 3]);
  expect([read("| 1 200 | 3 |"), warnings]).toEqual([[1200, 3], []]);
  expect([read("1 200 | 3\n1 300 | 4"), warnings]).toEqual([[1, 200, 3], [expect.stringContaining("thousands")]]);
});

test("commas beside a bar separate cells if a space follows them, and an empty cell is not passed over", () => {
  const warnings = [];
  const read = (text) => parseMatrix(text, { onWarning: (note) => warnings.push(note) }).row(0);
  expect([read("1, 2 | 3\n4, 5 | 6"), warnings]).toEqual([[1, 2, 3], []]);
  expect([read("1,2,3|4"), read("1,1|2\n1,-1|0"), warnings]).toEqual([[1, 2, 3, 4], [1, 1, 2], []]);
  expect([read("1,2 | 3\n4,5 | 6"), warnings]).toEqual([[1.2, 3], [expect.stringContaining("put a space")]]);
  expect(() => read("1,,2,|,3\n4,5,,|,6")).toThrow("expected a number");
});

test.each(["2020-01-01, 10:00", "1st; a", "12, High St", "12, 13 High St"])(
  "the label %j before a bar stays whole",
  (label) => {
    const { rowNames, matrix } = parseTable(`${label}|5\n${label}|6`, { labels: true });
    expect([rowNames, matrix.column(0), barOf(matrix)]).toEqual([[label, label], [5, 6], undefined]);
  },
);
