import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { paths } = JSON.parse(readFileSync(here("tsconfig.json"), "utf8")).compilerOptions;

/** Package names lead to the sources, as they do for tsc. */
const alias = Object.entries(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace("*", "(.*)")}$`),
  replacement: here(path).replace("*", "$1"),
}));

// `vitest run --mode long` sweeps a million cases.
const sweepCases = process.argv.includes("long") ? 1_000_000 : 20_000;

export default defineConfig({
  resolve: { alias },
  test: { include: ["packages/*/test/**/*.test.js", "test/*.test.js"], testTimeout: 400_000, provide: { sweepCases } },
});
