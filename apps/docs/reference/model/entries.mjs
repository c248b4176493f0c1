// The public API as the compiler sees it: one entry for each page of the reference.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { callOf } from "./call.mjs";
import { commentOfSymbol } from "./comments.mjs";
import { causeOf } from "./errors.mjs";
import { propertiesOf } from "./fields.mjs";
import { membersOf } from "./members.mjs";
import { TypeWriter, unique } from "./types.mjs";

/** The source of each module. A name that several export belongs to the first. */
export const MODULES = Object.fromEntries(
  Object.entries({
    camelin: "core/src/index.ts",
    "camelin/parsers": "parsers/src/index.ts",
    "camelin/parsers/xlsx": "parsers/src/xlsx.ts",
    "camelin/parsers/hdf5": "parsers/src/hdf5.ts",
    "camelin/matrixreal": "matrixreal-api/src/index.ts",
    "camelin/vectorreal": "vectorreal/src/index.ts",
    "camelin/raku": "raku-api/src/index.ts",
  }).map(([module, file]) => [module, fileURLToPath(new URL(`../../../../packages/${file}`, import.meta.url))]),
);

const { SymbolFlags } = ts;
/** TypeDoc's folder for each sort of export. */
const FOLDERS = [
  [SymbolFlags.Function, "functions"],
  [SymbolFlags.Class, "classes"],
  [SymbolFlags.Variable, "variables"],
  [SymbolFlags.Interface, "interfaces"],
  [SymbolFlags.TypeAlias, "type-aliases"],
];

function detailsOf(writer, symbol, folder) {
  const { checker } = writer;
  if (folder === "classes") {
    const causes = commentOfSymbol(symbol).tags("throws");
    return { members: membersOf(writer, symbol), causes: causes.map((tag) => causeOf(tag)) };
  }
  const isValue = folder === "functions" || folder === "variables";
  const type = isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol);
  if (folder === "functions") {
    const members = type.getProperties().map((property) => {
      const { name } = property;
      const call = callOf(writer, checker.getTypeOfSymbol(property).getCallSignatures());
      return { name, names: [name], anchor: name, isStatic: true, call };
    });
    return { call: callOf(writer, type.getCallSignatures()), members };
  }
  const types = writer.alternatives(type);
  const isRecord = types.every((part) => writer.isRecord(part));
  return { types, fields: isRecord ? propertiesOf(writer, types) : [] };
}

/** @param {ts.Program} program One that holds the sources of all `MODULES`. */
export function readApi(program) {
  const checker = program.getTypeChecker();
  const symbolsOf = (file) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map((symbol) => (symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  const modules = Object.entries(MODULES).map(([module, file]) => [module, symbolsOf(file)]);
  const symbols = unique(modules.flatMap(([, own]) => own));
  const writer = new TypeWriter(checker, symbols);
  const entries = symbols.flatMap((symbol) => {
    const [module] = modules.find(([, own]) => own.includes(symbol));
    const sorts = FOLDERS.filter(([flag]) => symbol.flags & flag).map(([, folder]) => folder);
    return (sorts.includes("classes") ? ["classes"] : sorts).map((folder) => ({
      symbol,
      module,
      folder,
      name: symbol.name,
      url: `/api/${module}/${folder}/${symbol.name}`,
      file: symbol.declarations[0].getSourceFile().fileName,
      text: commentOfSymbol(
        folder === "type-aliases" ? { declarations: symbol.declarations.filter(ts.isTypeAliasDeclaration) } : symbol,
      ).text,
      members: [],
      ...detailsOf(writer, symbol, folder),
    }));
  });
  const valuesOf = (own) => own.filter(({ flags }) => flags & SymbolFlags.Value).map(({ name }) => name);
  return { writer, entries, exports: new Map(modules.map(([module, own]) => [module, valuesOf(own)])) };
}
