// Runs whole programs on a bundle of the core, for what a process decides only once.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { afterAll, beforeAll } from "vitest";
import { ADDONS } from "../../scripts/addon.mjs";

/** Under these a program may read files, but start no worker and load no addon. */
export const PERMISSION_FLAGS = [
  process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission",
  "--allow-fs-read=*",
];

const PREAMBLE = `import * as core from "./core.mjs";
  const workers = [];
  process.on("worker", (worker) => workers.push(worker));
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const square = (n) => core.Matrix.random(n, n, { seed: 1 });
  const warm = () => { while (core.helpedTiles() === 0) square(300).power(2); };`;

/** Gives the suite a folder with the bundle and its addons. */
export function programs() {
  let folder;
  const path = (...names) => join(folder, ...names);
  const copyAddons = () => cpSync(ADDONS, path("native"), { recursive: true });
  afterAll(() => rmSync(folder, { recursive: true }));
  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), "camelin (programs) é "));
    const contents = 'export * from "@camelin/core"; export { helpedTiles } from "@camelin/core/internal"';
    buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, format: "esm", outfile: path("core.mjs") });
    copyAddons();
  });

  /** What a program prints as JSON. It has to end by itself. `gibibytes` limits its address space. */
  function run(body, { flags = [], threads = "2", kernels = "", gibibytes } = {}) {
    writeFileSync(path("program.mjs"), `${PREAMBLE}\nconsole.log(JSON.stringify(await (async () => { ${body} })()));`);
    const limit = gibibytes ? ["sh", "-c", `ulimit -v ${gibibytes * 2 ** 20} && exec "$@"`, "sh"] : [];
    const [command, ...args] = [...limit, process.execPath, ...flags, path("program.mjs")];
    const env = { ...process.env, CAMELIN_THREADS: threads, CAMELIN_KERNELS: kernels };
    return JSON.parse(execFileSync(command, args, { env, timeout: 100_000, stdio: "pipe" }));
  }
  return { run, path, copyAddons };
}
