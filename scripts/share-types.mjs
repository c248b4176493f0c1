// Finishes the declaration files in dist/.
//
// Import and require load one core, so they must share one set of types too: a class with private fields would
// otherwise not be assignable to its twin. This makes each ES declaration file in dist/ forward to the CommonJS one.
import { appendFileSync, existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
const entries = Object.values(exports).filter((entry) => entry.import);
if (entries.length === 0) throw new Error("package.json exports no types to share");
for (const path of entries.flatMap((entry) => [entry.import.types, entry.require.types, entry.require.default]))
  if (!existsSync(path)) throw new Error(`package.json exports ${path}, which the build did not write`);

for (const file of readdirSync("dist")) if (file.endsWith(".d.ts")) rmSync(`dist/${file}`);
for (const entry of entries)
  writeFileSync(entry.import.types, `export * from "./${basename(entry.require.default)}";\n`);

// Vue's types give the value of a `ref` as a plain object without private members, which would no longer be a matrix. This
// augmentation is its documented way out, and TypeScript ignores it in a project that has no Vue. It cannot be in the
// sources, where the module would have to exist.
const VUE_OPT_OUT = `
declare module "@vue/reactivity" {
  interface RefUnwrapBailTypes {
    camelin: { readonly __v_skip: true };
  }
}
`;
for (const entry of entries) appendFileSync(entry.require.types, VUE_OPT_OUT);
