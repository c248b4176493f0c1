import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The median milliseconds of each contender. Each is warmed up and has its result checked; then they take turns, so
 * that a slow spell of the machine falls on all alike. Only `run` is timed.
 * @param {...{ run: () => unknown, check: (result) => void, free?: (result) => void }} contenders
 */
export function race(...contenders) {
  const once = ({ run, free }, check) => {
    const start = performance.now();
    const result = run();
    const elapsed = performance.now() - start;
    check?.(result);
    free?.(result);
    return elapsed;
  };
  const repeats = contenders.map((contender) => {
    let last = once(contender, contender.check);
    for (let spent = last; spent < 500; spent += last) last = once(contender);
    return Math.ceil(Math.min(60 / last, 25));
  });
  const samples = contenders.map(() => []);
  for (let round = 0; round < 7; round++) {
    contenders.forEach((contender, k) => {
      for (let i = 0; i < repeats[k]; i++) samples[k].push(once(contender));
    });
  }
  return samples.map(median);
}

/** The most memory that this process has held, in megabytes. On Linux, maxRSS would start from the parent's. */
export function peak() {
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return ((/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) * 1024) / 1e6;
}

export const figure = (value) => (value >= 100 ? value.toFixed(0) : value.toPrecision(3));
export const duration = (ms) => (ms < 0.01 ? `${figure(ms * 1e6)} ns` : `${figure(ms)} ms`);

/** A row that says how many times as fast as a peer we are. */
export function versus(work, peer, [ours, theirs], goal) {
  const cells = {
    work,
    beside: peer,
    Camelin: duration(ours),
    peer: duration(theirs),
    "times as fast": figure(theirs / ours),
  };
  return goal === undefined
    ? { cells }
    : { cells: { ...cells, goal: figure(goal).replace(/\.0+$|(?<=\.\d)0+$/, "") }, met: theirs / ours >= goal };
}

/** Prints rows as Markdown while they come, and gives the number of goals missed. */
export async function printTable(title, rows) {
  console.log(`\n### ${title}\n`);
  let [count, missed] = [0, 0];
  for await (const { cells, met } of rows) {
    const shown = met === undefined ? cells : { ...cells, met: met ? "yes" : "**no**" };
    if (count++ === 0)
      console.log(`| ${Object.keys(shown).join(" | ")} |\n|${" --- |".repeat(Object.keys(shown).length)}`);
    console.log(`| ${Object.values(shown).join(" | ")} |`);
    if (met === false) missed++;
  }
  if (count === 0) console.log("Skipped: the programs to compare with are not installed.");
  return missed;
}

export const beside = (path) => fileURLToPath(new URL(path, import.meta.url));

/** The JSON that another program prints. If that fails, it is undefined where `optional`, and otherwise an error. */
export function ask(command, args, { optional, ...options } = {}) {
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  if (status === 0) return JSON.parse(stdout);
  if (!optional) throw new Error(`${command} ${args.join(" ")} failed: ${stderr}`);
}

/** The result of a job of `alone.mjs`. */
export const alone = (...args) => ask(process.execPath, ["--expose-gc", beside("alone.mjs"), ...args]);

/** A Python that has this module, if there is one. */
export const findPython = (module) =>
  ["/usr/bin/python3", "python3"].find((name) => spawnSync(name, ["-c", `import ${module}`]).status === 0);

/** The environment in which OpenBLAS picks its own kernels, on so many threads. */
export const openblasEnvironment = (threads) => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("OPENBLAS"))),
  OPENBLAS_NUM_THREADS: String(threads),
});

/** Runs scripts in peers/ on one thread, with a Python that has this module, if there is one. */
export function pythonWith(module) {
  const [command, env] = [findPython(module), openblasEnvironment(1)];
  return command && ((script, args, input) => ask(command, ["-B", beside(`peers/${script}`), ...args], { input, env }));
}

/** The best milliseconds of a call that is repeated for `ms`. */
export function bestTime(run, ms) {
  let best = Infinity;
  for (const first = performance.now(); performance.now() - first < ms;) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

/**
 * The median milliseconds of work that has no rival in this process: of three runs, or of as many as fit in three seconds.
 * `run` returns a function that checks its result, which is not timed.
 */
export function timeAlone(run) {
  const times = [];
  for (let spent = 0; times.length < 3 || spent < 3000; spent += times.at(-1)) {
    const start = performance.now();
    const check = run();
    times.push(performance.now() - start);
    check();
  }
  return median(times);
}

export const workRow = (work, ours, peer, goal, met) => ({ cells: { work, Camelin: ours, beside: peer, goal }, met });

/** Our time beside another, of which it may be `most` times. */
export function ratioRow(work, ms, peer, theirs, most) {
  const beside = theirs ? `${peer}: ${duration(theirs)}, a ratio of ${figure(ms / theirs)}` : "";
  return workRow(
    work,
    duration(ms),
    beside,
    most ? `${most} times` : "",
    theirs && most ? ms <= most * theirs : undefined,
  );
}

/** `timeAlone` for a call whose result must pass a test. */
export function checkedTime(run, isRight) {
  return timeAlone(() => {
    const result = run();
    return () => assert.ok(isRight(result));
  });
}
