// The manual's recipes, as modules.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { printed } from "./snippets.js";

/** What the example under this heading exports. */
export async function recipe(heading) {
  const [, section] = readFileSync("apps/docs/everyday.md", "utf8").split(`### ${heading}\n`);
  const file = resolve(`test/generated/recipe-${heading.replaceAll(" ", "-")}.ts`);
  mkdirSync("test/generated", { recursive: true });
  writeFileSync(file, /^```ts\n([^]*?)^```/m.exec(section)[1]);
  await printed(file);
  return import(pathToFileURL(file).href);
}
