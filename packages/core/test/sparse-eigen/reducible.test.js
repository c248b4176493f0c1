// `eigs` on graphs: ties, the block triangular form, and scales.
import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { expect, test } from "vitest";
import { sampled, thinned } from "../../../../test/sampling.js";
import { grid, ones, shuffled } from "../sparse/patterns.js";

const { ComplexMatrix, SparseMatrix, block, eig, eigs, norm } = core;

const RANKS = {
  largest: (z) => -z.abs(),
  smallest: (z) => z.abs(),
  rightmost: (z) => -z.re,
  0.4: (z) => z.subtract(0.4).abs(),
};

/** The values, once the vectors have been checked. */
function valuesOf(a, options) {
  const { values, vectors, residuals } = eigs(a, options);
  const remainder = a.multiply(vectors).subtract(vectors.multiply(ComplexMatrix.diagonal(values)));
  values.forEach((_, k) => expect(norm(vectors.column(k))).toBeCloseTo(1, 13));
  expect(Math.max(norm(remainder), ...residuals)).toBeLessThanOrEqual(1e-10 * norm(a));
  return values;
}

/** About three random cells in each row, in the columns that `pick` gives. */
function scattered(rows, columns, next, pick = () => Math.floor(next() * columns)) {
  const entries = ones(3 * rows).map((_, k) => [k % rows, pick(k % rows), 2 * next() - 1]);
  return SparseMatrix.fromTriplets(
    rows,
    columns,
    entries.filter(([, j]) => j < columns),
  );
}

/** A random matrix with a cycle through all its rows. */
const irreducible = (n, next) =>
  scattered(n, n, next).add(SparseMatrix.identity(n).select(ones(n).map((_, i) => (i + 1) % n)));

test.each(
  thinned(
    [
      [2, 3],
      [2, 60],
      [2, 2400],
      [3, 9],
      [3, 1800],
      [5, 300],
      [7, 2100],
    ],
    2,
  ),
)("a walk of period %d on %d nodes has +1 first", (period, n) => {
  for (let seed = 0; seed < sampled(6, 2); seed++) {
    const next = randomSource(seed);
    const inNextClass = (j) => ((j + 1) % period) + period * Math.floor(next() * Math.floor(n / period));
    const links = SparseMatrix.fromTriplets(
      n,
      n,
      ones(5 * n).map((_, k) => [inNextClass(k % n), k % n, 0.2]),
    );
    for (const form of [links, (x) => links.multiply(x)]) {
      const { values, vectors } = eigs(form, { count: 1, size: n });
      expect(values[0].subtract(1).abs()).toBeLessThan(1e-12);
      expect(core.min(vectors.real())).toBeGreaterThan(-1e-12);
    }
  }
});

test.each([3, 40, 300])("of ±λ in a bipartite graph of %d nodes, the positive comes first", (n) => {
  const top = 2 * Math.cos(Math.PI / (n + 1));
  for (const count of [1, 2])
    expect(valuesOf(grid([n], 0), { count }).map(Number)).toEqual(
      [top, -top].slice(0, count).map((value) => expect.closeTo(value, 12)),
    );
});

test.each([5, 200, sampled(50_000, 3000)])("an acyclic graph of %d nodes has only its diagonal", (n) => {
  const next = randomSource(n);
  const order = shuffled(n, next);
  const citations = scattered(n, n, next, (i) => i + 1 + Math.floor(next() * 40));
  for (const a of [citations, SparseMatrix.fromDiagonals(n, { 1: 1 })].map((each) => each.select(order, order))) {
    for (const which of ["largest", "smallest", "rightmost", 1])
      expect(valuesOf(a, { count: 4, which }).map(Number)).toEqual([0, 0, 0, 0]);
    const graded = a.add(SparseMatrix.diagonal(ones(n).map((_, i) => (i + 1) / n)));
    expect(valuesOf(graded, { count: 2 }).map(Number)).toEqual([1, (n - 1) / n]);
  }
});

