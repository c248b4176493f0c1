import { ComplexMatrix, ComplexSparseMatrix, SparseMatrix } from "camelin";
import { encodeMatrix, formatMatrix, parseMatrix } from "camelin/parsers";
import { describe, expect, test } from "vitest";

const band = (n) =>
  ComplexSparseMatrix.fromParts(
    SparseMatrix.fromDiagonals(n, { 0: 1 / 3, 2: -1e-300 }),
    SparseMatrix.fromDiagonals(n, { 0: 7, "-1": 0.1 }),
  );
const WRITERS = {
  mtx: (a) => formatMatrix(a, "mtx"),
  mat: (a) => encodeMatrix(a, "mat"),
  npz: (a) => encodeMatrix(a, "npz"),
  toJSON: (a) => JSON.stringify(a),
};

describe.each(Object.entries(WRITERS))("%s", (_, write) => {
  test("keeps every bit, of any shape", () => {
    for (const a of [band(5), band(9).slice([0, 3]), ComplexSparseMatrix.zeros(2, 3)]) {
      expect(parseMatrix(write(a), { type: "complex-sparse" })).toEqual(a);
      expect(parseMatrix(write(a), { type: "complex" })).toEqual(a.toDense());
    }
  });

  test('is sparse under "auto" once it is too large to be dense', () => {
    expect(parseMatrix(write(band(20_000)), { type: "auto" }).equals(band(20_000))).toBe(true);
    expect(parseMatrix(write(band(5)), { type: "auto" })).toEqual(band(5).toDense());
  });

  test("is never read as a real matrix", () => {
    for (const type of ["sparse", "float"]) expect(() => parseMatrix(write(band(5)), { type })).toThrow(/complex/);
  });
});

test.each([
  ["symmetric", { re: 2, im: 3 }],
  ["hermitian", { re: 2, im: -3 }],
  ["skew-symmetric", { re: -2, im: -3 }],
])("a %s file is mirrored", (symmetry, mirror) => {
  const text = `%%MatrixMarket matrix coordinate complex ${symmetry}\n2 2 1\n2 1 2 3\n`;
  expect(parseMatrix(text, { type: "complex-sparse" }).toDense()).toEqual(
    ComplexMatrix.from([
      [0, mirror],
      [{ re: 2, im: 3 }, 0],
    ]),
  );
});

test("dense and real input widens to it", () => {
  expect(parseMatrix("[1 0; 0 2i]", { type: "complex-sparse" })).toEqual(
    ComplexSparseMatrix.diagonal([1, { re: 0, im: 2 }]),
  );
  expect(parseMatrix("1,0\n0,1", { type: "complex-sparse" })).toEqual(ComplexSparseMatrix.identity(2));
});
