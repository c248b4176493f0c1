// Prints the benchmark tables. Arguments choose sections: node bench/run.mjs dense exact
import { cpus } from "node:os";
import { printTable } from "./measure.mjs";

const SECTIONS = ["dense", "exact", "small", "perl", "facades", "native", "scale", "footprint"];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : SECTIONS;
if (!chosen.every((name) => SECTIONS.includes(name))) throw new Error(`the sections are ${SECTIONS.join(", ")}`);

console.log(`Node ${process.versions.node}, ${cpus()[0].model}, ${cpus().length} cores`);
let missed = 0;
for (const name of chosen) {
  const { title, rows } = await import(`./sections/${name}.mjs`);
  missed += await printTable(title, rows());
}
console.log(missed === 0 ? "\nEvery goal is met." : `\nGoals missed: ${missed}.`);
