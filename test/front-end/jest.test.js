import { join } from "node:path";
import { expect, test } from "vitest";
import { PROJECTS, run, tool } from "./projects.js";

test.each(PROJECTS)("$name works in Jest with jsdom, and no setup file", (project) => {
  const presets = [[tool("@babel/preset-env"), { targets: { node: "current" } }]];
  const config = {
    testEnvironment: tool("jest-environment-jsdom"),
    // This makes CommonJS of the programs. Jest transforms nothing in node_modules.
    transform: { "\\.js$": [tool("babel-jest"), { presets }] },
    cacheDirectory: join(project.folder, "node_modules/.cache/jest"),
  };
  // h5wasm is an ES module only, which Jest does not load without a flag of Node's.
  const flags = ["--config", JSON.stringify(config), "--runInBand", "--json", "--testNamePattern", "^(?!hdf5)"];
  const report = JSON.parse(run(project, tool("jest/bin/jest.js"), ...flags, "runner.spec.js", "jsdom.spec.js"));
  expect(report).toMatchObject({ numPassedTestSuites: 2, numFailedTests: 0, numPendingTests: 1 });
});
