// Each Perl program in examples/ and its port, on the built package, print the same bytes.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";

const files = readdirSync("examples");
const programs = files.filter((name) => name.endsWith(".pl")).map((name) => name.slice(0, -3));

test.each(programs)("%s", (name) => {
  const original = execFileSync("perl", [`examples/${name}.pl`], { encoding: "utf8" });
  expect(original).toMatch(/\d\.\d{12}/);
  const port = files.find((file) => file === `${name}.ts` || file === `${name}.mjs`);
  const { code } = transformSync(readFileSync(`examples/${port}`, "utf8"), { loader: "ts" });
  expect(execFileSync(process.execPath, ["--input-type=module"], { input: code, encoding: "utf8" })).toBe(original);
});
