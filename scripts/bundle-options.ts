import type { Options } from "tsup";

/**
 * esbuild writes a class that refers to itself as `var Matrix = class _Matrix`. Its `keepNames` would mend the name,
 * but with a top-level call for every function, which no bundler can drop.
 */
function restoreClassNames(code: string): string {
  const names = [...code.matchAll(/\bvar (\w+) = class _\1\b/g)].map((match) => match[1]);
  return names.length > 0 ? code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1") : code;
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
    // Most of a program's start is spent scanning this code. Functions and classes keep their names for stack traces,
    // no expression is rewritten, and the annotations stay for the user's bundler.
    minify: "terser",
    terserOptions: {
      compress: false,
      mangle: { toplevel: false, keep_classnames: true, keep_fnames: true },
      module: false,
      toplevel: false,
      format: { ascii_only: true, max_line_len: 200, preserve_annotations: true },
    },
    plugins: [{ name: "class-names", renderChunk: (code) => ({ code: restoreClassNames(code) }) }],
  };
}
