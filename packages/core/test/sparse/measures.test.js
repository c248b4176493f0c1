// The functions that take a sparse matrix as they take a dense one, and never make it dense.
import * as core from "@camelin/core";
import { parseMatrix } from "@camelin/parsers";
import { expect, test } from "vitest";
import { IS_FULL, sampled } from "../../../../test/sampling.js";
import { EPSILON, SCALES, random } from "../generators.js";
import { grid, neumann, ones, rowByRowError, saddle, smallPattern } from "./patterns.js";

const { Matrix, RationalMatrix, SparseMatrix, cond, factorize, isPositiveDefinite, norm, trace } = core;

test("small patterns, square or not, give the answers of their dense twins", () => {
  for (let seed = 0; seed < sampled(600, 60); seed++) {
    const whole = smallPattern(seed, seed % 10 ? 12 : 90).a;
    const plain = [whole, whole.slice([], [0, -2]), whole.slice([3])][seed % 5] ?? whole;
    const a = plain.scale(SCALES[seed % 3]);
    const [dense, exact] = [a.toDense(), RationalMatrix.from(plain)];
    expect(Math.abs(norm(a, "two") - norm(dense, "two")), `seed ${seed}`).toBeLessThanOrEqual(1e-13 * norm(a));
    if (core.rank(exact) < Math.min(a.rows, a.columns)) expect(cond(a), `seed ${seed}`).toBeGreaterThan(1e14);
    else expect(Math.abs(cond(a) / cond(dense) - 1), `seed ${seed}`).toBeLessThan(1e3 * EPSILON * cond(dense));
    expect(isPositiveDefinite(a), `seed ${seed}`).toBe(isPositiveDefinite(exact));
    if (a.rows === a.columns) expect(trace(a)).toBe(trace(dense));
    for (let k = 1 - a.rows; k < a.columns; k++) expect(a.diagonal(k)).toEqual(dense.diagonal(k));
  }
});

test.runIf(IS_FULL)("a matrix that is far too large to be dense", () => {
  const n = 20_000;
  const [a, angle] = [grid([n]), Math.PI / (2 * n + 2)];
  expect(norm(a, "two")).toBeCloseTo(4 * Math.cos(angle) ** 2, 12);
  expect(cond(a) * Math.tan(angle) ** 2).toBeCloseTo(1, 6);
  expect(cond(core.vstack([a, a.scale(2)])) * Math.tan(angle) ** 2).toBeCloseTo(1, 6);
  expect([trace(a), a.diagonal(-1), cond(neumann([n]))]).toEqual([2 * n, ones(n - 1).fill(-1), Infinity]);
  expect([a, a.negate(), neumann([150, 150]), saddle(120), a.with(0, 1, 0)].map((m) => isPositiveDefinite(m))).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("bad input", () => {
  const a = grid([3]);
  for (const offset of [3, -3, 0.5]) expect(() => a.diagonal(offset)).toThrow(core.IndexError);
  expect(() => trace(a.slice([1]))).toThrow(core.ShapeError);
  for (const call of [cond, isPositiveDefinite, (m) => norm(m, 2)])
    expect(() => call(a.with(0, 0, NaN))).toThrow(core.ArgumentError);
});

test("hadamard is that of the dense matrices, Infinity and NaN included, in either order", () => {
  const cells = [0, 2, Infinity, NaN];
  const [a, b] = [(i) => cells[i], (_, j) => cells[j]].map((f) => Matrix.fromFunction(4, 4, f));
  for (const [left, right] of [
    [a, b],
    [b, a],
  ])
    expect(SparseMatrix.from(left).hadamard(SparseMatrix.from(right)).toDense()).toEqual(a.hadamard(b));
});

const FULL = SparseMatrix.fromDiagonals(3, { [-1]: 1, 0: 4, 1: 1 });
const GIVEN = SparseMatrix.fromDiagonals(3, { [-1]: 0, 0: 4, 1: [0, 0] });
const [ROW, COLUMN, DATA] = [0, 1, 2].map((part) =>
  [...FULL.entries()].map((entry) => (part < 2 ? entry[part] : entry[2] & 4)),
);
const WITH_ZEROS = {
  diagonals: () => GIVEN,
  triplets: () =>
    SparseMatrix.fromTriplets(
      3,
      3,
      DATA.map((cell, k) => [ROW[k], COLUMN[k], cell]),
    ),
  coordinates: () => SparseMatrix.fromCOO(3, 3, { row: ROW, column: COLUMN, data: DATA }),
  rows: () => SparseMatrix.fromCSR(3, 3, { ...FULL.toCSR(), data: DATA }),
  columns: () => SparseMatrix.fromCSC(3, 3, { ...FULL.toCSR(), data: DATA }),
  file: () =>
    parseMatrix("%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n1 1 4\n2 2 4\n3 3 4\n2 1 0\n3 2 0\n", {
      type: "sparse",
    }),
  cancellation: () => FULL.subtract(SparseMatrix.fromDiagonals(3, { [-1]: 1, 1: 1 })),
  arithmetic: () => SparseMatrix.identity(3).scale(4).add(FULL.scale(0)).negate().transpose().negate(),
  blocks: () => core.block([[GIVEN]]).withBlock(0, 0, SparseMatrix.diagonal([4])),
};

test.each(Object.entries(WITH_ZEROS))("refactor takes a cell that was given as zero: %s", (_, make) => {
  const [a, b] = [make(), random(3, 1).toFlat()];
  expect([a, a.nonzeros]).toEqual([SparseMatrix.diagonal([4, 4, 4]), 3]);
  for (const factor of [factorize, core.lu, core.cholesky]) {
    const first = factor(a);
    for (const next of [first.refactor(FULL), first.refactor(a).refactor(FULL).refactor(FULL)])
      expect(rowByRowError(FULL, next.solve(b), b)).toBeLessThan(2 * EPSILON);
    expect(() => first.refactor(FULL.with(0, 2, 1).with(2, 0, 1))).toThrow(/cell \(0, 2\)/);
  }
});

test.runIf(IS_FULL)("cond tells crowded singular values apart, takes a full row, and refuses another norm", () => {
  const n = 20_000;
  const edge = 2 * Math.cos(Math.PI / (n + 1));
  expect(cond(grid([n], 4))).toBeCloseTo((4 + edge) / (4 - edge), 11);
  expect(cond(core.vstack([SparseMatrix.identity(n), ones(n)]))).toBeCloseTo(Math.sqrt(n + 1), 8);
  for (const kind of ["one", 1]) expect(() => cond(grid([3]), kind)).toThrow(/two-norm/);
  expect([grid([1]), grid([1])].map(cond)).toEqual([1, 1]);
});
