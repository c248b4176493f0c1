import { SparseMatrix, cholesky, lu } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { expect, test } from "vitest";
import { naturalOrder } from "../../src/storage/permutation";
import { rowIndicesOf } from "../../src/storage/lists";
import { compressedOf } from "../../src/matrix/sparse-base";
import { maximumProductMatching } from "../../src/routines/scaling/matching";
import { equilibrate } from "../../src/routines/scaling/equilibration";
import { scaled } from "../../src/routines/scaling/scaling";
import { sparseFactors } from "../../src/routines/sparse/numeric/factors";
import { factorLU } from "../../src/routines/sparse/numeric/lu";
import { graphOfEdges } from "../../src/routines/sparse/ordering/graph";
import { minimumDegreeOrder, nestedDissectionOrder } from "../../src/routines/sparse/ordering/orders";
import { symbolicCholesky } from "../../src/routines/sparse/symbolic/analysis";
import { MatchedPattern } from "../../src/routines/sparse/symbolic/lu-plan";
import { EPSILON } from "../generators.js";
import { grid, ones, rescaled, shuffled, smallPattern } from "./patterns.js";
import { IS_FULL, sampled } from "../../../../test/sampling.js";

const graphOf = (a) => graphOfEdges(a.rows, rowIndicesOf(compressedOf(a)), compressedOf(a).indices);
const isPermutation = (order) => order.toSorted().every((value, i) => value === i);

/** The column counts, by playing the elimination out on sets. */
function countsByHand(a, order) {
  const columns = Array.from(order, (_, j) => new Set([j]));
  for (const [i, j] of a.select(order, order).entries()) columns[Math.min(i, j)].add(Math.max(i, j));
  columns.forEach((column, j) => column.forEach((i) => i > j && column.forEach((k) => k > i && columns[i].add(k))));
  return columns.map((column) => column.size);
}

test("minimum degree gives a permutation, whose fill is counted exactly", () => {
  for (let seed = 0; seed < sampled(1000, 60); seed++) {
    const { a } = smallPattern(seed, 40);
    const order = minimumDegreeOrder(graphOf(a), Infinity);
    const { tree, counts } = symbolicCholesky(graphOf(a), order);
    expect([isPermutation(order), [...counts]], `seed ${seed}`).toEqual([true, countsByHand(a, tree.order)]);
  }
});

test("a tree gets no fill, and a dense row goes last", () => {
  const next = randomSource(1);
  const tree = SparseMatrix.fromTriplets(
    5000,
    5000,
    ones(5000).map((_, i) => [i, Math.floor(next() * i), 1]),
  );
  expect(symbolicCholesky(graphOf(tree), minimumDegreeOrder(graphOf(tree), Infinity)).entries).toBe(9999);
  const arrow = grid([40, 40]).add(
    SparseMatrix.fromTriplets(
      1600,
      1600,
      ones(1600).map((_, i) => [77, i, 5]),
    ),
  );
  for (const order of [minimumDegreeOrder, nestedDissectionOrder])
    expect(order(graphOf(arrow), Infinity).at(-1)).toBe(77);
});

test.runIf(IS_FULL)("dissection fills less than minimum degree on large meshes, and is chosen there", () => {
  const line = grid([22], 4);
  for (const a of [
    grid([150, 150]),
    grid([26, 26, 26]),
    line.kronecker(line).kronecker(line),
    grid([17, 17, 17]).kronecker(SparseMatrix.identity(2)),
  ]) {
    const graph = graphOf(a);
    const orders = [naturalOrder(a.rows), minimumDegreeOrder(graph, Infinity), nestedDissectionOrder(graph, Infinity)];
    const [natural, degree, dissection] = orders.map((order) => symbolicCholesky(graph, order).entries);
    expect([isPermutation(orders[2]), degree < natural, dissection < 0.9 * degree]).toEqual([true, true, true]);
  }
  const cube = grid([26, 26, 26]);
  expect(cholesky(cube).storedEntries).toBeLessThan(
    0.75 * symbolicCholesky(graphOf(cube), minimumDegreeOrder(graphOf(cube), Infinity)).entries,
  );
});

