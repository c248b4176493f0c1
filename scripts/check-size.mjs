// Bundles small programs from the built umbrella, and fails if one grows past its limit.
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const LIMITS = [
  ['export { vector, plane } from "camelin/vectorreal/pure"', 4000],
  ['export { Transform, Quaternion } from "camelin/vectorreal/pure"', 11_400],
  ['export { Matrix, solve } from "camelin"', 30_000],
  ['export * from "camelin"', 153_500],
];
const MAX_PURE_BYTES = 45_000;

async function bundled(contents) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    tsconfigRaw: "{}",
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  return outputFiles[0].text;
}

for (const [contents, limit] of LIMITS) {
  const text = await bundled(contents);
  const bytes = gzipSync(text).length;
  console.log(`${bytes} of ${limit} bytes, minified and gzipped: ${contents}`);
  if (bytes > limit) process.exitCode = 1;
  if (text.includes("toFloat(){") !== contents.includes("*"))
    throw new Error("exact code must be in the whole core's bundle, and no other");
  // A name from the sparse type and one from its factorizations, which minifying leaves alone.
  const isSparse = /fromTriplets|mergeIndistinguishable/.test(text);
  if (isSparse !== contents.includes("*"))
    throw new Error("sparse code must be in the whole core's bundle, and no other");
}

// The writers alone must bring no reader. Each mark is text that minifying leaves alone.
for (const name of ["sprintf", "formatMatrix"]) {
  const text = await bundled(`export { ${name} } from "camelin/parsers"`);
  const stray = /NUMPY|MAT-file|invalid zip|Fortran format|Compressed Column|Octave's header|workbook/.exec(text);
  if (stray) throw new Error(`a bundle of ${name} holds a reader, as "${stray[0]}" shows`);
}

// The pure entry, with its fits, holds none of the core's matrices.
const pure = await bundled('export * from "camelin/vectorreal/pure"');
console.log(`${pure.length} of ${MAX_PURE_BYTES} bytes, minified: all of camelin/vectorreal/pure`);
if (pure.length > MAX_PURE_BYTES) process.exitCode = 1;
if (pure.includes("WebAssembly")) throw new Error("the pure entry holds the core's kernels");
