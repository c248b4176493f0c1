import { createHash } from "node:crypto";
import { availableParallelism } from "node:os";
import * as core from "@camelin/core";
import { forceKernels, helpedTiles } from "@camelin/core/internal";
import { afterEach, describe, expect, test } from "vitest";
import { IS_FULL, sampled } from "../../../../test/sampling.js";
import { BACKENDS, random, randomComplex } from "../generators.js";
import { grid } from "../sparse/patterns.js";
import { PERMISSION_FLAGS, programs } from "./programs.js";

const [a, wide, complex] = [random(263), random(390, 530, 2), randomComplex(131)];
const gram = a.transpose().multiply(a);

const WORK = {
  product: () => [wide.multiply(wide.transpose()), random(9, 390).multiply(wide), complex.multiply(complex)],
  solve: () => [core.solve(a, gram), core.inverse(a), core.det(a), core.lu(wide).U, core.lu(a).solve(gram)],
  cholesky: () => [core.cholesky(gram).solve(a), core.covariance(wide)],
  qr: () => [core.qr(wide), core.qr(complex)],
  eigh: () => [
    core.eigh(gram),
    core.eigh(gram, { vectors: false }),
    core.eigh(complex.add(complex.conjugateTranspose())),
  ],
  svd: () => [core.svd(a), core.svd(random(135, 301), { full: true }), core.svd(complex)],
  eig: () => [core.eig(a), core.eig(a, { vectors: false })],
  complex: () => [core.eig(complex), core.schur(complex), core.inverse(complex), core.svd(randomComplex(290, 131))],
  formulas: () => [
    core.lstsq(random(1201, 67), random(1201, 2, 3)),
    core.expm(a),
    core.eigh(gram, gram.add(gram.power(0))),
  ],
  sparse: () => [0, 0.3].map((drift) => core.solve(grid([22, 22, 22], 6, drift), random(22 ** 3, 1))),
  iteration: () => {
    const [even, skewed, b] = [grid([27, 27, 29], 6), grid([27, 27, 29], 6, 0.3), random(27 * 27 * 29, 1)];
    const options = { maxIterations: 12, x0: b };
    return [
      ...[core.cg, core.minres].map((method) => method(even, b, options)),
      ...[core.gmres, core.bicgstab, core.sor].map((method) => method(skewed, b, options)),
      core.lsmr(skewed, b, { ...options, damping: 0.1 }),
      core.cg(even, b, { preconditioner: core.multigrid(even) }),
    ];
  },
};
const digest = (results) => createHash("sha256").update(JSON.stringify(results)).digest("hex");

afterEach(() => forceKernels(undefined));

const COUNTS = sampled([1, 2, 3, 8], [3]);
const SUBJECTS = sampled(Object.keys(WORK), ["solve"]);

test.each(SUBJECTS)(`%s has the same bits on ${COUNTS.join(", ")} threads of every backend`, (name) => {
  forceKernels("plain");
  const wanted = digest(WORK[name]());
  for (const [backend, count] of BACKENDS.slice(0, -1).flatMap((name) => COUNTS.map((count) => [name, count]))) {
    forceKernels(backend);
    core.setThreads(count);
    expect(core.threads()).toBe(count);
    // Workers join in when they are ready, so the work is repeated until they have.
    let rounds = 0;
    do expect(digest(WORK[name]()), `${backend}, ${count} threads`).toBe(wanted);
    while (count > 1 && helpedTiles() === 0 && ++rounds < 100);
    expect(helpedTiles() > 0).toBe(count > 1);
  }
});

test("setThreads takes a count, and keeps to eight", () => {
  core.setThreads(64);
  for (const bad of [0, -1, 1.5, NaN, "2", undefined]) expect(() => core.setThreads(bad)).toThrow(core.ArgumentError);
  expect(core.threads()).toBe(8);
});

test("an error in threaded work leaves the threads usable", () => {
  core.setThreads(2);
  const wanted = core.cholesky(gram).L;
  expect(() => core.cholesky(gram.with(250, 250, -1))).toThrow(core.NotPositiveDefiniteError);
  expect(core.cholesky(gram).L.equals(wanted)).toBe(true);
});

