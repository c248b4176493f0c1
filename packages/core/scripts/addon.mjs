// How the native kernels are compiled, for the build, the release and the tests alike.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import headers from "node-api-headers";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const SOURCES = here("../native");
/** The loader looks in `native` beside its own file, which is this in the sources, and dist/native in a package. */
export const ADDONS = here("../src/kernels/backend/native");

/** The instruction sets of each architecture. */
export const BACKENDS = { x64: ["avx512", "avx2"], arm64: ["neon"] };

/** Neither contraction nor GCC's vectorizer may bring in a fused multiply-add, which would change the bits. */
export const FLAGS = "-std=gnu11 -O2 -ffp-contract=off -fno-tree-vectorize -Wall -Wextra -Werror".split(" ");

const LINKING = {
  linux: ["-fPIC", "-nostdlib"],
  darwin: ["-Wl,-undefined,dynamic_lookup"],
  win32: [],
};

/** A hash of the sources, which is in each addon's name so that the addon of another version is never loaded. */
export function addonVersion() {
  const files = [
    here("addon.mjs"),
    ...readdirSync(SOURCES)
      .sort()
      .map((name) => join(SOURCES, name)),
  ];
  const text = files.map((file) => readFileSync(file, "utf8").replaceAll("\r", "")).join("");
  return createHash("sha256").update(text).digest("hex").slice(0, 8);
}

export function addonPath(platform, arch) {
  return join(ADDONS, `${platform}-${arch}-${addonVersion()}.node`);
}

/** `compiler` is a command and any flags of its own. A failure throws, and leaves no file. */
export function compileAddon([compiler, ...options], platform, arch, target = addonPath(platform, arch)) {
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}-`);
  const sources = ["addon", "calls", ...BACKENDS[arch]].map((name) => join(SOURCES, `${name}.c`));
  const library = ["-shared", "-ffreestanding", "-fno-stack-protector", "-fvisibility=hidden", "-DNAPI_VERSION=8"];
  const flags = [...FLAGS, ...library, ...(LINKING[platform] ?? LINKING.linux), "-isystem", headers.include_dir];
  // The product's inner loop is faster when aligned. For Windows on arm64, that flag crashes Clang 18.
  if (arch === "x64") flags.push("-falign-loops=32");
  try {
    execFileSync(compiler, [...options, ...flags, ...sources, "-o", join(scratch, "camelin.node")], { stdio: "pipe" });
    writeFileSync(`${target}.crc`, String(crc32(readFileSync(join(scratch, "camelin.node"), "latin1"))));
    renameSync(join(scratch, "camelin.node"), target);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
