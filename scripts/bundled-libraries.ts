// The parsers' libraries are bundled into dist/, so that its modules import only each other. A browser then loads them
// without a bundler, and no test runner has to mix module formats.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "esbuild";

const NOTICES = "THIRD-PARTY-NOTICES.txt";

/**
 * Papa Parse is UMD only, and esbuild would load it with a top-level call, which no bundler can drop. This runs its
 * unchanged source in a call that is marked as pure. It sees no AMD loader, and leaves out its support for Node's streams.
 * The build fails if a file is left as CommonJS.
 */
export function papaParseAsModule(): Plugin {
  return {
    name: "papa-parse-as-module",
    setup(build) {
      build.onLoad({ filter: /[\\/]papaparse\.js$/ }, ({ path }) => ({
        contents: `export default /* @__PURE__ */ (function (define, require) {
          const exports = {}, module = { exports }, PAPA_BROWSER_CONTEXT = true;
          ${readFileSync(path, "utf8")}
          return module.exports;
        })();`,
      }));
      build.initialOptions.metafile = true;
      build.onEnd(({ metafile }) => {
        const missed = Object.entries(metafile?.inputs ?? {}).find(([, { format }]) => format === "cjs");
        if (missed) throw new Error(`${missed[0]} is bundled as CommonJS, which no bundler can drop`);
      });
    },
  };
}

/** The name, the version and the licence of the package of each file. It throws if one has no licence. */
function noticesOf(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Record<string, string>;
    return `This folder holds code of ${name} ${version}, under this licence:\n\n${readFileSync(join(folder, "LICENSE"), "utf8").trim()}\n`;
  });
  return notices.join("\n\n");
}

/** Writes the licences of whatever a build takes from node_modules beside its output. */
export function licenceNotices(): Plugin {
  return {
    name: "licence-notices",
    setup(build) {
      const { outdir = "dist" } = Object.assign(build.initialOptions, { metafile: true });
      build.onEnd(({ metafile }) => {
        const notices = noticesOf(Object.keys(metafile?.inputs ?? {}));
        if (notices === "") return;
        mkdirSync(outdir, { recursive: true });
        writeFileSync(join(outdir, NOTICES), notices);
      });
    },
  };
}
