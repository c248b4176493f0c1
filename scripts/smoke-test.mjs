// Installs the built packages as a user would, in fresh folders, and runs every API and the command, by import and by
// require, with the types checked. It takes the tarballs, apart and together, and the last commit by its git URL.
// Each argument is a further runtime to run them on, such as "bun" or "deno run -A".
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { Matrix, inverse, kernelInfo, trace } from "../dist/index.js";
import { ENTRIES } from "./entries.mjs";
import { pack } from "./pack.mjs";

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

/**
 * Writes `scripts/smoke-NAME.txt` as an ES module, as CommonJS and as a minified bundle. Before it come the `modules`,
 * each under its key, and the `prelude`. `MINIFIED` tells the program which it is.
 */
function writePrograms(folder, name, modules, prelude = "") {
  const body = `${prelude}\n${readFileSync(`scripts/smoke-${name}.txt`, "utf8")}`;
  const text = (load, minified) =>
    `${Object.entries(modules).map(load).join("\n")}\nconst MINIFIED = ${minified};\n${body}`;
  const imported = ([key, module]) => `import * as ${key} from "${module}";`;
  const required = ([key, module]) => `const ${key} = require("${module}");`;
  const files = [`${name}.mjs`, `${name}.cjs`, `${name}-bundle.mjs`];
  writeFileSync(join(folder, files[0]), text(imported, false));
  writeFileSync(join(folder, files[1]), text(required, false));
  const stdin = { contents: text(imported, true), resolveDir: folder };
  const { warnings } = buildSync({ stdin, outfile: join(folder, files[2]), bundle: true, minify: true, format: "esm" });
  assert.deepEqual(warnings, []);
  return files;
}

function install(name, sources) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "private": true }');
  run(folder, ["npm", "install", "--no-audit", "--no-fund", ...sources]);
  return folder;
}

/** Where require can load an ES module it does so, which would leave the CommonJS build untried. */
function runPrograms(folder, files) {
  const passes = (...args) => assert.match(run(folder, args), /smoke test passed/);
  for (const file of files) {
    if (file.endsWith(".cjs")) passes(process.execPath, "--no-experimental-require-module", file);
    for (const runtime of runtimes) passes(...runtime, file);
  }
}

/** The package uses its addon, and gives the same bits once the addon is deleted. */
function tryKernels(folder, core) {
  const wanted = trace(inverse(Matrix.random(200, 200, { seed: 1 })));
  const runOn = (backend) =>
    runPrograms(folder, writePrograms(folder, "kernels", { core }, `const NATIVE = "${backend}", TRACE = ${wanted};`));
  const addons = join(folder, "node_modules", core, "dist/native");
  const { backend } = kernelInfo();
  assert.notEqual(backend, "wasm", "this needs a C compiler, and a processor that the addon has kernels for");
  runOn(backend);
  rmSync(addons, { recursive: true, force: true });
  runOn("wasm");
  console.log(`${core} uses the ${backend} kernels, and WebAssembly without its addon`);
}

function tryOut(name, sources, modules) {
  const folder = install(name, sources);
  const imports = modules.map((module, k) => `import * as ${NAMESPACES[k]} from "${module}";\n`).join("");
  const programs = ["smoke.mts", "smoke.cts"];
  for (const file of programs)
    writeFileSync(join(folder, file), imports + readFileSync("scripts/smoke-program.ts.txt", "utf8"));
  run(folder, [resolve("node_modules/.bin/tsc"), "--strict", "--module", "node16", "--target", "es2022", ...programs]);

  const command = realpathSync(join(folder, "node_modules/.bin/camelin"));
  const solves = (start) => assert.equal(run(folder, [...start, "solve", "-", "--exact"], "3 1\n"), "1/3\n");
  solves(["npx", "--no", "camelin"]);
  const [helped] = /(?<=export )const WORKER_TILES = .*/.exec(
    readFileSync("packages/core/src/kernels/threads/protocol.ts", "utf8"),
  );
  runPrograms(folder, [
    "smoke.mjs",
    "smoke.cjs",
    ...writePrograms(folder, "threads", { core: modules[0] }, helped),
    ...writePrograms(folder, "names", { core: modules[0] }),
  ]);
  // One program may use both import and require.
  writeFileSync(
    join(folder, "mixed.cjs"),
    `import("${modules[0]}").then(({ solve }) => console.log(String(solve(require("${modules[0]}").Matrix.identity(1), [7]))));`,
  );
  for (const runtime of runtimes) {
    solves([...runtime, command]);
    assert.equal(run(folder, [...runtime, "mixed.cjs"]), "7\n");
    console.log(`${name} works on ${run(folder, [runtime[0], "--version"]).split("\n")[0]}`);
  }
  tryKernels(folder, modules[0]);
}

/** The umbrella holds a core of its own, so beside the separate packages there are two. */
function tryTogether(sources) {
  const folder = install("together", sources);
  const modules = {
    umbrella: "camelin",
    umbrellaRaku: "camelin/raku",
    core: "@camelin/core",
    parsers: "@camelin/parsers",
  };
  runPrograms(folder, writePrograms(folder, "copies", modules));
  console.log("the umbrella beside the separate packages says that there are two copies");
}

try {
  const [umbrella, separate] = [pack(scratch), pack(scratch, "--workspace", "packages")];
  tryOut("umbrella", umbrella, Object.keys(ENTRIES));
  tryOut("separate", separate, Object.values(ENTRIES));
  tryTogether([...umbrella, ...separate]);
  tryOut("git", [`git+${pathToFileURL(resolve(".")).href}`], Object.keys(ENTRIES));
} finally {
  rmSync(scratch, { recursive: true });
}
