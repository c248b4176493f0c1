import { BINARY } from "../generated/binary";
import type { Kernels } from "./kernels";

/** The cells at the start of memory that hold the product's packing buffers. */
export const RESERVED_CELLS = 163_840;
const CELLS_PER_PAGE = 8192;

/** `null` once compiling has failed: a content security policy would report every further attempt. */
let compiled: WebAssembly.Module | null | undefined;

export function compile(base64: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
}

export function compileKernels(): WebAssembly.Module | null {
  if (compiled === undefined) {
    try {
      compiled = compile(BINARY);
    } catch {
      compiled = null;
    }
  }
  return compiled;
}

/** The SIMD kernels over a new memory with `cells` free cells, or `undefined` where that cannot be had. */
export function instantiateKernels(
  cells: number,
): { heap: Float64Array; kernels: Kernels; memory: WebAssembly.Memory } | undefined {
  const module = compileKernels();
  if (!module) return undefined;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((RESERVED_CELLS + cells) / CELLS_PER_PAGE) });
    const { exports } = new WebAssembly.Instance(module, { env: { memory } });
    return { heap: new Float64Array(memory.buffer), kernels: { ...exports } as unknown as Kernels, memory };
  } catch {
    return undefined;
  }
}
