// Packs the build and installs it in two scratch projects: one has the umbrella, and one the separate packages. Each also
// gets `programs/`, `types/` the files that the programs read, and their results on plain Node. The projects lie outside
// the repository, so that nothing resolves to its node_modules.
import { execFileSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { ENTRIES } from "../../scripts/entries.mjs";
import { pack } from "../../scripts/pack.mjs";
import { inputFiles } from "./inputs.js";

/** What a project has beside Camelin. */
const LINKED = ["node_modules/h5wasm", "test/front-end/node_modules/vue", "test/front-end/node_modules/@vue"];

const filesIn = (folder) =>
  readdirSync(`test/front-end/${folder}`).map((name) => [`${folder}/${name}`, `test/front-end/${folder}/${name}`]);

/** Each sample's path in a project, and in the repository. */
const SAMPLES = [
  ...filesIn("programs"),
  ...filesIn("types"),
  ["programs/fingerprint.js", "test/browser/fingerprint.js"],
  ["types/ports.ts", "test/ports.ts"],
  ["types/unions.ts", "test/unions.ts"],
];

/** `nameOf` gives the project's name for an entry of the umbrella, and the samples' imports are renamed by it. */
function install(folder, tarballs, nameOf) {
  const write = (path, contents) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), contents);
  };
  write("package.json", '{ "private": true, "type": "module" }');
  execFileSync("npm", ["install", "--no-audit", "--no-fund", "--prefer-offline", ...tarballs], {
    cwd: folder,
    stdio: "pipe",
  });
  for (const path of LINKED) symlinkSync(resolve(path), join(folder, "node_modules", basename(path)));
  for (const [path, source] of SAMPLES)
    write(path, readFileSync(source, "utf8").replace(/(?<=from ")camelin[^"]*/g, nameOf));
  for (const [name, bytes] of Object.entries(inputFiles())) write(`inputs/${name}`, bytes);
  write(
    "results-on-node.json",
    execFileSync(process.execPath, ["programs/print-results.js"], { cwd: folder, maxBuffer: 2 ** 28 }),
  );
  return { name: basename(folder), folder, entries: Object.keys(ENTRIES).map(nameOf) };
}

export default function setup({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "camelin-front-end-")));
  const remove = () => rmSync(scratch, { recursive: true });
  try {
    provide("projects", [
      install(join(scratch, "umbrella"), pack(scratch), (entry) => entry),
      install(join(scratch, "separate"), pack(scratch, "--workspace", "packages"), (entry) => ENTRIES[entry]),
    ]);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
