// A worker's whole program. The build bundles it into a text, so a user's bundler has no file to find, and none to rewrite.
import { type AddonLoader, type Kernel, instantiate, openAddon } from "../backend/link";
import { CHANGES, EPOCH, MODULES, MODULE_ENDS, STOPPED, type WorkerData, takeTiles } from "./protocol";

/** `host.ts` defines this before the program, to hand it what the worker was sent. */
declare function receive(listener: typeof work): void;

function work(data: WorkerData, process?: AddonLoader): void {
  const { memory, control, code, buffers, spinCount, backend, path } = data;
  const native = process && path ? openAddon(process, path)[backend] : undefined;
  const site = { heap: new Float64Array(0), buffers, native };
  const kernels: Kernel[] = [];
  let [modules, changes] = [0, 0];
  const catchUp = (): Kernel[] => {
    if (changes === (changes = Atomics.load(control, CHANGES))) return kernels;
    // This thread sees the memory's new length only after a `grow` of its own.
    memory.grow(0);
    site.heap = new Float64Array(memory.buffer);
    for (; modules < Atomics.load(control, MODULES); modules++) {
      const bytes = code.slice(control[MODULE_ENDS + modules], control[MODULE_ENDS + modules + 1]);
      kernels.push(...Object.values(instantiate(new WebAssembly.Module(bytes), memory as WebAssembly.Memory, site)));
    }
    return kernels;
  };
  for (let epoch = 0; ;) {
    for (let spins = 0; Atomics.load(control, EPOCH) === epoch; spins++)
      if (spins > spinCount) Atomics.wait(control, EPOCH, epoch);
    epoch = Atomics.load(control, EPOCH);
    if (Atomics.load(control, STOPPED)) return;
    catchUp();
    takeTiles(data, catchUp);
  }
}

receive(work);
