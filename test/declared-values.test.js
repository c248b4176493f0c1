// What the built types declare as a value exists at run time. Their bundler forgets that an export was only a type.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { programOf } from "./snippets.js";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).flatMap((entry) => entry.require ?? []);
const program = programOf(entries.map(({ types }) => resolve(types)));
const checker = program.getTypeChecker();

test.each(entries)("$types", ({ types, default: code }) => {
  const declared = checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(resolve(types))))
    .filter(
      (symbol) =>
        (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Value,
    )
    .map(({ name }) => name);
  for (const file of [code, code.replace(".cjs", ".js")])
    expect(Object.keys(createRequire(resolve("package.json"))(file)).sort()).toEqual(declared.sort());
});
