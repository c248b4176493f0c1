import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { COMPILERS, PROJECTS, compile } from "./projects.js";

const SAMPLES = ["core", "parsers", "facades", "unions", "ports"].map((name) => `types/${name}.ts`);

const RESOLUTIONS = {
  node10: { module: "commonjs", moduleResolution: "node10" },
  node16: { module: "node16", moduleResolution: "node16" },
  bundler: { module: "esnext", moduleResolution: "bundler" },
};

/** The oldest compiler meets every setting. The newest has no node10, and the repository's own has deprecated it. */
const CASES = [
  ...Object.keys(RESOLUTIONS).flatMap((resolution) =>
    ["es2020", "es2020,dom"].map((lib) => ["oldest", resolution, lib, {}]),
  ),
  ["own", "node10", "es2020", { ignoreDeprecations: "6.0" }],
  ...["node16", "bundler"].flatMap((resolution) =>
    ["es2020", "es2020,dom"].map((lib) => ["newest", resolution, lib, {}]),
  ),
];

/** TypeScript 5.0 checks `m[0] = rows` against the getter's type, so it refuses the text that the setter takes. */
const SETTER_FAULT =
  /^types\/ports\.ts\(\d+,\d+\): error TS2322: Type 'string\[\]' is not assignable to type 'number\[\]'/;

describe.each(PROJECTS)("$name", (project) => {
  const loaders = ["types/entries.mts", "types/entries.cts"];
  for (const file of loaders)
    writeFileSync(
      join(project.folder, file),
      project.entries.map((entry, k) => `export * as entry${k} from "${entry}";\n`).join(""),
    );

  test.each(CASES)("compiles on the %s TypeScript, under %s with %s", (compiler, resolution, lib, more) => {
    const faults = compile(project, COMPILERS[compiler], [...SAMPLES, ...loaders], {
      ...RESOLUTIONS[resolution],
      lib,
      ...more,
    });
    expect(faults).toEqual(compiler === "oldest" ? [expect.stringMatching(SETTER_FAULT)] : []);
  });
});
