// Turns a table of the manual into a module, so that its cells are run just as they are printed.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

/** The cells of each row of the table under a heading. */
export function tableRows(heading, page = "geometry") {
  const [, section] = readFileSync(`apps/docs/${page}.md`, "utf8").split(`\n## ${heading}\n`);
  const lines = section.split("\n## ")[0].match(/^\|.*/gm).slice(2);
  return lines.map((line) =>
    line
      .split(/(?<!\\)\|/)
      .slice(1, -1)
      .map((cell) => cell.trim().replaceAll("\\|", "|")),
  );
}

/** Writes a module whose default export has a function for the code in each cell, which takes an object of these names. */
export function writeCells(name, cells, names) {
  const functions = cells.map((cell) => {
    const code = /`(.*?)`/.exec(cell)?.[1];
    return code ? `({ ${names.join(", ")} }) => (${code})` : "undefined";
  });
  const file = resolve(`test/generated/${name}.js`);
  mkdirSync("test/generated", { recursive: true });
  writeFileSync(file, `export default [\n${functions.join(",\n")}\n];\n`);
  return file;
}
