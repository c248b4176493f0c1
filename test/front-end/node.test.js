// The other toolchains are compared with plain Node, so its results must be right themselves.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { PROJECTS, resultsOnNode } from "./projects.js";

describe.each(PROJECTS)("$name on Node", (project) => {
  const part = (name) => JSON.parse(resultsOnNode(project)[name]);

  test("reads one table from each encoding, and long doubles", () => {
    const { tables, longDoubles } = part("read");
    expect(tables.map(({ columnNames }) => columnNames)).toEqual(Array(9).fill(["größe", "€ net"]));
    expect(longDoubles).toEqual([3, 3]);
  });

  test("computes and prints exactly", () => {
    expect(part("exact")).toMatchObject({
      decimals: ["1/8", `-15${"0".repeat(29)}`, `7/1${"0".repeat(30)}`],
      beyondFloats: expect.stringMatching(/1e\+400 +3e-400/),
      printf: `0.12 2e+03 0.${"3".repeat(25)} 0.142857 1180591620717411303424`,
    });
  });

  test("throws errors of eight classes", () => {
    expect(part("errors").map(({ classes }) => classes)).toEqual(Array(8).fill([true, true, true]));
    expect(new Set(part("errors").map(({ constructor }) => constructor)).size).toBe(8);
  });

  test.each(["fflate", "papaparse", "saxen"])("ships the licence of %s", (name) => {
    const parsers = project.name === "umbrella" ? "camelin" : "@camelin/parsers";
    const notices = readFileSync(join(project.folder, "node_modules", parsers, "dist/THIRD-PARTY-NOTICES.txt"), "utf8");
    expect(notices).toContain(readFileSync(`node_modules/${name}/LICENSE`, "utf8").trim());
  });
});
