// One large job in a process of its own, so that the peak memory is that job's.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { backwardError, cg, eigsh, multigrid, norm, setThreads, solve } from "../dist/index.js";
import { parseMatrix } from "../dist/parsers.js";
import { median, peak, timeAlone } from "./measure.mjs";
import { PROBLEMS } from "./problems.mjs";
import { powerLawGraph, sparseProblem } from "./sparse-problems.mjs";

/** The memory is what the first reading adds to the process, the file's bytes included. */
function read(path, corner) {
  parseMatrix("1 2\n3 4");
  const before = peak();
  const bytes = readFileSync(path);
  let megabytes;
  const times = Array.from({ length: 7 }, () => {
    const start = performance.now();
    const matrix = parseMatrix(bytes, { type: "auto" });
    const ms = performance.now() - start;
    megabytes ??= peak() - before;
    assert.equal(matrix.get(matrix.rows - 1, 0), Number(corner));
    return ms;
  });
  return { ms: median(times), megabytes };
}

/** The median of a few direct solutions on a grid, or on a file's matrix. The memory is the whole process's, after the first. */
function direct(name) {
  const a = sparseProblem(name);
  const b = a.multiply(new Float64Array(a.rows).fill(1));
  let megabytes;
  const ms = timeAlone(() => {
    const x = solve(a, b);
    megabytes ??= peak();
    return () => assert.ok(backwardError(a, x, b) < 1e-15);
  });
  return { ms, megabytes, rows: a.rows };
}

/** Only the factoring of mathjs's sparse LU, ordered by minimum degree on A + Aᵀ. One run, as it can take minutes. */
async function mathjs(name) {
  const math = await import("mathjs");
  const a = sparseProblem(name);
  const { indptr, indices, data } = a.transpose().toCSR();
  const matrix = new math.SparseMatrix({
    values: [...data],
    index: [...indices],
    ptr: [...indptr],
    size: [a.rows, a.rows],
  });
  const start = performance.now();
  const { U } = math.slu(matrix, 1, 0.01);
  const ms = performance.now() - start;
  assert.notEqual(U.get([a.rows - 1, a.rows - 1]), 0);
  return { ms };
}

/** The memory is that of the whole process, the building of the matrix included. */
function poisson(side) {
  const a = sparseProblem(`${side}×${side}`);
  const b = new Float64Array(a.rows).fill(1);
  const start = performance.now();
  const { x, iterations } = cg(a, b, { tolerance: 1e-8 });
  const result = { ms: performance.now() - start, iterations, entries: a.nonzeros, megabytes: peak() };
  assert.ok(norm(a.multiply(x).map((cell) => cell - 1)) <= 1e-8 * norm(b));
  return result;
}

/** The time of one step of cg, from the difference between a long run and a short one. */
function step(name) {
  const a = sparseProblem(name);
  const b = new Float64Array(a.rows).fill(1);
  const [short, long] = [20, 220].map((maxIterations) =>
    timeAlone(() => {
      const { iterations } = cg(a, b, { maxIterations });
      return () => assert.equal(iterations, maxIterations);
    }),
  );
  return { ms: (long - short) / 200 };
}

/** From the matrix to a residual of 1e-10, the set-up included. The memory is the whole process's, after the first run. */
function amg(name) {
  const a = sparseProblem(name);
  const b = new Float64Array(a.rows).fill(1);
  let megabytes;
  const ms = timeAlone(() => {
    const { converged } = cg(a, b, { preconditioner: multigrid(a) });
    megabytes ??= peak();
    return () => assert.ok(converged);
  });
  return { ms, megabytes };
}

function modes(name) {
  const a = sparseProblem(name);
  const ms = timeAlone(() => {
    const { values, residuals } = eigsh(a, { count: 10, which: "smallest" });
    return () => assert.ok(Math.max(...residuals) < 1e-12 && Math.abs(values[9] - values[8]) < 1e-15);
  });
  return { ms };
}

/** The set-up alone. The memory is the whole process's, after the first run. */
function hierarchy(name) {
  const a = name.includes("×") ? sparseProblem(name) : powerLawGraph(...name.split(",").map(Number));
  let megabytes;
  const ms = timeAlone(() => {
    const { levels } = multigrid(a);
    megabytes ??= peak();
    return () => assert.equal(levels[0].rows, a.rows);
  });
  return { ms, megabytes };
}

/** The peak of the whole process, the making of the matrix and a worker thread included. */
function once(name, n) {
  setThreads(2);
  const { run, check } = PROBLEMS[name](Number(n));
  const x = run();
  const megabytes = peak();
  check(x);
  return { megabytes };
}

/** The process's size over two runs of `count` solves. Each is a median, since the collector moves single readings. */
function solveOften(n, count) {
  const { run, check } = PROBLEMS.solve(Number(n));
  check(run());
  const size = () => {
    for (let k = 0; k < Number(count) / 100; k++) run();
    globalThis.gc();
    return process.memoryUsage.rss() / 1e6;
  };
  return [0, 1].map(() => median(Array.from({ length: 100 }, size)));
}

const [job, ...args] = process.argv.slice(2);
console.log(
  JSON.stringify(await { read, direct, mathjs, poisson, step, amg, modes, hierarchy, once, solveOften }[job](...args)),
);
