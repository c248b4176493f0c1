// The native and the WebAssembly kernels beside NumPy and SciPy, with as many threads on each side. Each contender is a
// process. They take turns, and each one's best time counts, since a busy neighbour can only slow a run.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as pause } from "node:timers/promises";
import { kernelInfo } from "../../dist/index.js";
import { encodeMatrix } from "../../dist/parsers.js";
import { beside, figure, findPython, openblasEnvironment } from "../measure.mjs";
import { PROBLEMS } from "../problems.mjs";

const ROUNDS = 9;
const TURN_MS = 200;
/** OpenBLAS's threads poll for a while after a call, and must be asleep before the next contender starts. */
const SETTLE_MS = 120;

/** For one thread and for two, the most that the native kernels may take beside NumPy: in the mean, and in any row. */
const GROUPS = [
  {
    title: "the main operations",
    goals: { 1: { mean: 1, most: 1.4 }, 2: { mean: 1.1, most: 1.6 } },
    orders: { product: 1000, solve: 1000, inverse: 1000, Cholesky: 1000, QR: 1000, eigh: 1000, svd: 1000, eig: 500 },
  },
  {
    title: "the others",
    goals: { 1: { mean: 1.3, most: 2.2 }, 2: { mean: 1.3, most: 2.2 } },
    orders: {
      lstsq: 200,
      pinv: 500,
      expm: 500,
      "eigh(A, B)": 500,
      polar: 500,
      schur: 500,
      "singular values": 500,
      "complex product": 500,
      "complex solve": 500,
      "complex inverse": 500,
      "complex QR": 500,
      "complex eigh": 500,
      "complex svd": 500,
      "complex eig": 300,
    },
  },
];

function start(command, script, env) {
  const child = spawn(command, [beside(script)], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async time(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error(`${script} failed on ${request.name}`);
      return Number(value);
    },
    stop: () => child.stdin.end(),
  };
}

async function measure(contenders, threads, name, n, folder) {
  const { input } = PROBLEMS[name](n);
  const files = input.map((_, k) => join(folder, `${k}.npy`));
  input.forEach((matrix, k) => writeFileSync(files[k], encodeMatrix(matrix, "npy")));
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [k, contender] of contenders.entries())
      best[k] = Math.min(best[k], await contender.time({ name, n, ms: TURN_MS, files }));
    if (threads > 1) await pause(SETTLE_MS);
  }
  const [{ rows, columns }] = input;
  return { work: `${name} ${rows === columns ? n : `${rows}×${columns}`}`, best };
}

function row(work, threads, [native, wasm, numpy], ratios, goal) {
  const [nativeRatio, wasmRatio] = ratios.map((ratio) => ratio.toFixed(2));
  const times = { native, WebAssembly: wasm, NumPy: numpy };
  const cells = { work, threads, ...times, "native ÷ NumPy": nativeRatio, "WebAssembly ÷ NumPy": wasmRatio, goal };
  return { cells, met: ratios[0] <= goal };
}

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const title = `Beside NumPy and SciPy on OpenBLAS, with equal threads (ms). The native kernels: ${kernelInfo().backend}`;

export async function* rows() {
  const python = findPython("scipy");
  for (const threads of python ? [1, 2] : []) {
    const camelin = (more) =>
      start(process.execPath, "contender.mjs", { ...process.env, CAMELIN_THREADS: threads, ...more });
    const numpy = start(python, "peers/openblas.py", openblasEnvironment(threads));
    const contenders = [camelin(), camelin({ CAMELIN_KERNELS: "wasm" }), numpy];
    const folder = mkdtempSync(join(tmpdir(), "camelin-bench-"));
    try {
      for (const { title, goals, orders } of GROUPS) {
        const all = [];
        for (const [name, n] of Object.entries(orders)) {
          if (!new RegExp(process.env.BENCH_ROWS ?? "").test(name)) continue;
          const { work, best } = await measure(contenders, threads, name, n, folder);
          all.push([best[0] / best[2], best[1] / best[2]]);
          yield row(work, threads, best.map(figure), all.at(-1), goals[threads].most);
        }
        const means = [0, 1].map((k) => geometricMean(all.map((ratios) => ratios[k])));
        if (all.length > 0) yield row(`geometric mean of ${title}`, threads, ["", "", ""], means, goals[threads].mean);
      }
    } finally {
      for (const contender of contenders) contender.stop();
      rmSync(folder, { recursive: true });
    }
  }
}