describe.runIf(IS_FULL)("a whole program", () => {
  const { run } = programs();

  test("starts no worker for small work, and one for large work without being asked", () => {
    const body = `core.svd(square(150)); core.inverse(square(300)); await pause(0);
      const before = workers.length; warm(); await pause(0); return [before, workers.length];`;
    expect(run(body)).toEqual([0, 1]);
  });

  test.each([
    ["", Math.min(availableParallelism(), 8), 0],
    ["3", 3, 0],
    ["1", 1, 0],
    ["many", 1, 1],
    ["0", 1, 1],
  ])("reads CAMELIN_THREADS=%s", (threads, count, warnings) => {
    const body = `let warnings = 0; process.on("warning", () => warnings++);
        const count = core.threads(); await pause(0); return [count, warnings];`;
    expect(run(body, { threads })).toEqual([count, warnings]);
  });

  test("keeps to one thread in a worker of its own", () => {
    const body = `const { Worker } = await import("node:worker_threads");
      const source = 'import(require("node:worker_threads").workerData).then((core) => process.exit(core.threads()))';
      const worker = new Worker(source, { eval: true, workerData: new URL("./core.mjs", import.meta.url).href });
      return new Promise((resolve) => worker.on("exit", resolve));`;
    expect(run(body)).toBe(1);
  });

  test("gets the right answer where workers are forbidden", () => {
    const body = "return [core.trace(square(700).power(2)), core.threads()];";
    expect(run(body, { flags: PERMISSION_FLAGS })).toEqual(run(body, { threads: "1" }));
  });

  test("gets the right answer after its worker is ended", () => {
    const body = `const a = square(400); core.setThreads(1); const wanted = core.inverse(a); core.setThreads(2);
      warm(); await pause(0); await workers[0].terminate();
      return core.inverse(a).equals(wanted);`;
    expect(run(body)).toBe(true);
  });

  // The first worker fails after a kernel call, which leaves its tile taken and the cells changed.
  const withDyingWorker = `const threads = process.getBuiltinModule("node:worker_threads"), { Worker } = threads;
    let started = 0;
    threads.Worker = function (url, options) {
      const failing = url.href.replace(encodeURIComponent("Atomics.add("), encodeURIComponent("fail("));
      return new Worker(started++ ? url : new URL(failing), options);
    };`;

  test("gets the right answer when a worker dies in the middle of a tile", () => {
    const body = `${withDyingWorker}
      const a = square(400); core.setThreads(1); const wanted = core.inverse(a); core.setThreads(2);
      let same = true;
      while (core.helpedTiles() === 0) same = core.inverse(a).equals(wanted) && same;
      return [same, started];`;
    expect(run(body)).toEqual([true, 2]);
  });

  const iteration = `const line = core.SparseMatrix.fromDiagonals(50_000, { [-1]: -1, 0: 2, 1: -1 });
    const b = core.Matrix.random(50_000, 2, { seed: 1 });`;

  test("hears of each iteration once when a worker dies, and gets the same result", () => {
    const body = `${withDyingWorker} ${iteration}
      const solve = () => {
        const heard = [], onIteration = (progress) => heard.push(progress) < 150;
        return JSON.stringify([core.cg(line, b, { x0: b, maxIterations: 100, onIteration }), heard]);
      };
      core.setThreads(1); const wanted = solve(); core.setThreads(2);
      let same = true;
      while (core.helpedTiles() === 0) same = solve() === wanted && same;
      return [same, started];`;
    expect(run(body)).toEqual([true, 2]);
  });

  test("runs an iteration on one thread if the matrix or the preconditioner is a function", () => {
    const body = `${iteration} core.setThreads(2);
      core.cg((x) => line.multiply(x), b, { maxIterations: 9 });
      core.cg(line, b, { maxIterations: 9, preconditioner: (x) => x }); await pause(0);
      const before = workers.length; core.cg(line, b, { maxIterations: 9 }); await pause(0);
      return [before, workers.length];`;
    expect(run(body)).toEqual([0, 1]);
  });

  test("lets onIteration change the threads, and call for large work", () => {
    const body = `${iteration} warm();
      const solve = (onIteration) => core.cg(line, b, { maxIterations: 6, onIteration }).x;
      return solve(({ iteration }) => { core.setThreads(iteration); square(200).power(2); }).equals(solve());`;
    expect(run(body)).toBe(true);
  });

  // V8 reserves 10 GiB for each WebAssembly memory, and aborts if a worker finds no room.
  test.runIf(process.platform === "linux")("gets the right answer under any limit on its address space", () => {
    const body = `const a = square(400); let same = true;
      const wanted = core.inverse(a);
      for (let k = 0; k < 6; k++) { same = core.inverse(a).equals(wanted) && same; await pause(20); }
      return [same, core.trace(wanted), core.threads()];`;
    const [, trace] = run(body, { threads: "1" });
    for (const gibibytes of [4, 11, 12, 13, 14, 21, 22, 23, 33, 43, 54, 64]) {
      for (const threads of ["2", "8"]) {
        const count = gibibytes < 40 ? 1 : gibibytes > 60 ? Number(threads) : expect.any(Number);
        expect(run(body, { threads, gibibytes }), `${gibibytes} GiB`).toEqual([true, trace, count]);
      }
    }
  });

  test("gives back a large memory", () => {
    const body = `warm(); const resident = () => process.memoryUsage.rss() / 1e6, before = resident();
      core.Matrix.random(3000, 16).multiply(core.Matrix.random(16, 8000)); gc();
      const during = resident() - before;
      for (let k = 0; k < 50 && resident() - before > 60; k++) { await pause(100); gc(); }
      return [during > 150, resident() - before <= 60];`;
    expect(run(body, { flags: ["--expose-gc"] })).toEqual([true, true]);
  });
});
