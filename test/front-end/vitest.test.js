import { resolve } from "node:path";
import { expect, test } from "vitest";
import { PROJECTS, resultsOnNode, run } from "./projects.js";

test.each(PROJECTS)("$name works in Vitest's vmThreads pool", (project) => {
  const flags = ["--pool", "vmThreads", "--globals", "--reporter", "json"];
  const report = JSON.parse(run(project, resolve("node_modules/vitest/vitest.mjs"), "run", ...flags, "runner.spec.js"));
  expect(report).toMatchObject({ numPassedTests: Object.keys(resultsOnNode(project)).length + 1, numFailedTests: 0 });
});
