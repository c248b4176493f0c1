import { ComplexSparseMatrix, SparseMatrix, backwardError } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { formatMatrix, parseMatrix } from "@camelin/parsers";
import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { grid, neumann, ones, rowByRowError, saddle, shuffled } from "../../core/test/sparse/patterns.js";
import { camelin, file, numbers, useFolder } from "./harness.js";
import { IS_FULL, sampled } from "../../../test/sampling.js";

useFolder();

// A lower limit lets small systems stand for those whose factors are too large.
const limits = vi.hoisted(() => ({}));
vi.mock("../../core/src/limits", async (original) => ({ LIMITS: Object.assign(limits, (await original()).LIMITS) }));

async function solve(a, flags = [], b = a.multiply(ones(a.rows)), isTerminal = false) {
  const result = await camelin(
    ["solve", file("A.mtx", formatMatrix(a, "mtx")), "-", ...flags],
    b.join("\n"),
    isTerminal,
  );
  return { ...result, error: result.status === 0 ? rowByRowError(a, numbers(result.out), b) : NaN };
}

const info = async (a) => JSON.parse((await camelin(["info", "-", "--to", "json"], formatMatrix(a, "mtx"))).out);
const penalty = () => grid([55, 55]).with(0, 0, 1e12);
const slope = (a) => a.multiply(ones(a.rows).map((_, i) => Math.sin(i)));

test.each([
  ["cholesky", [], penalty],
  ["cholesky", [], () => grid([3])],
  ["lu", [], () => grid([9000], 2.5).select(shuffled(9000, randomSource(1)))],
  ["lu", [], () => saddle(60)],
  ["lu", ["--method", "lu"], () => grid(sampled([120, 120], [50, 50]))],
  ["cholesky", ["--method", "cholesky"], () => grid(sampled([120, 120], [50, 50]))],
])("a sparse file is factored by %s %j", async (method, flags, make) => {
  const { err, error } = await solve(make(), flags);
  expect(err).toMatch(new RegExp(`method: ${method}, sparse[^]*backward error[^]*condition`));
  expect(error).toBeLessThan(1e-15);
});

test("a complex right-hand side keeps the matrix sparse", async () => {
  const { out, err } = await camelin(["solve", file("A.mtx", formatMatrix(grid([2]), "mtx")), "-"], "2-1i\n-1+2i");
  expect([out, err]).toEqual(["1+0i\n0+1i\n", expect.stringContaining("sparse")]);
});

test("a named iteration goes on while a small residual hides a wrong answer", async () => {
  for (const a of [penalty(), grid([55, 55])]) {
    const { err, error } = await solve(a, ["--method", "cg"]);
    expect([err, error < 1e-6]).toEqual([expect.not.stringMatching(/warning/), true]);
  }
});

describe("a complex sparse file", () => {
  const waves = (side) => grid([side, side], 3.9).add(SparseMatrix.identity(side * side).scale({ re: 0, im: 0.2 }));

  test.each([
    [/method: lu, sparse/, 150, []],
    [/method: gmres with ilut/, 30, ["--method", "gmres", "--preconditioner", "ilut"]],
    [/method: bicgstab/, 5, ["--method", "bicgstab"]],
  ])("is solved: %s", async (method, side, flags) => {
    const [a, b] = [waves(sampled(side, Math.min(side, 40))), ones(sampled(side, Math.min(side, 40)) ** 2)];
    const { out, err } = await camelin(["solve", file("A.mtx", formatMatrix(a, "mtx")), "-", ...flags], b.join("\n"));
    expect(err).toMatch(method);
    expect(backwardError(a, parseMatrix(out, { type: "complex" }).column(0), b)).toBeLessThan(1e-9);
  });

  test.each(["mtx", "mat", "npz"])("stays sparse as %s, at any size", async (format) => {
    for (const a of [waves(3), waves(40)]) {
      const [from, to] = [file("A.mtx", formatMatrix(a, "mtx")), file(`B.${format}`, "")];
      expect((await camelin(["convert", from, "-o", to])).status).toBe(0);
      expect(parseMatrix(readFileSync(to), { type: "complex-sparse" })).toEqual(a);
      expect(readFileSync(to).length).toBeLessThan(1500 + 40 * a.nonzeros);
      expect(format !== "mtx" || readFileSync(to, "utf8").includes("coordinate")).toBe(true);
    }
  });

  test("is described", async () => {
    const a = ComplexSparseMatrix.fromParts(grid([2000], 3), SparseMatrix.fromDiagonals(2000, { 1: 0.5, "-1": -0.5 }));
    expect(await info(a)).toMatchObject({
      rank: 2000,
      structure: expect.arrayContaining(["Hermitian", "positive definite"]),
    });
  });
});

test("--which rightmost gives the largest real parts", async () => {
  for (const drift of [0, 0.1]) {
    const text = formatMatrix(grid([30], -5, drift), "mtx");
    const { out } = await camelin(["eig", "-", "--count", "1", "--which", "rightmost"], text);
    expect(numbers(out)).toEqual([expect.closeTo(-5 + 2 * Math.sqrt(1 - drift ** 2) * Math.cos(Math.PI / 31), 11)]);
  }
});

test.runIf(IS_FULL)("a large singular system gets a solution if it has one, and a note", async () => {
  for (const a of [
    neumann([60, 60]),
    neumann([5000]).scale(-0.1),
    grid([60, 60]).map((cell, i) => (i === 9 ? 0 : cell)),
  ]) {
    const { err, error } = await solve(a, [], slope(a));
    expect([err, error <= 1e-10]).toEqual([expect.stringContaining("not unique"), true]);
    expect(await solve(a, [], ones(a.rows))).toMatchObject({
      status: 1,
      out: "",
      err: expect.stringMatching(/singular.*--method lstsq/),
    });
  }
  expect(await solve(neumann([5, 5]))).toMatchObject({ status: 1, err: expect.stringMatching(/--method lstsq/) });
});

