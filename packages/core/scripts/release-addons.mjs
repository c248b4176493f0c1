// Cross-compiles the native kernels for Linux, macOS and Windows, on x64 and arm64. It needs Zig on the PATH.
// The next build copies them all into the packages.
import { statSync } from "node:fs";
import { addonPath, compileAddon } from "./addon.mjs";

const SYSTEMS = { linux: "linux-gnu", darwin: "macos", win32: "windows-gnu" };
const PROCESSORS = { x64: "x86_64", arm64: "aarch64" };

for (const [platform, system] of Object.entries(SYSTEMS)) {
  for (const [arch, processor] of Object.entries(PROCESSORS)) {
    // Without evex512, which adds no instruction by itself, Zig denies the AVX-512 functions their registers.
    const cpu = arch === "x64" ? "baseline+evex512" : "baseline";
    compileAddon(["zig", "cc", "-target", `${processor}-${system}`, `-mcpu=${cpu}`, "-s"], platform, arch);
    console.log(`${platform}-${arch}: ${statSync(addonPath(platform, arch)).size} bytes`);
  }
}
