// Users' own tests compare our values with whatever their framework offers.
import assert from "node:assert";
import { Complex, ComplexMatrix, Matrix, RationalMatrix, SparseMatrix } from "camelin";
import { MatrixReal } from "camelin/matrixreal";
import { MM, MathMatrix } from "camelin/raku";
import { vector } from "camelin/vectorreal";
import { chai, describe, expect, test } from "vitest";

const COMPARISONS = [
  assert.deepStrictEqual,
  assert.deepEqual,
  chai.assert.deepEqual,
  (a, b) => expect(a).toEqual(b),
  (a, b) => expect(a).toStrictEqual(b),
];

const revived = (Kind) => (stored) => Kind.fromJSON(stored);

/** How each is made from rows, used so that it caches what it can, and revived. */
const KINDS = {
  Matrix: [(rows) => Matrix.from(rows), String, revived(Matrix)],
  RationalMatrix: [(rows) => RationalMatrix.from(rows), String, revived(RationalMatrix)],
  ComplexMatrix: [(rows) => ComplexMatrix.from(rows), String, revived(ComplexMatrix)],
  SparseMatrix: [(rows) => SparseMatrix.from(rows), String, revived(SparseMatrix)],
  MatrixReal: [(rows) => MatrixReal.new_from_rows(rows), (m) => m.display_precision(2), revived(MatrixReal)],
  MathMatrix: [MM, (m) => [m.rank(), m[0][0]], MathMatrix.new],
  "MathMatrix of Nums": [(rows) => MM(Matrix.from(rows)), (m) => m.rank(), MathMatrix.new],
  "MathMatrix of Complex": [
    (rows) => MM(rows.map((row) => row.map((cell) => new Complex(1, cell)))),
    (m) => m.rank(),
    MathMatrix.new,
  ],
};

// Up to 8 cells have an array of their own, up to 64 share a slab, and more have their own again.
describe.each(Object.entries(KINDS).flatMap((kind) => [2, 4, 9].map((n) => [...kind, n])))(
  "%s",
  (_, [make, use, revive], n) => {
    const rows = Matrix.fromFunction(n, n, (i, j) => i * n + j + 1);
    const [a, same, other] = [rows, rows, rows.with(n - 1, n - 1, 777)].map((cells) => make(cells.toArray()));

    test(`of order ${n} compares by value`, () => {
      use(same);
      for (const compare of COMPARISONS) {
        compare(a, same);
        expect(() => compare(a, other)).toThrow();
        expect(() => compare(a, make([rows.toFlat()]))).toThrow();
      }
      expect(() => assert.deepStrictEqual(a, other)).toThrow(/777/);
    });

    test(`of order ${n} is cloned as its JSON, and refuses otherwise`, () => {
      expect(() => structuredClone(a)).toThrow(/toJSON/);
      expect(revive(structuredClone(a.toJSON()))).toEqual(a);
    });
  },
);

test("vectors compare by value", () => {
  for (const compare of COMPARISONS) {
    compare(vector(0, 1, 2).negated(), vector(0, -1, -2));
    expect(() => compare(vector(1, 2, 3), vector(1, 2, 4))).toThrow();
  }
  expect(() => structuredClone(vector(1, 2, 3))).toThrow(/toJSON/);
  expect(() => vector(1, 2, 3).times(Matrix.identity(3))).toThrow(/MatrixReal\.new_from_matrix/);
});

test("the kinds differ from each other", () => {
  const values = Object.values(KINDS).map(([make]) => make([[1, 2]]));
  values.forEach((a, i) => values.slice(0, i).forEach((b) => expect(a).not.toEqual(b)));
});
