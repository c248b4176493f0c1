// A browser loads the installed files as they are, with no bundler.
import { readFileSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { extras, origin, page } from "../browser/site.js";
import { PROJECTS, differingParts } from "./projects.js";

const [, example] = /<script type="importmap">([^]*?)<\/script>/.exec(readFileSync("apps/docs/front-end.md", "utf8"));
const { imports: MANUAL } = JSON.parse(example);

/** The separate packages import each other, so their map has all that they export. */
function separateImports(folder) {
  const entries = readdirSync(join(folder, "node_modules/@camelin")).flatMap((short) => {
    const { name, exports = {} } = JSON.parse(
      readFileSync(join(folder, "node_modules/@camelin", short, "package.json")),
    );
    return Object.entries(exports)
      .filter(([, files]) => files.import)
      .map(([path, files]) => [posix.join(name, path), posix.join("/node_modules", name, files.import.default)]);
  });
  return { ...Object.fromEntries(entries), h5wasm: MANUAL.h5wasm };
}

function serve(folder, imports) {
  const folders = ["/programs", "/inputs", ...new Set(Object.values(imports).map(posix.dirname))];
  for (const path of folders)
    for (const file of readdirSync(join(folder, path), { withFileTypes: true }))
      if (file.isFile()) extras[`${path}/${file.name}`] = readFileSync(join(folder, path, file.name));
  extras["/mapped.html"] = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
    <script type="importmap">${JSON.stringify({ imports })}</script>
    <script type="module" src="/programs/page.js"></script>`;
}

test.each(PROJECTS)("$name works in Chromium with an import map", async (project) => {
  const imports = project.name === "umbrella" ? MANUAL : separateImports(project.folder);
  expect(Object.keys(imports)).toEqual(expect.arrayContaining(project.entries));
  serve(project.folder, imports);
  await page.goto(`${origin}/mapped.html`);
  expect(differingParts(project, await page.evaluate(() => globalThis.results))).toEqual([]);
});
