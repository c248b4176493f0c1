import { describe, expect, test } from "vitest";
import { COMPILERS, PROJECTS, compile, run } from "./projects.js";

describe.each(PROJECTS)("$name", (project) => {
  test("works in Vue's reactive state", () => {
    expect(run(project, "programs/vue.js")).toMatch(/^\d+ values work\n$/);
  });

  test.each(["own", "newest"])("keeps its types there, on the %s TypeScript", (compiler) => {
    const options = { lib: "es2022,dom", module: "esnext", moduleResolution: "bundler" };
    expect(compile(project, COMPILERS[compiler], ["types/vue.ts"], options)).toEqual([]);
  });
});
