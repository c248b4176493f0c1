// The one place where backends meet: native kernels override those that they have, and the rest are inherited from
// WebAssembly or plain TypeScript. The workers' program is built from this too.

export type Kernel = (...args: number[]) => unknown;
export type KernelTable = Record<string, Kernel>;

/** The addon's kernels for one instruction set. The first two of a kernel's own arguments are its dimensions. */
export type NativeKernels = Record<
  string,
  ((heap: Float64Array, buffers: number, ...args: number[]) => void) & { readonly minCells: number }
>;

/** Where one thread's kernels run. */
export interface Site {
  /** It is replaced when a shared memory grows. */
  heap: Float64Array;
  /** The offset of the thread's packing buffers. */
  readonly buffers: number;
  readonly native?: NativeKernels;
}

export interface AddonLoader {
  dlopen(module: { exports: object }, path: string): void;
}

/** The kernels of each instruction set that this processor runs. There are none if the file cannot be loaded. */
export function openAddon(process: AddonLoader, path: string): Partial<Record<string, NativeKernels>> {
  const module = { exports: {} };
  try {
    process.dlopen(module, path);
  } catch {
    // It is missing, for another system, or forbidden.
  }
  return module.exports;
}

/** Puts the site's native kernels in the place of their namesakes, which keep the calls that are too small to gain. */
export function override<K extends object>(kernels: K, site: Site): K {
  for (const [name, native] of Object.entries(site.native ?? {})) {
    const inherited = (kernels as Partial<KernelTable>)[name]?.bind(kernels);
    const { minCells } = native;
    if (inherited)
      (kernels as KernelTable)[name] = (m, n, a, b, c, d, e, f, g, h, i, j) => {
        if (m * n < minCells) inherited(m, n, a, b, c, d, e, f, g, h, i, j);
        else native(site.heap, site.buffers, m, n, a, b, c, d, e, f, g, h, i, j);
      };
  }
  return kernels;
}

/** A WebAssembly module's kernels over the site's memory, or the native ones in their place. */
export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory, site: Site): KernelTable {
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const kernels = Object.fromEntries(Object.entries(exports).filter(([name]) => name !== "memory")) as KernelTable;
  (kernels as Partial<KernelTable>).placeBuffers?.(site.buffers);
  return override(kernels, site);
}
