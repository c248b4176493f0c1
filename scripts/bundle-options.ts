import type { Options } from "tsup";

/**
 * esbuild writes a class that refers to itself as `var Matrix = class _Matrix`. Its `keepNames` would mend the name,
 * but with a top-level call for every function, which no bundler can drop.
 */
function restoreClassNames(code: string): string {
  const names = [...code.matchAll(/\bvar (\w+) = class _\1\b/g)].map((match) => match[1]);
  return names.length > 0 ? code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1") : code;
}

/** The type declarations hold the documentation. In the code it would only slow a program's start. */
function dropDocComments(code: string): string {
  return code.replace(/^ *\/\*\*[^]*?\*\/\n/gm, "");
}

/** How every library here is bundled: ESM, CommonJS and types, with shared chunks. */
export function library(entry: Options["entry"]): Options {
  return {
    entry,
    format: ["esm", "cjs"],
    target: "es2022",
    dts: true,
    clean: true,
    silent: true,
    splitting: true,
    // Splitting alone miscompiles class fields in CommonJS.
    treeshake: true,
    plugins: [{ name: "tidy", renderChunk: (code) => ({ code: dropDocComments(restoreClassNames(code)) }) }],
  };
}
