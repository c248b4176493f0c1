// What the core asks of Node, Bun and Deno. It imports none of their modules, so that it also runs in a browser.

interface NodeWorker {
  on(event: "error", listener: () => void): void;
  unref(): void;
  terminate(): unknown;
}

/** As much of Node's `process` as is used. Bun and Deno have it too. */
export interface NodeProcess {
  readonly platform: string;
  readonly arch: string;
  readonly env: Record<string, string | undefined>;
  emitWarning(message: string): void;
  dlopen(module: { exports: object }, path: string): void;
  getBuiltinModule(name: "node:fs"): { readFileSync(path: string, encoding: "latin1"): string };
  getBuiltinModule(name: "node:os"): { availableParallelism(): number };
  getBuiltinModule(name: "node:url"): { fileURLToPath(url: string): string };
  getBuiltinModule(name: "node:zlib"): { crc32?(text: string): number };
  getBuiltinModule(name: "node:worker_threads"): {
    readonly isMainThread: boolean;
    readonly Worker: new (url: URL, options: object) => NodeWorker;
  };
}

interface Globals {
  readonly process?: Partial<NodeProcess>;
  readonly Deno?: { permissions: { querySync(permission: object): { state: string } } };
}

/** The `process`, if there is a real one. Given a permission, it is also withheld where Deno would stop to ask for that. */
export function nodeProcess(permission?: { name: string; variable?: string }): NodeProcess | undefined {
  const { process, Deno } = globalThis as Globals;
  const isGranted = !permission || !Deno || Deno.permissions.querySync(permission).state === "granted";
  return isGranted && process?.getBuiltinModule ? (process as NodeProcess) : undefined;
}

/** A file's bytes as characters. There are none if it is missing, or may not be read. */
export function readFile(path: string): string {
  try {
    return nodeProcess({ name: "read" })?.getBuiltinModule("node:fs").readFileSync(path, "latin1") ?? "";
  } catch {
    return "";
  }
}

/** An environment variable, if it is set. A value that is not `valid` gets a warning, and is taken as `fallback`. */
export function setting(variable: string, valid: RegExp, expected: string, fallback: string): string | undefined {
  const process = nodeProcess({ name: "env", variable });
  const text = process?.env[variable]?.trim();
  if (!text || valid.test(text)) return text || undefined;
  process?.emitWarning(`${variable} must be ${expected}, but is "${text}". Camelin takes it as ${fallback}.`);
  return fallback;
}
