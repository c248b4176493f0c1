// Import and require load one core, so they must share one set of types too: a class with private fields would
// otherwise not be assignable to its twin. This makes each ES declaration file in dist/ forward to the CommonJS one.
import { existsSync, readdirSync, rmSync, writeFileSync } from "node:fs";

for (const file of readdirSync("dist").filter((name) => name.endsWith(".d.ts"))) {
  const entry = file.replace(".d.ts", ".cjs");
  if (existsSync(`dist/${entry}`)) writeFileSync(`dist/${file}`, `export * from "./${entry}";\n`);
  else rmSync(`dist/${file}`);
}
