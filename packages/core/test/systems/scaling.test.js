import * as core from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { describe, expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { scaledCells } from "../../src/routines/scaling/scaling";
import { timesPowerOfTwo } from "../../src/scalar/float";
import { EPSILON, KINDS, expectRelative } from "../generators.js";
import { ones, rowByRowError } from "../sparse/patterns.js";
import { waysFor } from "./ways.js";

const { Complex, Matrix, RationalMatrix, SparseMatrix, inverse, lu, solve } = core;

describe.each(KINDS)("$name", (Kind) => {
  test("a matrix that is only badly scaled is solved", () => {
    const a = Kind.from([
      [1, 1e20, 1e20],
      [1e20, 1, 0],
      [1e20, 0, 1],
    ]);
    // The last two unknowns are 1e20 times as sensitive as the cells, and residuals are good to ε².
    for (const x of [solve(a, ones(3)), lu(a).solve(ones(3)), inverse(a).multiply([0, 1, 1]).slice(0, 1)])
      expectRelative(x, [1e-20, 5e-21, 5e-21].slice(0, x.length), 12);
    expect(lu(a.real?.() ?? a).rcond).toBeGreaterThan(0.01);
  });

  test("each row is met, whatever its units and its unknowns'", () => {
    const next = randomSource(1);
    for (let trial = 0; trial < sampled(150, 30); trial++) {
      const n = 2 + (trial % 30);
      const [rows, columns] = [0, 1].map(() => ones(n).map(() => 10 ** (32 * next() - 16)));
      const a = SparseMatrix.fromDiagonals(n, { [-1]: 1, 0: 4, 1: 1 }).map((cell, i, j) => cell * rows[i] * columns[j]);
      const b = trial % 2 ? rows : ones(n);
      expect(rowByRowError(a, solve(Kind.from(a), b).map(Number), b)).toBeLessThan(30 * n * EPSILON);
    }
  });
});

test("a determinant keeps its digits where a matching must take tiny cells", () => {
  const next = randomSource(2);
  const whole = (reach) => Math.floor(next() * (2 * reach + 1)) - reach;
  const signs = (rows, columns) => Matrix.fromFunction(rows, columns, () => whole(1));
  for (let trial = 0; trial < sampled(3000, 70); trial++) {
    const [n, rank, span] = [5 + (trial % 5), 2 + (trial % 2), [0, 60, 60][trial % 3]];
    const plain = signs(n, rank).multiply(signs(rank, n)).add(Matrix.identity(n).scale(7e-8));
    const cells = plain.toFlat().map((cell) => BigInt(cell * 2 ** 80));
    const [exact, condition] = [
      Number(core.det(RationalMatrix.fromFlat(n, n, cells))) / 2 ** (80 * n),
      core.cond(plain),
    ];
    if (!(condition < 1e10)) continue;
    const units = ones(n).map(() => whole(span));
    const a = plain.map((cell, i, j) => cell * 2 ** (units[i] - units[j]));
    const cases = [a, ...(trial % 7 === 0 ? [core.ComplexMatrix.from(a)] : [])];
    for (const [name, { det }] of cases.flatMap((matrix) => [...waysFor(matrix)])) {
      const error = det ? Complex.from(det()).divide(exact).subtract(1).abs() : 0;
      expect(error, `${name}, trial ${trial}`).toBeLessThan(1000 * EPSILON * condition);
    }
  }
});

test("a scaling multiplies each cell by its own power of two, also where a row's or a column's is out of range", () => {
  const exponents = [-1500, -1001, -1000, -600, -400, 0, 3, 400, 600, 1000, 1001, 1500];
  const [rows, cells] = [
    Int32Array.from(exponents),
    Float64Array.from({ length: 24 }, (_, k) => [3, 1e-300, -1e300][k % 3]),
  ];
  for (const columns of exponents.flatMap((first) => exponents.map((second) => Int32Array.of(first, second)))) {
    const wanted = cells.map((cell, k) => timesPowerOfTwo(cell, rows[k >> 1] + columns[k & 1]));
    expect(scaledCells(cells, { rows, columns })).toEqual(wanted);
  }
});
