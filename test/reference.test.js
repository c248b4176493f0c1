// Each public function has an example in its doc comment. A comment after an expression there must be its value, or what it prints.
import { mkdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { inspect } from "node:util";
import ts from "typescript";
import { expect, test } from "vitest";
import { withImports } from "../apps/docs/reference/imports.mjs";
import { ENTRIES } from "../scripts/entries.mjs";
import { options, printed, programOf, typeFaults } from "./snippets.js";

const program = programOf(Object.keys(ENTRIES).map((entry) => resolve(options.paths[entry][0])));
const checker = program.getTypeChecker();

const [exports, functions] = [new Map(), new Map()];
for (const entry of Object.keys(ENTRIES)) {
  const symbols = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(options.paths[entry][0]))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter(({ flags }) => flags & ts.SymbolFlags.Value);
  exports.set(
    entry,
    symbols.map(({ name }) => name),
  );
  for (const symbol of symbols)
    if (symbol.flags & ts.SymbolFlags.Function && !functions.has(symbol)) functions.set(symbol, entry);
}

const CLAIM = /^(.*);(?: \/\/ (.*)|((?:\n\/\/ .*)+))$/gm;

mkdirSync("test/generated", { recursive: true });
const examples = [...functions].map(([symbol, entry], k) => {
  const tag = symbol.declarations
    .flatMap((node) => ts.getJSDocTags(node))
    .find(({ tagName }) => tagName.text === "example");
  const code = tag ? withImports(tag.comment, entry, exports) : "";
  const file = resolve(`test/generated/reference-${k}-${symbol.name}.ts`);
  writeFileSync(
    file,
    code.replace(CLAIM, (_, call) => (/^(printf?|say|put)\(/.test(call) ? `${call};` : `console.log(${call});`)),
  );
  const claims = [...code.matchAll(CLAIM)].map(
    ([, , beside, below]) => beside ?? below.replaceAll("\n// ", "\n").slice(1),
  );
  return { name: `${symbol.name} of ${entry}`, file, claims };
});

test("the examples type-check", () => {
  expect(examples.length).toBeGreaterThan(100);
  expect(typeFaults(examples.map(({ file }) => file))).toEqual([]);
});

test.each(examples)("$name has an example that holds", async ({ file, claims }) => {
  const show = ([value]) =>
    typeof value === "string" && value.includes("\n") ? value.trimEnd() : inspect(value, { breakLength: Infinity });
  expect(claims).not.toEqual([]);
  expect((await printed(file)).map(show)).toEqual(claims);
});
