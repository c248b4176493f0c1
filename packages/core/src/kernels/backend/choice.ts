// Chooses the backend: the best one that this machine runs and CAMELIN_KERNELS allows.
import { ADDON_VERSION } from "../../generated/addon";
import { BINARY } from "../../generated/binary";
import { type NodeProcess, nodeProcess, readFile, setting } from "../runtime";
import { type NativeKernels, openAddon } from "./link";
import { compile } from "./wasm";

/** The kernels for large matrices: native code for an instruction set, WebAssembly, or plain TypeScript. */
export type Backend = "avx512" | "avx2" | "neon" | "wasm" | "plain";

/** The best first. */
const BACKENDS: readonly Backend[] = ["avx512", "avx2", "neon", "wasm", "plain"];

export interface Choice {
  readonly backend: Backend;
  /** Whether WebAssembly supplies the kernels that are not native. */
  readonly hasWasm: boolean;
  readonly native?: NativeKernels;
  /** The addon's file. */
  readonly path: string;
}

/**
 * This file's path or URL, from a stack trace. `import.meta` and `__dirname` each exist in one module format only, and
 * bundlers rewrite them or warn of them. A program's own settings for stack traces are put aside meanwhile.
 */
function ownFile(): string {
  const { prepareStackTrace, stackTraceLimit } = Error as unknown as Record<string, unknown>;
  // Unlike an assignment, this does not throw where Error is frozen.
  const set = (prepare: unknown, limit: unknown): boolean =>
    Reflect.set(Error, "prepareStackTrace", prepare) && Reflect.set(Error, "stackTraceLimit", limit);
  set((_: Error, [top]: { getFileName(): unknown }[]) => top.getFileName(), 1);
  const file = String(new Error().stack);
  set(prepareStackTrace, stackTraceLimit);
  return file;
}

/** The addon lies in a folder beside this file. Code that has no file, as under `node -e`, has no addon. */
function addonPath(): string {
  const process = nodeProcess({ name: "ffi" });
  const folder = process && /^(file:|\/|\\\\|\w:).*[/\\]/.exec(ownFile())?.[0];
  if (!folder) return "";
  const path = `${folder}native/${process.platform}-${process.arch}-${ADDON_VERSION}.node`;
  return path.startsWith("file:") ? process.getBuiltinModule("node:url").fileURLToPath(path) : path;
}

/** Loading a damaged library can kill the process, so the build writes a checksum beside it. */
function isIntact(process: NodeProcess, path: string): boolean {
  return (
    path !== "" && String(process.getBuiltinModule("node:zlib").crc32?.(readFile(path))) === readFile(`${path}.crc`)
  );
}

function choose(best: string | undefined): Choice {
  const allowed = BACKENDS.slice(best ? BACKENDS.indexOf(best as Backend) : 0);
  const hasWasm = allowed.includes("wasm") && compile(BINARY) !== null;
  const path = allowed.includes("neon") ? addonPath() : "";
  const process = nodeProcess();
  const addon = process && isIntact(process, path) ? openAddon(process, path) : {};
  const backend = allowed.find((name) => addon[name]) ?? (hasWasm ? "wasm" : "plain");
  return { backend, hasWasm, native: addon[backend], path };
}

let choice: Choice | undefined;

/** The first call compiles the main module and loads the addon. */
export function chosenBackend(): Choice {
  const names = BACKENDS.join("|");
  return (choice ??= choose(setting("CAMELIN_KERNELS", new RegExp(`^(${names})$`), `one of ${names}`, "wasm")));
}

/** For tests: chooses as if CAMELIN_KERNELS were `best`. `undefined` goes back to the real one. */
export function chooseAgain(best: Backend | undefined): void {
  choice = best && choose(best);
}

/**
 * Whether large matrices have SIMD kernels here, native or in WebAssembly. The results are the same; only the speed differs.
 * @example
 * activeKernels(); // 'simd'
 */
export function activeKernels(): "simd" | "plain" {
  return chosenBackend().backend === "plain" ? "plain" : "simd";
}
