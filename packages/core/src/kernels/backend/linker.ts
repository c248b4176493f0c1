import { type Site, instantiate, override } from "./link";
import { compile } from "./wasm";

/**
 * Gives a module's kernels over one heap. `binary` is its WebAssembly, in base 64. Where that cannot run, `plain` makes the
 * same kernels in TypeScript. Each subject has a module of its own, so that a bundle holds only those that it uses.
 */
export type Linker = <K extends object | undefined>(binary: string, plain: () => K) => K;

/** The linker of one thread that works alone. */
export function linkerOver(site: Site, memory?: WebAssembly.Memory): Linker {
  const linked = new Map<string, object | undefined>();
  return <K extends object | undefined>(binary: string, plain: () => K): K => {
    if (!linked.has(binary)) {
      const module = memory && compile(binary);
      const fallback = module ? undefined : plain();
      linked.set(binary, module ? instantiate(module, memory, site) : fallback && override(fallback, site));
    }
    return linked.get(binary) as K;
  };
}
