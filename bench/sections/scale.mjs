import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SparseMatrix } from "../../dist/index.js";
import { formatMatrix } from "../../dist/parsers.js";
import { alone, duration } from "../measure.mjs";
import { random } from "../problems.mjs";

function scattered(entries) {
  const n = entries / 10;
  return SparseMatrix.fromTriplets(
    n,
    n,
    random(entries, 2)
      .toArray()
      .map(([place, value], k) => [k % n, Math.floor(((place + 1) / 2) * n), value]),
  );
}

/** A large and a small run. Their figures for each unit of size may differ by a factor of two at most. */
function* pair(runs, isGood) {
  const inProportion = (key) => runs[0][key] / runs[0].size <= (2 * runs[1][key]) / runs[1].size;
  for (const run of runs) {
    const cells = { work: run.work, time: duration(run.ms), rate: run.rate, memory: `${run.megabytes.toFixed(0)} MB` };
    yield { cells, met: isGood(run) && inProportion("unitTime") && inProportion("megabytes") };
  }
}

export const title = "Large problems, each in a process of its own";

export function* rows() {
  const folder = mkdtempSync(join(tmpdir(), "camelin-bench-"));
  const read = (work, matrix, format) => {
    const [path, text] = [join(folder, "matrix"), formatMatrix(matrix, format)];
    writeFileSync(path, text);
    const { ms, megabytes } = alone("read", path, String(matrix.get(matrix.rows - 1, 0)));
    const speed = text.length / 1000 / ms;
    return {
      work: `read ${work}, ${(text.length / 1e6).toFixed(1)} MB`,
      ms,
      unitTime: ms,
      size: text.length,
      speed,
      rate: `${speed.toFixed(0)} MB/s`,
      megabytes,
    };
  };
  try {
    const isFast = ({ speed }) => speed >= 25;
    yield* pair(
      [1000, 100].map((count) => read(`a ${count}×1000 table`, random(count, 1000), "raku")),
      isFast,
    );
    yield* pair(
      [1e6, 1e5].map((count) => read(`Matrix Market, ${count.toLocaleString("en")} entries`, scattered(count), "mtx")),
      isFast,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
  const poisson = (side) => {
    const { ms, iterations, entries, megabytes } = alone("poisson", side);
    const rate = `${((ms / iterations / entries) * 1e6).toFixed(2)} ns an entry and iteration`;
    return {
      work: `\`cg\` on Poisson's problem, ${side}×${side} unknowns`,
      ms,
      unitTime: ms / iterations,
      size: entries,
      rate,
      megabytes,
    };
  };
  yield* pair([1000, 316].map(poisson), ({ megabytes }) => megabytes < 400);
}
