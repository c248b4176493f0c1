// Installs the built packages as a user would, in fresh folders, and runs every API and the command, by import and by
// require, with the types checked. It takes the tarballs, and the last commit by its git URL.
// Each argument is a further runtime to run them on, such as "bun" or "deno run -A".
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { ENTRIES } from "./entries.mjs";

const NAMESPACES = ["core", "parsers", "xlsx", "hdf5", "matrixreal", "vectorreal", "pure", "raku"];
const runtimes = [[process.execPath], ...process.argv.slice(2).map((command) => command.split(" "))];
const scratch = mkdtempSync(join(tmpdir(), "camelin-smoke-"));
const run = (cwd, [command, ...args], input) =>
  execFileSync(command, args, {
    cwd,
    input,
    env: { ...process.env, CAMELIN_THREADS: "2" },
    encoding: "utf8",
    stdio: "pipe",
  });

function pack(...args) {
  const listing = run(".", ["npm", "pack", "--ignore-scripts", "--json", "--pack-destination", scratch, ...args]);
  return JSON.parse(listing.slice(listing.search(/^\[/m))).map(({ filename }) => join(scratch, filename));
}

/** Writes the program that tries the threads as an ES module, as CommonJS and as a minified bundle. */
function writeThreadPrograms(folder, core) {
  const [slot] = /(?<=export )const HELPED = .*/.exec(
    readFileSync("packages/core/src/kernels/threads/protocol.ts", "utf8"),
  );
  const body = `${slot}\n${readFileSync("scripts/smoke-threads.txt", "utf8")}`;
  writeFileSync(join(folder, "threads.mjs"), `import * as core from "${core}";\n${body}`);
  writeFileSync(join(folder, "threads.cjs"), `const core = require("${core}");\n${body}`);
  const options = { bundle: true, minify: true, format: "esm", logLevel: "error" };
  buildSync({ ...options, absWorkingDir: folder, entryPoints: ["threads.mjs"], outfile: "threads-bundle.mjs" });
  return ["threads.mjs", "threads.cjs", "threads-bundle.mjs"];
}

function tryOut(name, sources, modules) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, ["npm", "install", "--no-audit", "--no-fund", ...sources]);

  const imports = modules.map((module, k) => `import * as ${NAMESPACES[k]} from "${module}";\n`).join("");
  const programs = ["smoke.mts", "smoke.cts"];
  for (const file of programs)
    writeFileSync(join(folder, file), imports + readFileSync("scripts/smoke-program.ts.txt", "utf8"));
  run(folder, [resolve("node_modules/.bin/tsc"), "--strict", "--module", "node16", "--target", "es2022", ...programs]);

  const command = realpathSync(join(folder, "node_modules/.bin/camelin"));
  const solves = (start) => assert.equal(run(folder, [...start, "solve", "-", "--exact"], "3 1\n"), "1/3\n");
  const passes = (...args) => assert.match(run(folder, args), /smoke test passed/);
  solves(["npx", "--no", "camelin"]);
  // Where require can load an ES module it does so, which would leave the CommonJS build untried.
  const threaded = writeThreadPrograms(folder, modules[0]);
  for (const file of ["smoke.cjs", "threads.cjs"]) passes(process.execPath, "--no-experimental-require-module", file);
  for (const runtime of runtimes) {
    for (const file of ["smoke.mjs", "smoke.cjs", ...threaded]) passes(...runtime, file);
    solves([...runtime, command]);
    console.log(`${name} works on ${run(folder, [runtime[0], "--version"]).split("\n")[0]}`);
  }
}

try {
  tryOut("umbrella", pack(), Object.keys(ENTRIES));
  tryOut("separate", pack("--workspace", "packages"), Object.values(ENTRIES));
  tryOut("git", [`git+${pathToFileURL(resolve(".")).href}`], Object.keys(ENTRIES));
} finally {
  rmSync(scratch, { recursive: true });
}
