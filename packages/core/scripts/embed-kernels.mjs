// Compiles the AssemblyScript kernels and the workers' program, and embeds each in a module, so that there is no file to serve.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import { buildSync } from "esbuild";
import { IMPORTS, checkSharing, unroll } from "./patches.mjs";

const flags =
  "--outFile kernels.wasm -O3 --enable simd --runtime stub --importMemory --noAssert --use abort= --disableWarning 112";

function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? unroll(readFileSync(path, "utf8"), name) : null;
}

mkdirSync("src/generated", { recursive: true });

// A module for each subject, so that a bundle holds, and a program compiles, only the kernels that it uses.
for (const [source, target] of [
  ["index", "binary"],
  ["iterative", "iterative-binary"],
  ["frontal", "frontal-binary"],
  ["eigen", "eigen-binary"],
  ["compensated", "compensated-binary"],
  ["paths", "paths-binary"],
  ["statistics", "statistics-binary"],
]) {
  let binary;
  const { error } = await asc.main([`assembly/${source}.ts`, ...flags.split(" ")], {
    stderr: process.stderr,
    readFile,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  checkSharing(binary, `assembly/${source}.ts`);
  writeFileSync(`src/generated/${target}.ts`, `export const BINARY = "${Buffer.from(binary).toString("base64")}";\n`);
}

writeFileSync("src/generated/imports.ts", `export const IMPORTS = ${JSON.stringify(IMPORTS)};\n`);

const [worker] = buildSync({
  entryPoints: ["src/kernels/threads/worker.ts"],
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  write: false,
}).outputFiles;
writeFileSync("src/generated/worker.ts", `export const WORKER = ${JSON.stringify(worker.text.trim())};\n`);
