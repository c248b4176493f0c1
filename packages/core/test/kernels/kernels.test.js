import * as core from "@camelin/core";
import { forceKernels } from "@camelin/core/internal";
import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { sampled } from "../../../../test/sampling.js";
import { BACKENDS, integers, random, randomComplex } from "../generators.js";
import { grid, saddle } from "../sparse/patterns.js";

const { Matrix } = core;
const bytes = (matrix) => Buffer.from(matrix.toFloat64Array().buffer);

function tripleLoop(a, b) {
  const [left, right] = [a.toArray(), b.toArray()];
  return Matrix.fromFunction(a.rows, b.columns, (i, j) =>
    left[i].reduce((sum, cell, p) => sum + cell * right[p][j], 0),
  );
}

describe.each(BACKENDS)("on the %s kernels", (backend) => {
  beforeEach(() => forceKernels(backend));

  // WebAssembly's tiles are 4×4, and its blocks 96 rows, 256 terms and 512 columns. calls.js has the native shapes.
  const small = [0, 1, 3, 4, 5, 9, 17];
  const shapes = [
    ...small.flatMap((m) => small.flatMap((k) => small.map((n) => [m, k, n]))),
    ...[95, 96, 97, 193].map((m) => [m, 11, 13]),
    ...[255, 256, 257, 513].map((k) => [7, k, 10]),
    ...[511, 512, 513, 1025].map((n) => [6, 9, n]),
    [97, 257, 513],
    [1, 301, 77],
  ];

  test("the product has the bits of the triple loop", () => {
    for (const [m, k, n] of shapes) {
      const [a, b] = [random(m, k, 1), random(k, n, 2)];
      expect(bytes(a.multiply(b)).equals(bytes(tripleLoop(a, b))), `${m}×${k}×${n}`).toBe(true);
    }
  });

  test("a factorization finds NaN, Infinity and a huge cell at every place", () => {
    const a = random(7);
    for (let k = 0; k < 49; k++) {
      const [i, j] = [Math.floor(k / 7), k % 7];
      for (const factor of [core.lu, core.qr, core.svd])
        for (const bad of [NaN, -Infinity]) expect(() => factor(a.with(i, j, bad))).toThrow(core.ArgumentError);
      expect(core.svd(a.with(i, j, -1e308)).values[0] / 1e308).toBeCloseTo(1, 14);
    }
  });

  test("NaN, Infinity and signed zeros spread as in the triple loop", () => {
    for (const n of [4, 11]) {
      const a = random(n)
        .with(1, 2, Infinity)
        .with(3, 0, NaN)
        .map((cell, i) => (i === 0 ? -0 : cell));
      const b = random(n, n, 5).map(Math.abs).with(2, 2, 0);
      expect(a.multiply(b).toArray()).toEqual(tripleLoop(a, b).toArray());
    }
  });
});

afterEach(() => forceKernels(undefined));

test("the best backend is the default, and both answers say so", () => {
  expect(BACKENDS.slice(-2)).toEqual(["wasm", "plain"]);
  expect(core.kernelInfo()).toEqual({ backend: process.env.CAMELIN_KERNELS || BACKENDS[0], threads: core.threads() });
  for (const backend of BACKENDS) {
    forceKernels(backend);
    expect(core.activeKernels()).toBe(backend === "plain" ? "plain" : "simd");
  }
});

test.each([3, 21, sampled(70, 40)])("every algorithm gives the same bits on every backend at order %i", (n) => {
  const results = (kind) => {
    forceKernels(kind);
    const a = random(n);
    const gram = a.transpose().multiply(a);
    const complex = randomComplex(n);
    return JSON.stringify([
      core.solve(a, a.column(1).reverse()),
      core.solve(a, gram),
      core.inverse(a),
      core.det(a),
      core.lu(a),
      core.lu(a, { pivoting: "complete" }),
      core.cholesky(gram),
      core.cholesky(gram).solve(a),
      core.qr(a),
      core.qr(a, { pivoting: true }),
      core.eigh(gram),
      core.eig(a),
      core.svd(a),
      core.expm(a),
      core.lstsq(random(n + 5, n), random(n + 5, 2)),
      core.shortestPaths(a.map(Math.abs)),
      complex.multiply(complex),
      core.inverse(complex),
      [
        core.cholesky(core.SparseMatrix.from(gram)),
        core.lu(core.SparseMatrix.from(a)),
        core.lu(saddle(Math.min(n, 30))),
      ],
      core.solve(grid([n, 9, 3], 0.3), random(27 * n, 2)),
      core.det(integers(n, n, 50, 1)),
    ]);
  };
  const wanted = results(undefined);
  for (const backend of BACKENDS) expect(results(backend) === wanted, backend).toBe(true);
});
