// Type-checks and runs pieces of TypeScript that users are shown.
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { inspect } from "node:util";
import ts from "typescript";
import { vi } from "vitest";

export const { options } = ts.getParsedCommandLineOfConfigFile("tsconfig.json", {}, ts.sys);

const [host, parsed] = [ts.createCompilerHost(options), new Map()];

function getSourceFile(name, ...rest) {
  if (!parsed.has(name) || parsed.get(name)?.text !== host.readFile(name))
    parsed.set(name, host.getSourceFile(name, ...rest));
  return parsed.get(name);
}

/** Programs share the files that they have in common, so that the library is parsed once. */
export const programOf = (files) => ts.createProgram(files, options, { ...host, getSourceFile });

export function typeFaults(files) {
  const program = programOf(files);
  return files.flatMap((file) => {
    const source = program.getSourceFile(file);
    return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
      ({ messageText }) => `${basename(file)}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  });
}

/** The arguments of each call of `console.log`. A line on standard output counts as such a call. */
export async function printed(file) {
  const calls = [];
  const log = vi.spyOn(console, "log").mockImplementation((...values) => calls.push(values));
  let open = "";
  const write = vi.spyOn(process.stdout, "write").mockImplementation((text) => {
    const lines = (open + text).split("\n");
    open = lines.pop();
    return calls.push(...lines.map((line) => [{ [inspect.custom]: () => line }])) > 0;
  });
  await import(pathToFileURL(file).href).finally(() => [log, write].forEach((spy) => spy.mockRestore()));
  return calls;
}
