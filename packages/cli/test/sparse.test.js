import { SparseMatrix } from "@camelin/core";
import { randomSource } from "@camelin/core/internal";
import { formatMatrix } from "@camelin/parsers";
import { describe, expect, test, vi } from "vitest";
import { grid, neumann, ones, rowByRowError, saddle, shuffled } from "../../core/test/sparse/patterns.js";
import { camelin, file, numbers } from "./harness.js";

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
  ["lu", ["--method", "lu"], () => grid([120, 120])],
  ["cholesky", ["--method", "cholesky"], () => grid([120, 120])],
])("a sparse file is factored by %s %j", async (method, flags, make) => {
  const { err, error } = await solve(make(), flags);
  expect(err).toMatch(new RegExp(`method: ${method}, sparse[^]*backward error[^]*condition`));
  expect(error).toBeLessThan(1e-15);
});

test("a complex right-hand side keeps the matrix sparse", async () => {
  const { out, err } = await camelin(["solve", file("A.mtx", formatMatrix(grid([2]), "mtx")), "-"], "2-1i\n-1+2i");
  expect([out, err]).toEqual(["1+0i\n0+1i\n", expect.stringContaining("sparse")]);
});

test("a named iteration warns when its small residual hides a wrong answer", async () => {
  expect(await solve(penalty(), ["--method", "cg"])).toMatchObject({
    status: 0,
    err: expect.stringMatching(/warning: the backward error/),
  });
  expect((await solve(grid([55, 55]), ["--method", "cg"])).err).not.toMatch(/warning/);
});

test("a large singular system gets a solution if it has one, and a note", async () => {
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
      err: expect.stringContaining("singular"),
    });
  }
  expect((await solve(neumann([5, 5]))).status).toBe(1);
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
    [/cg with ilu/, penalty],
    [/bicgstab with ilu/, () => grid([40, 40], 4, 0.4).with(0, 0, 1e14)],
  ])("auto iterates until every row is met: %s", async (method, make) => {
    const { err, error } = await withLowLimit(() => solve(make()));
    expect([err, error <= 1e-10]).toEqual([expect.stringMatching(method), true]);
  });

  test("a preconditioner that broke down is not tried again", async () => {
    const kershaw = SparseMatrix.from([
      [3, -2, 0, 2],
      [-2, 3, -2, 0],
      [0, -2, 3, -2],
      [2, 0, -2, 3],
    ]);
    const a = SparseMatrix.identity(500).kronecker(kershaw);
    const { err, error } = await withLowLimit(() => solve(a, [], slope(a)));
    expect([err.match(/with ilu/g).length, error <= 1e-10]).toEqual([1, true]);
    expect(err).toMatch(/breakdown[^]*method: cg with jacobi/);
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
