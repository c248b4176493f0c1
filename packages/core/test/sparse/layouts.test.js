import { ArgumentError, IndexError, LimitError, ShapeError, SparseMatrix } from "@camelin/core";
import { expect, test } from "vitest";

const ROWS = [
  [1, 0, 5],
  [0, 0, 0],
];
const CSR = { indptr: [0, 3, 5], indices: [2, 0, 2, 1, 1], data: [2, 1, 3, 4, -4] };

test.each([Array, Int32Array, Uint8Array, BigInt64Array])("indices in a $name may be unsorted and repeated", (Kind) => {
  const list = (values) => Kind.from(values, Kind === BigInt64Array ? BigInt : Number);
  const layout = { indptr: list(CSR.indptr), indices: list(CSR.indices), data: Float32Array.from(CSR.data) };
  const coordinates = { row: list([1, 0, 0, 1, 0]), column: list([1, 2, 0, 1, 2]), data: [4, 2, 1, -4, 3] };
  for (const a of [
    SparseMatrix.fromCSR(2, 3, layout),
    SparseMatrix.fromCSC(3, 2, layout).transpose(),
    SparseMatrix.fromCOO(2, 3, coordinates),
  ])
    expect([a.toArray(), a.nonzeros]).toEqual([ROWS, 2]);
});

test("the arrays are copied both ways", () => {
  const layout = SparseMatrix.from(ROWS).toCSR();
  expect(layout).toEqual({ indptr: Int32Array.of(0, 2, 2), indices: Int32Array.of(0, 2), data: Float64Array.of(1, 5) });
  const a = SparseMatrix.fromCSR(2, 3, layout);
  for (const list of [...Object.values(layout), ...Object.values(a.toCSR())]) list.fill(0);
  expect(a.toArray()).toEqual(ROWS);
});

test("diagonals are numbers or lists", () => {
  expect(SparseMatrix.fromDiagonals(3, { [-2]: [7], 0: 2, 1: Float64Array.of(4, 0) }).toArray()).toEqual([
    [2, 4, 0],
    [0, 2, 0],
    [7, 0, 2],
  ]);
  expect(SparseMatrix.fromDiagonals(1, { [-1]: -1, 0: 2, 1: -1 }).toArray()).toEqual([[2]]);
});

const csr = (change) => () => SparseMatrix.fromCSR(2, 3, { ...CSR, ...change });

test.each([
  [csr({ indices: [2, 0, 3, 1, 1] }), IndexError, /indices\[2\].*0 to 2, got 3/],
  [csr({ indices: [2, 0.5, 2, 1, 1] }), IndexError, /indices\[1\]/],
  [csr({ indptr: [1, 3, 5] }), IndexError, /indptr\[0\]/],
  [csr({ indptr: [0, 3, 2] }), IndexError, /indptr\[2\]/],
  [csr({ indptr: [0, 3, 4] }), ShapeError, /where indptr ends/],
  [csr({ indptr: [0, 5] }), ShapeError, /3 numbers in indptr/],
  [csr({ data: [1, 2, "3", 4, 5] }), ArgumentError, /data\[2\]/],
  [csr({ data: undefined }), ArgumentError, /data/],
  [() => SparseMatrix.fromCSC(2, 2, null), ArgumentError, /indptr, indices, data/],
  [() => SparseMatrix.fromCOO(2, 2, { row: [0], col: [0], data: [1] }), ArgumentError, /column/],
  [() => SparseMatrix.fromCOO(2, 2, { row: [0, -1], column: [0, 0], data: [1, 0] }), IndexError, /row\[1\]/],
  [() => SparseMatrix.fromCOO(2, 2, { row: [0], column: [0, 0], data: [1, 0] }), ShapeError, /in row/],
  [() => SparseMatrix.fromDiagonals(3, { 1: [1, 2, 3] }), ShapeError, /2 numbers in diagonal 1/],
  [() => SparseMatrix.fromDiagonals(3, { 4: 1 }), IndexError, /offset/],
  [() => SparseMatrix.fromDiagonals(3, [1, 2, 1]), ArgumentError, /by offset/],
  [() => SparseMatrix.fromDiagonals(2 ** 26, { 0: 1, 1: 1 }), LimitError, /limited/],
])("bad input is named: %#", (call, type, message) => {
  expect(call).toThrow(type);
  expect(call).toThrow(message);
});
