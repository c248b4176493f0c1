// Compiles the WebAssembly modules, each when it is first needed.

/** The cells of a thread's packing buffers, which lie at the start of a memory. */
export const RESERVED_CELLS = 163_840;
export const CELLS_PER_PAGE = 8192;

/** `null` once compiling has failed: a content security policy would report every further attempt. */
const compiled = new Map<string, WebAssembly.Module | null>();

export function bytesOf(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function compile(base64: string): WebAssembly.Module | null {
  try {
    if (!compiled.has(base64)) compiled.set(base64, null).set(base64, new WebAssembly.Module(bytesOf(atob(base64))));
  } catch {
    // WebAssembly is missing or forbidden.
  }
  return compiled.get(base64) ?? null;
}

/** A new memory of at least `cells` cells, if there is room for one. */
export function newMemory(cells: number): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(cells / CELLS_PER_PAGE) });
  } catch {
    return undefined;
  }
}
