import { readFileSync } from "node:fs";

/** One of the JSON files that TypeDoc and its plugin write beside the reference. */
export function readGenerated(name: string): unknown {
  return JSON.parse(readFileSync(new URL(`../api/${name}.json`, import.meta.url), "utf8"));
}
