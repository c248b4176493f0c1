// Chooses the backend: the best one that this machine runs and CAMELIN_KERNELS allows.
import { ADDON_VERSION } from "../../generated/addon";
import { BINARY } from "../../generated/binary";
import { nodeProcess, setting } from "../runtime";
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
 * The addon lies in a folder beside this file, whose path is read from a stack trace. `import.meta` and `__dirname` each
 * exist in one module format only, and bundlers rewrite them or warn of them.
 */
function addonPath(): string {
  const process = nodeProcess({ name: "ffi" });
  const folder = /^ +at (?:\S+ \()?((?:file:|\/|\\\\|\w:).*[/\\])/m.exec(String(new Error().stack))?.[1];
  if (!process || !folder) return "";
  const path = `${folder}native/${process.platform}-${process.arch}-${ADDON_VERSION}.node`;
  return path.startsWith("file:") ? process.getBuiltinModule("node:url").fileURLToPath(path) : path;
}

function choose(best: string | undefined): Choice {
  const allowed = BACKENDS.slice(best ? BACKENDS.indexOf(best as Backend) : 0);
  const hasWasm = allowed.includes("wasm") && compile(BINARY) !== null;
  const path = allowed.includes("neon") ? addonPath() : "";
  const process = nodeProcess();
  const addon = process && path ? openAddon(process, path) : {};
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
