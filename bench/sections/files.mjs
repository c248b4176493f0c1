import assert from "node:assert/strict";
import { Matrix } from "../../dist/index.js";
import { encodeMatrix, formatMatrix, parseMatrix } from "../../dist/parsers.js";
import { race, versus } from "../measure.mjs";

export const title = "Files";

export function* rows() {
  const a = Matrix.random(1000, 1000, { seed: 1 });
  const check = (result) => {
    if (!result.equals(a)) throw new Error("the matrix did not come back");
  };
  for (const [format, goal] of [["npy", 1 / 3], ["mat"], ["npz"]]) {
    const bytes = encodeMatrix(a, format);
    yield versus(
      `read a 1000×1000 .${format}`,
      "a copy of its bytes",
      race({ run: () => parseMatrix(bytes), check }, { run: () => bytes.slice() }),
      goal,
    );
  }
  const table = Matrix.random(50_000, 20, { seed: 1 });
  const names = (count, word) => Array.from({ length: count }, (_, k) => `${word}${k}`);
  const labels = { rowNames: names(table.rows, "site"), columnNames: names(table.columns, "x") };
  const readers = [labels, {}].map((options) => {
    const text = formatMatrix(table, "csv", { format: "%.6f", ...options });
    return { run: () => parseMatrix(text), check: (result) => assert.ok(result.isClose(table, { absolute: 1e-6 })) };
  });
  yield versus("read a 50,000×20 CSV with a header and labels", "the bare CSV", race(...readers), 1 / 1.5);
}
