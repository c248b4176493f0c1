// With no targets, preset-env compiles to ES5, and turns each `**` into `Math.pow`, which throws on a bigint.
import { cpSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@babel/core";
import { beforeAll, describe, expect, test } from "vitest";
import { WORKER_TILES } from "../../packages/core/src/kernels/threads/protocol.ts";
import { PROJECTS, differingParts, run, tool } from "./projects.js";

/** A copy of the project in which Babel has rewritten each of Camelin's ES modules, as a bundler's loader would. */
function transformed(project) {
  const folder = `${project.folder}-babel`;
  cpSync(project.folder, folder, {
    recursive: true,
    filter: (path) => !/\/\.(cache|vite)/.test(path.slice(project.folder.length)),
  });
  const packages = join(folder, "node_modules", project.entries[0].split("/")[0]);
  const files = readdirSync(packages, { recursive: true }).filter((path) => /dist\/(?!camelin\.js).*\.js$/.test(path));
  const presets = [[tool("@babel/preset-env"), { modules: false }]];
  const texts = files.map((path) => {
    const options = { presets, configFile: false, babelrc: false, browserslistConfigFile: false, compact: true };
    const { code } = transformSync(readFileSync(join(packages, path), "utf8"), options);
    writeFileSync(join(packages, path), code);
    return code;
  });
  if (!texts.some((code) => code.includes("_classCallCheck(")))
    throw new Error("Babel has left the classes as they were");
  return { ...project, folder };
}

describe.each(PROJECTS)("$name after Babel with no targets", (original) => {
  let project;
  beforeAll(() => void (project = transformed(original)));

  test("gives the same bits", () => {
    expect(differingParts(original, JSON.parse(run(project, "programs/print-results.js")))).toEqual([]);
  });

  test("has threads", () => {
    expect(JSON.parse(run(project, "programs/threads.js", String(WORKER_TILES)))).toEqual({ helped: true, same: true });
  });
});
