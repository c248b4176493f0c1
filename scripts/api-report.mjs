// Compares the public API with api-report/. With --write, it updates the report instead.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";
import { ENTRIES } from "./entries.mjs";

const { options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);
const sourceOf = (entry) => options.paths[entry][0];
const program = ts.createProgram(Object.keys(ENTRIES).map(sourceOf), options);
const checker = program.getTypeChecker();
const FLAGS = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
const printer = ts.createPrinter({ removeComments: true });

function isOursAndPublic({ declarations: [declaration] = [] }) {
  if (!declaration || /node_modules/.test(declaration.getSourceFile().fileName)) return false;
  const isHidden = ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return !isHidden && !ts.isPrivateIdentifier(declaration.name);
}

/** One line for each public member, inherited ones included. */
function membersOf(type, prefix = "") {
  const lines = type
    .getProperties()
    .filter(isOursAndPublic)
    .map((member) => {
      const optional = member.flags & ts.SymbolFlags.Optional ? "?" : "";
      return `  ${prefix}${checker.symbolToString(member)}${optional}: ${checker.typeToString(checker.getTypeOfSymbol(member), undefined, FLAGS)}`;
    });
  const constructors = type
    .getConstructSignatures()
    .filter(
      ({ declaration }) =>
        !declaration || !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.NonPublicAccessibilityModifier),
    );
  const calls = [...constructors, ...type.getCallSignatures()].map(
    (signature) => `  ${checker.signatureToString(signature, undefined, FLAGS)}`,
  );
  return [...calls, ...lines.sort()];
}

function describe(name, symbol) {
  const { Alias, Class, Function, Interface, TypeAlias } = ts.SymbolFlags;
  if (symbol.flags & Alias) return describe(name, checker.getAliasedSymbol(symbol));
  const [value, type] = [checker.getTypeOfSymbol(symbol), checker.getDeclaredTypeOfSymbol(symbol)];
  if (symbol.flags & Class) return [`class ${name}`, ...membersOf(value, "static "), ...membersOf(type)];
  if (symbol.flags & Interface) return [`interface ${checker.typeToString(type)}`, ...membersOf(type)];
  if (symbol.flags & Function) return [`function ${name}`, ...membersOf(value)];
  if (!(symbol.flags & TypeAlias)) return [`const ${name}: ${checker.typeToString(value, undefined, FLAGS)}`];
  const [declaration] = symbol.declarations;
  return [printer.printNode(ts.EmitHint.Unspecified, declaration, declaration.getSourceFile()).replace("export ", "")];
}

for (const entry of Object.keys(ENTRIES)) {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry))));
  const parts = exported
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .map((symbol) => describe(symbol.name, symbol).join("\n"));
  const [path, report] = [`api-report/${entry.replaceAll("/", "-")}.txt`, `${parts.join("\n\n")}\n`];
  if (/\bany\b/.test(report)) throw new Error(`the public API of ${entry} has an any`);
  if (process.argv.includes("--write")) {
    mkdirSync("api-report", { recursive: true });
    writeFileSync(path, report);
  } else if (!existsSync(path) || readFileSync(path, "utf8") !== report) {
    console.error(
      `The API of ${entry} differs from ${path}. If that is meant, run "npm run update:api" and review the diff.`,
    );
    process.exitCode = 1;
  }
}
