import { ComplexMatrix, ComplexSparseMatrix, Matrix, SparseMatrix, isOrthogonal, isUnitary } from "@camelin/core";
import { expect, test } from "vitest";

const i = { re: 0, im: 1 };

test.each([
  [[0.6, -0.8, 0.8, 0.6], true, true],
  [[1, 1, 0, 1], false, false],
  [[1, 0, 0, i], false, true],
  [[1.25, { re: 0, im: 0.75 }, { re: 0, im: -0.75 }, 1.25], true, false],
])("%j is orthogonal: %s, and unitary: %s, dense or sparse", (cells, orthogonal, unitary) => {
  const complex = ComplexMatrix.fromFlat(2, 2, cells);
  const real = cells.every(Number.isFinite) ? Matrix.fromFlat(2, 2, cells) : undefined;
  for (const a of [complex, ComplexSparseMatrix.from(complex), ...(real ? [real, SparseMatrix.from(real)] : [])])
    expect([isOrthogonal(a), isUnitary(a)]).toEqual([orthogonal, unitary]);
});

test("a sparse matrix past the dense limit is tested too", () => {
  expect(isOrthogonal(SparseMatrix.identity(50_000))).toBe(true);
});
