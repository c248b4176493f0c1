// What the first release wrote. The file is never regenerated.
import { readFileSync } from "node:fs";
import { ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import { parseMatrix } from "camelin/parsers";
import { MM } from "camelin/raku";
import { vector } from "camelin/vectorreal";
import { expect, test } from "vitest";

const stored = JSON.parse(readFileSync("test/cases/stored-version-1.json", "utf8"));
const VALUES = {
  float: Matrix.from([
    [1.5, -2e-300],
    [1 / 3, 4e21],
  ]),
  rational: RationalMatrix.from([
    ["1/4", "-7/8"],
    ["9007199254740993", 0],
  ]),
  complex: ComplexMatrix.from([
    [{ re: 1, im: -0.5 }, 2],
    [
      { re: 0, im: 1 },
      { re: -1e-7, im: 3 },
    ],
  ]),
  sparse: SparseMatrix.from([
    [0, 2.5],
    [-1, 0],
  ]),
};

test.each(stored.matrices)("a stored $type matrix opens from its JSON and from every text", ({ type, json, texts }) => {
  expect(VALUES[type].constructor.fromJSON(json)).toEqual(VALUES[type]);
  for (const text of [json, ...Object.values(texts)]) expect(parseMatrix(text, { type }), text).toEqual(VALUES[type]);
});

test("the facades' values open", () => {
  expect(MatrixReal.fromJSON(stored.matrixreal).to_array()).toEqual([[1, 0.1]]);
  expect(MM(JSON.parse(stored.raku))).toEqual(MM("1 1/3\n2e0 True"));
  expect(vector(JSON.parse(stored.vector)).array()).toEqual([1, 2, 0.3]);
});
