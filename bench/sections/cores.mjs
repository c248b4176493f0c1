import { availableParallelism } from "node:os";
import * as present from "../../dist/index.js";
import { bestTime, figure } from "../measure.mjs";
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

/** The best times of two calls that alternate, for `ms` each. */
function bestTimes(runs, ms) {
  let best = runs.map(() => Infinity);
  for (const first = performance.now(); performance.now() - first < runs.length * ms;)
    best = runs.map((run, k) => Math.min(best[k], bestTime(run, SLICE_MS)));
  return best;
}

/** The contenders take turns, and each one's best time counts, since a busy neighbour can only slow a run. */
function measure(name, n, released) {
  const { input, run, check } = PROBLEMS[name](n);
  const [a, b] = input.map((matrix) => released.Matrix.from(matrix.toArray()));
  const turns = n <= 300 ? SHORT_TURNS : 1;
  const runReleased = () => (name === "product" ? a.multiply(b) : released[CALLS[name]](a, b));
  const useThreads = (count) => {
    present.setThreads(count);
    check(run());
  };
  const best = { one: Infinity, all: Infinity, before: Infinity };
  const rounds = () => (n <= 300 ? 5 * turns : best.one > SLOW_MS ? 3 : 8);
  for (let round = 0; round < rounds(); round++) {
    const ms = ROUND_MS / turns;
    useThreads(1);
    const [one, before = Infinity] = bestTimes(round > 0 && best.before > LONG_MS ? [run] : [run, runReleased], ms);
    useThreads(availableParallelism());
    const all = bestTime(run, ms + WORKER_START_MS);
    for (const [key, time] of Object.entries({ one, all, before })) best[key] = Math.min(best[key], time);
  }
  return best;
}

export const title = "One thread and all, beside the first release (ms)";

export async function* rows() {
  const [released, threads] = [await releasedCore(), present.threads()];
  try {
    for (const name of Object.keys(CALLS)) {
      for (const n of name === "eig" ? ORDERS.toSpliced(2, 0, 500) : ORDERS) {
        const work = `${name} ${n}`;
        if (!new RegExp(process.env.BENCH_ROWS ?? "").test(work)) continue;
        const { one, all, before } = measure(name, n, released);
        const times = {
          "one thread": one,
          "all threads": all,
          gain: one / all,
          released: before,
        };
        yield {
          cells: { work, ...Object.fromEntries(Object.entries(times).map(([key, value]) => [key, figure(value)])) },
          met: Math.max(one, all) <= NOISE * before,
        };
      }
    }
  } finally {
    present.setThreads(threads);
  }
}
