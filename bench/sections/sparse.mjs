import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { alone, ask, beside, duration, figure, pythonWith } from "../measure.mjs";

const GRIDS = ["300×300", "500×500", "1000×1000", "32×32×32"];
const MOST_MEGABYTES = 1500;
const MATHJS_SECONDS = 60;

export const title = "Sparse systems, from the matrix to a refined solution";

export function* rows(folder) {
  const python = pythonWith("scipy");
  const measure = (name, ordering) => {
    const { ms, megabytes, rows } = alone("direct", name);
    const splu = python?.("superlu.py", [name, ordering]);
    const mathjs = ask(process.execPath, [beside("alone.mjs"), "mathjs", name], {
      optional: true,
      timeout: 1000 * MATHJS_SECONDS,
    });
    const cells = {
      matrix: basename(name, ".mtx"),
      rows: rows.toLocaleString("en"),
      Camelin: duration(ms),
      memory: `${megabytes.toFixed(0)} MB`,
      "`splu`": splu ? duration(splu) : "",
      "share of `splu`'s time": splu ? figure(ms / splu) : "",
      mathjs: mathjs ? duration(mathjs.ms) : "did not finish",
    };
    return { cells, ratio: ms / splu, megabytes };
  };
  const files = folder ? readdirSync(folder).filter((name) => name.endsWith(".mtx")) : [];
  let [product, blank] = [1, {}];
  for (const file of files) {
    const { cells, ratio } = measure(join(folder, file), "COLAMD");
    product *= ratio;
    blank = Object.fromEntries(Object.keys(cells).map((key) => [key, ""]));
    yield { cells, met: python && ratio <= 3 };
  }
  const mean = product ** (1 / files.length);
  if (python && files.length > 0)
    yield { cells: { ...blank, matrix: "geometric mean", "share of `splu`'s time": figure(mean) }, met: mean < 1 };
  for (const name of GRIDS) {
    const { cells, ratio, megabytes } = measure(name, "MMD_AT_PLUS_A");
    yield { cells, met: python && ratio < 1 && megabytes < MOST_MEGABYTES };
  }
}
