import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import * as present from "../../dist/index.js";
import { figure, pythonWith } from "../measure.mjs";
import { PROBLEMS } from "../problems.mjs";
import { releasedCore } from "../released.mjs";

const ORDERS = [100, 300, 1000, 2000];
const ROUND_MS = 300;
const WORKER_START_MS = 100;
/** A call that takes longer than this gets fewer rounds. */
const SLOW_MS = 1500;
/** The release is timed once where it takes longer than this. */
const LONG_MS = 8000;
/** Short calls take their turns this many times as often, so that a slow spell falls on all alike. */
const SHORT_TURNS = 4;
/** The machine's speed changes within a tenth of a second, so code that should be level changes over this often. */
const SLICE_MS = 10;
/** The most that all threads may take, as a multiple of NumPy's time on one. */
const BESIDE_NUMPY = {
  "product 1000": 2,
  "solve 1000": 2,
  "QR 1000": 1.6,
  "eigh 1000": 1.7,
  "svd 1000": 1.6,
  "eig 500": 2,
};
/** The least that all threads should gain over one. */
const GAINS = { "product 2000": 1.7, "inverse 2000": 1.7, "Cholesky 2000": 1.7, "QR 2000": 1.7 };
/** Equal code differs by this much between two runs. */
const NOISE = 1.05;

const CALLS = {
  product: "multiply",
  solve: "solve",
  inverse: "inverse",
  Cholesky: "cholesky",
  QR: "qr",
  eigh: "eigh",
  svd: "svd",
  eig: "eig",
};

function bestTime(run, ms) {
  let best = Infinity;
  for (const first = performance.now(); performance.now() - first < ms;) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/** The best times of two calls that alternate, for `ms` each. */
function bestTimes(runs, ms) {
  let best = runs.map(() => Infinity);
  for (const first = performance.now(); performance.now() - first < runs.length * ms;)
    best = runs.map((run, k) => Math.min(best[k], bestTime(run, SLICE_MS)));
  return best;
}

/** The contenders take turns, and each one's best time counts, since a busy neighbour can only slow a run. */
function measure(name, n, released, python, folder) {
  const { input, run, check } = PROBLEMS[name](n);
  const [a, b] = input.map((matrix) => released.Matrix.from(matrix.toArray()));
  const files = input.map((matrix, k) => {
    writeFileSync(join(folder, String(k)), Float64Array.from(matrix.toFlat()));
    return join(folder, String(k));
  });
  const turns = n <= 300 ? SHORT_TURNS : 1;
  const runReleased = () => (name === "product" ? a.multiply(b) : released[CALLS[name]](a, b));
  const useThreads = (count) => {
    present.setThreads(count);
    check(run());
  };
  const best = { one: Infinity, all: Infinity, before: Infinity, numpy: Infinity };
  const rounds = () => (n <= 300 ? 5 * turns : best.one > SLOW_MS ? 3 : 8);
  for (let round = 0; round < rounds(); round++) {
    const ms = ROUND_MS / turns;
    useThreads(1);
    const [one, before = Infinity] = bestTimes(round > 0 && best.before > LONG_MS ? [run] : [run, runReleased], ms);
    useThreads(availableParallelism());
    const all = bestTime(run, ms + WORKER_START_MS);
    const numpy = python?.("openblas.py", [name, n, ms, ...files]) ?? NaN;
    for (const [key, time] of Object.entries({ one, all, before, numpy })) best[key] = Math.min(best[key], time);
  }
  return best;
}

export const title = "One thread and all, beside the last release and NumPy (ms)";

export async function* rows() {
  const [released, python, threads] = [await releasedCore(), pythonWith("numpy"), present.threads()];
  const folder = mkdtempSync(join(tmpdir(), "camelin-bench-"));
  try {
    for (const name of Object.keys(CALLS)) {
      for (const n of name === "eig" ? ORDERS.toSpliced(2, 0, 500) : ORDERS) {
        const work = `${name} ${n}`;
        if (!new RegExp(process.env.BENCH_ROWS ?? "").test(work)) continue;
        const { one, all, before, numpy } = measure(name, n, released, python, folder);
        const times = {
          "one thread": one,
          "all threads": all,
          gain: one / all,
          released: before,
          NumPy: numpy,
          "all ÷ NumPy": all / numpy,
        };
        yield {
          cells: { work, ...Object.fromEntries(Object.entries(times).map(([key, value]) => [key, figure(value)])) },
          met:
            Math.max(one, all) <= NOISE * before && !(all / numpy > BESIDE_NUMPY[work]) && !(one / all < GAINS[work]),
        };
      }
    }
  } finally {
    present.setThreads(threads);
    rmSync(folder, { recursive: true });
  }
}