test("the values of a block triangular matrix are those of its blocks, large or small, repeated or not", () => {
  for (let seed = 0; seed < sampled(160, 8); seed++) {
    const next = randomSource(seed);
    const pick = (list) => list[Math.floor(next() * list.length)];
    const parts = ones(2 + (seed % 3)).map(() => irreducible(pick([1, 2, 9, 110, 130]), next).scale(pick([1, 1, 0.1])));
    if (seed % 5 === 0) parts.push(parts[0]);
    const rows = parts.map((part, i) =>
      parts.map(({ columns }, j) => (i === j ? part : i < j ? scattered(part.rows, columns, next) : null)),
    );
    const order = shuffled(block(rows).rows, next);
    const [name, rank] = Object.entries(RANKS)[seed % 4];
    const count = Math.min(1 + (seed % 7), order.length);
    const found = valuesOf(block(rows).select(order, order), { count, which: Number(name) || name });
    const sorted = (values) => values.map(rank).sort((x, y) => x - y);
    const wanted = sorted(parts.flatMap((part) => eig(part.toDense(), { vectors: false }).values)).slice(0, count);
    expect([seed, ...sorted(found)]).toEqual([seed, ...wanted.map((value) => expect.closeTo(value, 7))]);
  }
});

test("a vector extends through a block that is too large to factor at once", () => {
  const next = randomSource(1);
  const turn = SparseMatrix.from([
    [3, -4],
    [4, 3],
  ]);
  const a = block([
    [irreducible(3000, next), scattered(3000, 2, next)],
    [null, turn],
  ]);
  expect(valuesOf(a, { count: 2 })).toMatchObject(
    [4, -4].map((im) => ({ re: expect.closeTo(3, 12), im: expect.closeTo(im, 12) })),
  );
});

test.each([30, 400])("the rightmost of %d are found among larger ones, in order, and in any units", (n) => {
  const next = randomSource(n);
  const a = irreducible(n, next).subtract(SparseMatrix.identity(n).scale(3));
  const wanted = eig(a.toDense())
    .values.sort((x, y) => y.re - x.re || y.im - x.im)
    .slice(0, 3);
  const units = ones(n).map(() => 2 ** Math.round(60 * next()));
  const similar = a.scaleRows(units).scaleColumns(units.map((unit) => 1 / unit));
  for (const form of [a, similar, (x) => a.multiply(x)]) {
    const { values } = eigs(form, { which: "rightmost", count: 3, size: n });
    expect(norm(core.subtract(values, wanted))).toBeLessThan(1e-9);
  }
  const top = eigs(grid([n]).negate(), { which: "rightmost", count: 1 }).values[0];
  expect(top.re).toBeCloseTo(-4 * Math.sin(Math.PI / (2 * n + 2)) ** 2, 13);
});

test("the smallest of a matrix that is singular to working precision are found where they lie", () => {
  // Blocks [t 1; −t² t] have the eigenvalues t·(1 ± i). A faint ring joins them.
  const sizes = ones(400).map((_, k) => 2 ** (-k / 4));
  const entries = sizes.flatMap((t, k) => [
    [2 * k, 2 * k, t],
    [2 * k, 2 * k + 1, 1],
    [2 * k + 1, 2 * k, -t * t],
    [2 * k + 1, 2 * k + 1, t],
    [2 * k + 1, (2 * k + 2) % 800, 1e-3 * t * t],
  ]);
  const values = valuesOf(SparseMatrix.fromTriplets(800, 800, entries), {
    which: "smallest",
    count: 2,
    maxIterations: 2000,
  });
  for (const value of values) expect(value.abs() / sizes.at(-1)).toBeCloseTo(Math.SQRT2, 6);
});

test.each([150, 300, 1000])("a chain of %d states, some of them transient, has 1 first", (n) => {
  for (let seed = 0; seed < sampled(150, 12); seed++) {
    const next = randomSource(seed);
    const links = ones(3 * n).map((_, k) => [Math.floor(next() * n), k % n, 1 / 3]);
    for (const which of ["largest", "rightmost"])
      expect(valuesOf(SparseMatrix.fromTriplets(n, n, links), { count: 1, which })[0].re).toBeCloseTo(1, 11);
  }
});

test.each([1, -1])("a cell just short of a block's largest value, on its other side, does not hide it: %d", (sign) => {
  for (const n of [100, 400]) {
    const [string, top] = [grid([n], 5).scale(sign), 5 + 2 * Math.cos(Math.PI / (n + 1))];
    const a = block([
      [string, null],
      [null, SparseMatrix.diagonal([-sign * (top - 0.01)])],
    ]);
    expect(valuesOf(a, { count: 1 })[0].re).toBeCloseTo(sign * top, 11);
  }
});
