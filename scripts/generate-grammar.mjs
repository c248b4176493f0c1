// Compiles the current package's grammar/*.peggy into src/generated/grammar.js. The arguments are its start rules.
// With --cache the parser remembers each match, so that no text takes more than linear time.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import peggy from "peggy";

const files = readdirSync("grammar").filter((name) => name.endsWith(".peggy"));
const sources = files.sort().map((name) => ({ source: name, text: readFileSync(`grammar/${name}`, "utf8") }));
const { values, positionals } = parseArgs({ options: { cache: { type: "boolean" } }, allowPositionals: true });
const ast = peggy.generate(sources, { output: "ast", format: "es", allowedStartRules: positionals, ...values });

mkdirSync("src/generated", { recursive: true });
writeFileSync("src/generated/grammar.js", ast.code.toString());
writeFileSync(
  "src/generated/grammar.d.ts",
  `export declare class SyntaxError extends Error {
  readonly location: { readonly start: { readonly offset: number } };
  readonly expected: readonly unknown[] | null;
}
export declare function parse(text: string, options?: object): unknown;
`,
);
