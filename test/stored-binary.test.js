// Files that `encodeMatrix` wrote in version 1 of the binary formats. Every later release must open them.
import { readFileSync } from "node:fs";
import { ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { parseMatrices, parseMatrix } from "camelin/parsers";
import { expect, test } from "vitest";

const bytesOf = (name) => readFileSync(new URL(`cases/binary-version-1/${name}`, import.meta.url));
const DENSE = {
  float: Matrix.fromFlat(2, 3, [1.5, -0, NaN, 3, Infinity, 5e-324]),
  complex: ComplexMatrix.fromFlat(2, 2, [{ re: 1, im: 2 }, 3, { re: 0, im: -0.5 }, 4]),
  rational: RationalMatrix.from([["9007199254740993", -1]]),
};
const sparse = SparseMatrix.from([
  [0, 2.5, 0],
  [-1, 0, 7],
]);

test.each(["npy", "npz", "mat"])("every kind opens from %s", (format) => {
  for (const [kind, matrix] of Object.entries({ ...DENSE, sparse: format === "npy" ? sparse.toDense() : sparse }))
    expect(parseMatrix(bytesOf(`${kind}.${format}`), { type: "auto" })).toEqual(matrix);
});

test.each(["npz", "mat"])("several matrices open from %s", (format) =>
  expect(Object.fromEntries(parseMatrices(bytesOf(`several.${format}`)))).toEqual(DENSE),
);
