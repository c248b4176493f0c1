// Compiles the native kernels for this machine, with the compiler in CC or the first that is found. Camelin works without
// them, so this never fails. An addon of the present sources is kept, such as those that release-addons.mjs has made.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ADDONS, BACKENDS, addonPath, addonVersion, compileAddon } from "./addon.mjs";

const { platform, arch } = process;
const version = addonVersion();
for (const folder of ["src/generated", ADDONS]) mkdirSync(folder, { recursive: true });
writeFileSync("src/generated/addon.ts", `export const ADDON_VERSION = "${version}";\n`);
for (const name of readdirSync(ADDONS))
  if (![".node", ".node.crc"].some((end) => name.endsWith(`-${version}${end}`)))
    rmSync(join(ADDONS, name), { recursive: true });

function obstacle() {
  if (!(arch in BACKENDS)) return `there are none for ${arch}.`;
  const compiler = (process.env.CC ? [process.env.CC] : ["cc", "gcc", "clang"])
    .map((command) => command.trim().split(/\s+/))
    .find(([name, ...options]) => spawnSync(name, [...options, "--version"]).status === 0);
  if (!compiler) return "no C compiler was found. Install Clang, or GCC 12 or later, or name one in CC.";
  try {
    compileAddon(compiler, platform, arch);
  } catch (error) {
    return `${compiler.join(" ")} failed.\n${error.stderr ?? error.message}`;
  }
}

const reason = existsSync(addonPath(platform, arch)) ? undefined : obstacle();
if (reason) console.warn(`Camelin will use WebAssembly, since its native kernels were not built: ${reason}`);
