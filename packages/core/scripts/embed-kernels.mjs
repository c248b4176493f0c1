// Compiles the AssemblyScript kernels and embeds the binary in a module, so that there is no file to serve.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags =
  "--outFile kernels.wasm -O3 --enable simd --runtime stub --importMemory --noAssert --use abort= --disableWarning 112";
mkdirSync("src/generated", { recursive: true });

// A module for each subject, so that a bundle holds, and a program compiles, only the kernels that it uses.
for (const [source, target] of [
  ["index", "binary"],
  ["sparse", "sparse-binary"],
  ["spectral", "spectral-binary"],
  ["statistics", "statistics-binary"],
]) {
  let binary;
  const { error } = await asc.main([`assembly/${source}.ts`, ...flags.split(" ")], {
    stderr: process.stderr,
    writeFile: (_, contents) => void (binary = contents),
  });
  if (error) throw error;
  writeFileSync(`src/generated/${target}.ts`, `export const BINARY = "${Buffer.from(binary).toString("base64")}";\n`);
}
