// Jest and Vitest both run this. Node's `fs` gives bytes from outside the realm of the test.
import { readFileSync } from "node:fs";
import { PARTS, toText } from "./results.js";

const expected = JSON.parse(readFileSync("results-on-node.json", "utf8"));
const load = (name) => readFileSync(`inputs/${name}`);

test("the bytes come from another realm", () => {
  expect(load("complex.npy") instanceof Object).toBe(false);
});

test.each(Object.keys(PARTS))(
  "%s gives what it does on Node",
  async (name) => {
    const globals = Object.getOwnPropertyNames(globalThis);
    expect(toText(await PARTS[name](load))).toBe(expected[name]);
    expect(Object.getOwnPropertyNames(globalThis)).toEqual(globals);
  },
  120_000,
);
