// Prints the benchmark tables. Arguments choose sections: node bench/run.mjs dense exact
// An argument that is a folder gives the sparse, iterative and engineering sections their Matrix Market files.
import { statSync } from "node:fs";
import { cpus } from "node:os";
import { printTable } from "./measure.mjs";

const SECTIONS = [
  "openblas",
  "dense",
  "factors",
  "everyday",
  "exact",
  "small",
  "graphics",
  "frames",
  "files",
  "perl",
  "facades",
  "cores",
  "native",
  "sparse",
  "iterative",
  "engineering",
  "equations",
  "scale",
  "footprint",
];
const args = process.argv.slice(2);
const folder = args.find(
  (name) => !SECTIONS.includes(name) && statSync(name, { throwIfNoEntry: false })?.isDirectory(),
);
const named = args.filter((name) => name !== folder);
const chosen = named.length > 0 ? named : folder ? ["sparse"] : SECTIONS;
if (!chosen.every((name) => SECTIONS.includes(name))) throw new Error(`the sections are ${SECTIONS.join(", ")}`);

// Every peer runs on one thread, and so does Camelin, here and in child processes, unless a section sets another count.
process.env.CAMELIN_THREADS = "1";

console.log(`Node ${process.versions.node}, ${cpus()[0].model}, ${cpus().length} cores`);
let missed = 0;
for (const name of chosen) {
  const { title, rows } = await import(`./sections/${name}.mjs`);
  missed += await printTable(title, rows(folder));
}
console.log(missed === 0 ? "\nEvery goal is met." : `\nGoals missed: ${missed}.`);
