import type { Options } from "tsup";
import { licenceNotices, papaParseAsModule } from "./bundled-libraries";

type Plugin = NonNullable<Options["plugins"]>[number];

/**
 * esbuild writes a class that refers to itself as `var Matrix = class _Matrix`. Its `keepNames` would mend the name,
 * but with a top-level call for every function, which no bundler can drop.
 * The build fails if no class is found in that form, or if one is left with such a name.
 */
export function classNames(): Required<Pick<Plugin, "name" | "renderChunk" | "buildEnd">> {
  let restored = 0;
  return {
    name: "class-names",
    renderChunk(chunk) {
      const names = [...chunk.matchAll(/\bvar (\w+) = class _\1\b/g)].map((match) => match[1]);
      restored += names.length;
      const code = names.length > 0 ? chunk.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1") : chunk;
      const missed = /\bclass _\w+|\b_\w+ = class\b/.exec(code);
      if (missed) throw new Error(`cannot restore the name in "${missed[0]}": do two classes share a name?`);
      return { code };
    },
    buildEnd() {
      if (restored === 0) throw new Error('found no "var Name = class _Name": does esbuild still rename classes?');
    },
  };
}

/** How every library here is bundled: ESM, CommonJS and types, with shared chunks. Nothing is minified. */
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
    plugins: [classNames()],
    esbuildPlugins: [papaParseAsModule(), licenceNotices()],
  };
}
