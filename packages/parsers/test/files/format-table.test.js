// What the table says of each format is what its writer and its reader do.
import { CamelinError, Matrix } from "camelin";
import { encodeMatrix, formatMatrix, parseMatrix, parseTable } from "camelin/parsers";
import { FORMAT_TABLE, TARGETS, formatOfName, hasSignature, isBinary } from "@camelin/parsers/internal";
import { expect, test } from "vitest";

const a = Matrix.from([
  [1.5, 2],
  [3, 4],
]);
const written = (matrix, target, options) =>
  isBinary(target) ? encodeMatrix(matrix, target) : formatMatrix(matrix, target, options);

function works(call) {
  try {
    return call();
  } catch (error) {
    if (error instanceof CamelinError) return false;
    throw error;
  }
}

test.each(TARGETS)("%s", (target) => {
  const { labels = false, empty = false } = FORMAT_TABLE[target];
  const head = Buffer.from(written(a, target)).toString("latin1");
  expect([hasSignature(head, target), hasSignature(head)]).toEqual([isBinary(target), isBinary(target)]);
  const names = { rowNames: ["p", "q"], columnNames: ["x", "y"] };
  expect(works(() => String(parseTable(written(a, target, names)).rowNames) === "p,q")).toBe(labels);
  if (empty) expect(parseMatrix(written(Matrix.zeros(2, 0), target)).toFlat()).toEqual([]);
});

test("a name's extension gives its format", () => {
  const names = ["a.TSV", "dir.mat/b.txt", "c.xlsm", ".csv", "dir/.m", "d.mtx.gz", "mat"];
  expect(names.map(formatOfName)).toEqual(["csv", "table", "xlsx", undefined, undefined, undefined, undefined]);
});

test("LaTeX sets Greek capitals and amsmath's environments, and refuses a name that it cannot set", () => {
  expect(formatMatrix(a, "latex", { name: "ΣΑ", environment: "pmatrix" })).toBe(
    "{\\Sigma}A = \\begin{pmatrix}\n1.5 & 2 \\\\\n3 & 4\n\\end{pmatrix}\n",
  );
  expect(() => formatMatrix(a, "latex", { name: "a\nb" })).toThrow(/on one line/);
  expect(() => formatMatrix(a, "latex", { name: "行" })).toThrow(/Latin or Greek/);
});

test.each(["csv", "markdown", "table"])("%s refuses names that do not fit the matrix", (target) => {
  expect(() => formatMatrix(a, target, { rowNames: ["x"] })).toThrow(/expected 2 row names, got 1/);
  expect(() => formatMatrix(a, target, { columnNames: [1, 2] })).toThrow(/column names as a list of text/);
});