test("factoring shows its progress only on a terminal, and clears it", async () => {
  let now = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (now += 50));
  const { err } = await solve(grid([20, 20]), [], undefined, true).finally(() => clock.mockRestore());
  expect(err).toMatch(/\r.*factoring: \d+%[^]*\[Kmethod/);
  expect((await solve(grid([20, 20]))).err).not.toContain("\r");
});

test("info tells definiteness, determinant and condition at any size", async () => {
  const [definite, indefinite, singular] = [
    await info(grid([20_000])),
    await info(saddle(50)),
    await info(neumann([50, 50])),
  ];
  expect(definite).toMatchObject({
    rank: 20_000,
    determinant: expect.closeTo(20_001, 3),
    structure: expect.arrayContaining(["positive definite"]),
  });
  expect(definite.condition / (20_000 ** 2 / 2)).toBeCloseTo(1, 2);
  expect([indefinite.structure, singular.structure].flat()).not.toContain("positive definite");
  expect(indefinite.determinant).toMatch(/^-\d\.\d+e\+\d+$/);
  expect(singular).toMatchObject({ determinant: 0, condition: "Infinity" });
});

describe("when the factors would be too large", () => {
  async function withLowLimit(work) {
    const { factorEntries } = limits;
    limits.factorEntries = 2000;
    return work().finally(() => (limits.factorEntries = factorEntries));
  }

  test.each([
    [/cg with amg/, penalty],
    [/bicgstab with amg/, () => grid([40, 40], 4, 0.4).with(0, 0, 1e14)],
    [/method: minres/, () => saddle(20)],
  ])("auto iterates until every row is met: %s", async (method, make) => {
    const { err, error } = await withLowLimit(() => solve(make()));
    expect([err, error <= 1e-10]).toEqual([expect.stringMatching(method), true]);
  });

  test("a method that fails gives way to the next, and is named", async () => {
    const a = grid([30, 30], 3.5);
    const { err, error } = await withLowLimit(() => solve(a, [], slope(a)));
    expect([err, error <= 1e-10]).toEqual([expect.stringMatching(/cg with amg did not converge[^]*method: /), true]);
  });

  test("a chosen preconditioner is kept", async () => {
    const { err, error } = await withLowLimit(() => solve(grid([30, 30]), ["--preconditioner", "jacobi"]));
    expect([err, error <= 1e-10]).toEqual([expect.stringMatching(/method: cg with jacobi/), true]);
  });

  test("if every method fails, nothing is printed as a solution", async () => {
    const result = await withLowLimit(() => solve(grid([30, 30]), ["--max-iterations", "1"]));
    expect(result).toMatchObject({ status: 1, out: "", err: expect.stringContaining("no method converged") });
  });

  test("free boundaries get their note, a named factorization its refusal, and info its reason", async () => {
    const a = neumann([40, 40]);
    expect((await withLowLimit(() => solve(a, [], slope(a)))).err).toMatch(/not unique/);
    expect(await withLowLimit(() => solve(penalty(), ["--method", "lu"]))).toMatchObject({
      status: 1,
      err: expect.stringMatching(/iterative/),
    });
    expect((await withLowLimit(() => info(penalty()))).note).toMatch(/too large to factor/);
  });
});

test.each([
  ["cg", "amg", () => grid([30, 30])],
  ["cg", "ic", () => grid([30, 30])],
  ["minres", "none", () => saddle(12)],
  ["gmres", "ilut", () => saddle(12)],
])("--method %s --preconditioner %s", async (method, preconditioner, make) => {
  const { err, error } = await solve(make(), ["--method", method, "--preconditioner", preconditioner], slope(make()));
  expect(err).toContain(`method: ${method}${preconditioner === "none" ? "," : ` with ${preconditioner}`}`);
  expect(error).toBeLessThan(1e-7);
});

describe("a sparse system that is not square", () => {
  const tall = (n, weight = 1) =>
    SparseMatrix.fromTriplets(2 * n, n, [
      ...grid([n], 3).entries(),
      ...ones(n).map((_, j) => [n + j, j, j ? 1 : weight]),
    ]);
  const wanted = (n) => ones(n).map((_, i) => 2 + Math.sin(i));
  const fitted = async (a, flags) => {
    const x = wanted(a.columns);
    const { out, err, status } = await solve(a, flags, a.multiply(x));
    return { err, status, off: Math.max(...numbers(out).map((cell, j) => Math.abs(x[j] - cell))) };
  };

  test.each([
    [/of rank 2000/, 2000, []],
    [/method: lsmr/, 20, ["--method", "lsmr"]],
    [/of rank 20/, 20, []],
  ])("is fitted: %s", async (method, n, flags) => {
    expect(await fitted(tall(n), flags)).toEqual({
      err: expect.stringMatching(method),
      status: 0,
      off: expect.closeTo(0, 7),
    });
  });

  test("a heavy row hides nothing", async () => {
    expect((await fitted(tall(20, 1e13), ["--method", "lsmr"])).off).toBeLessThan(1e-6);
    expect((await fitted(tall(sampled(9000, 900), 1e13))).off).toBeLessThan(1e-14);
  });

  test("is iterated on if it is large and its factors would be too", async () => {
    const { factorEntries } = limits;
    limits.factorEntries = 2000;
    const { err, off } = await fitted(tall(2000)).finally(() => (limits.factorEntries = factorEntries));
    expect([err, off < 1e-7]).toEqual([expect.stringMatching(/so it is solved by iteration[^]*method: lsmr/), true]);
  });
});
