import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { tableRows, writeCells } from "../manual-tables.js";
import { extras, origin, page } from "./site.js";

const NAMES = "v q t Matrix quat vec3 floats offset position quaternion euler matrix3 matrix4 context element".split(
  " ",
);
const rows = tableRows("The way back");
const cells = writeCells(
  "way-back",
  rows.map(([, code]) => code),
  NAMES,
);

extras["/way-back.js"] = buildSync({
  stdin: {
    contents: `export * from "./way-back.js"; export { default as cells } from ${JSON.stringify(cells)};`,
    resolveDir: "test/browser",
  },
  tsconfigRaw: "{}",
  bundle: true,
  globalName: "manual",
  logLevel: "error",
  write: false,
}).outputFiles[0].text;
extras["/way-back.html"] =
  '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script src="way-back.js"></script>';

// A canvas, CSS and gl-matrix hold float32.
const expectSame = ([got, wanted]) => expect(got).toEqual(wanted.map((number) => expect.closeTo(number, 5)));

test.each(rows.map(([row], k) => [row, k]))("the way back to %s", async (row, k) => {
  await page.goto(`${origin}/way-back.html`);
  expectSame(await page.evaluate(([name, index]) => window.manual.wayBack(name, window.manual.cells[index]), [row, k]));
});

test("the DOM's matrices and points go in", async () => {
  await page.goto(`${origin}/way-back.html`);
  const results = await page.evaluate(() => window.manual.waysIn());
  expect(results).toHaveLength(5);
  results.forEach(expectSame);
});
