import { compile } from "./wasm";

/** The exports of a further module over a workspace's memory. It is compiled when it is first asked for. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- it names what the binary exports
export function extension<Exports>(base64: string): (memory: WebAssembly.Memory) => Exports {
  let compiled: WebAssembly.Module | undefined;
  const instances = new WeakMap<WebAssembly.Memory, Exports>();
  return (memory) => {
    const exports =
      instances.get(memory) ??
      ({ ...new WebAssembly.Instance((compiled ??= compile(base64)), { env: { memory } }).exports } as Exports);
    instances.set(memory, exports);
    return exports;
  };
}
