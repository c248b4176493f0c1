// Builds the core of the last release from git history, to measure beside the present one.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";
import { beside } from "./measure.mjs";

const RELEASE = "d237d7e";

export async function releasedCore() {
  const folder = mkdtempSync(join(tmpdir(), "camelin-released-"));
  try {
    const archive = ["archive", RELEASE, "packages/core", "tsconfig.base.json"];
    execFileSync("tar", ["-x", "-C", folder], {
      input: execFileSync("git", archive, { cwd: beside(".."), maxBuffer: 2 ** 28 }),
    });
    symlinkSync(beside("../node_modules"), join(folder, "node_modules"));
    const [core, outfile] = [join(folder, "packages/core"), join(folder, "core.mjs")];
    execFileSync(process.execPath, ["scripts/embed-kernels.mjs"], { cwd: core });
    buildSync({ entryPoints: [join(core, "src/index.ts")], bundle: true, format: "esm", outfile });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
