import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as camelin from "../../dist/index.js";
import { formatMatrix } from "../../dist/parsers.js";
import { alone, checkedTime, duration, pythonWith, ratioRow, workRow } from "../measure.mjs";
import { clusteredGraph, helmholtz, sparseProblem, survey } from "../sparse-problems.mjs";

const { SparseMatrix, backwardError, eigs, eigsh, incompleteCholesky, incompleteLU, lstsq, lu, norm, solve } = camelin;

export const title = "Complex systems, least squares, graphs and stopping";

const ones = (n) => new Float64Array(n).fill(1);

function scipyTime(job, a) {
  const folder = mkdtempSync(join(tmpdir(), "camelin-bench-"));
  try {
    writeFileSync(join(folder, "a.mtx"), formatMatrix(a, "mtx"));
    return pythonWith("scipy")?.("engineering.py", [job, join(folder, "a.mtx")]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function* waves() {
  const [a, b] = [helmholtz(150), ones(150 * 150)];
  const ms = checkedTime(
    () => solve(a, b),
    (x) => backwardError(a, x, b) < 2e-15,
  );
  yield ratioRow("`solve`, Helmholtz 150×150", ms, "`splu`", scipyTime("solve", a), 1.5);
  const [incomplete, complete] = [incompleteLU, lu].map((factor) =>
    checkedTime(
      () => factor(a),
      ({ storedEntries }) => storedEntries > a.nonzeros,
    ),
  );
  yield ratioRow("`incompleteLU`, the same", incomplete, "`lu`", complete);
}

function network() {
  const { a, weights } = survey(20_000);
  const heights = ones(a.columns).map((_, i) => Math.sin(i));
  const b = a.multiply(heights);
  const ms = checkedTime(
    () => lstsq(a, b, { weights }),
    ({ x }) => norm(camelin.subtract(x, heights), "infinity") < 1e-12,
  );
  const theirs = scipyTime("fit", a.scaleRows(weights.map(Math.sqrt)));
  return ratioRow("`lstsq`, a weighted survey of 22,000×20,000", ms, "`splu` on the augmented system", theirs);
}

function* spectra(folder) {
  const isConverged =
    (a) =>
    ({ residuals }) =>
      Math.max(...residuals) < 1e-12 * norm(a, "infinity");
  for (const [kind, clusters] of [
    ["a random graph", 1],
    ["a graph with four clusters", 4],
  ]) {
    const a = clusteredGraph(40_000, 5, clusters);
    const ms = checkedTime(() => eigsh(a, { count: 4, which: "smallest" }), isConverged(a));
    yield ratioRow(`\`eigsh\`, the four smallest of ${kind}, 40,000 nodes`, ms, "SciPy's", scipyTime("clusters", a), 2);
  }
  if (!folder || !existsSync(join(folder, "mhd3200a.mtx"))) return;
  const a = sparseProblem(join(folder, "mhd3200a.mtx"));
  const ms = checkedTime(() => eigs(a, { which: "smallest" }), isConverged(a));
  yield ratioRow("`eigs`, the six smallest of mhd3200a", ms, "SciPy's", scipyTime("smallest", a));
}

function* hubs() {
  const mesh = alone("hierarchy", "447×447");
  for (const each of [2, 4]) {
    const { ms, megabytes } = alone("hierarchy", `200000,${each}`);
    const work = `\`multigrid\`, a power-law graph of 200,000 nodes and ${2 * each * 100},000 links`;
    yield ratioRow(`${work}, in ${megabytes.toFixed(0)} MB`, ms, "a 447×447 grid", mesh.ms, 4);
  }
  const n = 50_000;
  const [first, last] = [0, n - 1].map((hub) => {
    const spokes = SparseMatrix.fromTriplets(
      n,
      n,
      Array.from({ length: n }, (_, i) => [hub, i, 1 / n]),
    );
    const a = sparseProblem(`${n}`).add(SparseMatrix.identity(n)).add(spokes).add(spokes.transpose());
    return checkedTime(
      () => incompleteCholesky(a),
      ({ shift }) => shift === 0,
    );
  });
  yield ratioRow("`incompleteCholesky`, 50,000 rows, a dense one first", first, "that row last", last);
}

/** The longest that a call goes without reading its signal, in its first five seconds. */
function longestGap(call) {
  const start = performance.now();
  let [last, longest] = [start, 0];
  const signal = {
    get aborted() {
      [longest, last] = [Math.max(longest, performance.now() - last), performance.now()];
      return last - start > 5000;
    },
  };
  try {
    call({ signal });
  } catch (error) {
    if (!(error instanceof camelin.CancelledError)) throw error;
  }
  return Math.max(longest, performance.now() - last);
}

function stopping() {
  const [square, cube] = ["500×500", "50×50×50"].map(sparseProblem);
  const calls = [
    (options) => solve(square, ones(square.rows), options),
    (options) => lu(cube, options),
    (options) => camelin.multigrid(square, options),
    (options) => incompleteLU(square, options),
    (options) => camelin.cg(square, ones(square.rows), options),
    (options) => eigsh(square, { ...options, which: "smallest" }),
  ];
  const gap = Math.max(...calls.map(longestGap));
  return workRow(
    "the longest wait for a `signal` to be read, in six calls on 500×500 and 50×50×50",
    duration(gap),
    "",
    "",
  );
}

export function* rows(folder) {
  yield* waves();
  yield network();
  yield* spectra(folder);
  yield* hubs();
  yield stopping();
}