test("dissection copes with graphs that have no good separator", () => {
  for (let seed = 0; seed < sampled(60, 5); seed++)
    expect(isPermutation(nestedDissectionOrder(graphOf(smallPattern(seed, 1500).a), Infinity))).toBe(true);
});

test("a shuffled triangle gets no fill", () => {
  const next = randomSource(1);
  const entries = ones(6000).map((_, k) => [k % 2000, Math.floor(next() * (k % 2000)), 0.1]);
  const a = SparseMatrix.fromTriplets(2000, 2000, entries)
    .add(SparseMatrix.identity(2000))
    .select(shuffled(2000, next), shuffled(2000, next));
  const { L, U } = lu(a);
  expect([L.nonzeros, U.nonzeros]).toEqual([2000, a.nonzeros]);
});

/** Whether the rows can be matched to distinct columns, by plain augmenting paths. */
function hasTransversal(rows, owners = []) {
  const place = (i, seen) =>
    rows[i].some(
      (cell, j) =>
        cell !== 0 &&
        !seen.has(j) &&
        seen.add(j) &&
        (owners[j] === undefined || place(owners[j], seen)) &&
        (owners[j] = i) >= 0,
    );
  return rows.every((_, i) => place(i, new Set()));
}

test("the matching exists when it can, and its scaling brings its cells near the largest", () => {
  for (let seed = 0; seed < sampled(2000, 200); seed++) {
    const { a: plain, next } = smallPattern(seed, 25);
    const a = rescaled(plain, 80, next);
    const matching = maximumProductMatching(compressedOf(a));
    expect(matching !== undefined, `seed ${seed}`).toBe(hasTransversal(a.toArray()));
    if (!matching) continue;
    const { starts, indices, values } = scaled(compressedOf(a), matching.scaling);
    const even = SparseMatrix.fromCSR(a.rows, a.rows, { indptr: starts, indices, data: values.map(Math.abs) });
    const smallest = Math.min(...even.select(matching.rowOf).diagonal());
    expect([isPermutation(matching.rowOf), Math.max(...values) < 2, smallest >= 0.25], `seed ${seed}`).toEqual([
      true,
      true,
      true,
    ]);
  }
});

test("the column order, and pivots that wait, give factors that solve both ways", () => {
  for (let seed = 0; seed < sampled(1200, 60); seed++) {
    const a = compressedOf(seed < 4 ? grid([9, 9, 9], 0.1, seed) : smallPattern(seed, 70).a);
    const matching = maximumProductMatching(a);
    if (!matching) continue;
    const [byColumns, waiting] = [
      new MatchedPattern(a, matching.rowOf).columnPlan(),
      new MatchedPattern(a, naturalOrder(a.rows)).diagonalPlan(0.9),
    ];
    for (const plan of [byColumns, waiting]) {
      const factors = factorLU(a, equilibrate(a), plan);
      if (plan === byColumns) expect(factors.upper.entries).toBeLessThanOrEqual(plan.entries);
      const { solve: apply, solveTransposed: applyTransposed, pivots } = sparseFactors(factors);
      const [matrix, hasZeroPivot] = [scaled(a, factors.scaling), pivots.includes(0)];
      const even = SparseMatrix.fromCSR(a.rows, a.rows, {
        indptr: matrix.starts,
        indices: matrix.indices,
        data: matrix.values,
      });
      for (const [system, solve] of hasZeroPivot
        ? []
        : [
            [even, apply],
            [even.transpose(), applyTransposed],
          ]) {
        const x = Float64Array.from(ones(a.rows));
        solve(x);
        const worst = Math.max(...system.multiply(x).map((cell) => Math.abs(cell - 1)));
        expect(worst, `seed ${seed}`).toBeLessThan(30 * a.rows * EPSILON * Math.max(...x.map(Math.abs)));
      }
    }
  }
});
