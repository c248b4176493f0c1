import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { normalizePath } from "vite";
import { defineConfig } from "vitest/config";

const here = (path) => normalizePath(fileURLToPath(new URL(path, import.meta.url)));
const { paths } = JSON.parse(readFileSync(here("tsconfig.json"), "utf8")).compilerOptions;

/** Package names lead to the sources, as they do for tsc. */
const alias = Object.entries(paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name.replace("*", "(.*)")}$`),
  replacement: here(path).replace("*", "$1"),
}));

/** What every run of tests shares. */
export const base = { resolve: { alias }, test: { testTimeout: 400_000 } };

// Node reads these certificates at every start, which can take longer than a test. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

const FILES = ["packages/*/test/**/*.test.js", "test/*.test.js", "test/{guides,playground}/*.test.js"];

/** These replace a module, or depend on what the process has done before, so each always gets a process of its own. */
const ALONE = [
  "packages/cli/test/{containers,sparse}.test.js",
  "packages/core/test/**/{allocation,sharing,threads}.test.js",
  "packages/parsers/test/**/hdf5.test.js",
];

/** These start a process for each case, or need the TypeScript compiler to list theirs, so `npm test` leaves them to the full run. */
const FULL_ONLY = [
  "packages/cli/test/output.test.js",
  "packages/core/test/kernels/choice.test.js",
  "test/{declared-values,limits,reference}.test.js",
];

// `--mode full` runs every sweep whole, and `--mode long` sweeps a million cases. Without a mode, sweeps are sampled.
export default defineConfig(({ mode }) => {
  const sampling = mode !== "full" && mode !== "long";
  const project = (test) => ({
    ...base,
    test: { ...base.test, provide: { sampling, sweepCases: mode === "long" ? 1_000_000 : 20_000 }, ...test },
  });
  return {
    test: {
      maxWorkers: Math.max(availableParallelism() - 1, 2),
      // A sample is too short to pay for loading and optimizing the sources again in each file. The whole run does
      // isolate its files, so none can come to depend on another.
      projects: [
        project({
          name: "shared",
          include: FILES,
          exclude: sampling ? [...ALONE, ...FULL_ONLY] : ALONE,
          isolate: !sampling,
          setupFiles: "test/setup.js",
        }),
        project({ name: "alone", include: ALONE }),
      ],
      coverage: {
        include: ["packages/*/src/**/*.ts"],
        exclude: ["**/generated/**"],
        reporter: ["text", "html", "json"],
        reportOnFailure: true,
      },
    },
  };
});
