import { chosenBackend } from "./backend/choice";
import { threads } from "./threads/pool";

/** What large work runs on. */
export interface KernelInfo {
  /** Native code for an instruction set, WebAssembly, or plain TypeScript. */
  readonly backend: "avx512" | "avx2" | "neon" | "wasm" | "plain";
  /** As `threads` gives it. */
  readonly threads: number;
}

/**
 * The kernels and the threads that large work gets here. The results are the same on all; only the speed differs.
 * The environment variable `CAMELIN_KERNELS` names the best backend that may be used.
 * @example
 * setThreads(1);
 * kernelInfo().threads; // 1
 */
export function kernelInfo(): KernelInfo {
  return { backend: chosenBackend().backend, threads: threads() };
}
