// The projects that `install.js` made, and the ways to run and to compile a sample in one.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inject } from "vitest";

/** Each has a `name`, a `folder`, and the names of Camelin's `entries` there. */
export const PROJECTS = inject("projects");

/** The path of a file among this folder's pinned tools. */
export const tool = (path) => resolve("test/front-end/node_modules", path);

export const COMPILERS = {
  oldest: tool("typescript-oldest/bin/tsc"),
  own: resolve("node_modules/typescript/bin/tsc"),
  newest: tool("typescript-newest/bin/tsc"),
};

function spawnNode(folder, args) {
  const env = { ...process.env, CAMELIN_THREADS: "2", NO_COLOR: "1" };
  return spawnSync(process.execPath, args, {
    cwd: folder,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 300_000,
  });
}

/** Runs Node in a project, and gives what it printed. It throws if the program fails. */
export function run({ folder }, ...args) {
  const { status, stdout, stderr } = spawnNode(folder, args);
  if (status !== 0) throw new Error(`node ${args.join(" ")} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

/** The faults that a compiler finds in the files and in all the declarations that they load. No `@types` are installed. */
export function compile({ folder }, compiler, files, options = {}) {
  const settings = { target: "es2020", lib: "es2020", module: "node16", moduleResolution: "node16", ...options };
  const flags = Object.entries(settings).flatMap(([name, value]) => [`--${name}`, value]);
  const strictly = ["--strict", "--noEmit", "--skipLibCheck", "false", "--skipDefaultLibCheck", "--pretty", "false"];
  const { status, stdout, stderr } = spawnNode(folder, [compiler, ...strictly, ...flags, ...files]);
  const faults = stdout.split(/\n(?! )/).filter((fault) => fault !== "");
  if (status !== 0 && faults.length === 0) throw new Error(`${compiler} ended with ${status}:\n${stderr}`);
  return faults;
}

/** What `programs/results.js` gives in a project on plain Node, which each toolchain must match. */
export function resultsOnNode({ folder }) {
  return JSON.parse(readFileSync(join(folder, "results-on-node.json"), "utf8"));
}

/** The parts whose results are not those on plain Node. They are too long to show. */
export function differingParts(project, results) {
  return Object.entries(resultsOnNode(project)).flatMap(([name, text]) => (results[name] === text ? [] : name));
}
