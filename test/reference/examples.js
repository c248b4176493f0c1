// Each public function has an example, and so has each method of the ported classes. A comment after an expression there must be
// its value, or what it prints.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { shown } from "../../apps/docs/reference/guides/examples.mjs";
import { PORTED } from "../../apps/docs/reference/guides/guides.mjs";
import { withImports } from "../../apps/docs/reference/imports.mjs";
import { printed, typeFaults } from "../snippets.js";
import { api } from "./api.js";

const CLAIM = /^(.*);(?: \/\/ (.*)|((?:\n\/\/ .*)+))$/gm;

const subjects = api.entries.flatMap(({ name, module, call, members }) => [
  ...(call ? [{ name, module, call }] : []),
  ...members
    .filter((member) => member.call && (name in PORTED || member.call.examples.length > 0))
    .map((member) => ({ name: `${name}.${member.anchor}`, module: member.home ?? module, call: member.call })),
]);

mkdirSync("test/generated", { recursive: true });
const examples = subjects.flatMap(({ name, module, call }, k) =>
  call.examples.map((example, j) => {
    const code = withImports(example, module, api.exports);
    const file = resolve(`test/generated/reference-${k}-${j}-${name}.ts`);
    writeFileSync(
      file,
      code.replace(CLAIM, (_, line) => (/^(printf?|say|put)\(/.test(line) ? `${line};` : `console.log(${line});`)),
    );
    const claims = [...code.matchAll(CLAIM)].map(
      ([, , beside, below]) => beside ?? below.replaceAll("\n// ", "\n").slice(1),
    );
    return { name: `${name} of ${module}`, file, claims };
  }),
);

test("no function or ported method is without an example", () => {
  expect(subjects.length).toBeGreaterThan(350);
  expect(subjects.filter(({ call }) => call.examples.length === 0).map(({ name }) => name)).toEqual([]);
});

test("the examples type-check", () => {
  expect(typeFaults(examples.map(({ file }) => file))).toEqual([]);
});

test.each(examples)("$name has an example that holds", async ({ file, claims }) => {
  expect(claims).not.toEqual([]);
  expect((await printed(file)).map(([value]) => shown(value))).toEqual(claims);
});
